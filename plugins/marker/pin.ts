import type { Pixel } from '../../src/index.js';

/** The default marker, as SVG path data in a box of `width` × `height` with its tip at the bottom. */
export const PIN = {
  width: 28,
  height: 38,
  path: 'M14 37C11 30 2 23 2 13.5a12 12 0 0 1 24 0C26 23 17 30 14 37Z',
  eye: { x: 14, y: 13.5, radius: 4.5 },
  color: '#e5484d',
};

export function paintPin(canvas: CanvasRenderingContext2D, [x, y]: Pixel, color: string): void {
  const outline = new Path2D(PIN.path);
  canvas.translate(x - PIN.width / 2, y - PIN.height);
  Object.assign(canvas, { fillStyle: color, strokeStyle: '#fff', lineWidth: 1.5 });
  canvas.fill(outline);
  canvas.stroke(outline);

  canvas.beginPath();
  canvas.arc(PIN.eye.x, PIN.eye.y, PIN.eye.radius, 0, 2 * Math.PI);
  canvas.fillStyle = '#fff';
  canvas.fill();
}

/** An image as an element of its own. One from the request pipeline may be shared, or a bitmap. */
export function toCanvas(image: HTMLImageElement | ImageBitmap): HTMLCanvasElement {
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  return canvas;
}
