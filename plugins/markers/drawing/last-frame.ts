import type { Frame } from '../../../src/index.js';

/** The last picture of the old markers, which stands in on a moving map while new ones are indexed. */
export class LastFrame {
  #last: { canvas: HTMLCanvasElement; frame: Frame } | undefined;
  #copy: HTMLCanvasElement | undefined;

  /** Notes a real picture, or that there is none. It costs nothing until `keep`. */
  note(painted: CanvasRenderingContext2D | undefined, frame: Frame): void {
    this.#last = painted && { canvas: painted.canvas, frame };
    this.#copy = undefined;
  }

  /** Copies that picture, before the next frame clears it. */
  keep(): void {
    const canvas = this.#last?.canvas;
    if (this.#copy || !canvas?.width || !canvas.height) return;

    const { width, height } = canvas;
    this.#copy = Object.assign(document.createElement('canvas'), { width, height });
    this.#copy.getContext('2d')?.drawImage(canvas, 0, 0);
  }

  /** Only Web Mercator maps one view onto another by a matrix. */
  paint(canvas: CanvasRenderingContext2D, { mercator }: Frame): void {
    const old = this.#last?.frame;
    if (!this.#copy || !old?.mercator || !mercator) return;

    const slide = new DOMMatrix([...mercator]).multiply(new DOMMatrix([...old.mercator]).inverse());
    canvas.transform(slide.a, slide.b, slide.c, slide.d, slide.e, slide.f);
    canvas.drawImage(this.#copy, 0, 0, ...old.size);
  }
}
