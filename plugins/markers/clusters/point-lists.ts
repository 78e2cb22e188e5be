// The passes over many points that a `PointTree` is built with.
import type { Work } from '../../../src/index.js';

/** The end of a list. */
export const NONE = -1;

/** Places on the grid. */
interface Places {
  xs: Uint32Array;
  ys: Uint32Array;
}

interface Sums {
  counts: Uint32Array;
  sumsX: Float64Array;
  sumsY: Float64Array;
}

interface Buckets extends Sums {
  heads: Int32Array;
}

/** A tree's points leaf by leaf: `slots`, with `xs` and `ys` in the same order. */
export interface Packing extends Places {
  slots: Uint32Array;
  /** By node. */
  starts: Uint32Array;
  counts: Uint32Array;
  children: Int32Array<ArrayBuffer>;
  bySlot: Places & { isHeld: Uint8Array };
}

export function grown<Kind extends Uint8Array | Int32Array | Uint32Array | Float64Array>(
  column: Kind,
  length: number,
): Kind {
  const larger: Kind = Reflect.construct(column.constructor, [length]);
  larger.set(column);
  return larger;
}

/** Makes a list of some slots, and gives its head. */
export function link(slots: Uint32Array, next: Int32Array, previous: Int32Array): number {
  for (let i = 0; i < slots.length; i++) {
    previous[slots[i]] = i > 0 ? slots[i - 1] : NONE;
    next[slots[i]] = i + 1 < slots.length ? slots[i + 1] : NONE;
  }
  return slots[0] ?? NONE;
}

/** Relinks a list into one for each square of a grid, by `levels` bits of each coordinate. */
export function sortOut(
  { xs, ys }: Places,
  next: Int32Array,
  previous: Int32Array,
  head: number,
  shift: number,
  levels: number,
): Buckets {
  const length = 4 ** levels;
  const mask = (1 << levels) - 1;
  const heads = new Int32Array(length).fill(NONE);
  const counts = new Uint32Array(length);
  const [sumsX, sumsY] = [new Float64Array(length), new Float64Array(length)];
  const buckets = { heads, counts, sumsX, sumsY };

  for (let slot = head, following; slot !== NONE; slot = following) {
    const bucket = ((xs[slot] >>> shift) & mask) | (((ys[slot] >>> shift) & mask) << levels);
    following = next[slot];
    if (heads[bucket] !== NONE) previous[heads[bucket]] = slot;
    next[slot] = heads[bucket];
    previous[slot] = NONE;
    heads[bucket] = slot;
    counts[bucket]++;
    sumsX[bucket] += xs[slot];
    sumsY[bucket] += ys[slot];
  }
  return buckets;
}

/** The sums of some points' coordinates. It marks each point as held. */
export function sumOf(
  { xs, ys }: Places,
  slots: Uint32Array,
  isHeld: Uint8Array,
): [x: number, y: number] {
  let [x, y] = [0, 0];
  for (let i = 0; i < slots.length; i++) {
    isHeld[slots[i]] = 1;
    x += xs[slots[i]];
    y += ys[slots[i]];
  }
  return [x, y];
}

/** Points that are packed between two chances to pause. */
const STRIDE = 65_536;

export function* pack(
  bySlot: Packing['bySlot'],
  children: Packing['children'],
  counts: Uint32Array,
  heads: Int32Array,
  next: Int32Array,
): Work<Packing> {
  const [slots, xs, ys] = [0, 1, 2].map(() => new Uint32Array(counts[0]));
  const starts = new Uint32Array(children.length);
  const stack = [0];
  let packed = 0;

  const packSome = (): void => {
    const start = packed;
    let at = start;
    const [cursors, places]: number[][] = [[], []];
    for (let node; at < start + STRIDE && (node = stack.pop()) !== undefined;) {
      const first = children[node];
      starts[node] = at;
      if (first) stack.push(first + 3, first + 2, first + 1, first);
      if (first || counts[node] === 0) continue;

      cursors.push(heads[node]);
      places.push(at);
      at += counts[node];
    }

    // A step of each list in turn, since along one list every step would wait for memory.
    for (let open = cursors.length; open > 0;) {
      for (let list = open - 1; list >= 0; list--) {
        const slot = (slots[places[list]++] = cursors[list]);
        if ((cursors[list] = next[slot]) !== NONE) continue;
        cursors[list] = cursors[--open];
        places[list] = places[open];
      }
    }
    for (let i = start; i < at; i++) {
      xs[i] = bySlot.xs[slots[i]];
      ys[i] = bySlot.ys[slots[i]];
    }
    packed = at;
  };
  while (stack.length > 0) yield packSome();
  return { slots, xs, ys, starts, children, counts, bySlot };
}

/** The points of a packing that a mask has, packed the same way, and their sums by node. */
export function narrow(
  from: Packing,
  mask: Uint8Array,
): Sums & { slots: Uint32Array; starts: Uint32Array } {
  const { children } = from;
  const slots = new Uint32Array(from.slots.length + 1);
  const [starts, counts] = [0, 1].map(() => new Uint32Array(children.length));
  const [sumsX, sumsY] = [0, 1].map(() => new Float64Array(children.length));
  let kept = 0;

  const narrowLeaf = (leaf: number): void => {
    const { xs, ys, slots: all } = from;
    let [at, x, y] = [kept, 0, 0];
    // With no branch, which a filter's verdicts would keep misleading.
    for (let i = from.starts[leaf], end = i + from.counts[leaf]; i < end; i++) {
      const isKept = mask[all[i]];
      slots[at] = all[i];
      at += isKept;
      x += isKept * xs[i];
      y += isKept * ys[i];
    }
    starts[leaf] = kept;
    counts[leaf] = at - kept;
    sumsX[leaf] = x;
    sumsY[leaf] = y;
    kept = at;
  };

  const visit = (node: number): void => {
    const first = children[node];
    if (!first) return narrowLeaf(node);

    for (let child = first; child < first + 4; child++) {
      if (from.counts[child] === 0) continue;
      visit(child);
      counts[node] += counts[child];
      sumsX[node] += sumsX[child];
      sumsY[node] += sumsY[child];
    }
  };
  visit(0);
  return { slots, starts, counts, sumsX, sumsY };
}
