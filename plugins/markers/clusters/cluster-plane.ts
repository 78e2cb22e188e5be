import type { Position } from '../../../src/geo/index.js';
import type { Pixel, ViewTransform } from '../../../src/index.js';
import {
  BOTTOM,
  clampY,
  gridBoxOf,
  gridX,
  gridY,
  meets,
  positionAt,
  SIDE,
  TOP,
  unitsPerPixel,
  WORLD,
  wrap,
  type GridBox,
} from './grid.js';
import { holds, padded, type Patch } from './merge.js';
import { LOOK_CLOSER, SKIP, type Cell, type Survey } from './point-tree.js';

/** The map as it styles at one whole zoom with north up. Clusters are worked out in its pixels. */
export interface ClusterPlane {
  /** Equal for two planes that give equal pixels. */
  readonly key: string;
  readonly zoom: number;
  /** Pixels after which it repeats eastward, or 0. */
  readonly period: number;
  /** The part that is in view. */
  readonly view: Patch;
  /** The pixel of a grid point, if it has one. */
  place(x: number, y: number): Pixel | null;
  positionOf(pixel: Pixel): Position | null;
  /** Asks a tree for the cells in a patch, each at most `cellSize` pixels across. */
  survey(patch: Patch, cellSize: number): Survey;
}

/** A text that differs between view transforms that show different things. */
export function keyOf(transform: ViewTransform): string {
  // Two projections can share a view, but hardly the pixel of another position too.
  const { center, zoom, bearing, pitch } = transform.view;
  const probe = transform.project([center[0] + 1, center[1] + (center[1] > 0 ? -1 : 1)]);
  return [center, zoom, bearing, pitch, transform.size, transform.focus, probe].join();
}

export function planeOf(transform: ViewTransform, zoom: number): ClusterPlane {
  return transform.mercator ? mercatorPlane(transform, zoom) : projectedPlane(transform, zoom);
}

/** The grid box of a patch of the Mercator plane. At an edge it takes in the cap that is drawn there. */
export function mercatorBox({ x, y, halfWidth, halfHeight }: Patch, zoom: number): GridBox {
  const units = unitsPerPixel(zoom);
  const [top, bottom] = [(y - halfHeight) * units, (y + halfHeight) * units];
  return [
    (x - halfWidth) * units,
    top <= TOP ? 0 : top,
    (x + halfWidth) * units,
    bottom >= BOTTOM ? SIDE : bottom,
  ];
}

function powerOfTwoBelow(value: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(value) + 1e-4));
}

/** The upright patch around the screen, whose middle is at `x` and `y`. */
function viewPatch(
  { view, size: screen, focus }: ViewTransform,
  zoom: number,
  x: number,
  y: number,
): Patch {
  // With padding, the centre is not in the middle, and the far side decides.
  const size = screen.map((side, axis) => 2 * Math.max(focus[axis], side - focus[axis]));
  const half = 2 ** (zoom - view.zoom) / 2;
  const cos = Math.abs(Math.cos((view.bearing * Math.PI) / 180));
  const sin = Math.abs(Math.sin((view.bearing * Math.PI) / 180));
  const halfWidth = (size[0] * cos + size[1] * sin) * half;
  return { x, y, halfWidth, halfHeight: (size[0] * sin + size[1] * cos) * half };
}

function mercatorPlane(transform: ViewTransform, zoom: number): ClusterPlane {
  const units = unitsPerPixel(zoom);
  const [longitude, latitude] = transform.view.center;

  return {
    key: `mercator ${zoom}`,
    zoom,
    period: WORLD / units,
    view: viewPatch(transform, zoom, gridX(longitude) / units, clampY(gridY(latitude)) / units),
    place: (x, y) => [x / units, clampY(y) / units],
    positionOf: ([x, y]) => positionAt(x * units, y * units),

    survey(patch, cellSize) {
      const box = mercatorBox(patch, zoom);
      const wanted = powerOfTwoBelow(cellSize * units);

      return ({ left, top, size, count }) => {
        if (!meets(box, left, top, size)) return SKIP;
        return size <= 8 * wanted || count <= 16 ? wanted : LOOK_CLOSER;
      };
    },
  };
}

/** Any other projection, or a globe: the screen itself, turned and scaled. */
function projectedPlane(transform: ViewTransform, zoom: number): ClusterPlane {
  const { view, size, worldStep } = transform;
  const scale = 2 ** (zoom - view.zoom);
  const cos = Math.cos((view.bearing * Math.PI) / 180);
  const sin = Math.sin((view.bearing * Math.PI) / 180);
  const period = worldStep ? Math.hypot(...worldStep) * scale : 0;
  const inView = viewPatch(transform, zoom, 0, 0);

  const place = (x: number, y: number): Pixel | null => {
    const pixel = transform.project(positionAt(x, y));
    if (!pixel) return null;

    const [right, down] = [pixel[0] - size[0] / 2, pixel[1] - size[1] / 2];
    return [(right * cos - down * sin) * scale, (right * sin + down * cos) * scale];
  };

  const positionOf = ([x, y]: Pixel): Position | null =>
    transform.unproject([
      size[0] / 2 + (x * cos + y * sin) / scale,
      size[1] / 2 + (y * cos - x * sin) / scale,
    ]);

  /** About how many pixels a cell is across, from short steps towards its middle. */
  const extentOf = (cell: Cell, [x, y]: Pixel): number => {
    const step = cell.size / 64;
    const lengths = [
      place(cell.x + (cell.x < cell.left + cell.size / 2 ? step : -step), cell.y),
      place(cell.x, cell.y + (cell.y < WORLD ? step : -step)),
    ].map((pixel) => (pixel ? Math.hypot(wrap(pixel[0] - x, period), pixel[1] - y) : Infinity));
    return 64 * Math.max(...lengths);
  };

  return {
    key: `${keyOf(transform)} ${zoom}`,
    zoom,
    period,
    view: inView,
    place,
    positionOf,

    survey(patch, cellSize) {
      // A centroid says little about a cell that the edge of the projection cuts through, so
      // cells that reach into the middle of the patch, or into the view, are never skipped.
      const [longitude, latitude] = positionOf([patch.x, patch.y]) ?? view.center;
      const isView = patch.halfWidth >= inView.halfWidth && patch.halfHeight >= inView.halfHeight;
      const sure = gridBoxOf(
        isView ? transform.bounds : [longitude, latitude, longitude, latitude],
      );
      const nominal = powerOfTwoBelow(cellSize * unitsPerPixel(zoom));

      return (cell) => {
        if (cell.size > WORLD / 16) return LOOK_CLOSER;

        const isSure = meets(sure, cell.left, cell.top, cell.size);
        const pixel = place(cell.x, cell.y);
        if (!pixel) return !isSure ? SKIP : cell.size <= nominal ? nominal : LOOK_CLOSER;

        const extent = extentOf(cell, pixel);
        if (!isSure && !holds(padded(patch, 3 * extent), ...pixel, period)) return SKIP;
        if (extent > 12 * cellSize) return LOOK_CLOSER;
        return Math.min(cell.size, powerOfTwoBelow((1.5 * cellSize * cell.size) / extent));
      };
    },
  };
}
