import type { Sprite } from './sprites.js';

/** Pixels as offsets into the sheet, and their colours, premultiplied, with alpha in the top byte. */
interface Dots {
  offsets: Int32Array;
  colors: Int32Array;
}

/** A sprite without its empty pixels. Solid ones need no blending. */
interface Stencil {
  solid: Dots;
  soft: Dots;
  /** Reading these from the bitmap is a call into the browser. */
  width: number;
  height: number;
}

/** Device pixels around the sheet, so that no sprite needs clipping. None may be larger. */
const BORDER = 48;

/** Each channel of a colour, times `share` 256ths. Two channels fit in one multiplication. */
function faded(color: number, share: number): number {
  const redBlue = (Math.imul(color & 0xff00ff, share) >>> 8) & 0xff00ff;
  return redBlue | (Math.imul((color >>> 8) & 0xff00ff, share) & 0xff00ff00);
}

/**
 * Copies thousands of small sprites by writing their pixels into one sheet. For a small image, a
 * call of `drawImage` costs several times more than its pixels do.
 */
export class SpriteBatch {
  #sheet: OffscreenCanvasRenderingContext2D | null = null;
  #image = new ImageData(1, 1);
  #pixels = new Int32Array(1);
  #width = 1;
  #height = 1;
  #stencils = new WeakMap<Sprite, Stencil | null>();
  #isBlank = true;

  /** Gets ready for a canvas of this size in device pixels. */
  begin({ width, height }: HTMLCanvasElement): void {
    if (this.#width === width + 2 * BORDER && this.#height === height + 2 * BORDER) return;

    this.#width = width + 2 * BORDER;
    this.#height = height + 2 * BORDER;
    this.#image = new ImageData(this.#width, this.#height);
    this.#pixels = new Int32Array(this.#image.data.buffer);
    this.#sheet = new OffscreenCanvas(width, height).getContext('2d');
    this.#stencils = new WeakMap();
  }

  /** Returns `false` for a sprite that is too large, or whose pixels the page may not read. */
  add(sprite: Sprite, x: number, y: number): boolean {
    let stencil = this.#stencils.get(sprite);
    if (stencil === undefined) this.#stencils.set(sprite, (stencil = cut(sprite, this.#width)));
    if (!stencil) return false;

    const left = Math.round(x) + sprite.left + BORDER;
    const top = Math.round(y) + sprite.top + BORDER;
    if (left < 0 || left + stencil.width > this.#width) return true;
    if (top < 0 || top + stencil.height > this.#height) return true;

    const origin = (top * this.#width + left) | 0;
    overwrite(this.#pixels, origin, stencil.solid);
    blend(this.#pixels, origin, stencil.soft);
    this.#isBlank = false;
    return true;
  }

  /** Puts what was added onto a canvas that has no transform. */
  finish(canvas: CanvasRenderingContext2D): void {
    if (this.#isBlank || !this.#sheet) return;

    unpremultiply(this.#pixels);
    this.#sheet.putImageData(this.#image, -BORDER, -BORDER);
    canvas.drawImage(this.#sheet.canvas, 0, 0);
    this.#pixels.fill(0);
    this.#isBlank = true;
  }
}

function overwrite(pixels: Int32Array, origin: number, { offsets, colors }: Dots): void {
  for (let i = 0; i < offsets.length; i++) pixels[origin + offsets[i]] = colors[i];
}

function blend(pixels: Int32Array, origin: number, { offsets, colors }: Dots): void {
  for (let i = 0; i < offsets.length; i++) {
    const at = origin + offsets[i];
    pixels[at] = colors[i] + faded(pixels[at], 256 - (colors[i] >>> 24));
  }
}

function unpremultiply(pixels: Int32Array): void {
  for (let i = 0; i < pixels.length; i++) {
    const alpha = pixels[i] >>> 24;
    if (alpha === 0 || alpha === 255) continue;

    // No channel exceeds alpha, so none can overflow into the next.
    pixels[i] = (faded(pixels[i], (65280 / alpha) | 0) & 0xffffff) | (alpha << 24);
  }
}

function cut({ image }: Sprite, stride: number): Stencil | null {
  const { width, height } = image;
  if (width > BORDER || height > BORDER) return null;

  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) return null;
  pen.drawImage(image, 0, 0);

  let pixels: Int32Array;
  try {
    pixels = new Int32Array(pen.getImageData(0, 0, width, height).data.buffer);
  } catch {
    // The image came from another origin with no CORS headers.
    return null;
  }

  const dotsWith = (least: number, most: number): Dots => {
    const places = Int32Array.from(pixels.keys()).filter(
      (i) => pixels[i] >>> 24 >= least && pixels[i] >>> 24 <= most,
    );
    return {
      offsets: places.map((i) => Math.floor(i / width) * stride + (i % width)),
      colors: places.map((i) => faded(pixels[i] | 0xff000000, (pixels[i] >>> 24) + 1)),
    };
  };
  return { solid: dotsWith(255, 255), soft: dotsWith(3, 254), width, height };
}
