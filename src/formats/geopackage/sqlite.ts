// Reads the tables of a SQLite database from its pages. SQLite itself is WebAssembly, which a strict
// content security policy forbids.
import { wholeNumber } from '../binary-values.js';
import { damaged } from '../damage.js';
import { columnsOf, type SqlColumn } from './create-table.js';

export type SqlValue = number | string | Uint8Array | null;

export interface SqlTable {
  name: string;
  columns: SqlColumn[];
  rootPage: number;
}

/** The kinds of page in a table's tree. */
const [INTERIOR, LEAF] = [5, 13];
const FILE_HEADER = 100;

/** The bytes of a value, by its serial type. From 12 on, the type holds the length. */
const SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A number of up to nine bytes, and the offset after it. */
function varintAt(view: DataView, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start; at < start + 8; at++) {
    const byte = view.getUint8(at);
    value = 128 * value + (byte & 127);
    if (byte < 128) return [value, at + 1];
  }
  return [256 * value + view.getUint8(start + 8), start + 9];
}

/** A row's id, which may be negative or too long for a double. */
function rowIdAt(view: DataView, start: number, end: number): number | string {
  let value = 0n;
  for (let at = start; at < end; at++) {
    const byte = BigInt(view.getUint8(at));
    value = at === start + 8 ? (value << 8n) | byte : (value << 7n) | (byte & 127n);
  }
  return wholeNumber(BigInt.asIntN(64, value));
}

/** It throws a `RangeError` where the file is not whole. */
export class Sqlite {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #pageSize: number;
  /** The bytes of a page that hold data. */
  readonly #usable: number;
  readonly #decoder: TextDecoder;
  readonly #schema = new Map<string, SqlValue[]>();

  /** A page belongs to one tree, once. That stops circles, and small files that unfold without end. */
  readonly #visited = new Set<number>();

  constructor(bytes: Uint8Array) {
    const view = viewOf(bytes);
    this.#bytes = bytes;
    this.#view = view;
    this.#pageSize = view.getUint16(16) === 1 ? 2 ** 16 : view.getUint16(16);
    this.#usable = this.#pageSize - view.getUint8(20);
    this.#decoder = new TextDecoder(['utf-16le', 'utf-16be'][view.getUint32(56) - 2] ?? 'utf-8');

    // The count of pages holds only if it was written with the last change.
    const pages = view.getUint32(24) === view.getUint32(92) ? view.getUint32(28) : 0;
    if (this.#usable < 480) damaged('its header is broken');
    if (bytes.length % this.#pageSize !== 0 || bytes.length < pages * this.#pageSize)
      damaged('it is cut off');

    for (const [, row] of this.#cells(1))
      if (row[0] === 'table') this.#schema.set(String(row[1]).toLowerCase(), row);
  }

  /** `undefined` for a view, and for a table that is not kept by row id. */
  table(name: string): SqlTable | undefined {
    const [, , , rootPage, sql] = this.#schema.get(name.toLowerCase()) ?? [];
    if (
      typeof sql !== 'string' ||
      !rootPage ||
      /\)[\s\w,]*without\s+rowid[\s\w,]*$/i.test(sql.slice(-80))
    )
      return undefined;
    return { name, columns: columnsOf(sql), rootPage: Number(rootPage) };
  }

  /** Each row, with a value for each column. A table can be read once. */
  *rows({ columns, rootPage }: SqlTable): Generator<SqlValue[], void, undefined> {
    for (const [id, values] of this.#cells(rootPage)) {
      // A row that is older than a column has no value for it.
      yield columns.map(({ isRowId, fallback }, i) =>
        isRowId ? id : i < values.length ? values[i] : fallback,
      );
    }
  }

  #offsetOf(page: number): number {
    if (!(page >= 1) || page * this.#pageSize > this.#bytes.length || this.#visited.has(page))
      damaged(`page ${page} is out of place`);
    this.#visited.add(page);
    return (page - 1) * this.#pageSize;
  }

  *#cells(root: number): Generator<[id: number | string, values: SqlValue[]], void, undefined> {
    const view = this.#view;
    const waiting = [root];

    for (let page; (page = waiting.pop()) !== undefined;) {
      const start = this.#offsetOf(page);
      const header = page === 1 ? FILE_HEADER : start;
      const [kind, count] = [view.getUint8(header), view.getUint16(header + 3)];
      if ((kind !== INTERIOR && kind !== LEAF) || 6 * count > this.#usable)
        damaged(`page ${page} is broken`);
      const cellAt = (i: number): number =>
        start + view.getUint16(header + (kind === LEAF ? 8 : 12) + 2 * i);

      if (kind === INTERIOR) {
        waiting.push(view.getUint32(header + 8));
        for (let i = count - 1; i >= 0; i--) waiting.push(view.getUint32(cellAt(i)));
        continue;
      }

      let used = 0;
      for (let i = 0; i < count; i++) {
        const [size, idAt] = varintAt(view, cellAt(i));
        const [id, at] = varintAt(view, idAt);
        const local = this.#localSize(size);
        if ((used += local) > this.#usable || at + local > start + this.#usable)
          damaged(`page ${page} is broken`);
        yield [
          at - idAt > 7 ? rowIdAt(view, idAt, at) : id,
          this.#valuesOf(this.#payload(at, local, size)),
        ];
      }
    }
  }

  /** How much of a row stays on its own page, by the rule of the file format. */
  #localSize(size: number): number {
    const most = this.#usable - 35;
    if (size <= most) return size;

    const least = Math.floor(((this.#usable - 12) * 32) / 255) - 23;
    const fitting = least + ((size - least) % (this.#usable - 4));
    return fitting <= most ? fitting : least;
  }

  #payload(at: number, local: number, size: number): Uint8Array {
    const first = this.#bytes.subarray(at, at + local);
    if (local === size) return first;
    if (size > this.#bytes.length) damaged('a row is longer than the file');

    const payload = new Uint8Array(size);
    payload.set(first);
    for (let done = local, link = at + local; done < size; done += this.#usable - 4) {
      link = this.#offsetOf(this.#view.getUint32(link));
      payload.set(
        this.#bytes.subarray(link + 4, link + Math.min(this.#usable, 4 + size - done)),
        done,
      );
    }
    return payload;
  }

  #valuesOf(record: Uint8Array): SqlValue[] {
    const view = viewOf(record);
    const values: SqlValue[] = [];
    const [headerSize, first] = varintAt(view, 0);

    for (let typeAt = first, at = headerSize, type; typeAt < headerSize;) {
      [type, typeAt] = varintAt(view, typeAt);
      const end = at + (SIZES[type] ?? Math.floor((type - 12) / 2));
      if (end > record.length) damaged('a row is broken');

      if (type >= 12) {
        const bytes = record.subarray(at, end);
        values.push(type % 2 === 1 ? this.#decoder.decode(bytes) : bytes);
      } else {
        values.push(numberAt(view, at, type));
      }
      at = end;
    }
    return values;
  }
}

function numberAt(view: DataView, at: number, type: number): SqlValue {
  if (type === 0 || type > 9) return null;
  if (type === 6) return wholeNumber(view.getBigInt64(at));
  if (type === 7) return view.getFloat64(at);
  if (type > 7) return type - 8;

  let value = view.getInt8(at);
  for (let i = 1; i < SIZES[type]; i++) value = 256 * value + view.getUint8(at + i);
  return value;
}
