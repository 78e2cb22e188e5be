import type { Work } from '../../../src/index.js';
import { meets, SIDE, type GridBox } from './grid.js';
import { grown, link, narrow, NONE, pack, sortOut, sumOf, type Packing } from './point-lists.js';

/** A square of the grid, with the number of points in it and their centroid. */
export interface Cell {
  left: number;
  top: number;
  size: number;
  count: number;
  x: number;
  y: number;
}

/** Says of a cell how large the cells inside it should be, or `SKIP`, or `LOOK_CLOSER`. */
export type Survey = (cell: Cell) => number;
export const SKIP = -1;
export const LOOK_CLOSER = 0;

/** A leaf with more points splits when a query styles into it. A branch with half as many becomes a leaf again. */
const CAPACITY = 16;

/** Loading leaves no leaf with more points, which bounds the work that a query can meet in one. */
const CROWDED = 4096;

/** The most levels that one pass over a leaf's points adds. */
const STRIDE = 9;
const DEPTH = 32;
/** As the head of a leaf: its points are still a run in `#packed`, and no list. */
const PACKED = -2;

/** Which quarter of its cell a point is in, by one bit of each coordinate: 0 and 1 above, 2 and 3 below. */
const quarterOf = (x: number, y: number, bit: number): number =>
  ((x >>> bit) & 1) | (((y >>> bit) & 1) << 1);

/**
 * A quadtree of grid points in typed arrays, with no object per point. Each node knows the count
 * and the sum of its points, so a cell of any size is summed up without visiting them, and one
 * change costs one walk from the root. It grows deep only where it is asked about. Points are named by slot.
 */
export class PointTree {
  /** By slot. Only the tree changes those of the points that it holds. */
  xs: Uint32Array;
  ys: Uint32Array;

  #isHeld: Uint8Array;
  /** The points of a leaf form a list. It is linked both ways, since one spot can hold any number. */
  #next: Int32Array;
  #previous: Int32Array;

  #counts: Uint32Array = new Uint32Array(1);
  #sumsX: Float64Array = new Float64Array(1);
  #sumsY: Float64Array = new Float64Array(1);
  /** The first of a node's four children, or 0 for a leaf. */
  #children = new Int32Array(1);
  #heads = new Int32Array([NONE]);
  #nodeCount = 1;
  readonly #spareBroods: number[] = [];
  /** Of a narrowed tree: its points leaf by leaf, and by node where those of a leaf start. */
  #packed: Uint32Array = new Uint32Array(0);
  #starts: Uint32Array = new Uint32Array(0);

  constructor(slotCount = 0) {
    this.xs = new Uint32Array(slotCount);
    this.ys = new Uint32Array(slotCount);
    this.#isHeld = new Uint8Array(slotCount);
    this.#next = new Int32Array(slotCount);
    this.#previous = new Int32Array(slotCount);
  }

  has(slot: number): boolean {
    return this.#isHeld[slot] === 1;
  }

