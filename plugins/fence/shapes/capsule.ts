import type { Part, Segment } from './part.js';
import { DEGREE, longitudeReach, meetingShare, metresTo } from './segment.js';

/** Metres. It keeps a position that was computed to lie on the boundary inside. */
const ROUNDING = 1e-6;

/** All within `radius` metres of one edge of a corridor. With an edge of no length, it is a circle. */
export class Capsule implements Part {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;

  readonly #axis: Segment;
  readonly #radius: number;

  constructor(axis: Segment, radius: number) {
    const [x0, y0, x1, y1] = axis;
    const metres = radius + 2 * ROUNDING;
    const reach = longitudeReach(Math.max(Math.abs(y0), Math.abs(y1)), metres);

    this.#axis = axis;
    this.#radius = radius;
    this.west = Math.min(x0, x1) - reach;
    this.east = Math.max(x0, x1) + reach;
    this.south = Math.max(-90, Math.min(y0, y1) - metres / DEGREE);
    this.north = Math.min(90, Math.max(y0, y1) + metres / DEGREE);
  }

  holds(x: number, y: number): boolean {
    return metresTo(this.#axis, x, y) <= this.#core(0);
  }

  depth(): number {
    return this.#radius;
  }

  isDeep(x: number, y: number, margin: number): boolean {
    return metresTo(this.#axis, x, y) <= this.#core(margin);
  }

  isNear(x: number, y: number, margin: number): boolean {
    if (Math.max(this.south - y, y - this.north) * DEGREE > margin) return false;
    return metresTo(this.#axis, x, y) < this.#radius + margin;
  }

  isCrossed(line: Segment, margin: number): boolean {
    const [x0, y0, x1, y1] = this.#axis;
    const core = this.#core(margin);

    // Lines that do not meet are nearest at an end of one, and those of `line` are outside.
    return (
      meetingShare(line, this.#axis) >= 0 ||
      metresTo(line, x0, y0) <= core ||
      metresTo(line, x1, y1) <= core
    );
  }

  /** How far from the axis a position is still deep enough. */
  #core(margin: number): number {
    return this.#radius - Math.min(margin, this.#radius / 2) + ROUNDING;
  }
}
