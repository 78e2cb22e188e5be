// What lies at a pixel or in a rectangle of the screen, and what the pointer snaps to.
import type { Feature } from 'geojson';
import { hitShape, nearestOnEdge } from '../../../src/geo/index.js';
import {
  boxUnder,
  type Pixel,
  type Position,
  type ScreenRect,
  type StoredFeature,
  type ViewTransform,
} from '../../../src/index.js';
import type { FeatureIndex } from '../model/feature-index.js';
import { linesOf } from '../model/lines.js';
import { gap, pixelsOf, trace, type Trace } from './trace.js';

export const around = ([x, y]: Pixel, reach: number): ScreenRect => [
  x - reach,
  y - reach,
  x + reach,
  y + reach,
];

/** The features that may show in a part of the screen, bottom first. */
export function candidates(
  index: FeatureIndex,
  transform: ViewTransform,
  rect: ScreenRect,
): StoredFeature[] {
  const box = boxUnder(transform, rect);
  return box ? index.search(box) : [];
}

/** The item with the pixel nearest to `target`, if one is within `reach`. The first wins a tie. */
export function nearest<Item>(
  items: Item[],
  pixelsOfItem: (item: Item) => Pixel[],
  target: Pixel,
  reach: number,
): Item | undefined {
  let best: Item | undefined;
  let least = reach + 1e-9;

  for (const item of items) {
    for (const pixel of pixelsOfItem(item)) {
      const pixels = gap(pixel, target);
      if (pixels < least) [best, least] = [item, pixels];
    }
  }
  return best;
}

/** For each edge, its pixel that is nearest to a target. */
function feetOn({ strokes }: Trace, target: Pixel): Pixel[] {
  return strokes.flatMap((line) =>
    line.slice(1).map((to, i) => nearestOnEdge(target, line[i], to)),
  );
}

/**
 * The features at a pixel. Points come first and areas last, so that a large feature does not hide
 * a small one; within a kind, the topmost comes first. `sizeOf` gives the radius and the line width.
 */
export function featuresAt(
  found: StoredFeature[],
  transform: ViewTransform,
  pixel: Pixel,
  tolerance: number,
  sizeOf: (feature: StoredFeature) => { radius: number; width: number },
): StoredFeature[] {
  const kinds: StoredFeature[][] = [[], [], []];

  for (const feature of found.toReversed()) {
    const traced = trace(transform, feature.geometry);
    const { radius, width } = sizeOf(feature);
    const { isInside, toStroke, toPoint } = hitShape(traced, pixel);
    if (toPoint <= tolerance + radius) kinds[0].push(feature);
    else if (isInside) kinds[2].push(feature);
    else if (toStroke <= tolerance + width / 2) kinds[traced.areas[0] ? 2 : 1].push(feature);
  }
  return kinds.flat();
}

function edgeMeets(from: Pixel, to: Pixel, rect: ScreenRect): boolean {
  let [enters, leaves] = [0, 1];

  for (const axis of [0, 1]) {
    const step = to[axis] - from[axis];
    const [low, high] = [rect[axis] - from[axis], rect[axis + 2] - from[axis]];
    if (step === 0 && (low > 0 || high < 0)) return false;
    if (step === 0) continue;

    enters = Math.max(enters, Math.min(low / step, high / step));
    leaves = Math.min(leaves, Math.max(low / step, high / step));
  }
  return enters <= leaves;
}

/** Whether any of a feature shows in a rectangle of the screen. */
export function reachesInto(
  transform: ViewTransform,
  { geometry }: Feature,
  rect: ScreenRect,
): boolean {
  const traced = trace(transform, geometry);
  return (
    traced.points.some((pixel) => edgeMeets(pixel, pixel, rect)) ||
    traced.strokes.some((line) =>
      line.some((to, i) => i > 0 && edgeMeets(line[i - 1], to, rect)),
    ) ||
    hitShape({ areas: traced.areas }, [rect[0], rect[1]]).isInside
  );
}

/** The nearest vertex within reach, exactly as it is in the data, or else the nearest place on an edge. */
export function snapTo(
  features: Feature[],
  transform: ViewTransform,
  pixel: Pixel,
  reach: number,
): Position | undefined {
  const vertices = features.flatMap(({ geometry }) =>
    linesOf(geometry).flatMap(({ positions }) => positions),
  );
  const vertex = nearest(vertices, (position) => pixelsOf(transform, position), pixel, reach);
  if (vertex) return [vertex[0], vertex[1]];

  const feet = features.flatMap(({ geometry }) => feetOn(trace(transform, geometry), pixel));
  const foot = nearest(feet, (own) => [own], pixel, reach);
  return (foot && transform.unproject(foot)) ?? undefined;
}
