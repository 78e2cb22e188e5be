import type { Feature } from 'geojson';
import type { EventsKey } from 'ol/events.js';
import LayerGroup from 'ol/layer/Group.js';
import type OlMap from 'ol/Map.js';
import { unByKey } from 'ol/Observable.js';
import type RenderEvent from 'ol/render/Event.js';
import type { Frame, Pixel } from '../../camera/view.js';
import { isShownAt, type StackedLayer } from '../layers.js';
import { clipToRegion } from '../region.js';
import { canvasRenderer, engineRenderer, type LayerRenderer } from './layer-renderer.js';
import type { Projection } from './projection.js';

/** One layer of the stack on the flat map: its drawing, inside a group that holds its options. */
export class FlatLayer {
  readonly group = new LayerGroup();
  /** Settles when the drawing has caught up with the layer. */
  ready: Promise<void> = Promise.resolve();

  readonly #layer: StackedLayer;
  readonly #frame: () => Frame;
  #renderer: LayerRenderer | undefined;
  #clipping: EventsKey[] = [];
  #isDisposed = false;

  constructor(layer: StackedLayer, projection: Projection, frame: () => Frame) {
    this.#layer = layer;
    this.#frame = frame;

    const { definition } = layer;
    if ('draw' in definition) this.#show(canvasRenderer(layer, frame));
    else if ('ol' in definition) this.#show(engineRenderer(definition.ol, projection));
    else this.ready = this.#loadDescribed(projection).catch(layer.fail);
  }

  update(zoom: number): void {
    this.group.setOpacity(this.#layer.options.opacity ?? 1);
    this.showFor(zoom);
    this.#clip();

    this.#catchUp();
  }

  /** What a renderer that draws beside the frames has left to do for the present view. */
  pending(): Promise<void> | undefined {
    return this.group.getVisible() && !this.#isDisposed ? this.#renderer?.pending?.() : undefined;
  }

  showFor(zoom: number): void {
    this.group.setVisible(isShownAt(this.#layer.options, zoom));
  }

  featuresAt(map: OlMap, pixel: Pixel, tolerance: number): Feature[] {
    return this.#renderer?.featuresAt?.(map, pixel, tolerance) ?? [];
  }

  dispose(): void {
    this.#isDisposed = true;
    unByKey(this.#clipping);
    this.group.getLayers().clear();
    this.#renderer?.dispose?.();
  }

  #catchUp(): void {
    this.ready = this.ready
      .then(() => (this.#isDisposed ? undefined : this.#renderer?.update?.()))
      .catch(this.#layer.fail);
  }

  async #loadDescribed(projection: Projection): Promise<void> {
    const { DescribedRenderer } = await import('./described-renderer.js');
    if (!this.#isDisposed)
      this.#show(
        new DescribedRenderer(this.#layer, projection, {
          frame: this.#frame,
          layersChanged: () => this.#clip(),
          outdated: () => this.#catchUp(),
        }),
      );
  }

  #show(renderer: LayerRenderer): void {
    this.#renderer = renderer;
    this.group.getLayers().push(renderer.ol);
    this.#clip();
  }

  /** Neighbouring layers share a canvas, so the region is set around each one's drawing. */
  #clip(): void {
    unByKey(this.#clipping);
    const { clip, mask } = this.#layer.options;

    // A faded vector layer is drawn on a canvas of its own, and not on the one in its events.
    const contextOf = ({ context, target }: RenderEvent): RenderEvent['context'] =>
      target.getRenderer()?.context ?? context;

    const begin = (event: RenderEvent): void => {
      const [context, { inversePixelTransform }] = [contextOf(event), event];
      if (!context || !inversePixelTransform || 'drawArrays' in context) return;

      const [a, b, c, d, e, f] = inversePixelTransform;
      context.save();
      context.setTransform(a, b, c, d, e, f);
      // The cast holds because an offscreen canvas clips in the same way.
      clipToRegion(context as CanvasRenderingContext2D, this.#layer.options, this.#frame());
      context.setTransform(1, 0, 0, 1, 0, 0);
    };
    const end = (event: RenderEvent): void => {
      const context = contextOf(event);
      if (context && !('drawArrays' in context)) context.restore();
    };

    const layers = clip || mask ? this.group.getLayersArray() : [];
    this.#clipping = layers.flatMap((layer) => [
      layer.on('prerender', begin),
      layer.on('postrender', end),
    ]);
  }
}
