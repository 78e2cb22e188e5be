import { interpolate, wrapLongitude } from '../../../src/geo/index.js';
import { BoxGrid, type Boxed } from '../shapes/box-grid.js';
import { encloses, straddles } from '../shapes/edges.js';
import { turnsOf, type Part, type Segment } from '../shapes/part.js';
import type { Id } from './checks.js';
import type { Fence } from './fence.js';

/** A part in the usual turn of the world. One that lies across the date line has two entries. */
interface Entry extends Boxed {
  readonly fence: Fence;
  readonly part: Part;
  /** What to add to a longitude for the part. */
  readonly turn: number;
}

/**
 * Beyond this latitude, a step across more degrees of longitude than this is followed along the
 * ground, in pieces. Straight in degrees, it would go round the pole instead of over it.
 */
const [POLAR_LATITUDE, POLAR_SWEEP, POLAR_PIECES] = [80, 30, 64];

function isPolar(step: Segment): boolean {
  return (
    Math.abs(step[1] + step[3]) > 2 * POLAR_LATITUDE &&
    Math.abs(wrapLongitude(step[2] - step[0])) > POLAR_SWEEP
  );
}

/** The fences by key and by place. Longitudes given to it are within ±180. */
export class FenceIndex {
  readonly #byKey = new Map<string, Fence>();
  readonly #grid = new BoxGrid<Entry>();

  // By slot. Each spares a look-up a chain of objects, and every link is a wait for memory.
  readonly #outlines: (number[] | undefined)[] = [];
  readonly #ids: Id[] = [];

  get byKey(): ReadonlyMap<string, Fence> {
    return this.#byKey;
  }

  /** Adds a fence, or replaces the one with its key. */
  put(fence: Fence): void {
    this.#unlist(fence.key);
    this.#byKey.set(fence.key, fence);

    fence.slots = fence.parts.flatMap((part) =>
      turnsOf(part.west, part.east).map((turn) => {
        const { south, north } = part;
        const [west, east] = [Math.max(-180, part.west - turn), Math.min(180, part.east - turn)];
        const slot = this.#grid.add({ west, south, east, north, fence, part, turn });
        this.#outlines[slot] = turn === 0 ? part.outline : undefined;
        this.#ids[slot] = fence.id;
        return slot;
      }),
    );
  }

  delete(key: string): void {
    this.#unlist(key);
    this.#byKey.delete(key);
  }

  /** The fences that hold a position, at least `margin` metres inside. */
  at(x: number, y: number, margin = 0): Fence[] {
    const fences: Fence[] = [];
    for (const slot of this.#grid.at(x, y)) {
      if (!this.#holds(slot, x, y)) continue;

      const { fence, part, turn } = this.#grid.itemAt(slot);
      if (fences.includes(fence)) continue;
      if (margin === 0 || part.isDeep(x + turn, y, margin, fence.holder)) fences.push(fence);
    }
    return fences;
  }

  /** The ids of the fences that hold a position. */
  idsAt(x: number, y: number): Id[] {
    let ids: Id[] | undefined;
    for (const slot of this.#grid.at(x, y)) {
      const id = this.#ids[slot];
      if (!this.#holds(slot, x, y)) continue;

      if (!ids) ids = [id];
      else if (!ids.includes(id)) ids.push(id);
    }
    return ids ?? [];
  }

  /** The fences that hold neither end of a step, but that it passes through, the short way round. */
  crossedBy(step: Segment, margin: number, holdingEnd: Fence[]): Fence[] {
    const met = isPolar(step)
      ? this.#metOverPole(step, margin, holdingEnd)
      : this.#metBy(step, margin, holdingEnd);
    if (met.length === 0) return met;

    const holdingStart = this.at(step[0], step[1]);
    return met.filter((fence) => !holdingStart.includes(fence));
  }

  #metOverPole([x0, y0, x1, y1]: Segment, margin: number, skipped: Fence[]): Fence[] {
    const met: Fence[] = [];
    let from = [x0, y0];

    for (let i = 1; i <= POLAR_PIECES; i++) {
      const [x, y] = interpolate([x0, y0], [x1, y1], i / POLAR_PIECES);
      met.push(...this.#metBy([from[0], from[1], x, y], margin, skipped), ...this.at(x, y, margin));
      from = [x, y];
    }
    return [...new Set(met)].filter((fence) => !skipped.includes(fence));
  }

  #metBy(step: Segment, margin: number, skipped: Fence[]): Fence[] {
    const crossed: Fence[] = [];
    const x0 = step[0];
    const x1 = x0 + wrapLongitude(step[2] - x0);

    // A step across the date line is looked for on both sides of it.
    const beyond = Math.abs(x1) > 180 ? Math.sign(x1) * 360 : 0;
    for (let side = 0; side < (beyond ? 2 : 1); side++) {
      const line: Segment = [x0 - side * beyond, step[1], x1 - side * beyond, step[3]];

      for (const slot of this.#grid.along(line)) {
        const outline = this.#outlines[slot];
        if (outline && !straddles(outline, line)) continue;

        const { fence, part, turn } = this.#grid.itemAt(slot);
        if (skipped.includes(fence) || crossed.includes(fence)) continue;

        const turned: Segment = turn ? [line[0] + turn, line[1], line[2] + turn, line[3]] : line;
        if (part.isCrossed(turned, margin, fence.holder)) crossed.push(fence);
      }
    }
    return crossed;
  }

  #holds(slot: number, x: number, y: number): boolean {
    const outline = this.#outlines[slot];
    if (outline) return encloses(outline, x, y);

    const { part, turn } = this.#grid.itemAt(slot);
    return part.holds(x + turn, y);
  }

  #unlist(key: string): void {
    for (const slot of this.#byKey.get(key)?.slots ?? []) {
      this.#grid.remove(slot);
      this.#outlines[slot] = undefined;
    }
  }
}
