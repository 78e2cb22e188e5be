import { ContextProvider, createContext } from '@lit/context';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type OlMap from 'ol/Map.js';
import { first, firstValueFrom, fromEvent } from 'rxjs';
import type { Handle } from '../base/handle.js';
import type { Camera } from '../camera/camera.js';
import { checkPixel } from '../camera/framing.js';
import { MAX_ZOOM } from '../camera/limits.js';
import type { Pixel, View } from '../camera/view.js';
import type { GestureMode } from '../input/gesture-policy.js';
import type { Hit } from '../input/hit.js';
import type { Interaction } from '../input/interactions.js';
import { toleranceOf } from '../input/router.js';
import { zoomBy } from '../input/steering.js';
import { MERCATOR, type Projection } from '../render/openlayers/projection.js';
import { controlStyles, mapStyles } from '../ui/styles.js';
import { basemapTemplate } from './basemap.js';
import type { Bus } from './bus.js';
import { CORE } from './core-key.js';
import { GeoElement, toGeoError } from './geo-element.js';
import { MapCore } from './map-core.js';
import type { PictureOptions } from './picture.js';
import { setting, settings } from './settings.js';

/** The key under which a map offers itself through the context protocol. */
export const mapContext = createContext<GeoMap>('geo-map');

/** A town and its surroundings: the zoom of a map that is given a centre and no zoom. */
const PLACE_ZOOM = 12;

/**
 * An interactive map. Its children are its layers, its markers and its tools.
 *
 * @tag geo-map
 * @attr {number} lat - The latitude of the centre.
 * @attr {number} lon - The longitude of the centre.
 * @attr {number} zoom - From 0 (the world) to 24. With a centre and no zoom, it is 12.
 * @attr {number} bearing - The compass direction that points up, in degrees.
 * @attr {boolean} fit - Frames the children's data, clear of the controls and with room for open popups, until the user or a script moves the map.
 * @attr {string} basemap - `osm` (the default), `world`, `none`, or what `<geo-tiles src>` takes.
 * @attr {string} projection - An EPSG code or a proj4 string. The default is Web Mercator.
 * @attr {'auto'|'cooperative'|'greedy'|'none'} gestures - Who gets the wheel and a single finger. `auto` leaves them to the page if it scrolls.
 * @attr {boolean} consent - Contacts no other origin until the visitor agrees.
 * @attr {'eager'|'lazy'} loading - `lazy` loads nothing until the map nears the screen.
 * @attr {'auto'|'light'|'dark'} theme - `auto` follows the visitor's colour scheme.
 * @attr {'default'|'hidden'|'flat'|'3d'} buildings - How a basemap's buildings, and all extrusions, show. Only the globe raises them.
 * @attr {string} label - The map's name for screen readers.
 * @fires geo-ready - The map has drawn its first children. It fires once.
 * @fires geo-move - The view changed: `{center, zoom, bearing, pitch, user}`. `user` is true for a gesture or a control.
 * @fires geo-moveend - The view came to rest. The detail is that of `geo-move`.
 * @fires geo-resize - The map's size changed: `{size}`.
 * @fires geo-tap - A click or a tap: `{position, pixel, feature, layer, captured}`.
 * @fires geo-layers - Layers came, went or changed places: `{layers}`, bottom first.
 * @fires geo-scheme - The map turned dark or light: `{dark}`.
 * @fires geo-limits - The camera's limits changed. The detail is `camera.getLimits()`.
 * @fires geo-language - A `lang` attribute changed, or translations were added: `{language}`.
 * @fires geo-error - Something is wrong: `{code, message}`.
 * @slot - Plugins. Other content is the fallback for a page with no script.
 * @slot top-left - HTML for that corner.
 * @slot top-right - HTML for that corner.
 * @slot bottom-left - HTML for that corner.
 * @slot bottom-right - HTML for that corner.
 * @csspart control - A group of buttons, or a plugin's control.
 * @csspart zoom - The map's own zoom buttons.
 * @csspart scale - The scale bar of `<geo-controls>`.
 * @csspart button - A built-in button.
 * @csspart attribution - The line of credits.
 * @csspart notice - A message on the map.
 * @csspart hint - The hint on how to zoom or pan.
 * @csspart consent - The consent panel.
 * @csspart tooltip - The text that a layer shows on hover.
 * @cssprop --geo-accent-color - Focus rings, links and pressed buttons.
 * @cssprop --geo-panel-color - The background of controls and popups.
 * @cssprop --geo-text-color - Their text.
 * @cssprop --geo-line-color - Their dividing lines.
 * @cssprop --geo-shadow - Their `box-shadow`.
 * @cssprop --geo-font - Their `font`.
 * @cssprop --geo-background - What shows where there is no map.
 */
