import type { ColorParser, Rgba } from '../style/simple-style.js';

const known = new Map<string, Rgba | undefined>();
let pen: OffscreenCanvasRenderingContext2D | null | undefined;

/** Reads any colour that the browser can paint, by painting it. */
export const parseCssColor: ColorParser = (css) => {
  if (known.has(css)) return known.get(css);
  if (known.size > 1000) known.clear();

  pen ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  let color: Rgba | undefined;
  if (
    pen &&
    CSS.supports('color', css) &&
    !/var\(|^(inherit|initial|unset|revert|currentcolor)/i.test(css)
  ) {
    pen.clearRect(0, 0, 1, 1);
    pen.fillStyle = css;
    pen.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
    color = [red, green, blue, alpha / 255];
  }
  known.set(css, color);
  return color;
};
