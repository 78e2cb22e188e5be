import { textOf, TextPool } from './text-pool.js';
import { picked, withRoom } from './typed-arrays.js';

/** What a cell holds. `OTHER` is whatever stays a JavaScript value: an object, a list, a long text. */
export const [MISSING, NULL, FALSE, TRUE, NUMBER, TEXT, OTHER] = [0, 1, 2, 3, 4, 5, 6] as const;

/** A longer text is kept as it is. Rows often share it, as they do an icon's address. */
const LONGEST_POOLED = 512;

/** A column with fewer cells than this, or than an eighth of its rows, needs no arrays. */
const FEWEST_DENSE = 16;

/**
 * One value for each row, of any type, with no object for a row. A column that few rows have
 * costs only those rows, so a file may have thousands of different properties.
 */
export class Column {
  /** By row. Rows past their end are among the others, or missing. */
  tags = new Uint8Array(0);
  /** By row: a number, or the code of a text. */
  values = new Float64Array(0);
  texts = new TextPool();

  #others = new Map<number, unknown>();

  /** `undefined` for a cell that is missing. An object is the stored one. */
  get(row: number): unknown {
    switch (row < this.tags.length ? this.tags[row] : OTHER) {
      case MISSING:
        return undefined;
      case NUMBER:
        return this.values[row];
      case TEXT:
        return this.texts.get(this.values[row]);
      case OTHER:
        return this.#others.size > 0 ? this.#others.get(row) : undefined;
      case NULL:
        return null;
      default:
        return this.tags[row] === TRUE;
    }
  }

  /** `undefined` empties the cell. */
  set(row: number, value: unknown): void {
    if (row >= this.tags.length && (value === undefined || !this.#reach(row))) {
      if (value === undefined) this.#others.delete(row);
      else this.#others.set(row, value);
      return;
    }

    const old = this.tags[row];
    if (old === TEXT && value === this.texts.get(this.values[row])) return;
    if (old === OTHER) this.#others.delete(row);

    if (typeof value === 'number') return this.setNumber(row, value);
    if (typeof value === 'string' && value.length <= LONGEST_POOLED) {
      this.tags[row] = TEXT;
      if ((this.values[row] = this.texts.add(value)) >= 0) return this.#dropOldTexts();
    }

    const isPlain = value == null || typeof value === 'boolean';
    if (!isPlain) this.#others.set(row, value);
    this.tags[row] = !isPlain
      ? OTHER
      : value
        ? TRUE
        : value === false
          ? FALSE
          : value === null
            ? NULL
            : MISSING;
  }

  /** For a reader: fills a cell that is empty. */
  setNumber(row: number, value: number): void {
    if (row >= this.tags.length && !this.#reach(row)) return void this.#others.set(row, value);
    this.tags[row] = NUMBER;
    this.values[row] = value;
  }

  /** For a reader: fills a cell that is empty with some bytes of UTF-8. */
  setBytes(row: number, bytes: Uint8Array, start: number, end: number): void {
    if (row >= this.tags.length && !this.#reach(row))
      return void this.#others.set(row, textOf(bytes, start, end));
    this.tags[row] = TEXT;
    this.values[row] = this.texts.addBytes(bytes, start, end);
  }

  /** A function from a row to `convert` of its value. A text that rows share is converted once. */
  mapper<Result>(convert: (value: unknown) => Result): (row: number) => Result {
    let known: Result[] = [];
    let pool = this.texts;

    return (row) => {
      const tag = row < this.tags.length ? this.tags[row] : OTHER;
      if (tag === NUMBER) return convert(this.values[row]);
      if (tag !== TEXT || !this.texts.isDictionary) return convert(this.get(row));

      if (pool !== this.texts) [pool, known] = [this.texts, []];
      const code = this.values[row] | 0;
      return (known[code] ??= convert(pool.get(code)));
    };
  }

  /** A column with the same cells, which can be edited apart. The two share their texts. */
  copy(): Column {
    const column = new Column();
    column.tags = this.tags.slice();
    column.values = this.values.slice();
    column.texts = this.texts;
    column.#others = new Map(this.#others);
    return column;
  }

  /** A column of some of the rows, in the given order. The two share their texts. */
  pick(rows: ArrayLike<number>): Column {
    const column = new Column();
    if (this.tags.length > 0) {
      column.tags = picked(this.tags, rows);
      column.values = picked(this.values, rows);
      column.texts = this.texts;
    }

    for (let i = 0; this.#others.size > 0 && i < rows.length; i++) {
      if (!this.#others.has(rows[i])) continue;
      if (i < column.tags.length) column.tags[i] = MISSING;
      column.set(i, this.#others.get(rows[i]));
    }
    return column;
  }

  /** Makes the arrays long enough for a row, unless the column is too sparse to need them. */
  #reach(row: number): boolean {
    const { length } = this.tags;
    if (length + this.#others.size < Math.max(FEWEST_DENSE, row / 8)) return false;

    let last = row;
    const loose = [...this.#others].filter(([other]) => other >= length);
    for (const [other] of loose) last = Math.max(last, other);

    this.tags = withRoom(this.tags, last + 1);
    this.values = withRoom(this.values, this.tags.length);
    for (const [other] of loose) this.#others.delete(other);
    for (const [other, value] of loose) if (other !== row) this.set(other, value);
    return true;
  }

  /** A pool only grows, so a column that is edited for ever moves to a new one now and then. */
  #dropOldTexts(): void {
    const { tags, values, texts } = this;
    if (texts.size < 2 * tags.length + 1024) return;

    this.texts = new TextPool();
    for (let row = 0; row < tags.length; row++) {
      if (tags[row] !== TEXT) continue;
      const code = values[row];
      values[row] = this.texts.addBytes(texts.bytes, texts.offsets[code], texts.offsets[code + 1]);
    }
  }
}