export class GeoMap extends GeoElement {
  static override styles = [controlStyles, mapStyles];

  static override properties = settings({
    lat: setting.number(-90, 90),
    lon: setting.number(-360, 360),
    zoom: setting.number(0, MAX_ZOOM),
    bearing: setting.number(),
    fit: setting.flag(),
    basemap: setting.text('osm'),
    projection: setting.text(),
    gestures: setting.choice('auto', 'cooperative', 'greedy', 'none'),
    consent: setting.flag(),
    loading: setting.choice('eager', 'lazy'),
    theme: setting.choice('auto', 'light', 'dark'),
    buildings: setting.choice('default', 'hidden', 'flat', '3d'),
    label: setting.text(),
  });

  declare lat: number | undefined;
  declare lon: number | undefined;
  declare zoom: number | undefined;
  declare bearing: number | undefined;
  declare fit: boolean;
  declare basemap: string;
  declare projection: string | undefined;
  declare gestures: GestureMode;
  declare consent: boolean;
  declare loading: 'eager' | 'lazy';
  declare theme: 'auto' | 'light' | 'dark';
  declare buildings: 'default' | 'hidden' | 'flat' | '3d';
  declare label: string | undefined;

  readonly #core: MapCore = new MapCore(this, {
    rerender: () => this.requestUpdate(),
    isConsentMissing: () => this.consent && !this.#hasConsent,
    isReady: () => this.#isReady,
    data: () => (this.fit ? this.#core.plugins.bounds() : null),
    controls: (having) => this.#core.chrome.controlRects(having),
    overlays: () => this.#core.overlays.relocate(),
    fallback: () =>
      this.#hasAskedForView
        ? null
        : (this.#core.plugins.bounds(true) ?? this.#core.flat.projection.home ?? 'world'),
  });
  readonly #provider = new ContextProvider(this, { context: mapContext, initialValue: this });

  /** The view settings that have changed, and that the camera has yet to follow. */
  readonly #askedFor = new Set<string>();
  #hasAskedForView = false;
  #projecting: Promise<void> | undefined;
  #hasConsent = false;
  #wasDark = false;
  #isReady = false;

