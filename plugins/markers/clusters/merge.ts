// How small cells merge into clusters.
//
// Cells are taken in a fixed order: fuller ones first, and otherwise by a hash of their place. One
// with no seed within the radius becomes a seed, and the others join the nearest seed. The order
// owes nothing to the view, so panning changes no cluster. It is mostly random, so no grid shows
// and the effect of an edit dies out within a few radii.
import { wrap } from './grid.js';
import type { Cell } from './point-tree.js';

/** A cell, and its centroid in the pixels of a plane. */
export interface PlacedCell {
  cell: Cell;
  x: number;
  y: number;
}

/** A rectangle of a plane, by its middle and half its sides. */
export interface Patch {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
}

export interface Spacing {
  /** Pixels within which cells merge. */
  radius: number;
  /** The least distance between two centres, in pixels. It is at most `radius`. */
  gap: number;
  /** Pixels after which the plane repeats eastward, or 0. */
  period: number;
}

export interface Merged {
  /** The first is the seed. */
  cells: Cell[];
  count: number;
  x: number;
  y: number;
}

interface Seed extends PlacedCell {
  cells: Cell[];
  count: number;
  /** The members' summed offsets from the seed. */
  pullX: number;
  pullY: number;
}

/** Keeps rounding errors from deciding between equal distances, which regular data is full of. */
const EPSILON = 1e-5;

const NO_SEEDS: readonly Seed[] = [];

export function padded(patch: Patch, margin: number): Patch {
  return { ...patch, halfWidth: patch.halfWidth + margin, halfHeight: patch.halfHeight + margin };
}

export function holds(patch: Patch, x: number, y: number, period: number): boolean {
  return (
    Math.abs(y - patch.y) <= patch.halfHeight &&
    Math.abs(wrap(x - patch.x, period)) <= patch.halfWidth
  );
}

/** Lower goes first. Counts are rounded to a power of two, so that most edits keep the order. */
function priorityOf({ left, top, count }: Cell): number {
  let hash = Math.imul(left ^ (left >>> 15), 0x2c1b3c6d);
  hash = Math.imul(hash ^ (hash >>> 13) ^ top ^ (top >>> 16), 0x297a2d39);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return Math.clz32(count) * 2 ** 24 + ((hash ^ (hash >>> 16)) >>> 8);
}

function inPriorityOrder(cells: PlacedCell[]): PlacedCell[] {
  // Sorting numbers that carry the index is several times faster than sorting with a comparison.
  const room = 2 ** 23;
  const keys = new Float64Array(cells.length);
  for (let i = 0; i < keys.length; i++) keys[i] = priorityOf(cells[i].cell) * room + i;
  keys.sort();
  return cells.map((_, i) => cells[keys[i] - Math.floor(keys[i] / room) * room]);
}

/** Finds the seeds near a point. A seed is listed in every bucket that its reach touches. */
class Neighbourhood {
  readonly #buckets: (Seed[] | undefined)[];
  readonly #patch: Patch;
  readonly #period: number;
  readonly #reach: number;
  readonly #side: number;
  readonly #columns: number;
  readonly #rows: number;

  constructor(patch: Patch, reach: number, period: number) {
    this.#patch = patch;
    this.#period = period;
    this.#reach = reach;
    this.#side = Math.max(reach, Math.max(patch.halfWidth, patch.halfHeight) / 128);
    this.#columns = Math.floor((2 * patch.halfWidth) / this.#side) + 1;
    this.#rows = Math.floor((2 * patch.halfHeight) / this.#side) + 1;
    this.#buckets = new Array(this.#columns * this.#rows).fill(undefined);
  }

