import type { Feature } from 'geojson';
import OlMap from 'ol/Map.js';
import OlView from 'ol/View.js';
import { Subject } from 'rxjs';
import { MAX_ZOOM } from '../../camera/limits.js';
import type { Frame, Insets, Pixel, Size, View, ViewTransform } from '../../camera/view.js';
import type { AllowedGestures } from '../../input/gesture-policy.js';
import type { StackedLayer } from '../layers.js';
import type { Viewport } from '../viewport.js';
import { catchUpDuringMoves } from './catch-up.js';
import { constrainGestures, FlatGestures } from './flat-gestures.js';
import { FlatLayer } from './flat-layer.js';
import { flatTransform } from './flat-transform.js';
import { MERCATOR, resolutionOf, zoomOf, type Point, type Projection } from './projection.js';

const RADIANS = Math.PI / 180;

/** The default viewport: a flat map in any projection, drawn by OpenLayers. */
export class FlatViewport implements Viewport {
  readonly element = document.createElement('div');
  readonly maxPitch = 0;
  readonly frames = new Subject<void>();
  readonly ol: OlMap;

  readonly #gestures = new FlatGestures();
  #layers = new Map<StackedLayer, FlatLayer>();
  #projection = MERCATOR;
  #size: Size = [0, 0];
  #padding: Insets = [0, 0, 0, 0];
  #constrain = (view: View): View => view;
  #isAnimating = false;
  /** The last view, and the engine's state for it. A view that was set reads back exactly. */
  #known: { view: View; state: number[]; transform?: ViewTransform } = {
    view: { center: [0, 20], zoom: 1, bearing: 0, pitch: 0 },
    state: [],
  };

  constructor() {
    this.ol = new OlMap({
      controls: [],
      interactions: this.#gestures.interactions,
      keyboardEventTarget: this.element,
      moveTolerance: 3,
      // A screenful at once: each further batch would cost a round trip.
      maxTilesLoading: 48,
    });
    this.ol.on('postrender', () => this.frames.next());
    catchUpDuringMoves(this.ol, () => this.#isAnimating);
    this.#createView(this.#known.view);
  }

  get projection(): Projection {
    return this.#projection;
  }

  /** Changes the projection. The view stays, if the new projection can show its centre. */
  setProjection(projection: Projection): void {
    if (projection === this.#projection) return;

    const view = this.getView();
    const layers = [...this.#layers.keys()];
    this.setLayers([]);
    this.#projection = projection;
    this.#createView(view);
    this.setLayers(layers);
  }

  setActive(active: boolean): void {
    this.stop();
    this.ol.setTarget(active ? this.element : undefined);
  }

  setSize(size: Size): void {
    this.#size = size;
    this.#known.transform = undefined;
    this.ol.setPixelRatio(devicePixelRatio);
    this.ol.updateSize();
  }

  setGestures(gestures: AllowedGestures): void {
    this.#gestures.allow(gestures);
  }

  setPadding(padding: Insets): void {
    const view = this.getView();
    this.#padding = padding;
    this.ol.getView().padding = padding;
    this.setView(view, this.#isAnimating);
    this.redraw();
  }

  setConstraint(constrain: (view: View) => View): void {
    this.#constrain = constrain;
  }

  setLayers(layers: readonly StackedLayer[]): void {
    const before = this.#layers;
    const frame = (): Frame => this.#frame();
    this.#layers = new Map(
      layers.map((layer) => [
        layer,
        before.get(layer) ?? new FlatLayer(layer, this.#projection, frame),
      ]),
    );

    // Layers that a page put on `map.ol` itself stay, above the stack.
    const collection = this.ol.getLayers();
    for (const [layer, flat] of before) {
      if (this.#layers.has(layer)) continue;
      collection.remove(flat.group);
      flat.dispose();
    }
    [...this.#layers.values()].forEach((flat, index) => {
      if (collection.getArray()[index] !== flat.group) {
        collection.remove(flat.group);
        collection.insertAt(index, flat.group);
      }
      flat.update(this.getView().zoom);
    });
    this.redraw();
  }

  getView(): View {
    const state = this.#state();
    if (state.some((value, i) => value !== this.#known.state[i])) {
      const [x, y, resolution, rotation] = state;
      const view = {
        center: this.#projection.inverse([x, y]) ?? this.#known.view.center,
        zoom:
          resolution === this.#known.state[2]
            ? this.#known.view.zoom
            : zoomOf(this.#projection, resolution),
        bearing: (((-rotation / RADIANS) % 360) + 360) % 360,
        pitch: 0,
      };
      this.#known = { view, state };
    }
    return this.#known.view;
  }

  setView(view: View, moving: boolean): void {
    const olView = this.ol.getView();

    // The hint keeps vector layers from being rebuilt, and few tiles loading, in most frames.
    if (moving && !this.#isAnimating) olView.beginInteraction();
    const center = this.#reachable(view.center);
    olView.setResolution(resolutionOf(this.#projection, view.zoom));
    olView.setRotation(-view.bearing * RADIANS);
    olView.setCenter(this.#projection.forward(center) ?? [0, 0]);
    if (!moving && this.#isAnimating) olView.endInteraction(0);

    this.#isAnimating = moving;
    this.#known = {
      view: { center, zoom: view.zoom, bearing: view.bearing, pitch: 0 },
      state: this.#state(),
    };
    this.#showLayersForZoom();
  }

  isMoving(): boolean {
    const view = this.ol.getView();
    return view.getAnimating() || (view.getInteracting() && !this.#isAnimating);
  }

  stop(): void {
    if (this.ol.getView().getAnimating()) this.ol.getView().cancelAnimations();
  }

  lens(view?: View): ViewTransform {
    // A map that is not laid out still answers, as if it had its default size.
    const size: Size = this.#size[0] && this.#size[1] ? this.#size : [600, 400];
    const [top, right, bottom, left] = this.#padding;
    const focus: Pixel = [(size[0] + left - right) / 2, (size[1] + top - bottom) / 2];
    if (view)
      return flatTransform(
        this.#projection,
        { ...view, center: this.#reachable(view.center) },
        { size, focus },
      );

    const current = this.getView();
    const origin: Point = [this.#known.state[0], this.#known.state[1]];
    return (this.#known.transform ??= flatTransform(
      this.#projection,
      current,
      { size, focus },
      origin,
    ));
  }

  featuresAt(layer: StackedLayer, pixel: Pixel, tolerance: number): Feature[] {
    return this.#layers.get(layer)?.featuresAt(this.ol, pixel, tolerance) ?? [];
  }

  dispatch(event: MouseEvent): void {
    this.ol.getViewport()?.dispatchEvent(event);
  }

  redraw(): void {
    this.ol.render();
  }

  async whenDrawn(): Promise<void> {
    const layers = (): FlatLayer[] => [...this.#layers.values()];
    const pending = (): Promise<void>[] =>
      this.#isShown ? layers().flatMap((layer) => layer.pending() ?? []) : [];
    await Promise.all(layers().map((layer) => layer.ready));

    // What a layer draws beside the frames shows in the next one. Under a live feed it is never done.
    await Promise.all(pending());
    await this.#whenRendered();
    const rest = pending();
    if (rest.length > 0) await Promise.all(rest).then(() => this.#whenRendered());
  }

  get #isShown(): boolean {
    return Boolean(this.ol.getTarget() && this.#size[0] && this.#size[1]);
  }

  #whenRendered(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearInterval(timer);
        this.ol.un('rendercomplete', finish);
        resolve();
      };

      // A hidden page gets no frames, and a map can lose its size or its place while it waits.
      const check = (): void => {
        if (!this.#isShown) finish();
        else if (document.hidden) this.ol.renderSync();
        else this.ol.render();
      };
      const timer = setInterval(check, 200);
      this.ol.on('rendercomplete', finish);
      check();
    });
  }

  async paint(canvas: CanvasRenderingContext2D): Promise<void> {
    const { paintLayers } = await import('./paint-layers.js');
    this.ol.renderSync();
    paintLayers(this.element, canvas);
  }

  #state(): number[] {
    const view = this.ol.getView();
    const [x, y] = view.getCenter() ?? [0, 0];
    return [x, y, view.getResolution() ?? 1, view.getRotation()];
  }

  /** The nearest position that the projection can show. */
  #reachable(center: View['center']): View['center'] {
    const [west, south, east, north] = this.#projection.domain;
    const clamped = [center[0], Math.min(north, Math.max(south, center[1]))];
    return this.#projection.forward(clamped) ? clamped : [(west + east) / 2, (south + north) / 2];
  }

  #frame(): Frame {
    const view = this.ol.getView();
    return {
      ...this.lens(),
      time: performance.now(),
      pixelRatio: devicePixelRatio,
      moving: view.getAnimating() || view.getInteracting(),
    };
  }

  #createView(view: View): void {
    const projection = this.#projection;
    const edge = (latitude: number): number => projection.forward([0, latitude])?.[1] ?? 0;

    const olView = new OlView({
      projection: projection.ol,
      maxResolution: resolutionOf(projection, 0),
      minResolution: resolutionOf(projection, MAX_ZOOM),
      padding: this.#padding,
      multiWorld: true,
      constrainRotation: false,
      constrainOnlyCenter: true,
      smoothExtentConstraint: false,
      smoothResolutionConstraint: false,
      extent: projection.worldWidth ? [-Infinity, edge(-90), Infinity, edge(90)] : undefined,
    });
    constrainGestures(olView, projection, (proposed) => this.#constrain(proposed));
    olView.on('change:resolution', () => this.#showLayersForZoom());
    this.#isAnimating = false;
    this.ol.setView(olView);
    this.setView(view, false);
  }

  #showLayersForZoom(): void {
    const zoom = zoomOf(this.#projection, this.ol.getView().getResolution() ?? 1);
    for (const layer of this.#layers.values()) layer.showFor(zoom);
  }
}
