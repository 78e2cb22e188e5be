import type { Frame } from '../camera/view.js';
import type { StackedLayer } from './layers.js';
import { clipToRegion } from './region.js';

/** The canvas that a `{draw}` layer paints on. Any viewport can show it. */
export class CanvasSurface {
  readonly element = document.createElement('canvas');
  readonly #layer: StackedLayer;
  /** What the picture depends on, besides the layer's own state. A new view has a new `project`. */
  #conditions: unknown[] = [];

  constructor(layer: StackedLayer) {
    this.#layer = layer;
    this.element.style.cssText = 'position:absolute;inset:0;width:100%;height:100%';
    this.element.addEventListener('contextrestored', () => (this.#conditions = []));
  }

  /** Clears the canvas and lets the layer draw. If it throws, its plugin is switched off. */
  paint(frame: Frame): void {
    const { definition, options } = this.#layer;
    const canvas = this.element.getContext('2d');
    if (!canvas || !('draw' in definition)) return;

    const conditions = [definition, options, frame.project, frame.pixelRatio, frame.moving];
    const isSame = conditions.every((value, i) => value === this.#conditions[i]);
    this.#conditions = conditions;

    try {
      if (isSame && definition.isUnchanged?.()) return;
      this.#prepare(canvas, frame);
      definition.draw(canvas, frame);
    } catch (error) {
      canvas.reset();
      this.#layer.fail(error);
    }
  }

  #prepare(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const { element } = this;
    const { options } = this.#layer;
    const [width, height] = frame.size.map((side) => Math.round(side * frame.pixelRatio));
    if (element.width !== width || element.height !== height) {
      element.width = width;
      element.height = height;
    }
    canvas.reset();
    canvas.scale(frame.pixelRatio, frame.pixelRatio);
    clipToRegion(canvas, options, frame);
    element.style.opacity = String(options.opacity ?? 1);
  }
}
