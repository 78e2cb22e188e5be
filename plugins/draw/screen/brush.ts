// The strokes on the canvas.
import { directedText, type Pixel, type ScreenRect } from '../../../src/index.js';
import { labelPlaces } from './label-places.js';
import {
  LABEL_SIZE,
  LABEL_WIDTH,
  type FeatureLook,
  type HandleLook,
  type Styles,
} from './styles.js';
import type { Trace } from './trace.js';

type Canvas = CanvasRenderingContext2D;

function outline(canvas: Canvas, lines: Pixel[][]): void {
  canvas.beginPath();
  for (const line of lines) {
    line.forEach(([x, y], i) => (i ? canvas.lineTo(x, y) : canvas.moveTo(x, y)));
  }
}

export function paintHandle(canvas: Canvas, [x, y]: Pixel, look: HandleLook): void {
  const { shape, radius } = look;
  if (!(radius > 0)) return;

  canvas.beginPath();
  if (shape === 'square') canvas.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  else canvas.arc(x, y, radius, 0, 2 * Math.PI);
  canvas.fillStyle = look.fill;
  canvas.fill();
  stroke(canvas, look.color, look.width);
}

function stroke(canvas: Canvas, color: string, width: number, dash: number[] = []): void {
  if (!(width > 0)) return;

  canvas.strokeStyle = color;
  canvas.lineWidth = width;
  if (dash.length > 0) canvas.setLineDash(dash);
  canvas.stroke();
  if (dash.length > 0) canvas.setLineDash([]);
}

function paintLabel(canvas: Canvas, traced: Trace, look: FeatureLook, { palette }: Styles): void {
  const text = directedText(String(look.label));
  canvas.font = `600 ${LABEL_SIZE}px system-ui, sans-serif`;
  canvas.textBaseline = 'middle';
  canvas.textAlign = traced.points.length > 0 ? 'left' : 'center';
  canvas.strokeStyle = palette.paper;
  canvas.fillStyle = palette.ink;
  canvas.lineWidth = 3;

  for (const [x, y] of labelPlaces(traced, look.radius + 5)) {
    canvas.strokeText(text, x, y, LABEL_WIDTH);
    canvas.fillText(text, x, y, LABEL_WIDTH);
  }
}

export function paintFeature(
  canvas: Canvas,
  traced: Trace,
  look: FeatureLook,
  styles: Styles,
): void {
  const { color, radius, shape = 'round' } = look;

  canvas.fillStyle = look.fill;
  canvas.globalAlpha = Math.min(1, look.fillOpacity);
  for (const rings of traced.areas) {
    outline(canvas, rings);
    canvas.fill('evenodd');
  }
  canvas.globalAlpha = 1;

  outline(canvas, traced.strokes);
  stroke(canvas, color, look.width, look.dash);

  const icon = look.icon && traced.points[0] && styles.iconAt(look.icon);
  for (const [x, y] of traced.points) {
    if (icon) {
      const scale = (2 * radius) / Math.max(icon.width, icon.height);
      const [width, height] = [icon.width * scale, icon.height * scale];
      canvas.drawImage(icon, x - width / 2, y - height / 2, width, height);
    } else {
      paintHandle(canvas, [x, y], {
        shape,
        color: styles.palette.paper,
        fill: color,
        width: 2,
        radius,
      });
    }
  }
  if (look.label !== undefined) paintLabel(canvas, traced, look, styles);
}

export function paintBox(canvas: Canvas, rect: ScreenRect, color: string): void {
  canvas.beginPath();
  canvas.rect(rect[0], rect[1], rect[2] - rect[0], rect[3] - rect[1]);
  canvas.fillStyle = color;
  canvas.globalAlpha = 0.1;
  canvas.fill();
  canvas.globalAlpha = 1;
  stroke(canvas, color, 1.5, [4, 4]);
}

/** The keyboard's pointer, with a halo so that it shows on any map. */
export function paintCrosshair(canvas: Canvas, [x, y]: Pixel, ink: string, halo: string): void {
  const arms = [-1, 1].flatMap((side): Pixel[][] => [
    [4, 14].map((length): Pixel => [x + side * length, y]),
    [4, 14].map((length): Pixel => [x, y + side * length]),
  ]);
  outline(canvas, arms);
  stroke(canvas, halo, 5);
  stroke(canvas, ink, 2);
}
