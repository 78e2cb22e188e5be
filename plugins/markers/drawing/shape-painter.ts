import type { Pixel, Size } from '../../../src/index.js';
import type { MarkerStyle } from '../model/style.js';
import type { Images } from './images.js';
import type { Outline } from './outlines.js';

/** A straight piece of a line. `start` is the length of the line before it. */
interface Leg {
  from: Pixel;
  length: number;
  angle: number;
  start: number;
}

/** Pixels from one direction arrow to the next. */
const ARROW_SPACING = 56;

/** The opacity of an area that has no fill of its own, and takes its line's colour. */
const WASH = 0.2;

function* legsOf({ lines }: Outline): Generator<Leg> {
  for (const line of lines) {
    for (let i = 1, start = 0; i < line.length; i++) {
      const from = line[i - 1];
      const [right, down] = [line[i][0] - from[0], line[i][1] - from[1]];
      const length = Math.hypot(right, down);
      yield { from, length, start, angle: Math.atan2(down, right) };
      start += length;
    }
  }
}

/** Paints the lines and areas of one frame. */
export class ShapePainter {
  readonly #canvas: CanvasRenderingContext2D;
  readonly #images: Images;
  readonly #size: Size;

  constructor(canvas: CanvasRenderingContext2D, images: Images, size: Size) {
    this.#canvas = canvas;
    this.#images = images;
    this.#size = size;
  }

  paint(outline: Outline, style: MarkerStyle): void {
    const canvas = this.#canvas;
    const path = new Path2D();
    for (const line of outline.lines) {
      path.moveTo(...line[0]);
      for (const [x, y] of line) path.lineTo(x, y);
    }

    canvas.save();
    Object.assign(canvas, { lineJoin: 'round', lineCap: 'round' });
    if (outline.type === 'polygon') this.#fill(path, outline, style);

    canvas.globalAlpha = style.strokeOpacity;
    if (style.strokeWidth > 0) this.#stroke(path, outline, style);
    if (style.arrows && outline.type === 'polyline') this.#addArrows(outline, style);
    canvas.restore();
  }

  #fill(path: Path2D, { lines }: Outline, style: MarkerStyle): void {
    const canvas = this.#canvas;
    const pattern = this.#patternOf(style.fillTexture);

    // Tied to the first corner, a texture moves with its area.
    pattern?.setTransform(new DOMMatrix().translate(...lines[0][0]));
    canvas.globalAlpha = style.fillOpacity ?? ((pattern ?? style.fill) ? 1 : WASH);
    canvas.fillStyle = pattern ?? style.fill ?? style.stroke ?? style.color;
    canvas.fill(path, 'evenodd');
  }

  #stroke(path: Path2D, outline: Outline, style: MarkerStyle): void {
    const canvas = this.#canvas;
    const { strokeWidth, outlineWidth, strokeTexture } = style;

    if (outlineWidth > 0) {
      Object.assign(canvas, {
        strokeStyle: style.outline,
        lineWidth: strokeWidth + 2 * outlineWidth,
      });
      canvas.stroke(path);
    }
    Object.assign(canvas, { strokeStyle: style.stroke ?? style.color, lineWidth: strokeWidth });
    canvas.stroke(path);

    const pattern = this.#patternOf(strokeTexture);
    const picture = strokeTexture && this.#images.get(strokeTexture);
    if (!pattern || !picture) return;

    // The texture runs along the line, with its height scaled to the line's width.
    canvas.fillStyle = pattern;
    for (const { from, length, angle, start } of legsOf(outline)) {
      const placing = new DOMMatrix().translate(-start, -strokeWidth / 2);
      pattern.setTransform(placing.scale(strokeWidth / picture.height));
      canvas.save();
      canvas.translate(...from);
      canvas.rotate(angle);
      canvas.fillRect(0, -strokeWidth / 2, length, strokeWidth);
      canvas.restore();
    }
  }

  #addArrows(outline: Outline, style: MarkerStyle): void {
    const canvas = this.#canvas;
    const [width, height] = this.#size;
    const reach = Math.hypot(width, height) / 2;
    const half = Math.max(5, style.strokeWidth * 0.8);

    canvas.beginPath();
    for (const { from, length, angle, start } of legsOf(outline)) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];

      // Zoomed in, a leg can be millions of pixels long, so only the stretch near the screen counts.
      const nearest = (width / 2 - from[0]) * cos + (height / 2 - from[1]) * sin;
      const first = Math.ceil((start + Math.max(0, nearest - reach)) / ARROW_SPACING - 0.5);
      const end = Math.min(length, nearest + reach);

      for (let at = (first + 0.5) * ARROW_SPACING - start; at < end; at += ARROW_SPACING) {
        const corner = (ahead: number, aside: number): Pixel => [
          from[0] + (at + ahead * half) * cos - aside * half * sin,
          from[1] + (at + ahead * half) * sin + aside * half * cos,
        ];
        canvas.moveTo(...corner(1.2, 0));
        canvas.lineTo(...corner(-0.8, 1));
        canvas.lineTo(...corner(-0.8, -1));
        canvas.lineTo(...corner(1.2, 0));
      }
    }

    canvas.strokeStyle = style.arrowOutline ?? style.stroke ?? style.color;
    Object.assign(canvas, { fillStyle: style.arrowColor, lineWidth: 2.5 });
    canvas.stroke();
    canvas.fill();
  }

  #patternOf(url: string | undefined): CanvasPattern | null {
    const picture = url && this.#images.get(url);
    return picture ? this.#canvas.createPattern(picture, 'repeat') : null;
  }
}
