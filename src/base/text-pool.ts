import { withRoom } from './typed-arrays.js';

/** Up to this many different texts are each stored once. A column with more holds names, not kinds. */
const MOST_SHARED = 2 ** 15;

/** Bytes. A decoder is slow to call, so shorter texts in ASCII do without. */
const SHORT = 32;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const scratch = Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0));

export const HASH_START = 0x811c9dc5 | 0;

/** One step of FNV-1a. */
export const hashStep = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193);

/** The text of some bytes of UTF-8. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT) {
    const units = scratch[end - start];
    let all = 0;
    for (let i = start; i < end; i++) all |= units[i - start] = bytes[i];
    if (all < 128) return String.fromCharCode.apply(null, units);
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** Texts as UTF-8 in one array, with no string for each. A text is known by its code, and never changes. */
export class TextPool {
  bytes = new Uint8Array(0);
  /** A text runs from `offsets[code]` to `offsets[code + 1]`. */
  offsets = new Uint32Array(16);
  size = 0;

  /** One more than the code of each shared text, by its hash. */
  #codes: Int32Array | undefined = new Int32Array(64);
  readonly #decoded: (string | undefined)[] = [];

  /** Whether equal texts have equal codes. */
  get isDictionary(): boolean {
    return this.#codes !== undefined;
  }

  get(code: number): string {
    if (!this.#codes) return textOf(this.bytes, this.offsets[code], this.offsets[code + 1]);
    return (this.#decoded[code] ??= textOf(this.bytes, this.offsets[code], this.offsets[code + 1]));
  }

  /** The code of a text, or -1 for one with half a surrogate pair, which UTF-8 cannot hold. */
  add(text: string): number {
    const start = this.offsets[this.size];
    const bytes = (this.bytes = withRoom(this.bytes, start + 3 * text.length));

    let all = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      bytes[start + i] = unit;
      all |= unit;
    }
    if (all < 128) return this.#commit(start + text.length);
    if (/\p{Surrogate}/u.test(text)) return -1;
    return this.#commit(start + encoder.encodeInto(text, bytes.subarray(start)).written);
  }

  /** The code of some bytes of UTF-8. */
  addBytes(source: Uint8Array, from: number, to: number): number {
    // Most cells of a column of kinds are known, and need no copy.
    const codes = this.#codes;
    const known = codes ? codes[this.#placeOf(codes, source, from, to)] : 0;
    if (known > 0) return known - 1;

    let end = this.offsets[this.size];
    if (end + to - from > this.bytes.length) this.bytes = withRoom(this.bytes, end + to - from);

    const { bytes } = this;
    for (let i = from; i < to; i++) bytes[end++] = source[i];
    return this.#commit(end);
  }

  /** Keeps the text that was written after the last one, unless it is known. */
  #commit(end: number): number {
    const codes = this.#codes;
    if (codes) {
      const place = this.#placeOf(codes, this.bytes, this.offsets[this.size], end);
      if (codes[place] > 0) return codes[place] - 1;
      codes[place] = this.size + 1;
    }

    if (this.size + 2 > this.offsets.length) this.offsets = withRoom(this.offsets, this.size + 2);
    this.offsets[++this.size] = end;
    if (codes && 2 * this.size > codes.length) this.#rehash(4 * codes.length);
    return this.size - 1;
  }

  /** Where in the hash table a text is, or belongs. */
  #placeOf(codes: Int32Array, source: Uint8Array, start: number, end: number): number {
    const { bytes, offsets } = this;
    const mask = codes.length - 1;
    let hash = HASH_START;
    for (let i = start; i < end; i++) hash = hashStep(hash, source[i]);

    for (let place = (hash ^ (hash >>> 15)) & mask; ; place = (place + 1) & mask) {
      const code = codes[place] - 1;
      if (code < 0) return place;

      const other = offsets[code];
      if (offsets[code + 1] - other !== end - start) continue;

      let same = 0;
      while (start + same < end && bytes[other + same] === source[start + same]) same++;
      if (start + same === end) return place;
    }
  }

  #rehash(length: number): void {
    const codes = (this.#codes = length <= 2 * MOST_SHARED ? new Int32Array(length) : undefined);
    if (!codes) this.#decoded.length = 0;

    for (let code = 0; codes && code < this.size; code++)
      codes[this.#placeOf(codes, this.bytes, this.offsets[code], this.offsets[code + 1])] =
        code + 1;
  }
}
