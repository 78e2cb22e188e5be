import type { Column } from '../../base/column.js';
import { POINT } from '../../geo/geometry-column.js';
import type { FeatureBatch, Field } from '../feature-batch.js';
import { GeometryScanner, ODD } from './geometry-scanner.js';
import {
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  wordOf,
  type JsonCursor,
} from './json-cursor.js';

const [TYPE, ID, GEOMETRY, PROPERTIES] = ['"type"', '"id"', '"geometry"', '"properties"'].map(
  wordOf,
);
const [FEATURE, NULL, TRUE, FALSE] = ['"Feature"', 'null', 'true', 'false'].map(wordOf);

/** A value that was read, and is kept until its feature is known to be whole. */
class Cell {
  kind: 'number' | 'bytes' | 'value' = 'value';
  number = 0.5;
  start = 0;
  end = 0;
  value: unknown;

  writeTo(column: Column, row: number, bytes: Uint8Array): void {
    if (this.kind === 'number') column.setNumber(row, this.number);
    else if (this.kind === 'bytes') column.setBytes(row, bytes, this.start, this.end);
    else column.set(row, this.value);
  }
}

/** Reads a plain, valid feature straight into a batch, with no object for it. */
export class FeatureScanner {
  readonly #cursor: JsonCursor;
  readonly #batch: FeatureBatch;
  readonly #geometry: GeometryScanner;
  readonly #parse: (text: string) => unknown;

  readonly #id = new Cell();
  /** By place among a feature's properties. The names are those that the last feature had there. */
  readonly #cells: Cell[] = [];
  readonly #names: Uint8Array[] = [];
  readonly #fields: Field[] = [];
  #count = 0;
  /** By field: the last attempt that met it, to notice a name that comes twice. */
  readonly #metIn: number[] = [];
  #attempt = 0;

  /** `parse` reads what is nested in a property. */
  constructor(cursor: JsonCursor, batch: FeatureBatch, parse: (text: string) => unknown) {
    this.#cursor = cursor;
    this.#batch = batch;
    this.#geometry = new GeometryScanner(cursor, batch.geometries);
    this.#parse = parse;
  }

  /** Adds the feature that comes next. For any other, it changes nothing and returns `false`. */
  scan(): boolean {
    const cursor = this.#cursor;
    const { geometries } = this.#batch;
    const { at, line } = cursor;
    const { vertexCount, pathCount } = geometries;
    if (this.#members(vertexCount, pathCount)) return true;

    cursor.at = at;
    cursor.line = line;
    geometries.vertexCount = vertexCount;
    geometries.pathCount = pathCount;
    return false;
  }

  #members(firstVertex: number, firstPath: number): boolean {
    const cursor = this.#cursor;
    let [hasType, hasId, hasProperties] = [false, false, false];
    let kind = ODD;
    this.#count = 0;
    if (!cursor.take(OPEN_OBJECT)) return false;

    do {
      cursor.peek();
      let isRead: boolean;
      if (!hasType && cursor.takeWord(TYPE))
        isRead = hasType =
          cursor.take(COLON) && cursor.peek() === QUOTE && cursor.takeWord(FEATURE);
      else if (!hasId && cursor.takeWord(ID)) isRead = hasId = cursor.take(COLON) && this.#scanId();
      else if (!hasProperties && cursor.takeWord(PROPERTIES))
        isRead = hasProperties = cursor.take(COLON) && this.#scanProperties();
      else
        isRead =
          kind === ODD &&
          cursor.takeWord(GEOMETRY) &&
          cursor.take(COLON) &&
          (kind = this.#geometry.scan()) !== ODD;
      if (!isRead) return false;
    } while (cursor.take(COMMA));

    if (!hasType || kind === ODD || !cursor.take(CLOSE_OBJECT)) return false;
    this.#commit(hasId, kind, kind === POINT ? firstVertex : firstPath);
    return true;
  }

  #commit(hasId: boolean, kind: number, start: number): void {
    const batch = this.#batch;
    const { geometries, ids } = batch;
    const { bytes } = this.#cursor;
    const row = batch.size++;

    if (kind > POINT) {
      geometries.setPaths(row, kind, start);
    } else {
      geometries.reachRow(row);
      geometries.kinds[row] = kind;
      geometries.starts[row] = start;
    }

    if (hasId && this.#id.kind === 'number') ids.set(row, this.#id.number);
    else if (hasId) this.#id.writeTo(ids.listed, row, bytes);

    for (let i = 0; i < this.#count; i++)
      this.#cells[i].writeTo(this.#fields[i].column, row, bytes);
    batch.noteLayout(row, this.#fields, this.#count);
  }

  #scanId(): boolean {
    const id = this.#id;
    if (!this.#scanValue(id)) return false;
    return id.kind === 'number'
      ? Number.isFinite(id.number)
      : id.kind === 'bytes' || typeof id.value === 'string';
  }

  #scanProperties(): boolean {
    const cursor = this.#cursor;
    const attempt = ++this.#attempt;
    if (!cursor.take(OPEN_OBJECT)) return cursor.takeWord(NULL);
    if (cursor.take(CLOSE_OBJECT)) return true;

    do {
      const place = this.#count++;
      const isKnown =
        cursor.peek() === QUOTE &&
        place < this.#names.length &&
        cursor.takeWord(this.#names[place]);
      if (!isKnown && !this.#scanName(place)) return false;

      const { index } = this.#fields[place];
      if (
        this.#metIn[index] === attempt ||
        !cursor.take(COLON) ||
        !this.#scanValue(this.#cells[place])
      )
        return false;
      this.#metIn[index] = attempt;
    } while (cursor.take(COMMA));
    return cursor.take(CLOSE_OBJECT);
  }

  #scanName(place: number): boolean {
    const cursor = this.#cursor;
    const start = cursor.at;
    if (cursor.bytes[start] !== QUOTE || !cursor.passText()) return false;

    this.#names[place] = cursor.bytes.slice(start, cursor.at);
    this.#fields[place] = this.#batch.field(JSON.parse(cursor.textFrom(start)));
    this.#cells[place] ??= new Cell();
    return true;
  }

  #scanValue(cell: Cell): boolean {
    const cursor = this.#cursor;
    const first = cursor.peek();
    const start = cursor.at;
    cell.kind = 'value';

    if (first === QUOTE) {
      if (!cursor.passText()) return false;
      if (!cursor.isPlain) cell.value = JSON.parse(cursor.textFrom(start));
      else cell.kind = 'bytes';
      cell.start = start + 1;
      cell.end = cursor.at - 1;
    } else if (first === OPEN_LIST || first === OPEN_OBJECT) {
      if (!cursor.passValue(4)) return false;
      cell.value = this.#parse(cursor.textFrom(start));
    } else if (first > 57) {
      cell.value = first === NULL[0] ? null : first === TRUE[0];
      return cursor.takeWord(first === NULL[0] ? NULL : first === TRUE[0] ? TRUE : FALSE);
    } else {
      cell.number = cursor.number();
      // A whole number that is too long for a double is a code, and stays text.
      if (cursor.isPlain) cell.kind = 'number';
      else cell.value = cursor.textFrom(start);
      return !Number.isNaN(cell.number);
    }
    return true;
  }
}
