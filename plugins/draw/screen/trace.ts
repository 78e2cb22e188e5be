// Geometry as pixels, through a transform alone: so on any projection, and on the globe.
import type { Geometry } from 'geojson';
import {
  mercatorLatitude,
  mercatorY,
  unwrapLine,
  unwrapPolygon,
  wrapLongitude,
} from '../../../src/geo/index.js';
import type { Pixel, Position, ViewTransform } from '../../../src/index.js';
import { partsOf } from '../model/lines.js';

export interface Trace {
  points: Pixel[];
  /** Lines and the edges of polygons. */
  strokes: Pixel[][];
  /** For each polygon, rings to fill by the even-odd rule. */
  areas: Pixel[][][];
}

/** Degrees between the points of an edge, where the map bends it. */
const STEP = 1;

/** Pixels. A longer piece of an edge may be a jump across the cut of the projection. */
const SUSPECT = 48;

const HALVINGS = 16;

export const gap = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

const between = (a: Position, b: Position, share: number): Position => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** The pixel of a longitude that runs on past ±180, where the transform would pick the nearest world. */
function onCylinder(
  transform: ViewTransform,
  [x, y]: Pixel,
  position: Position,
  turns: number,
): Pixel | null {
  const pixel = transform.project(position);
  if (!pixel) return null;

  const shown =
    ((pixel[0] - transform.focus[0]) * x + (pixel[1] - transform.focus[1]) * y) / (x * x + y * y);
  const worlds = Math.round((position[0] - transform.view.center[0]) / 360 - shown) + turns;
  return worlds ? [pixel[0] + worlds * x, pixel[1] + worlds * y] : pixel;
}

/** Unwrapped lines in each copy of a repeating world that the screen may show them in. */
function copiesOf(transform: ViewTransform, step: Pixel, lines: Position[][]): Pixel[][][] {
  let [west, east] = [Infinity, -Infinity];
  for (const [longitude] of lines[0]) {
    west = Math.min(west, longitude);
    east = Math.max(east, longitude);
  }
  const reach = (transform.size[0] + transform.size[1]) / Math.hypot(step[0], step[1]);
  const [middle] = transform.view.center;

  const copies: Pixel[][][] = [];
  const last = (middle - west) / 360 + reach;
  for (let turns = Math.ceil((middle - east) / 360 - reach); turns <= last; turns++) {
    copies.push(
      lines.map((line) =>
        line.map((at) => onCylinder(transform, step, at, turns)).filter((pixel) => pixel !== null),
      ),
    );
  }
  return copies;
}

/** The last pixel on the way from a position that shows to one that does not. */
function lastShown(
  transform: ViewTransform,
  shown: Position,
  hidden: Position,
  pixel: Pixel,
): Pixel {
  for (let round = 0; round < HALVINGS; round++) {
    const middle = between(shown, hidden, 0.5);
    const next = transform.project(middle);
    if (next) [shown, pixel] = [middle, next];
    else hidden = middle;
  }
  return pixel;
}

/** The pixels on both sides of a jump, if halving the way between two positions does not close it. */
function cutBetween(
  transform: ViewTransform,
  from: Position,
  to: Position,
  a: Pixel,
  b: Pixel,
): Pixel[] | null {
  const whole = gap(a, b);

  for (let round = 0; round < HALVINGS; round++) {
    const middle = between(from, to, 0.5);
    const pixel = transform.project(middle);
    if (!pixel) break;

    if (gap(a, pixel) > gap(pixel, b)) [to, b] = [middle, pixel];
    else [from, a] = [middle, pixel];
    if (gap(a, b) < whole / 2) return null;
  }
  return [a, b];
}

/** The visible runs of a line on a map that bends it, and its pixels on each side of the cut. */
function bent(transform: ViewTransform, line: Position[]): { runs: Pixel[][]; sides: Pixel[][] } {
  const runs: Pixel[][] = [[]];
  const sides: Pixel[][] = [[], []];
  const add = (pixel: Pixel): void => {
    runs[runs.length - 1].push(pixel);
    sides[0].push(pixel);
  };
  let from = line[0];
  let last = transform.project(from);
  if (last) add(last);

  for (let i = 1; i < line.length; i++) {
    const degrees = Math.hypot(line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]);
    const steps = Math.ceil(degrees / STEP);

    for (let step = 1; step <= steps; step++) {
      const to = between(line[i - 1], line[i], step / steps);
      const pixel = transform.project(to);
      const cut =
        last && pixel && gap(last, pixel) > SUSPECT && cutBetween(transform, from, to, last, pixel);

      if (cut) {
        add(cut[0]);
        runs.push([]);
        sides.reverse();
        add(cut[1]);
      } else if (last && !pixel) {
        add(lastShown(transform, from, to, last));
        runs.push([]);
      } else if (pixel && !last) {
        add(lastShown(transform, to, from, pixel));
      }
      if (pixel) add(pixel);
      [from, last] = [to, pixel];
    }
  }
  return { runs, sides };
}

/** The pixels of a position: none if it is hidden, and several if the world repeats on screen. */
export function pixelsOf(transform: ViewTransform, position: Position): Pixel[] {
  if (transform.worldStep) return copiesOf(transform, transform.worldStep, [[position]]).flat(2);

  const pixel = transform.project(position);
  return pixel ? [pixel] : [];
}

export function trace(transform: ViewTransform, geometry: Geometry | null): Trace {
  const { points, lines, polygons } = partsOf(geometry);
  const traced: Trace = {
    points: points.flatMap((at) => pixelsOf(transform, at)),
    strokes: [],
    areas: [],
  };

  const add = (unwrapped: Position[][], isArea: boolean): void => {
    if (transform.worldStep) {
      for (const copy of copiesOf(transform, transform.worldStep, unwrapped)) {
        traced.strokes.push(...copy);
        if (isArea) traced.areas.push(copy);
      }
    } else {
      const pieces = unwrapped.map((line) => bent(transform, line));
      traced.strokes.push(...pieces.flatMap(({ runs }) => runs));
      if (isArea) traced.areas.push(pieces.flatMap(({ sides }) => sides));
    }
  };
  for (const line of lines) add([unwrapLine(line)], false);
  for (const rings of polygons) add(unwrapPolygon(rings), true);
  return traced;
}

/** The middle of an edge as it is drawn. */
export function midpointOf(
  transform: ViewTransform | undefined,
  from: Position,
  to: Position,
): Position {
  const end = [from[0] + wrapLongitude(to[0] - from[0]), to[1]];
  const [longitude, latitude] = between(from, end, 0.5);
  if (!transform?.mercator || from[1] === to[1]) return [wrapLongitude(longitude), latitude];

  // Web Mercator draws an edge straight on the screen, which stretches its poleward half.
  return [wrapLongitude(longitude), mercatorLatitude((mercatorY(from[1]) + mercatorY(to[1])) / 2)];
}