  /** Fills an empty tree with slots whose `xs` and `ys` have been written. */
  *load(slots: Uint32Array): Work {
    this.#linkAll(slots);

    const tasks = [[0, 0]];
    for (let task; (task = tasks.pop());) {
      const [node, depth] = task;
      if (this.#counts[node] <= CROWDED || depth === DEPTH) continue;

      if (!this.#children[node]) {
        yield;
        this.#split(node, depth);
      }
      for (let quarter = 0; quarter < 4; quarter++)
        tasks.push([this.#children[node] + quarter, depth + 1]);
    }
  }

  /** Lays the points of a loaded tree out leaf by leaf, for `narrowed`. The tree must not change meanwhile, and is of no use after. */
  packing(): Work<Packing> {
    const bySlot = { xs: this.xs, ys: this.ys, isHeld: this.#isHeld };
    return pack(
      bySlot,
      this.#children.slice(0, this.#nodeCount),
      this.#counts,
      this.#heads,
      this.#next,
    );
  }

  /** A tree of the packed points that a mask has (which it changes), made in one pass with no sorting. It takes the place of the last such tree. */
  static narrowed(packing: Packing, mask: Uint8Array): PointTree {
    const { xs, ys, isHeld } = packing.bySlot;
    const tree = Object.assign(new PointTree(xs.length), { xs, ys });
    for (let slot = isHeld.indexOf(0); slot >= 0; slot = isHeld.indexOf(0, slot + 1))
      mask[slot] = 0;
    tree.#isHeld.set(mask.subarray(0, xs.length));

    const nodes = narrow(packing, tree.#isHeld);
    [tree.#packed, tree.#starts, tree.#counts] = [nodes.slots, nodes.starts, nodes.counts];
    [tree.#sumsX, tree.#sumsY] = [nodes.sumsX, nodes.sumsY];
    tree.#children = packing.children.slice();
    tree.#heads = packing.children.map((first) => (first ? NONE : PACKED));
    tree.#nodeCount = packing.children.length;
    return tree;
  }

  /** Adds a point, or moves it. */
  put(slot: number, x: number, y: number): void {
    let node = 0;
    let depth = 0;

    if (this.has(slot)) {
      const fromX = this.xs[slot];
      const fromY = this.ys[slot];
      const shared = Math.clz32((x ^ fromX) | (y ^ fromY));
      if (shared === DEPTH) return;

      // Most moves are short. The cells that hold both places keep their counts.
      for (; depth < shared && this.#children[node]; depth++) {
        this.#tally(node, 0, x - fromX, y - fromY);
        node = this.#children[node] + quarterOf(x, y, 31 - depth);
      }
      this.#removeUnder(node, depth, slot);
    }
    if (slot >= this.xs.length) this.#growSlots(Math.ceil(slot * 1.5) + 16);
    this.xs[slot] = x;
    this.ys[slot] = y;

    for (; this.#children[node]; depth++) {
      this.#tally(node, 1, x, y);
      node = this.#children[node] + quarterOf(x, y, 31 - depth);
    }
    this.#link(node, slot, x, y);
  }

  remove(slot: number): void {
    if (this.has(slot)) this.#removeUnder(0, 0, slot);
  }

  #removeUnder(top: number, topDepth: number, slot: number): void {
    const x = this.xs[slot];
    const y = this.ys[slot];
    let node = top;
    for (let depth = topDepth; ; depth++) {
      if (this.#children[node] && this.#counts[node] <= CAPACITY / 2) this.#collapse(node);
      this.#headOf(node);
      this.#tally(node, -1, -x, -y);
      if (!this.#children[node]) break;
      node = this.#children[node] + quarterOf(x, y, 31 - depth);
    }

    const next = this.#next[slot];
    const previous = this.#previous[slot];
    if (previous === NONE) this.#heads[node] = next;
    else this.#next[previous] = next;
    if (next !== NONE) this.#previous[next] = previous;
    this.#isHeld[slot] = 0;
  }

  /** Adds the slots of the points in a box to a list. */
  slotsIn(box: GridBox, found: number[] = []): number[] {
    const visit = (node: number, left: number, top: number, size: number): void => {
      if (this.#counts[node] === 0 || !meets(box, left, top, size)) return;

      const first = this.#open(node, size, CROWDED);
      const half = size / 2;
      for (let quarter = 0; first && quarter < 4; quarter++) {
        visit(first + quarter, left + (quarter & 1) * half, top + (quarter >> 1) * half, half);
      }
      for (let slot = this.#headOf(node); slot !== NONE; slot = this.#next[slot]) {
        if (meets(box, this.xs[slot], this.ys[slot], 1)) found.push(slot);
      }
    };
    visit(0, 0, 0, SIDE);
    return found;
  }

  /** Visits the points in a cell. */
  eachIn({ left, top, size }: Cell, visit: (slot: number) => void): void {
    let node = 0;
    let side = SIDE;
    for (; side > size && this.#children[node]; side /= 2)
      node = this.#children[node] + quarterOf(left, top, Math.log2(side) - 1);

    const { xs, ys } = this;
    const next = this.#next;
    const isWhole = side <= size;
    const walk = (from: number): void => {
      const first = this.#children[from];
      for (let child = first; first && child < first + 4; child++)
        if (this.#counts[child] > 0) walk(child);

      if (isWhole && this.#heads[from] === PACKED) {
        const packed = this.#packed;
        for (let i = this.#starts[from], end = i + this.#counts[from]; i < end; i++)
          visit(packed[i]);
        return;
      }
      for (let slot = this.#headOf(from); slot !== NONE; slot = next[slot]) {
        if (
          isWhole ||
          (xs[slot] >= left && xs[slot] < left + size && ys[slot] >= top && ys[slot] < top + size)
        )
          visit(slot);
      }
    };
    walk(node);
  }

  /** Cells that do not overlap and are not empty, where and as large as `survey` asks for them. */
  cells(survey: Survey): Cell[] {
    const cells: Cell[] = [];

    const visit = (node: number, left: number, top: number, size: number, wanted: number): void => {
      const count = this.#counts[node];
      if (count === 0) return;

      if (wanted === LOOK_CLOSER || size <= wanted) {
        const x = this.#sumsX[node] / count;
        const cell = { left, top, size, count, x, y: this.#sumsY[node] / count };
        if (wanted === LOOK_CLOSER) wanted = survey(cell);
        if (wanted === SKIP) return;
        if (size <= Math.max(1, wanted)) return void cells.push(cell);
      }

      const first = this.#open(node, size, CAPACITY);
      if (!first) return this.#divideLeaf(node, Math.max(1, wanted), cells);

      const half = size / 2;
      for (let quarter = 0; quarter < 4; quarter++) {
        const childTop = top + (quarter >> 1) * half;
        visit(first + quarter, left + (quarter & 1) * half, childTop, half, wanted);
      }
    };
    visit(0, 0, 0, SIDE, LOOK_CLOSER);
    return cells;
  }

  #divideLeaf(node: number, size: number, cells: Cell[]): void {
    const start = cells.length;

    for (let slot = this.#headOf(node); slot !== NONE; slot = this.#next[slot]) {
      const x = this.xs[slot];
      const y = this.ys[slot];
      const left = Math.floor(x / size) * size;
      const top = Math.floor(y / size) * size;

      let i = start;
      while (i < cells.length && (cells[i].left !== left || cells[i].top !== top)) i++;
      if (i === cells.length) cells.push({ left, top, size, count: 0, x: 0, y: 0 });
      cells[i].count++;
      cells[i].x += x;
      cells[i].y += y;
    }
    for (let i = start; i < cells.length; i++) {
      cells[i].x /= cells[i].count;
      cells[i].y /= cells[i].count;
    }
  }

  #linkAll(slots: Uint32Array): void {
    const [sumX, sumY] = sumOf(this, slots, this.#isHeld);
    this.#heads[0] = link(slots, this.#next, this.#previous);
    this.#tally(0, slots.length, sumX, sumY);
  }

  /** The first of a node's points. Those of a packed leaf become a list here. */
  #headOf(node: number): number {
    if (this.#heads[node] !== PACKED) return this.#heads[node];

    const start = this.#starts[node];
    return (this.#heads[node] = link(
      this.#packed.subarray(start, start + this.#counts[node]),
      this.#next,
      this.#previous,
    ));
  }

  #tally(node: number, count: number, x: number, y: number): void {
    this.#counts[node] += count;
    this.#sumsX[node] += x;
    this.#sumsY[node] += y;
  }

  #link(leaf: number, slot: number, x: number, y: number): void {
    const head = this.#headOf(leaf);
    if (head !== NONE) this.#previous[head] = slot;
    this.#next[slot] = head;
    this.#previous[slot] = NONE;
    this.#heads[leaf] = slot;
    this.#isHeld[slot] = 1;
    this.#tally(leaf, 1, x, y);
  }

  /** Gives a node four empty children, and returns the first. */
  #branch(node: number): number {
    const first = this.#spareBroods.pop() ?? (this.#nodeCount += 4) - 4;
    if (this.#nodeCount > this.#counts.length) this.#growNodes(this.#nodeCount * 2);

    for (let child = first; child < first + 4; child++) this.#clear(child);
    this.#children[node] = first;
    this.#heads[node] = NONE;
    return first;
  }

  #clear(node: number): void {
    this.#counts[node] = this.#sumsX[node] = this.#sumsY[node] = this.#children[node] = 0;
    this.#heads[node] = NONE;
  }

  /** Turns a leaf into a subtree, the deeper the more points it has, in one pass over them. */
  #split(leaf: number, depth: number): void {
    // About four points for each new leaf, and fewer at the root, most of whose square is empty.
    const even = ((31 - Math.clz32(this.#counts[leaf])) >> 1) - Math.sign(depth);
    const levels = Math.min(STRIDE, DEPTH - depth, even);
    const buckets = sortOut(
      this,
      this.#next,
      this.#previous,
      this.#headOf(leaf),
      DEPTH - depth - levels,
      levels,
    );
    this.#clear(leaf);

    for (let bucket = 0; bucket < buckets.counts.length; bucket++) {
      if (buckets.counts[bucket] === 0) continue;

      let node = leaf;
      for (let bit = levels - 1; ; bit--) {
        this.#tally(node, buckets.counts[bucket], buckets.sumsX[bucket], buckets.sumsY[bucket]);
        if (bit < 0) break;
        node =
          (this.#children[node] || this.#branch(node)) + quarterOf(bucket, bucket >>> levels, bit);
      }
      this.#heads[node] = buckets.heads[bucket];
    }
  }

  /** The first child of a node, or 0. A leaf with more than `most` points splits first. */
  #open(node: number, size: number, most: number): number {
    if (!this.#children[node] && this.#counts[node] > most && size > 1)
      this.#split(node, DEPTH - Math.round(Math.log2(size)));
    return this.#children[node];
  }

  #collapse(node: number): void {
    const slots = this.#release(node, []);
    this.#clear(node);
    for (const slot of slots) this.#link(node, slot, this.xs[slot], this.ys[slot]);
  }

  /** Lists the points under a node, and gives up the nodes under it for reuse. */
  #release(node: number, slots: number[]): number[] {
    const first = this.#children[node];
    if (first) this.#spareBroods.push(first);
    for (let child = first; first && child < first + 4; child++) this.#release(child, slots);
    for (let slot = this.#headOf(node); slot !== NONE; slot = this.#next[slot]) slots.push(slot);
    return slots;
  }

  #growSlots(length: number): void {
    this.xs = grown(this.xs, length);
    this.ys = grown(this.ys, length);
    this.#isHeld = grown(this.#isHeld, length);
    this.#next = grown(this.#next, length);
    this.#previous = grown(this.#previous, length);
  }

  #growNodes(length: number): void {
    this.#counts = grown(this.#counts, length);
    this.#sumsX = grown(this.#sumsX, length);
    this.#sumsY = grown(this.#sumsY, length);
    this.#children = grown(this.#children, length);
    this.#heads = grown(this.#heads, length);
  }
}
