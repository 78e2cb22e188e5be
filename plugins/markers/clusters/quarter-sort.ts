/** Signed, since engines handle those faster. Only their bits matter. */
interface Columns {
  slots: Int32Array;
  xs: Int32Array;
  ys: Int32Array;
}

/** Which quarter of its cell at a depth a grid point is in: 0 and 1 above, 2 and 3 below. */
export function quarterOf(x: number, y: number, depth: number): number {
  return ((x >>> (31 - depth)) & 1) | (((y >>> (31 - depth)) & 1) << 1);
}

function columnsOf(length: number): Columns {
  return { slots: new Int32Array(length), xs: new Int32Array(length), ys: new Int32Array(length) };
}

/** Sorts points into quarters, level by level, back and forth between two sets of columns. */
export class QuarterSort {
  readonly #even: Columns;
  readonly #odd: Columns;
  readonly #cursors = new Int32Array(4);

  /** `xs` and `ys` are by slot. */
  constructor(slots: Uint32Array, xs: Uint32Array, ys: Uint32Array) {
    const even = columnsOf(slots.length);
    for (let i = 0; i < slots.length; i++) {
      even.slots[i] = slots[i];
      even.xs[i] = xs[slots[i]];
      even.ys[i] = ys[slots[i]];
    }
    this.#even = even;
    this.#odd = columnsOf(slots.length);
  }

  /** Where the ranges of a depth are. */
  columnsAt(depth: number): Columns {
    return depth & 1 ? this.#odd : this.#even;
  }

  /** A counting sort of one range into the next depth. Until the next call, it gives each quarter's end. */
  sort(depth: number, start: number, end: number): Int32Array {
    const from = this.columnsAt(depth);
    const cursors = this.#cursors;

    for (let quarter = 0; quarter < 4; quarter++) cursors[quarter] = 0;
    this.#count(from, depth, start, end);
    for (let quarter = 0, place = start; quarter < 4; quarter++) {
      const count = cursors[quarter];
      cursors[quarter] = place;
      place += count;
    }
    this.#scatter(from, depth, start, end);
    return cursors;
  }

  // Each loop has a method of its own, so that the first long run optimises all of that method.
  #count({ xs, ys }: Columns, depth: number, start: number, end: number): void {
    const cursors = this.#cursors;
    for (let i = start; i < end; i++) cursors[quarterOf(xs[i], ys[i], depth)]++;
  }

  #scatter({ slots, xs, ys }: Columns, depth: number, start: number, end: number): void {
    const cursors = this.#cursors;
    const to = this.columnsAt(depth + 1);

    for (let i = start; i < end; i++) {
      const place = cursors[quarterOf(xs[i], ys[i], depth)]++;
      to.slots[place] = slots[i];
      to.xs[place] = xs[i];
      to.ys[place] = ys[i];
    }
  }
}
