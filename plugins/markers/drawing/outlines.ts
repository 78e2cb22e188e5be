// Lines, areas and markers of several points, as pixels.
import { hitShape, unwrapLine, unwrapPolygon, type Position } from '../../../src/geo/index.js';
import type { Pixel, ScreenRect, ViewTransform } from '../../../src/index.js';
import { gridBoxOf, meets } from '../clusters/grid.js';
import type { MarkerIndex } from '../clusters/marker-index.js';
import { eachCopy } from '../clusters/stage.js';
import { partsOf, type MarkerType, type Part } from '../model/parts.js';

/** One part of a marker in one copy of the world. Each point of a part has its own. */
export interface Outline {
  slot: number;
  type: MarkerType;
  lines: Pixel[][];
  box: ScreenRect;
}

/** Pixels beyond the screen from which a wide line may reach into it. */
const MARGIN = 64;

/** The outlines that may be in view, bottom first. */
export function outlinesIn(index: MarkerIndex, transform: ViewTransform): Outline[] {
  if (index.shapes.size === 0) return [];

  const [left, top, right, bottom] = gridBoxOf(transform.bounds);
  const pad = ((right - left) * MARGIN) / Math.min(...transform.size);
  const near: number[] = [];
  for (const [slot, box] of index.shapes) {
    const [west, north, east, south] = gridBoxOf(box);
    const isLevel = north < bottom + pad && south > top - pad;
    if (isLevel && meets([left - pad, 0, right + pad, 1], west, 0, east - west)) near.push(slot);
  }

  return index.inOrder(near).flatMap((slot) => {
    const parts = partsOf(index.store.geometryAt(slot));
    return parts.flatMap((part) => trace(slot, part, transform));
  });
}

function trace(
  slot: number,
  { type, positions, holes = [] }: Part,
  transform: ViewTransform,
): Outline[] {
  if (type === 'point') {
    const outlines: Outline[] = [];
    for (const pixel of positions.map((position) => transform.project(position))) {
      if (!pixel) continue;
      eachCopy(transform, ...pixel, (x, y) => {
        outlines.push({ slot, type, lines: [[[x, y]]], box: [x, y, x, y] });
      });
    }
    return outlines;
  }

  const isArea = type === 'polygon' && positions.length >= 3;
  const rings = isArea
    ? unwrapPolygon([[...positions, positions[0]], ...holes])
    : [unwrapLine(positions)];
  const lines = rings.flatMap((ring) => project(ring, transform));
  if (lines.length === 0) return [];

  return copiesOf({ slot, type: isArea ? type : 'polyline', lines, box: boxOf(lines) }, transform);
}

/** A line as pixels. It breaks where it has none, and where it leaves one side for the other. */
function project(line: Position[], transform: ViewTransform): Pixel[][] {
  const { worldStep, size, view } = transform;
  const pieces: Pixel[][] = [[]];

  for (const position of worldStep ? line : densified(line)) {
    const pixel = transform.project(position);
    const last = pieces[pieces.length - 1].at(-1);
    const leap = pixel && last ? Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) : 0;
    if (!pixel || (!worldStep && leap > 64 * 2 ** view.zoom)) pieces.push([]);
    if (!pixel) continue;

    if (worldStep) {
      // The transform picks the copy nearest the centre, and a line must stay in one.
      const [x, y] = worldStep;
      const given = ((pixel[0] - size[0] / 2) * x + (pixel[1] - size[1] / 2) * y) / (x * x + y * y);
      const copy = Math.round((position[0] - view.center[0]) / 360 - given);
      pixel[0] += copy * x;
      pixel[1] += copy * y;
    }
    pieces[pieces.length - 1].push(pixel);
  }
  return pieces.filter((piece) => piece.length > 1);
}

/** Adds a position every two degrees, so that a long edge bends with the projection. */
function densified(line: Position[]): Position[] {
  return line.flatMap((to, i) => {
    const from = line[i - 1] ?? to;
    const [east, north] = [to[0] - from[0], to[1] - from[1]];
    const steps = Math.max(1, Math.ceil(Math.hypot(east, north) / 2));
    return Array.from({ length: steps }, (_, step) => {
      const share = (step + 1) / steps;
      return [from[0] + east * share, from[1] + north * share];
    });
  });
}

function boxOf(lines: Pixel[][]): ScreenRect {
  const box: ScreenRect = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of lines.flat()) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export function isOnScreen(box: ScreenRect, { size }: ViewTransform, margin = 0): boolean {
  return (
    box[2] >= -margin &&
    box[0] <= size[0] + margin &&
    box[3] >= -margin &&
    box[1] <= size[1] + margin
  );
}

function copiesOf(outline: Outline, transform: ViewTransform): Outline[] {
  const { worldStep, size } = transform;
  const [stepX, stepY] = worldStep ?? [0, 0];
  const most = worldStep ? 2 + Math.ceil(Math.hypot(...size) / 2 / Math.hypot(...worldStep)) : 0;
  const copies: Outline[] = [];

  for (let copy = -most; copy <= most; copy++) {
    const [right, down] = [copy * stepX, copy * stepY];
    const [x0, y0, x1, y1] = outline.box;
    const box: ScreenRect = [x0 + right, y0 + down, x1 + right, y1 + down];
    if (!isOnScreen(box, transform, MARGIN)) continue;

    const lines = outline.lines.map((line) => line.map(([x, y]): Pixel => [x + right, y + down]));
    copies.push({ ...outline, lines, box });
  }
  return copies;
}

/** Where a label or a popup of the outline goes: in an area's middle, or halfway along a line. */
export function middleOf({ type, lines: [line], box }: Outline): Pixel {
  if (type !== 'polyline') return [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

  const [from, to] = [line[(line.length - 1) >> 1], line[line.length >> 1]];
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}

/** Whether a pixel is inside an area, or within `reach` of a line. */
export function touches({ type, lines }: Outline, pixel: Pixel, reach: number): boolean {
  const { isInside, toStroke } = hitShape(
    { strokes: lines, areas: type === 'polygon' ? [lines] : [] },
    pixel,
  );
  return isInside || toStroke <= reach;
}
