// The attributes of a Shapefile: a dBASE table, whose rows are of one length.
import type { Column } from '../../base/column.js';
import type { Work } from '../../base/slices.js';
import { damaged } from '../damage.js';

export interface DbfField {
  name: Uint8Array;
  /** `C` is text, `N` and `F` numbers as text, `D` a date and `L` a yes or no. */
  type: string;
  /** Within a row. */
  offset: number;
  length: number;
}

export type Decode = (bytes: Uint8Array) => string;

/** Columns hold UTF-8, so cells that are read with this one are copied as they are. */
export const decodeUtf8: Decode = (bytes) => UTF_8.decode(bytes);

const UTF_8 = new TextDecoder();

const [SPACE, STAR, MINUS, POINT, ZERO] = [32, 42, 45, 46, 48];
const END_OF_FIELDS = 13;

/** Each is exact in a double, so one division gives the nearest double to a short decimal. */
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** Bytes of text by which a code page is guessed. */
const SAMPLE = 2 ** 14;

/** Rows that are passed over together if they are plain ASCII. */
const BLOCK = 256;

/** It throws a `RangeError` if the file is not whole. */
export class Dbf {
  readonly rows: number;
  readonly fields: DbfField[] = [];
  /** The number of the "language driver", which stands for a code page. */
  readonly language: number;

  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #start: number;
  readonly #rowLength: number;

  constructor(bytes: Uint8Array) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#bytes = bytes;
    this.#view = view;
    this.rows = view.getUint32(4, true);
    this.#start = view.getUint16(8, true);
    this.#rowLength = view.getUint16(10, true);
    this.language = view.getUint8(29);

    let offset = 1;
    for (let at = 32; at + 32 <= this.#start && bytes[at] !== END_OF_FIELDS; at += 32) {
      const padded = bytes.subarray(at, at + 11);
      const name = padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded;
      const [type, length] = [String.fromCharCode(view.getUint8(at + 11)), view.getUint8(at + 16)];
      this.fields.push({ name, type, offset, length });
      offset += length;
    }
    if (offset > this.#rowLength || this.#start + this.rows * this.#rowLength > bytes.length)
      damaged('its .dbf file is cut off');
  }

  isDeleted(row: number): boolean {
    return this.#bytes[this.#start + row * this.#rowLength] === STAR;
  }

  /** Names and cells that are not plain ASCII, each on a line. */
  *sample(): Work<Uint8Array> {
    const sample: number[] = [];
    const take = (start: number, end: number, bytes = this.#bytes): void => {
      let all = 0;
      for (let at = start; at < end; at++) all |= bytes[at];
      if (all < 128) return;

      // A text that fills its cell may be cut in the middle of a character.
      let last = end;
      while (last > start && bytes[last - 1] <= SPACE) last--;
      if (last === end) last = withoutCutCharacter(bytes, start, end);
      sample.push(...bytes.subarray(start, last), 10);
    };

    for (const { name } of this.fields) take(0, name.length, name);
    const texts = this.fields.filter(({ type }) => type === 'C');
    for (let row = 0; row < this.rows && sample.length < SAMPLE; row++) {
      const start = this.#start + row * this.#rowLength;
      if (row % BLOCK === 0) {
        yield;
        if (this.#isAscii(start, start + BLOCK * this.#rowLength)) {
          row += BLOCK - 1;
          continue;
        }
      }
      for (const { offset, length } of texts) take(start + offset, start + offset + length);
    }
    return Uint8Array.from(sample);
  }

  #isAscii(start: number, end: number): boolean {
    let all = 0;
    for (let at = start; at < end && at + 4 <= this.#bytes.length; at += 4)
      all |= this.#view.getInt32(at);
    return (all & 0x80808080) === 0 && end + 4 <= this.#bytes.length;
  }

  /** Copies a cell into a column. An empty one is `null`. */
  copy(row: number, field: DbfField, column: Column, to: number, decode: Decode): void {
    const bytes = this.#bytes;
    const { type } = field;
    let start = this.#start + row * this.#rowLength + field.offset;
    let end = start + field.length;

    if (type === 'I' && field.length === 4)
      return column.setNumber(to, this.#view.getInt32(start, true));
    if (type === 'B' && field.length === 8)
      return column.setNumber(to, this.#view.getFloat64(start, true));

    while (end > start && bytes[end - 1] <= SPACE) end--;
    while (start < end && bytes[start] === SPACE) start++;
    if (start === end) return column.set(to, null);

    if (type === 'N' || type === 'F') {
      const number = shortDecimal(bytes, start, end);
      if (!Number.isNaN(number)) return column.setNumber(to, number);
    } else if (type === 'C') {
      let at = start;
      const highest = decode === decodeUtf8 ? 255 : 127;
      while (at < end && bytes[at] <= highest && bytes[at] > 0) at++;
      if (at === end) {
        const whole = bytes[end - 1] < 128 ? end : withoutCutCharacter(bytes, start, end);
        return column.setBytes(to, bytes, start, whole);
      }
    }
    column.set(to, valueOf(decode(bytes.subarray(start, end)), type));
  }
}

/** The end of some UTF-8, without a last character that lacks bytes. */
function withoutCutCharacter(bytes: Uint8Array, start: number, end: number): number {
  let lead = end - 1;
  while (lead > start && lead > end - 4 && (bytes[lead] & 0xc0) === 0x80) lead--;
  const needed = Math.clz32(~bytes[lead] << 24);
  return needed > 1 && end - lead < needed && lead - start > 3 ? lead : end;
}

/** A plain decimal whose digits fit a double, or else NaN. */
function shortDecimal(bytes: Uint8Array, start: number, given: number): number {
  let end = given;
  let point = -1;
  let value = 0;
  const first = bytes[start] === MINUS ? start + 1 : start;
  for (let at = first; at < end && point < 0; at++) if (bytes[at] === POINT) point = at;

  // Writers pad to fifteen decimals.
  while (point >= 0 && end > point + 1 && bytes[end - 1] === ZERO) end--;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) value = 10 * value + digit;
    else if (at !== point) return NaN;
  }
  if (value > Number.MAX_SAFE_INTEGER || end === first) return NaN;
  return (first > start ? -value : value) / POWERS[point < 0 ? 0 : end - point - 1];
}

function valueOf(text: string, type: string): unknown {
  if (type === 'L') return /^[YyTt]/.test(text) || (/^[NnFf]/.test(text) ? false : null);
  if (type === 'D')
    return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text.replace(/\0[^]*/, '');

  // Stars stand for no value, and a whole number that comes here is too long for a double.
  const number = Number(text.replace(',', '.'));
  if (/^-?\d+$/.test(text)) return text;
  return Number.isFinite(number) ? number : null;
}
