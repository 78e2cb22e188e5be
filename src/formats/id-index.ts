import { NUMBER, TEXT } from '../base/column.js';
import type { Work } from '../base/slices.js';
import { HASH_START, hashStep } from '../base/text-pool.js';
import type { FeatureId, IdColumn } from './id-column.js';

/** The id 7 and the id "7" are the same id: attributes and spreadsheets only have text. */
export function keyOf(id: FeatureId): FeatureId {
  if (typeof id !== 'string' || id.charCodeAt(0) > 57) return id;
  const number = Number(id);
  return Number.isFinite(number) && String(number) === id ? number : id;
}

function hashOf(key: FeatureId): number {
  if (typeof key === 'number')
    return Math.imul((key | 0) ^ ((key / 2 ** 32) | 0) ^ (((key % 1) * 2 ** 31) | 0), 0x9e3779b1);

  let hash = HASH_START;
  for (let i = 0; i < key.length; i++) hash = hashStep(hash, key.charCodeAt(i));
  return hash;
}

/** The bytes that a number can be written with. */
const NUMERIC = new Uint8Array(256);
for (const character of '0123456789.e+-') NUMERIC[character.charCodeAt(0)] = 1;

/** Rows whose ids are hashed together. */
const BLOCK = 256;

/** Finds a row by its id: a hash table in one typed array, with no object for a row. */
export class IdIndex {
  readonly #ids: IdColumn;
  /** Pairs of a hash and one more than a row, by open addressing. */
  #entries = new Int32Array(32);
  #size = 0;
  readonly #expected: number;

  constructor(ids: IdColumn, expected: number) {
    this.#ids = ids;
    this.#expected = expected;
  }

  /** The row of an id, or -1. */
  find(id: FeatureId): number {
    const key = keyOf(id);
    const counted = this.#countedRow(key);
    if (counted >= 0 || this.#size === 0) return counted;

    const hash = hashOf(key);
    const entries = this.#entries;
    for (let at = this.#homeOf(hash); entries[at + 1] > 0; at = this.#after(at)) {
      if (entries[at] === hash && this.#keyAt(entries[at + 1] - 1) === key)
        return entries[at + 1] - 1;
    }
    return -1;
  }

  /** Takes note of the ids of the first `count` rows. It stops when `onRepeat` returns `false`. */
  *addAll(count: number, onRepeat: (row: number) => boolean): Work {
    const hashes = new Int32Array(BLOCK + 1);
    for (let start = 0; start < count; start += BLOCK) {
      if (!this.#addBlock(start, Math.min(count, start + BLOCK), hashes, onRepeat)) return;
      if (start % (8 * BLOCK) === 0) yield;
    }
  }

  /** Takes note of a row's id. Returns `false`, and does not, if another row has it. */
  add(row: number): boolean {
    return !this.#isListed(row) || this.#insert(row, this.#hashAt(row));
  }

  #addBlock(
    start: number,
    end: number,
    hashes: Int32Array,
    onRepeat: (row: number) => boolean,
  ): boolean {
    for (let row = start; row < end; row++)
      hashes[row - start] = this.#isListed(row) ? this.#hashAt(row) : 0;

    // A large table is not in the processor's cache. Loads that do not wait for one another bring it there together.
    let touched = 0;
    for (let i = 0; i < end - start; i++) touched |= this.#entries[this.#homeOf(hashes[i])];
    hashes[BLOCK] = touched;

    for (let row = start; row < end; row++) {
      if (this.#isListed(row) && !this.#insert(row, hashes[row - start]) && !onRepeat(row))
        return false;
    }
    return true;
  }

  #isListed(row: number): boolean {
    const { listed } = this.#ids;
    return listed.tags[row] === TEXT || listed.get(row) != null;
  }

  #insert(row: number, hash: number): boolean {
    if (this.#ids.counted > 0 && this.#countedRow(this.#keyAt(row)) >= 0) return false;
    if (3 * this.#size >= this.#entries.length) this.#grow();

    const entries = this.#entries;

    let at = this.#homeOf(hash);
    for (; entries[at + 1] > 0; at = this.#after(at)) {
      if (entries[at] === hash && this.#keyAt(entries[at + 1] - 1) === this.#keyAt(row))
        return false;
    }
    entries[at] = hash;
    entries[at + 1] = row + 1;
    this.#size++;
    return true;
  }

  /** To be called while the row still has its id. */
  remove(row: number): void {
    if (this.#ids.listed.get(row) == null) return;

    const entries = this.#entries;
    let gap = this.#homeOf(this.#hashAt(row));
    while (entries[gap + 1] !== row + 1) gap = this.#after(gap);

    // Entries that were pushed past the gap move up, so that no search ends early.
    const mask = entries.length - 1;
    for (let at = this.#after(gap); entries[at + 1] > 0; at = this.#after(at)) {
      if (((at - this.#homeOf(entries[at])) & mask) < ((at - gap) & mask)) continue;
      entries.copyWithin(gap, at, at + 2);
      gap = at;
    }
    entries[gap + 1] = 0;
    this.#size--;
  }

  #countedRow(key: FeatureId): number {
    const { listed, counted, first } = this.#ids;
    const row = typeof key === 'number' ? key - first : -1;
    const isCounted = row >= 0 && row < counted && Number.isInteger(key);
    return isCounted && listed.get(row) === undefined ? row : -1;
  }

  #keyAt(row: number): FeatureId {
    return keyOf(this.#ids.get(row) ?? '');
  }

  /** A text in ASCII that is no number is hashed from its bytes, and never becomes a string. */
  #hashAt(row: number): number {
    const { tags, values, texts } = this.#ids.listed;
    if (tags[row] === NUMBER) return hashOf(values[row]);

    if (tags[row] === TEXT) {
      const { bytes, offsets } = texts;
      let hash = HASH_START;
      let all = 0;
      let isNumeric = 1;
      for (let i = offsets[values[row]], end = offsets[values[row] + 1]; i < end; i++) {
        hash = hashStep(hash, bytes[i]);
        all |= bytes[i];
        isNumeric &= NUMERIC[bytes[i]];
      }
      if (all < 128 && !isNumeric) return hash;
    }
    return hashOf(this.#keyAt(row));
  }

  #homeOf(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 1) & (this.#entries.length - 1);
  }

  #after(at: number): number {
    return (at + 2) & (this.#entries.length - 1);
  }

  #grow(): void {
    const old = this.#entries;
    const wanted = 3 * Math.max(2 * this.#size, this.#expected + 1);
    const entries = (this.#entries = new Int32Array(2 ** Math.ceil(Math.log2(wanted))));

    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = this.#homeOf(old[from]);
      while (entries[at + 1] > 0) at = this.#after(at);
      entries[at] = old[from];
      entries[at + 1] = old[from + 1];
    }
  }
}
