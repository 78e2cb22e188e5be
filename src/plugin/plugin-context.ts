import type BaseLayer from 'ol/layer/Base.js';
import type { Observable } from 'rxjs';
import type { Handle } from '../base/handle.js';
import type { Camera } from '../camera/camera.js';
import type { ScreenRect } from '../camera/view.js';
import type { Box } from '../geo/box.js';
import type { Interaction } from '../input/interactions.js';
import type { DetailOf } from '../map/events.js';
import type { GeoMap } from '../map/geo-map.js';
import type { FetchOptions, RequestHandler } from '../net/requests.js';
import type {
  CanvasLayer,
  DescribedLayer,
  EngineLayer,
  LayerHandle,
  WebGlLayer,
} from '../render/layers.js';
import type { Overlay, OverlayHandle } from '../render/overlays.js';
import type { Viewport } from '../render/viewport.js';
import type { ControlOptions, Corner } from '../ui/chrome.js';
import type { NoticeAction } from '../ui/notices.js';

/** Milliseconds: the clock of `performance.now()`, and the time since the last tick. */
export interface Tick {
  time: number;
  delta: number;
}

export interface PluginControlOptions extends Omit<ControlOptions, 'position'> {
  /** The default is `top-right`. A function is asked again when a property of the element changes. */
  position?: Corner | (() => Corner);
}

/**
 * A plugin's way to its map. All that is added through it is undone when the plugin leaves, and
 * a function given to it that throws switches the plugin off.
 */
export interface PluginContext<Host extends HTMLElement = HTMLElement> {
  readonly element: Host;
  readonly map: GeoMap;
  readonly camera: Camera;
  /** Aborts when the plugin leaves. Pass it to `addEventListener`, or listen to it to clean up. */
  readonly signal: AbortSignal;

  /** Adds a layer at the element's place in the document. */
  addLayer(layer: DescribedLayer): LayerHandle<DescribedLayer>;
  addLayer(layer: CanvasLayer): LayerHandle<CanvasLayer>;
  addLayer(layer: WebGlLayer): LayerHandle<WebGlLayer>;
  addLayer(layer: EngineLayer | BaseLayer): LayerHandle<EngineLayer>;
  addInteraction(interaction: Interaction): Handle;
  /** Puts an element into a corner, on a panel that has the map's look. */
  addControl(control: Node, options?: PluginControlOptions): Handle;
  /** Where the map's controls are, for something that must keep clear of them. */
  controlRects(): ScreenRect[];
  /** Whether a key or a change of focus happened on the map itself, and not in a popup or a control. */
  isOnMap(event: Event): boolean;
  /** Keeps an HTML element at a position. */
  addOverlay(overlay: Overlay): OverlayHandle;
  /** Extends the pipeline that every request of the map passes. */
  addRequestHandler(handler: RequestHandler): Handle;
  /**
   * Tells `fit` the box around the plugin's data. The data of described layers is known already.
   * A `fallback` is no data: it is what a map shows that has neither a view nor data to fit.
   */
  addBounds(bounds: () => Box | null, options?: { fallback?: boolean }): Handle;
  /** Makes `fit` look again, after the data was replaced. `edited` frames only a map's first data. */
  boundsChanged(options?: { edited?: boolean }): void;
  /** Shows the map with another engine. */
  provideViewport(viewport: Viewport): Handle;
  /** Lets the map's plugins that need this product run, until the handle is removed. */
  provideProduct(name: string): Handle;

  /** The details of an event of the map or of any of its children. */
  on<Name extends string>(name: Name): Observable<DetailOf<Name>>;
  /** Publishes an event on the bus, and fires it from the element. */
  emit<Name extends string>(name: Name, detail: DetailOf<Name>): void;

  /** `fetch` through the map's pipeline. It is aborted when the plugin leaves. */
  fetch(url: string | URL, options?: FetchOptions): Promise<Response>;
  /** An image through the pipeline, also from a host with no CORS headers. `null` for an empty reply. */
  loadImage(
    url: string | URL,
    options?: FetchOptions,
  ): Promise<HTMLImageElement | ImageBitmap | null>;

  /** Calls back before every frame and then redraws, except while the plugin is paused. */
  onFrame(update: (tick: Tick) => void): Handle;
  /** Calls back for `toBlob()`, which cannot draw HTML, with a canvas that is scaled to CSS pixels. */
  onPicture(paint: (canvas: CanvasRenderingContext2D) => void): Handle;
  onPause(listener: () => void): Handle;
  onResume(listener: () => void): Handle;
  /** Calls back with the name of a property that has a new value. */
  onChange(listener: (name: string) => void): Handle;
  /** Draws the canvas layers again in the next frame. */
  redraw(): void;

  /**
   * Keeps `readyState` at `loading`, and `whenIdle()` waiting, until the work settles. A rejection
   * is reported on the topic `load`, which makes the state `error` until it is withdrawn.
   */
  waitFor(work: Promise<unknown>): void;
  /** Fires `geo-error` and shows a notice. A later report on the same topic replaces it. */
  report(error: unknown, topic?: string): void;
  /** Shows a notice that is not an error. With an `action` it has that button, and none to close it. */
  notify(text: string, topic: string, action?: NoticeAction): void;
  /** Takes back the notice on a topic. */
  withdraw(topic: string): void;
}
