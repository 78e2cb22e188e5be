// The columns of a table that do not hold numbers.
import { Column, FALSE, TEXT, TRUE } from '../../base/column.js';
import { dateReadingOf, isNoValue } from '../../base/dates.js';
import { quote } from '../../base/error.js';
import type { Work } from '../../base/slices.js';
import { withRoom } from '../../base/typed-arrays.js';
import type { Grid } from './grid.js';

/** How a writer keeps a spreadsheet from taking text as a formula. */
export const GUARDED = /^'+[=+\-@\t\r]/;

const APOSTROPHE = 39;

/** Rows between two chances to pause. */
const STRIDE = 1024;

/** Rows after which a column of names shows how much room it needs. */
const FORECAST_ROW = 2 ** 16;

/** Different texts by which dates are told. */
const MOST_SAMPLED = 2000;

const denseColumn = (length: number): Column =>
  Object.assign(new Column(), { tags: new Uint8Array(length), values: new Float64Array(length) });

/** Fills a row from the cell under the cursor. */
function setText(column: Column, row: number, grid: Grid): void {
  const { source, start, end } = grid;
  const isGuarded = source[start] === APOSTROPHE && GUARDED.test(grid.current());
  column.setBytes(row, source, isGuarded ? start + 1 : start, end);
}

/** `undefined` unless every cell is true or false. */
export function* booleansOf(
  grid: Grid,
  rows: Uint32Array,
  index: number,
): Work<Column | undefined> {
  let column: Column | undefined;

  for (let i = 0; i < rows.length; i++) {
    if (i % 4096 === 4095) yield;
    if (!grid.seek(rows[i], index)) continue;

    const text = grid.current();
    if (/^(true|false)$/i.test(text))
      (column ??= denseColumn(rows.length)).tags[i] = text.length === 4 ? TRUE : FALSE;
    else if (!isNoValue(text)) return undefined;
  }
  return column;
}

/** Fills some rows from `first` on. A name is not shared, so it goes straight to the end of the pool. */
function copyTexts(
  grid: Grid,
  rows: Uint32Array,
  index: number,
  column: Column,
  first: number,
): void {
  const { texts, tags, values } = column;
  const last = Math.min(rows.length, first + STRIDE);
  const isShared = texts.isDictionary;
  const offsets = isShared
    ? texts.offsets
    : (texts.offsets = withRoom(texts.offsets, rows.length + 2));

  for (let i = first; i < last; i++) {
    if (!grid.seek(rows[i], index)) continue;

    const { source, start, end } = grid;
    const { bytes, size } = texts;
    if (isShared || offsets[size] + end - start > bytes.length || source[start] === APOSTROPHE) {
      setText(column, i, grid);
      continue;
    }

    let offset = offsets[size] | 0;
    for (let at = start; at < end; at++) bytes[offset++] = source[at];
    tags[i] = TEXT;
    values[i] = size;
    offsets[(texts.size = size + 1)] = offset;
  }
}

export function* textsOf(grid: Grid, rows: Uint32Array, index: number): Work<Column> {
  const column = denseColumn(rows.length);
  const { texts } = column;

  for (let start = 0; start < rows.length; start += STRIDE) {
    // Room for all at once spares the copies of growing.
    if (start === FORECAST_ROW && !texts.isDictionary) {
      const size = Math.ceil((1.3 * texts.offsets[texts.size] * rows.length) / start);
      texts.bytes = withRoom(texts.bytes, Math.min(size, grid.bytes.length));
    }

    yield copyTexts(grid, rows, index, column, start);
  }
  return texts.size > 0 ? column : new Column();
}

/** A warning for a column of dates whose day and month cannot be told apart. */
export function dateDoubtOf({ texts }: Column, name: string): string | undefined {
  const stride = Math.ceil(texts.size / MOST_SAMPLED);
  const sample: string[] = [];
  for (let code = 0; code < texts.size; code += stride) {
    const text = texts.get(code);
    if (/^\d\d?[-/]\d/.test(text)) sample.push(text);
    else if (sample.length === 0 && !isNoValue(text)) return undefined;
  }

  const { read, doubt } = dateReadingOf(sample) ?? {};
  if (!read || !doubt) return undefined;

  const iso = new Date(read(doubt)).toISOString().slice(0, 10);
  return `In the column ${quote(name)}, day and month cannot be told apart: ${quote(doubt)} is read as ${iso}. Write the dates in that form, with the year first.`;
}
