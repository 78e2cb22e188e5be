import type { ScreenRect, Size } from '../../../src/index.js';

/** Pixels along a bucket: about a label's length. */
const SIDE = 64;

const bucketOf = (pixel: number, count: number): number =>
  Math.max(0, Math.min(count - 1, Math.floor(pixel / SIDE)));

/**
 * The boxes on one frame's screen, in a grid of buckets. It is built anew for every frame, and an
 * R-tree takes longer to fill than the labels take to write.
 */
export class CollisionIndex {
  readonly #columns: number;
  readonly #rows: number;
  readonly #buckets: (ScreenRect[] | undefined)[];

  constructor([width, height]: Size) {
    this.#columns = Math.floor(width / SIDE) + 1;
    this.#rows = Math.floor(height / SIDE) + 1;
    this.#buckets = new Array(this.#columns * this.#rows).fill(undefined);
  }

  add(box: ScreenRect): void {
    const right = bucketOf(box[2], this.#columns);
    const bottom = bucketOf(box[3], this.#rows);

    for (let row = bucketOf(box[1], this.#rows); row <= bottom; row++) {
      for (let column = bucketOf(box[0], this.#columns); column <= right; column++) {
        (this.#buckets[row * this.#columns + column] ??= []).push(box);
      }
    }
  }

  touches(box: ScreenRect): boolean {
    const right = bucketOf(box[2], this.#columns);
    const bottom = bucketOf(box[3], this.#rows);

    for (let row = bucketOf(box[1], this.#rows); row <= bottom; row++) {
      for (let column = bucketOf(box[0], this.#columns); column <= right; column++) {
        const others = this.#buckets[row * this.#columns + column];
        if (others && touchesAny(box, others)) return true;
      }
    }
    return false;
  }
}

function touchesAny(box: ScreenRect, others: ScreenRect[]): boolean {
  for (let i = 0; i < others.length; i++) {
    const other = others[i];
    if (other[0] <= box[2] && other[2] >= box[0] && other[1] <= box[3] && other[3] >= box[1])
      return true;
  }
  return false;
}
