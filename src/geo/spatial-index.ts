import Flatbush from 'flatbush';
import type { Work } from '../base/slices.js';

/** Writes a row's box, or returns `false` if it has none. */
export type Measure = (row: number, box: Float64Array) => boolean;

/** Rows in a block. One is built in a few milliseconds, so no build stalls the page. */
const BLOCK = 2 ** 14;

/** Edited rows that a block looks through one by one, before it is built again. */
const MOST_EDITED = 256;

/** The trees hold single precision, so a search is wider by this share of its coordinates. */
const ROUNDING = 2 ** -22;

interface Block {
  tree: Flatbush;
  /** The row of each item of the tree, counted from the block's first. */
  rows: Uint16Array;
  /** The rows that have changed since the tree was built. It knows nothing of them. */
  edited: Set<number>;
}

/**
 * Finds rows by their boxes. It is a packed R-tree for each block of rows, built when first needed,
 * so an edit costs one row and never more than its block.
 */
export class SpatialIndex {
  readonly #measure: Measure;
  readonly #rowCount: () => number;
  readonly #blocks: (Block | undefined)[] = [];
  readonly #box = new Float64Array(4);

  constructor(measure: Measure, rowCount: () => number) {
    this.#measure = measure;
    this.#rowCount = rowCount;
  }

  /** A row was added, changed or emptied. */
  update(row: number): void {
    const number = Math.floor(row / BLOCK);
    const edited = this.#blocks[number]?.edited.add(row);
    if (edited && edited.size > MOST_EDITED) this.#blocks[number] = undefined;
  }

  /** Builds what a search would otherwise build in one go. */
  *prepare(): Work {
    for (let number = 0; number * BLOCK < this.#rowCount(); number++) {
      if (this.#blocks[number]) continue;
      this.#build(number);
      yield;
    }
  }

  /** Visits each row whose box meets this one, and perhaps some that miss it by a rounding error. */
  search(
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    visit: (row: number) => void,
  ): void {
    const widened = (value: number, side: number): number =>
      Math.max(-1e38, Math.min(1e38, value + side * (Math.abs(value) * ROUNDING || 0)));
    const [left, low] = [widened(minX, -1), widened(minY, -1)];
    const [right, high] = [widened(maxX, 1), widened(maxY, 1)];
    const box = this.#box;

    for (let number = 0; number * BLOCK < this.#rowCount(); number++) {
      const { tree, rows, edited } = this.#blocks[number] ?? this.#build(number);
      const first = number * BLOCK;

      tree.search(left, low, right, high, (item) => {
        const row = first + rows[item];
        if (item < rows.length && (edited.size === 0 || !edited.has(row))) visit(row);
        return false;
      });
      for (const row of edited) {
        if (!this.#measure(row, box)) continue;
        if (box[0] <= right && box[2] >= left && box[1] <= high && box[3] >= low) visit(row);
      }
    }
  }

  #build(number: number): Block {
    const first = number * BLOCK;
    const count = Math.min(BLOCK, this.#rowCount() - first);
    const box = this.#box;
    const boxes = new Float64Array(4 * count);
    const rows = new Uint16Array(count);

    let size = 0;
    for (let i = 0; i < count; i++) {
      if (!this.#measure(first + i, box)) continue;
      for (let side = 0; side < 4; side++) boxes[4 * size + side] = box[side];
      rows[size++] = i;
    }

    // A tree cannot be empty. The item that fills one stands for no row.
    const tree = new Flatbush(Math.max(1, size), 16, Float32Array);
    for (let i = 0; i < 4 * tree.numItems; i += 4)
      tree.add(boxes[i], boxes[i + 1], boxes[i + 2], boxes[i + 3]);
    tree.finish();
    return (this.#blocks[number] = { tree, rows: rows.subarray(0, size), edited: new Set() });
  }
}
