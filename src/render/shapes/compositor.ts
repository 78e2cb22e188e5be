import { AREA, DOT, LINE, TILE } from './fragments.js';
import type { ShapeStyle } from './shape-style.js';

/** Each byte of a colour times `share / 255`, rounded. Two bytes are done at once. */
function scaled(color: number, share: number): number {
  const even = Math.imul(color & 0xff00ff, share) + 0x800080;
  const odd = (Math.imul((color >>> 8) & 0xff00ff, share) + 0x800080) | 0;
  return (
    (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) |
    ((odd + ((odd >>> 8) & 0xff00ff)) & 0xff00ff00)
  );
}

const over = (top: number, bottom: number): number =>
  (top + scaled(bottom, 255 - (top >>> 24))) | 0;

/** Paints a record that has no runs, and no neighbours to share a pixel with. */
function paintOver(
  words: Uint32Array,
  start: number,
  end: number,
  fill: number,
  stroke: number,
  pixels: Int32Array,
): void {
  for (let i = start; i < end; i++) {
    const pixel = words[i] >>> 16;
    const inside = (words[i] >>> 8) & 255;
    const along = words[i] & 255;
    if (inside !== 0) pixels[pixel] = over(scaled(fill, inside), pixels[pixel]);
    if (along !== 0) pixels[pixel] = over(scaled(stroke, along), pixels[pixel]);
  }
}

/** By opacity: the factor, in 16 bits of fraction, that takes it out of a premultiplied channel. */
const UNMULTIPLY = Int32Array.from({ length: 256 }, (_, alpha) =>
  alpha ? (255 * 65536) / alpha : 0,
);

/** The pixels of an area that is mostly outline: about seven by seven. */
const SMALL = 48;

const newLayer = (): Int32Array<ArrayBuffer> => new Int32Array(TILE * TILE);

/** Colours the fragments of one tile, in premultiplied RGBA. As in OpenLayers, lines lie above areas, and dots above both. */
export class Compositor {
  readonly #areas = newLayer();
  #lines: Int32Array | undefined;
  #dots: Int32Array | undefined;
  /** By pixel: how much of it the areas so far have taken up. */
  readonly #taken = new Uint8Array(TILE * TILE);
  readonly #style: ShapeStyle;

  constructor(style: ShapeStyle) {
    this.#style = style;
  }

  /** Paints one block of records. */
  add(words: Uint32Array): void {
    const { fill, stroke, outline, dot, rim, table, isLayered } = this.#style;
    const { hasSoftOutlines } = this.#style.sources;
    const outlines = isLayered ? (this.#lines ??= newLayer()) : this.#areas;

    for (let at = 0; at < words.length; at += words[at + 1] + 2) {
      const slot = words[at] >>> 2;
      const role = words[at] & 3;
      const end = at + 2 + words[at + 1];
      if (!table.filters.passes(slot)) continue;

      if (role === AREA) {
        const isSoft = hasSoftOutlines && words[at + 1] < SMALL;
        this.#paintArea(
          words,
          at + 2,
          end,
          fill.at(slot),
          (isSoft ? fill : outline).at(slot),
          outlines,
        );
      } else if (role === LINE)
        paintOver(words, at + 2, end, 0, stroke.at(slot), (this.#lines ??= newLayer()));
      else if (role === DOT)
        paintOver(words, at + 2, end, dot.at(slot), rim.at(slot), (this.#dots ??= newLayer()));
      else this.#paintArea(words, at + 2, end, 0, fill.at(slot), this.#areas);
    }
  }

  /** The picture. The compositor is of no use afterwards. */
  finish(): ImageData {
    const pixels = this.#areas;
    for (const layer of [this.#lines, this.#dots]) {
      for (let i = 0; layer && i < pixels.length; i++)
        if (layer[i] !== 0) pixels[i] = over(layer[i], pixels[i]);
    }

    for (let i = 0; i < pixels.length; i++) {
      const color = pixels[i];
      const alpha = color >>> 24;
      if (alpha === 0 || alpha === 255) continue;

      const factor = UNMULTIPLY[alpha];
      const red = Math.min(255, ((color & 255) * factor + 0x8000) >> 16);
      const green = Math.min(255, (((color >>> 8) & 255) * factor + 0x8000) >> 16);
      const blue = Math.min(255, (((color >>> 16) & 255) * factor + 0x8000) >> 16);
      pixels[i] = (alpha << 24) | (blue << 16) | (green << 8) | red;
    }
    return new ImageData(new Uint8ClampedArray(pixels.buffer), TILE, TILE);
  }

  #paintArea(
    words: Uint32Array,
    start: number,
    end: number,
    fill: number,
    stroke: number,
    strokes: Int32Array,
  ): void {
    const fills = this.#areas;
    const taken = this.#taken;

    for (let i = start; i < end; i++) {
      const word = words[i];
      const pixel = word >>> 16;

      if ((word & 0xffff) === 0) {
        const last = pixel + words[++i];
        if (fill === 0) continue;
        if (fill >>> 24 === 255) fills.fill(fill, pixel, last);
        else for (let p = pixel; p < last; p++) fills[p] = over(fill, fills[p]);
        taken.fill(255, pixel, last);
        continue;
      }

      const inside = (word >>> 8) & 255;
      const along = word & 255;
      if (inside !== 0 && fill !== 0) {
        const before = taken[pixel];
        const color = scaled(fill, inside);
        taken[pixel] = before + inside > 255 ? 255 : before + inside;

        // Neighbours share a pixel side by side, so they add up. Laid over each other, they would leave a seam.
        if (before === 255) fills[pixel] = over(color, fills[pixel]);
        else if (before + inside <= 255) fills[pixel] += color;
        else {
          const hidden = Math.ceil(((fill >>> 24) * (before + inside - 255)) / before);
          fills[pixel] = color + scaled(fills[pixel], 255 - hidden);
        }
      }
      if (along !== 0 && stroke !== 0) {
        strokes[pixel] = over(scaled(stroke, along), strokes[pixel]);
        if (strokes === fills) taken[pixel] = 255;
      }
    }
  }
}
