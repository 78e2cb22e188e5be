import type { Feature } from 'geojson';
import type { Map as GlMap, RasterDEMSourceSpecification } from 'maplibre-gl';
import { Subject } from 'rxjs';
import { MERCATOR_LATITUDE } from '../../src/geo/index.js';
import {
  CanvasSurface,
  GeoError,
  isShownAt,
  type AllowedGestures,
  type Frame,
  type Insets,
  type Pixel,
  type PluginContext,
  type Size,
  type StackedLayer,
  type View,
  type Viewport,
  type ViewTransform,
} from '../../src/index.js';
import { BorrowedTouches } from './borrowed-touches.js';
import { loadEngine, whenWorking, type Engine } from './engine.js';
import { contextLost } from './context-lost.js';
import { GlCamera } from './gl-camera.js';
import type { Buildings } from './native-layers.js';
import { MAX_PITCH } from './pose-view.js';
import { copyForPrint } from './print-copy.js';
import { Protocol } from './protocol.js';
import { Scene } from './scene.js';
import { Terrain } from './terrain.js';

export interface GlobeLook {
  isFlat: boolean;
  isDark: boolean;
  buildings: Buildings | undefined;
  terrain?: RasterDEMSourceSpecification;
  exaggeration: number;
}

/** The tilting viewport: MapLibre draws the described and the draped layers, and canvas layers lie on top. */
export class GlobeViewport implements Viewport {
  readonly element = document.createElement('div');
  readonly maxPitch = MAX_PITCH;
  readonly frames = new Subject<void>();
  readonly gl: GlMap;
  readonly camera: GlCamera;

  readonly #protocol: Protocol;
  readonly #scene: Scene;
  readonly #terrain: Terrain;
  readonly #touches: BorrowedTouches;
  /** The canvases of WebGL layers that lie under one of the engine's, which the engine draws. */
  #embedded = new Map<StackedLayer, CanvasSurface>();
  #surfaces = new Map<StackedLayer, CanvasSurface>();
  #layers: readonly StackedLayer[] = [];
  /** Which layers were shown at the last zoom. */
  #visibility = '';
  /** Settles when the engine has caught up with the stack. */
  #syncing: Promise<unknown>;
  #constrain = (view: View): View => view;
  #gestures: AllowedGestures | undefined;
  #isAnimating = false;
  #isDisposed = false;
  #frame = 0;

