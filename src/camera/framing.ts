// Which view shows a thing: pure functions on a viewport's view transforms.
import { checkNumber, GeoError, quote } from '../base/error.js';
import { boxWidth, type Box } from '../geo/box.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import type { Pixel, ScreenRect, Size, View, ViewTransform } from './view.js';

/** Pixels, or a share of the map's width or height, such as `"10%"`. */
export type Length = number | `${number}%`;

export type Padding = Length | { top?: Length; right?: Length; bottom?: Length; left?: Length };

export type TransformOf = (view: View) => ViewTransform;

export function checkPixel(name: string, pixel: unknown): asserts pixel is Pixel {
  if (!Array.isArray(pixel) || !Number.isFinite(pixel[0]) || !Number.isFinite(pixel[1])) {
    throw new GeoError(
      'invalid-argument',
      `${name} must be [x, y] in pixels, not ${quote(pixel)}.`,
    );
  }
}

export function checkScreenRect(name: string, rect: unknown): asserts rect is ScreenRect {
  const isNumbers = Array.isArray(rect) && rect.length === 4 && rect.every(Number.isFinite);
  if (!isNumbers || rect[2] < rect[0] || rect[3] < rect[1]) {
    const message = `${name} must be [left, top, right, bottom] in pixels, not ${quote(rect)}.`;
    throw new GeoError('invalid-argument', message);
  }
}

function toPixels(length: Length | undefined, whole: number): number {
  const isShare = typeof length === 'string' && length.endsWith('%');
  const pixels = isShare ? (parseFloat(length) * whole) / 100 : (length ?? 0);
  checkNumber('Padding', pixels, 0);
  return pixels;
}

/** What is left of a rectangle inside its padding. Too much padding shrinks to leave a tenth. */
export function inset([left, top, right, bottom]: ScreenRect, padding: Padding): ScreenRect {
  const sides =
    typeof padding === 'object'
      ? padding
      : { top: padding, right: padding, bottom: padding, left: padding };

  const pad = (from: number, to: number, start?: Length, end?: Length): [number, number] => {
    const before = toPixels(start, to - from);
    const after = toPixels(end, to - from);
    const scale = Math.min(1, (0.9 * (to - from)) / (before + after) || 1);
    return [from + before * scale, to - after * scale];
  };
  const [x0, x1] = pad(left, right, sides.left, sides.right);
  const [y0, y1] = pad(top, bottom, sides.top, sides.bottom);
  return [x0, y0, x1, y1];
}

export function wholeScreen([width, height]: Size): ScreenRect {
  return [0, 0, width, height];
}

export function middleOf([left, top, right, bottom]: ScreenRect): Pixel {
  return [(left + right) / 2, (top + bottom) / 2];
}

/** The view that has `view.center` at `pixel` instead of at its transform's focus. */
export function viewWithCenterAt(transformOf: TransformOf, view: View, pixel: Pixel): View {
  let placed = view;

  // One step is exact on a flat map. A curved or tilted one needs a few.
  for (let step = 0; step < 8; step++) {
    const transform = transformOf(placed);
    const now = transform.project(view.center);
    if (!now || Math.hypot(now[0] - pixel[0], now[1] - pixel[1]) < 1e-3) break;

    const [x, y] = transform.focus;
    const center = transform.unproject([x + now[0] - pixel[0], y + now[1] - pixel[1]]);
    if (!center) break;
    placed = { ...view, center };
    if (transform.mercator) break;
  }
  return placed;
}

/** Positions all over a box, because in most projections its corners are not its extremes. */
export function samplesOf(box: Box): Position[] {
  const [west, south, , north] = box;
  const width = Math.min(boxWidth(box), 360 - 1e-7);
  const samples: Position[] = [];

  for (let x = 0; x <= 16; x++) {
    for (let y = 0; y <= 16; y++) {
      samples.push([wrapLongitude(west + (width * x) / 16), south + ((north - south) * y) / 16]);
    }
  }
  return samples;
}

export function screenRectOf(
  transform: ViewTransform,
  positions: Iterable<Position>,
): ScreenRect | null {
  const rect: ScreenRect = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of positions) {
    const pixel = transform.project(position);
    if (!pixel) continue;

    rect[0] = Math.min(rect[0], pixel[0]);
    rect[1] = Math.min(rect[1], pixel[1]);
    rect[2] = Math.max(rect[2], pixel[0]);
    rect[3] = Math.max(rect[3], pixel[1]);
  }
  return rect[0] === Infinity ? null : rect;
}

/** The closest view, between two zooms, that has all the positions inside `target`. */
export function viewAround(
  transformOf: TransformOf,
  start: View,
  positions: Position[],
  target: ScreenRect,
  [minZoom, maxZoom]: [number, number],
): View {
  // The target may be off centre, so the shape is measured and centred first, and shifted last.
  let view = { ...start, zoom: Math.min(maxZoom, Math.max(minZoom, 2)) };

  for (let step = 0; step < 8; step++) {
    const transform = transformOf(view);
    const rect = screenRectOf(transform, positions);
    if (!rect) break;

    const scale = Math.min(
      (target[2] - target[0]) / (rect[2] - rect[0] || 1e-30),
      (target[3] - target[1]) / (rect[3] - rect[1] || 1e-30),
    );
    const zoom = Math.min(maxZoom, Math.max(minZoom, view.zoom + Math.log2(scale)));
    const isSettled = transform.mercator || Math.abs(zoom - view.zoom) < 1e-4;
    view = { ...view, zoom, center: transform.unproject(middleOf(rect)) ?? view.center };
    if (isSettled) break;
  }
  return viewWithCenterAt(transformOf, view, middleOf(target));
}
