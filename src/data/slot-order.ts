import { withRoom } from '../base/typed-arrays.js';
import type { Rows } from './rows.js';

/** The order of a table's features, which is also the order in which they are drawn. */
export class SlotOrder {
  readonly #rows: Rows;
  /** By slot: a number that grows along the order. There are none while that is the slot itself. */
  #ranks: Uint32Array | undefined;
  #nextRank = 0;
  /** The slots in order, once they were asked for. It may still have the emptied ones. */
  #list: number[] | undefined;
  /** Emptied slots. They become free when the list is next tidied. */
  #emptied: number[] = [];
  #free: number[] = [];

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  rankOf(slot: number): number {
    return this.#ranks ? this.#ranks[slot] : slot;
  }

  /** The slots in use. The list grows at its end, and is a new one after any other change. */
  list(): number[] {
    const rows = this.#rows;
    if (!this.#list) {
      this.#list = new Array<number>(rows.slotCount);
      for (let slot = 0; slot < rows.slotCount; slot++) this.#list[slot] = slot;
    }
    if (this.#emptied.length > 0) {
      this.#list = this.#list.filter((slot) => rows.isUsed(slot));
      this.#free = this.#free.concat(this.#emptied);
      this.#emptied = [];
    }
    return this.#list;
  }

  /** The place of a slot that is in use. */
  indexOf(slot: number): number {
    const list = this.list();
    let [low, high] = [0, list.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rankOf(list[middle]) < this.rankOf(slot)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Sorts slots that are in use, and leaves out repeats. */
  sort(slots: ArrayLike<number>): Uint32Array {
    const { slotCount } = this.#rows;
    const ranks = this.#ranks;

    if (slots.length < slotCount / 16) {
      const sorted = Uint32Array.from(slots).sort(ranks && ((a, b) => ranks[a] - ranks[b]));
      return sorted.filter((slot, i) => i === 0 || slot !== sorted[i - 1]);
    }

    // For a large share of the table, one pass over all of it is quicker.
    const isGiven = new Uint8Array(slotCount);
    for (let i = 0; i < slots.length; i++) isGiven[slots[i]] = 1;

    const list = ranks && this.list();
    const sorted = new Uint32Array(slots.length);
    let count = 0;
    for (let i = 0, end = list ? list.length : slotCount; i < end; i++) {
      const slot = list ? list[i] : i;
      if (isGiven[slot]) sorted[count++] = slot;
    }
    return sorted.subarray(0, count);
  }

  /** A slot for a new feature, at the end of the order. */
  take(): number {
    const slot = this.#free.pop() ?? this.#rows.slotCount;
    if (slot < this.#rows.slotCount && !this.#ranks) this.#rank();

    this.#list?.push(slot);
    if (this.#ranks) {
      if (this.#nextRank === 2 ** 32 - 1) this.#rank();
      this.#ranks = withRoom(this.#ranks, slot + 1);
      this.#ranks[slot] = this.#nextRank++;
    }
    return slot;
  }

  release(slots: readonly number[]): void {
    for (const slot of slots) this.#emptied.push(slot);
    if (this.#emptied.length > this.#rows.size) this.list();
  }

  /** Moves the last so many slots to before the one at an index. */
  moveLast(count: number, index: number): void {
    const list = this.list();
    const earlier = list.slice(0, list.length - count);
    this.#list = earlier.slice(0, index).concat(list.slice(earlier.length), earlier.slice(index));
    this.#rank();
  }

  #rank(): void {
    const list = this.#list ?? this.list();
    const ranks = (this.#ranks = new Uint32Array(this.#rows.slotCount));
    for (let i = 0; i < list.length; i++) ranks[list[i]] = i;
    this.#nextRank = list.length;
  }
}