  constructor() {
    super();
    Object.defineProperty(this, CORE, { value: this.#core });

    this.#core.page.changes.subscribe((change) => {
      if (change !== 'size' && change !== 'density') this.requestUpdate();
      if (change !== 'print' || this.#core.isOpen) return;

      // A browser does not wait for what a lazy map only now begins to load.
      const text = 'This map was still loading. Print again.';
      this.#core.chrome.notices.show({ source: this, topic: 'print', text });
      void this.whenIdle().then(() => this.withdraw('print'));
    });

    // A wrapper's slot can bring in children that were never connected or disconnected.
    this.addEventListener('slotchange', () => this.#announce());
  }

  /** Moves and measures the view. */
  get camera(): Camera {
    this.#followSettings();
    return this.#core.camera;
  }

  /** Every event of the map and its children, as RxJS streams. */
  get bus(): Bus {
    return this.#core.bus;
  }

  /** The OpenLayers map, as an escape hatch. */
  get ol(): OlMap {
    return this.#core.flat.ol;
  }

  /** Whether the map has its dark look. */
  get dark(): boolean {
    return this.theme === 'auto' ? this.#core.page.prefersDark : this.theme === 'dark';
  }

  /** The elements that have layers, bottom first. */
  get layers(): HTMLElement[] {
    return this.#core.stack.elements;
  }

  /** The elements that are attached to it: children, those that name it in `for`, and its basemap. */
  get plugins(): HTMLElement[] {
    return [...this.#core.plugins.all.keys()];
  }

  /** Resolves once every child is defined, loaded and drawn (or has failed) and the camera rests. */
  whenIdle(): Promise<void> {
    const { page } = this.#core;

    return this.#core.whenIdle(() => {
      const work: Promise<unknown>[] = this.#projecting ? [this.#projecting] : [];
      if (this.isUpdatePending) work.push(this.updateComplete);
      else if (!this.#core.isOpen) work.push(firstValueFrom(page.changes));
      if (document.readyState === 'loading') {
        work.push(firstValueFrom(fromEvent(document, 'readystatechange')));
      }
      return work;
    });
  }

  /** What is drawn at a pixel, topmost first. */
  featuresAt(pixel: Pixel, { tolerance = toleranceOf('mouse') } = {}): Hit[] {
    checkPixel('The pixel', pixel);
    return this.#core.featuresAt(pixel, tolerance);
  }

  /** Handles taps, hovers or drags on a layer, a featureset or the map. The target may come later. */
  addInteraction(interaction: Interaction): Handle {
    return this.#core.router.add(interaction);
  }

  /** Removes the interaction that was added with this `id`. */
  removeInteraction(id: string): void {
    this.#core.router.removeById(id);
  }

  /** A picture of the map with its markers and attribution, taken once it is idle. */
  async toBlob(options: PictureOptions = {}): Promise<Blob> {
    const [{ takePicture }] = await Promise.all([
      import('./picture.js').catch((error) => Promise.reject(toGeoError(error, 'script-missing'))),
      this.whenIdle(),
    ]);
    return takePicture(this.#core, options);
  }

  /** Gives the map the keyboard. */
  override focus(options?: FocusOptions): void {
    this.#core.chrome.surface.focus(options);
  }

  /** Agrees, for the visitor, to requests to other origins. A consent manager calls this. */
  grantConsent(): void {
    this.#hasConsent = true;
    this.#retryRefused();
  }

  override connectedCallback(): void {
    // A framework that is still inserting the map cannot take a change of state.
    if (!this.hasUpdated) this.#core.motion.holdEvents();
    super.connectedCallback();
    this.#core.start();
    this.requestUpdate();
    // A map in the page is upgraded before any plugin has been defined.
    if (!basemapTemplate.value)
      basemapTemplate.pipe(first(Boolean)).subscribe(() => this.requestUpdate());

    if (!this.#isReady) queueMicrotask(() => void this.#announceReady());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();

    // Waiting a moment makes a move to another parent free.
    queueMicrotask(() => this.isConnected || this.#core.stop());
  }

  protected override settingChanged(name: string): void {
    if (['lat', 'lon', 'zoom', 'bearing', 'fit'].includes(name)) this.#askedFor.add(name);
    if (name === 'buildings') for (const element of this.layers) this.#core.stack.refresh(element);
    if (name === 'gestures') this.#core.policy.setMode(this.gestures);
    if (name === 'consent' && this.consent) this.#hasConsent = false;
    if (name === 'consent' && !this.consent) this.#retryRefused();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const core = this.#core;
    this.#followSettings();

    if (!core.isOpen && (this.loading !== 'lazy' || core.page.hasBeenNear)) {
      core.isOpen = true;
      core.autoView.schedule();
      core.page.changes.next('visibility');
      queueMicrotask(() => this.#announce());
      if (this.projection) this.#project();
    } else if (core.isOpen && changed.has('projection')) {
      this.#project();
    }
  }

  protected override render(): TemplateResult {
    const { chrome, consent, credits, motion } = this.#core;
    const basemap = this.basemap.trim() || 'osm';

    return html`
      ${basemap === 'none' ? nothing : basemapTemplate.value?.(basemap)}
      <div class="frame ${this.dark ? 'dark' : ''}">
        ${chrome.render({
          label: this.label ?? this.ariaLabel,
          credits: credits.element,
          hosts: [...consent.hosts],
          hasZoomButtons: this.#core.policy.isEnabled,
          zoomBy: (levels) => zoomBy(motion, levels),
          grantConsent: () => this.grantConsent(),
        })}
      </div>
    `;
  }

  protected override updated(): void {
    // A toolbar may have come, of which the data must keep clear.
    if (!this.#isReady && this.fit) this.#core.autoView.schedule();
    if (this.dark === this.#wasDark) return;

    this.#wasDark = this.dark;
    this.bus.emit('geo-scheme', { dark: this.dark });
    this.#core.viewport.redraw();
  }

  protected override report(error: unknown, topic?: string): void {
    // Attributes are read before the element is in its page, where nothing could hear the event.
    const send = (): void => this.#core.report(this, toGeoError(error, 'failed'), topic);
    void this.updateComplete.then(send, send);
  }

  protected override withdraw(topic: string): void {
    void this.updateComplete.then(() => this.#core.chrome.notices.withdraw(this, topic));
  }

  #announce(): void {
    if (this.isConnected) this.#provider.hostConnected();
  }

  async #announceReady(): Promise<void> {
    await this.whenIdle();
    if (this.#isReady || !this.isConnected) return;

    this.#isReady = true;
    this.bus.emit('geo-ready', {});
  }

  #retryRefused(): void {
    const { consent, plugins } = this.#core;
    for (const element of consent.release()) plugins.all.get(element)?.reload();
    this.requestUpdate();
  }

  #followSettings(): void {
    if (this.#askedFor.size === 0) return;

    const asked = new Set(this.#askedFor);
    this.#askedFor.clear();
    const { camera, autoView, motion } = this.#core;
    const view: Partial<View> = {};

    if ((asked.has('lat') || asked.has('lon')) && (this.lat ?? this.lon) !== undefined) {
      const [longitude, latitude] = camera.getView().center;
      view.center = [this.lon ?? longitude, this.lat ?? latitude];
      if (!this.#hasAskedForView && !this.#isReady) view.zoom = PLACE_ZOOM;
    }
    if (asked.has('zoom') && this.zoom !== undefined) view.zoom = this.zoom;
    if (asked.has('bearing')) view.bearing = this.bearing ?? 0;

    const isPlaced = view.center !== undefined || view.zoom !== undefined;
    this.#hasAskedForView ||= isPlaced;
    const move = (): void => void (motion.hasReported(view) || camera.moveTo(view));

    // Beside `fit`, the first view is only where the map waits for its data.
    if (isPlaced && this.#isReady) move();
    else if (Object.keys(view).length > 0) autoView.quietly(move);

    if (asked.has('fit') && this.fit) autoView.resume();
    else autoView.schedule();
  }

  #project(): void {
    const { projection } = this;
    const { flat, autoView, motion } = this.#core;
    const load = async (name: string): Promise<Projection> =>
      (await import('../render/openlayers/load-projection.js')).loadProjection(name);

    const projecting: Promise<void> = (
      projection?.trim() ? load(projection) : Promise.resolve(MERCATOR)
    )
      .then((loaded) => {
        if (this.#projecting !== projecting) return;

        autoView.quietly(() => motion.across(() => flat.setProjection(loaded)));
        autoView.schedule();
        this.withdraw('projection');
      })
      .catch((error) => this.#projecting === projecting && this.report(error, 'projection'))
      .then(() => {
        if (this.#projecting === projecting) this.#projecting = undefined;
      });
    this.#projecting = projecting;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-map': GeoMap;
  }
}
