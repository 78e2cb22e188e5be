// An old datum has several shifts to WGS 84, each for a region. They are chosen as PROJ chooses them.
import { boxWidth, type Box } from '../../geo/box.js';
import { wrapLongitude, type Position } from '../../geo/position.js';
import { distance } from '../../geo/sphere.js';
import type { Converter } from './converter.js';

/**
 * `values` are those of `+towgs84`: empty where none is needed, and `null` where none is known.
 * `accuracy` is in metres, or -1.
 */
export type Shift = [values: string | null, box: Box, accuracy: number, isOffshore?: 1];

interface Region {
  shift: Shift;
  extent: Box;
}

/** The points on each side of a region by which its extent in a grid is found. */
const STEPS = 20;

/** A region that crosses the date line is two. */
function halvesOf([west, south, east, north]: Box): Box[] {
  if (west <= east) return [[west, south, east, north]];
  return [
    [west, south, 180, north],
    [-180, south, east, north],
  ];
}

function extentOf(box: Box, { fromLonLat }: Converter): Box {
  const [west, south, east, north] = box;
  if (east - west === 360 && north - south === 180)
    return [-Infinity, -Infinity, Infinity, Infinity];

  const outline = Array.from({ length: STEPS + 1 }, (_, i): Position[] => {
    const [x, y] = [west + ((east - west) * i) / STEPS, south + ((north - south) * i) / STEPS];
    return [
      [x, south],
      [x, north],
      [west, y],
      [east, y],
    ];
  });
  const points = outline
    .flat()
    .map(fromLonLat)
    .filter((point) => point !== null);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

const isWithin = (inner: Box, outer: Box): boolean =>
  inner[0] > outer[0] && inner[1] > outer[1] && inner[2] < outer[2] && inner[3] < outer[3];

/** The first that holds a point, unless a later one on land is more accurate, or as good and more local. */
function choose(regions: Region[], [x, y]: readonly number[]): Shift | undefined {
  let best: Region | undefined;
  for (const region of regions) {
    const { shift, extent } = region;
    if (x < extent[0] || x > extent[2] || y < extent[1] || y > extent[3]) continue;

    best ??= region;
    const [, , accuracy, isOffshore] = shift;
    const isBetter =
      accuracy === best.shift[2] ? isWithin(extent, best.extent) : accuracy < best.shift[2];
    if (accuracy >= 0 && isBetter && !isOffshore) best = region;
  }
  return best?.shift;
}

/** The ways from one system to WGS 84. */
export class Shifts {
  /** The shift at the middle of the system's area, for whatever must have no seams. */
  readonly main: Converter;
  readonly #shifts: Shift[];
  readonly #make: (values: string) => Converter;
  readonly #made = new Map<string, Converter>();
  #regions: Region[] | undefined;

  constructor(shifts: Shift[], area: Box, make: (values: string) => Converter) {
    this.#shifts = shifts;
    this.#make = make;

    const middle = [wrapLongitude(area[0] + boxWidth(area) / 2), (area[1] + area[3]) / 2];
    const known = shifts.filter(([values]) => values !== null);
    const regions = known.flatMap((shift) =>
      halvesOf(shift[1]).map((extent) => ({ shift, extent })),
    );
    this.main = this.#converter((choose(regions, middle) ?? known[0])?.[0] ?? '');
  }

  /** With the shift of the point's own region. */
  toLonLat(point: readonly number[]): Position | null {
    const values = this.#valuesAt(point);
    return (values === null ? this.main : this.#converter(values)).toLonLat(point);
  }

  /** Outside every region the main shift is a guess. This is its size in metres there, and else 0. */
  guessAt(point: readonly number[]): number {
    if (this.#valuesAt(point) !== null) return 0;

    const [shifted, plain] = [this.main, this.#converter('')].map(({ toLonLat }) =>
      toLonLat(point),
    );
    return shifted && plain ? distance(shifted, plain) : 0;
  }

  #valuesAt(point: readonly number[]): string | null {
    if (this.#shifts.length < 2) return this.#shifts[0]?.[0] ?? null;

    this.#regions ??= this.#shifts.flatMap((shift) =>
      halvesOf(shift[1]).map((half) => ({ shift, extent: extentOf(half, this.#converter('')) })),
    );
    return (choose(this.#regions, point) ?? this.#shifts[0])[0];
  }

  #converter(values: string): Converter {
    const converter = this.#made.get(values) ?? this.#make(values);
    this.#made.set(values, converter);
    return converter;
  }
}
