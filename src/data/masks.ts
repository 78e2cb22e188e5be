// A mask has a byte for each slot, which is 0 or 1. These go through four of them at a time.
import type { Keys } from './key-column.js';

const wordsOf = (mask: Uint8Array, count: number): Int32Array =>
  new Int32Array(mask.buffer, 0, count >> 2);

/** Clears a mask wherever another is set. */
export function subtract(mask: Uint8Array, other: Uint8Array): void {
  const count = Math.min(mask.length, other.length);
  const [words, others] = [wordsOf(mask, count), wordsOf(other, count)];
  for (let i = 0; i < words.length; i++) words[i] &= ~others[i];
  for (let slot = count & ~3; slot < count; slot++) mask[slot] &= ~other[slot];
}

export function countOf(mask: Uint8Array): number {
  const words = wordsOf(mask, mask.length);
  let count = 0;
  for (let i = 0; i < words.length; i++) count += Math.imul(words[i], 0x01010101) >>> 24;
  for (let slot = mask.length & ~3; slot < mask.length; slot++) count += mask[slot];
  return count;
}

/** How many of a mask's slots have each key. A key that is no index below `length` counts nowhere. */
export function countKeys(mask: Uint8Array, keys: Keys, length: number): Uint32Array {
  const counts = new Uint32Array(length);
  for (let slot = 0; slot < mask.length; slot++) {
    const key = keys[slot];
    if (key >= 0 && key < length) counts[key | 0] += mask[slot];
  }
  return counts;
}