  static async create(context: PluginContext): Promise<GlobeViewport> {
    const probe = document.createElement('canvas').getContext('webgl2');
    if (!probe)
      throw new GeoError('no-webgl', 'This browser has no WebGL 2, so the map stays flat.');
    probe.getExtension('WEBGL_lose_context')?.loseContext();

    const engine = await loadEngine();
    let viewport: GlobeViewport | undefined;
    try {
      viewport = new GlobeViewport(engine, context);
      await whenWorking(viewport.gl, viewport.#syncing);
      return viewport;
    } catch (cause) {
      const isLost = viewport?.gl.getCanvas().getContext('webgl2')?.isContextLost() ?? true;
      viewport?.dispose();
      if (isLost) throw contextLost(context.element);

      const message =
        "The 3D view could not start its worker, so the map stays flat. Check the page's content security policy.";
      throw new GeoError('no-engine', message, { cause });
    }
  }

  private constructor(engine: Engine, context: PluginContext) {
    const container = this.element.appendChild(document.createElement('div'));
    container.style.cssText = 'position:absolute;inset:0';
    this.#protocol = new Protocol(engine, context);

    this.gl = new engine.Map({
      container,
      ...{
        minZoom: -2,
        maxZoom: 23,
        maxPitch: MAX_PITCH,
        rollEnabled: true,
        bearingSnap: 0,
        fadeDuration: 0,
      },
      ...{
        attributionControl: false,
        keyboard: false,
        doubleClickZoom: false,
        boxZoom: false,
        trackResize: false,
      },
      style: {
        version: 8,
        sources: {},
        layers: [{ id: 'ground', type: 'background' }],
        transition: { duration: 0 },
      },
      transformRequest: (url) => this.#protocol.redirect(url),
      transformConstrain: ({ lng, lat }, zoom) => {
        const center = [lng, Math.max(-MERCATOR_LATITUDE, Math.min(MERCATOR_LATITUDE, lat))];
        const held = this.#constrain({
          center,
          zoom: Math.max(0, Math.min(24, zoom + 1)),
          bearing: 0,
          pitch: 0,
        });
        return { center: new engine.LngLat(held.center[0], held.center[1]), zoom: held.zoom - 1 };
      },
    });
    this.camera = new GlCamera(this.gl);
    this.#scene = new Scene(this.gl, this.#protocol, {
      isShown: (layer) => this.#isShown(layer),
      paint: (layer) => this.#paintEmbedded(layer),
      outdated: () => this.#sync(),
    });
    this.#terrain = new Terrain(this.gl);
    this.#touches = new BorrowedTouches(this.gl.getCanvas(), this.element);

    // The map's surface has the name and the focus.
    const canvas = this.gl.getCanvas();
    for (const name of ['tabindex', 'role', 'aria-label']) canvas.removeAttribute(name);
    canvas.style.position = 'absolute';

    this.gl.setTransformCameraUpdate(({ zoom }) => {
      const { pitch } = this.camera.rule(zoom + 1);
      const isNorthUp = this.#gestures?.pan && !this.#gestures.rotate;
      return { ...(pitch !== undefined && { pitch }), ...(isNorthUp && { bearing: 0 }) };
    });
    // Chromium prints a canvas that is cleared during a print as white, over all that is under it.
    const printCopy = copyForPrint(this.gl);
    this.gl.on('render', () => printCopy.isShown || this.#paint());
    this.gl.on('moveend', ({ originalEvent }) => {
      if (originalEvent) this.camera.settle();
      this.redraw();
    });
    this.#syncing = this.gl.once('style.load');
  }

  setLook({ isFlat, isDark, buildings, terrain, exaggeration }: GlobeLook): void {
    const { gl } = this;
    const [sky, horizon] = isDark ? ['#101826', '#33415a'] : ['#a9cdf0', '#eef4fa'];
    this.camera.isFlat = isFlat;
    this.#scene.buildings = buildings;
    gl.setProjection({ type: isFlat ? 'mercator' : 'globe' });
    gl.setPaintProperty('ground', 'background-color', isDark ? '#232a35' : '#d9dee4');
    gl.setSky({
      'sky-color': sky,
      'horizon-color': horizon,
      'fog-color': horizon,
      'atmosphere-blend': 0,
    });

    Object.assign(this.#terrain, { own: terrain, exaggeration });
    this.#terrain.update(this.#layers);
    this.camera.forgetLens();
    this.#sync();
  }

  setActive(active: boolean): void {
    if (!active) this.stop();
  }

  setSize(size: Size): void {
    if (size[0] && size[1]) this.camera.size = size;
    this.gl.resize();
    this.camera.forgetLens();
  }

  setGestures(gestures: AllowedGestures): void {
    const { dragPan, dragRotate, touchPitch, scrollZoom, touchZoomRotate } = this.gl;
    this.#gestures = gestures;
    for (const handler of [dragPan, dragRotate, touchPitch, scrollZoom, touchZoomRotate]) {
      const isAllowed =
        handler === scrollZoom || handler === touchZoomRotate ? gestures.zoom : gestures.pan;
      if (isAllowed !== handler.isEnabled()) handler[isAllowed ? 'enable' : 'disable']();
    }
  }

  setPadding(padding: Insets): void {
    this.camera.padding = padding;
    this.camera.setView(this.getView());
  }

  setConstraint(constrain: (view: View) => View): void {
    this.#constrain = constrain;
  }

  setLayers(layers: readonly StackedLayer[]): void {
    const before = new Map([...this.#surfaces, ...this.#embedded]);
    const top = layers.findLastIndex(({ definition }) => !('draw' in definition));
    this.#surfaces = new Map();
    this.#embedded = new Map();
    for (const [i, layer] of layers.entries()) {
      if (!('draw' in layer.definition)) continue;
      const surfaces = 'webgl' in layer.definition && i < top ? this.#embedded : this.#surfaces;
      surfaces.set(layer, before.get(layer) ?? new CanvasSurface(layer));
    }
    for (const { element } of before.values()) element.remove();
    for (const { element } of this.#surfaces.values())
      this.element.appendChild(element).style.pointerEvents = 'none';

    this.#layers = layers.filter((layer) => !this.#surfaces.has(layer));
    this.#sync();
    this.redraw();
  }

  getView(): View {
    return this.camera.getView();
  }

  setView(view: View, moving: boolean): void {
    this.#isAnimating = moving;
    this.camera.setView(view);
  }

  isMoving(): boolean {
    return this.gl.isMoving();
  }

  stop(): void {
    if (this.gl.isMoving()) this.gl.stop();
  }

  lens(view?: View): ViewTransform {
    return this.camera.lens(view);
  }

  featuresAt(layer: StackedLayer, pixel: Pixel, tolerance: number): Feature[] {
    return this.#scene.featuresAt(layer, this.lens(), pixel, tolerance);
  }

  /** MapLibre listens to mouse and touch events, and not to pointer events. */
  dispatch(event: MouseEvent): void {
    const isPress = event instanceof PointerEvent && event.type === 'pointerdown';
    if (isPress && event.pointerType === 'touch') this.#touches.expect();
    else this.gl.getCanvas().dispatchEvent(isPress ? new MouseEvent('mousedown', event) : event);
  }

  /** Only the canvas layers: the engine knows by itself when to draw. */
  redraw(): void {
    if (this.#embedded.size > 0) this.gl.triggerRepaint();
    this.#frame ||= requestAnimationFrame(() => this.#paint());
  }

  async whenDrawn(): Promise<void> {
    for (let syncing; syncing !== this.#syncing;) await (syncing = this.#syncing);

    // A hidden page gets no frames, and a spinning globe never falls idle, so it looks for itself.
    for (let calm = 0; calm < 2 && !this.#isDisposed && this.element.offsetWidth > 0;) {
      if (document.hidden) this.gl.redraw();
      else if (calm > 0) this.gl.triggerRepaint();
      await new Promise((resolve) =>
        document.hidden ? setTimeout(resolve, 50) : requestAnimationFrame(resolve),
      );
      calm =
        !this.#isDisposed && this.gl.areTilesLoaded() && this.gl.isStyleLoaded() ? calm + 1 : 0;
    }
  }

  paint(canvas: CanvasRenderingContext2D): void {
    // The drawing buffer is only good within the task that drew it.
    this.gl.redraw();
    for (const picture of [
      this.gl.getCanvas(),
      ...[...this.#surfaces.values()].map(({ element }) => element),
    ]) {
      canvas.globalAlpha = picture.hidden ? 0 : Number(picture.style.opacity || 1);
      canvas.drawImage(picture, 0, 0, ...this.camera.size);
    }
    canvas.globalAlpha = 1;
  }

  dispose(): void {
    this.#isDisposed = true;
    cancelAnimationFrame(this.#frame);
    this.#touches.stop();
    this.#scene.dispose();
    this.gl.remove();
    this.#protocol.dispose();
  }

  #isShown(layer: StackedLayer): boolean {
    return isShownAt(layer.options, this.getView().zoom);
  }

  #sync(): void {
    this.#visibility = this.#layers.map((layer) => this.#isShown(layer)).join();
    const syncing: Promise<unknown> = this.#syncing.then(async () => {
      if (syncing !== this.#syncing || this.#isDisposed) return;
      if (this.#terrain.update(this.#layers)) this.camera.forgetLens();
      await this.#scene.show(this.#layers);
    });
    this.#syncing = syncing;
  }

  #paint(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#isDisposed) return;
    if (this.#terrain.isOn) this.camera.forgetLens();
    if (this.#layers.map((layer) => this.#isShown(layer)).join() !== this.#visibility) this.#sync();

    for (const [layer, surface] of this.#surfaces) {
      surface.element.hidden = !this.#isShown(layer);
      if (!surface.element.hidden) surface.paint(this.#canvasFrame());
    }
    this.frames.next();
  }

  /** The engine may draw a frame with a layer that has just left the stack. */
  #paintEmbedded(layer: StackedLayer): HTMLCanvasElement {
    const surface = this.#embedded.get(layer);
    if (this.#terrain.isOn) this.camera.forgetLens();
    surface?.paint(this.#canvasFrame());
    return surface?.element ?? document.createElement('canvas');
  }

  #canvasFrame(): Frame {
    const moving = this.#isAnimating || this.isMoving();
    return { ...this.lens(), time: performance.now(), pixelRatio: devicePixelRatio, moving };
  }
}
