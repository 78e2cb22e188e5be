// The part of the screen that a layer's `clip` and `mask` leave to it.
import type { Pixel, ViewTransform } from '../camera/view.js';
import { unwrapPolygon, type Position } from '../geo/position.js';
import type { LayerOptions } from './layers.js';

/** Degrees between the points of a mask's edge, which most projections bend. */
const STEP = 2;

function ringOnScreen(ring: Position[], transform: ViewTransform): Pixel[] {
  const pixels: Pixel[] = [];
  const [stepX, stepY] = transform.worldStep ?? [0, 0];

  for (let i = 1; i < ring.length; i++) {
    const [x, y] = ring[i - 1];
    const [dx, dy] = [ring[i][0] - x, ring[i][1] - y];
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / STEP);
    for (let step = 0; step < steps; step++) {
      const longitude = x + (dx * step) / steps;
      const pixel = transform.project([longitude, y + (dy * step) / steps]);
      if (!pixel) continue;

      // `project` picks the nearest world for each point, and a ring must stay in one.
      const world = Math.round((longitude - transform.view.center[0]) / 360);
      pixels.push([pixel[0] + world * stepX, pixel[1] + world * stepY]);
    }
  }
  return pixels;
}

function maskPath(mask: NonNullable<LayerOptions['mask']>, transform: ViewTransform): Path2D {
  const world = new Path2D();
  const polygons = mask.type === 'Polygon' ? [mask.coordinates] : mask.coordinates;
  for (const ring of polygons.flatMap(unwrapPolygon)) {
    ringOnScreen(ring, transform).forEach(([x, y], i) =>
      i ? world.lineTo(x, y) : world.moveTo(x, y),
    );
    world.closePath();
  }
  if (!transform.worldStep) return world;

  const [stepX, stepY] = transform.worldStep;
  const copies = Math.ceil(Math.hypot(...transform.size) / Math.hypot(stepX, stepY) / 2);
  const path = new Path2D();
  for (let copy = -copies; copy <= copies; copy++) {
    path.addPath(world, { e: copy * stepX, f: copy * stepY });
  }
  return path;
}

/** Limits what is drawn next to a layer's region. The canvas must be scaled to CSS pixels. */
export function clipToRegion(
  canvas: CanvasRenderingContext2D,
  { clip, mask }: LayerOptions,
  transform: ViewTransform,
): void {
  if (clip) {
    const path = new Path2D();
    path.rect(clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]);
    canvas.clip(path);
  }
  if (mask) canvas.clip(maskPath(mask, transform), 'evenodd');
}

export function isInRegion(
  { clip, mask }: LayerOptions,
  transform: ViewTransform,
  [x, y]: Pixel,
): boolean {
  if (clip && (x < clip[0] || y < clip[1] || x > clip[2] || y > clip[3])) return false;
  if (!mask) return true;

  const canvas = document.createElement('canvas').getContext('2d');
  return canvas?.isPointInPath(maskPath(mask, transform), x, y, 'evenodd') ?? true;
}