  add(seed: Seed): void {
    const reach = this.#reach;
    const period = this.#period;
    const east = wrap(seed.x - this.#patch.x, period);
    const bottom = Math.min(this.#rows - 1, this.#row(seed.y + reach));

    for (let copy = period ? -1 : 1; copy <= 1; copy++) {
      const x = east + copy * period;
      const right = Math.min(this.#columns - 1, this.#column(x + reach));
      for (let column = Math.max(0, this.#column(x - reach)); column <= right; column++) {
        for (let row = Math.max(0, this.#row(seed.y - reach)); row <= bottom; row++) {
          (this.#buckets[row * this.#columns + column] ??= []).push(seed);
        }
      }
    }
  }

  /** The seed within reach that is nearest, and of equally near ones the earliest. */
  nearest({ x, y }: PlacedCell): Seed | undefined {
    let nearest: Seed | undefined;
    let least = this.#reach ** 2;

    const seeds = this.around(x, y);
    for (let i = 0; i < seeds.length; i++) {
      const seed = seeds[i];
      const east = wrap(seed.x - x, this.#period);
      const squared = east * east + (seed.y - y) * (seed.y - y);
      if (squared >= least - EPSILON) continue;
      nearest = seed;
      least = squared;
    }
    return nearest;
  }

  /** Every seed within reach, and some others. */
  around(x: number, y: number): readonly Seed[] {
    const column = this.#column(wrap(x - this.#patch.x, this.#period));
    return this.#buckets[this.#row(y) * this.#columns + column] ?? NO_SEEDS;
  }

  #column(east: number): number {
    return Math.floor((east + this.#patch.halfWidth) / this.#side);
  }

  #row(y: number): number {
    return Math.floor((y - this.#patch.y + this.#patch.halfHeight) / this.#side);
  }
}

/**
 * The clusters whose seeds lie in `wanted`, from all the cells in the larger patch `known`. They
 * are exactly those that the whole world's cells would give; if `known` is too small to be sure of
 * that, the result is `undefined`.
 */
export function merge(
  cells: PlacedCell[],
  { wanted, known }: { wanted: Patch; known: Patch },
  spacing: Spacing,
): Merged[] | undefined {
  const { radius, period } = spacing;
  const sorted = inPriorityOrder(cells);
  const certain = new Neighbourhood(known, radius, period);
  // Cells that might be seeds or not, depending on what lies beyond `known`.
  const doubtful = new Neighbourhood(known, radius, period);
  const interior = padded(known, -radius);
  const decisive = padded(wanted, 2 * radius);
  const seeds: Seed[] = [];

  for (const placed of sorted) {
    if (certain.nearest(placed)) continue;

    const { cell, x, y } = placed;
    const seed = { cell, x, y, cells: [], count: 0, pullX: 0, pullY: 0 };
    if (holds(interior, x, y, period) && !doubtful.nearest(placed)) {
      certain.add(seed);
      seeds.push(seed);
    } else if (holds(decisive, x, y, period)) {
      return undefined;
    } else {
      doubtful.add(seed);
    }
  }

  const joinable = padded(wanted, radius);
  for (const seed of seeds) join(seed, seed, period);
  for (const placed of sorted) {
    const seed = holds(joinable, placed.x, placed.y, period) && certain.nearest(placed);
    if (seed && seed.cell !== placed.cell) join(seed, placed, period);
  }

  const rivals = new Neighbourhood(known, 2 * radius, period);
  for (const seed of seeds) rivals.add(seed);
  return seeds
    .filter(({ x, y }) => holds(wanted, x, y, period))
    .map((seed) => centred(seed, rivals.around(seed.x, seed.y), spacing));
}

function join(seed: Seed, { cell, x, y }: PlacedCell, period: number): void {
  seed.cells.push(cell);
  seed.count += cell.count;
  seed.pullX += wrap(x - seed.x, period) * cell.count;
  seed.pullY += (y - seed.y) * cell.count;
}

/** Moves a cluster from its seed to its centroid, or as far as keeps it clear of its neighbours. */
function centred(seed: Seed, rivals: readonly Seed[], { radius, gap, period }: Spacing): Merged {
  const { cells, count } = seed;
  const shiftX = seed.pullX / count;
  const shiftY = seed.pullY / count;

  // Each of two neighbours may use half of the room between them. The first limit stands for
  // all seeds that are further off than two radii.
  let share = Math.min(1, (radius - gap / 2) / Math.sqrt(shiftX * shiftX + shiftY * shiftY));
  for (const rival of rivals) {
    const east = wrap(rival.x - seed.x, period);
    const south = rival.y - seed.y;
    const distance = Math.sqrt(east * east + south * south);
    const approach = (shiftX * east + shiftY * south) / distance;
    if (approach > 0) share = Math.min(share, Math.max(0, distance - gap) / 2 / approach);
  }
  return { cells, count, x: seed.x + share * shiftX, y: seed.y + share * shiftY };
}
