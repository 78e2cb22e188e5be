/** Device pixels along a side of a tile. A pixel's place in one fits 16 bits. */
export const TILE = 256;

/** What a record draws, and so which of its feature's colours it takes. */
export const [AREA, LINE, DOT, SLIVER] = [0, 1, 2, 3];

/** Words in the first block of a tile, and in the largest that a tile takes without need. */
const [FIRST_BLOCK, FULL_BLOCK] = [2 ** 10, 2 ** 16];

/**
 * What the shapes of one tile cover, in the order of drawing, with no colours. A new colour or filter
 * needs only this, and no geometry.
 *
 * A record is `slot << 2 | role`, the number of words that follow, and those. A word is
 * `pixel << 16 | fill << 8 | stroke`, with coverages from 0 to 255. One with no coverage at all starts
 * a run of filled pixels, and the next word is its length.
 */
export class Fragments {
  /** The full blocks. */
  readonly #blocks: Uint32Array[] = [];
  words = new Uint32Array(0);
  length = 0;
  /** Words in all blocks, used or not. */
  capacity = 0;

  /** Makes room for a record of at most so many words. */
  reserve(count: number): void {
    if (this.length + count + 2 <= this.words.length) return;
    if (this.length > 0) this.#blocks.push(this.words.subarray(0, this.length));

    const size = Math.max(
      count + 2,
      Math.min(FULL_BLOCK, Math.max(FIRST_BLOCK, 4 * this.words.length)),
    );
    // A large shape reserves far more than it uses, so the next one should fit too.
    this.words = new Uint32Array(count > size / 2 ? 2 * size : size);
    this.length = 0;
    this.capacity += this.words.length;
  }

  /** Ends a record whose words were written from `length + 2` up to `end`. */
  commit(slot: number, role: number, end: number): void {
    const start = this.length;
    if (end === start + 2) return;

    this.words[start] = (slot << 2) | role;
    this.words[start + 1] = end - start - 2;
    this.length = end;
  }

  blocks(): Uint32Array[] {
    return this.length > 0 ? [...this.#blocks, this.words.subarray(0, this.length)] : this.#blocks;
  }

  hasAny(slots: ReadonlySet<number>): boolean {
    const [only] = slots.size === 1 ? slots : [];
    return this.blocks().some((words) => {
      for (let at = 0; at < words.length; at += words[at + 1] + 2) {
        if (only === undefined ? slots.has(words[at] >>> 2) : words[at] >>> 2 === only) return true;
      }
      return false;
    });
  }
}
