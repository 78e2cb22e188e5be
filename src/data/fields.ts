import { FALSE, MISSING, NULL, NUMBER, OTHER, TEXT, TRUE, type Column } from '../base/column.js';
import { dateReaderFor, type DateReader } from '../base/dates.js';
import { GeoError, quote } from '../base/error.js';
import type { Rows } from './rows.js';

export type FieldType = 'number' | 'text' | 'date' | 'boolean';

export interface FieldInfo {
  name: string;
  type: FieldType;
}

/** Texts that are looked at to tell dates. They come from all over the column. */
const MOST_SAMPLED = 2000;

function tagOf(value: unknown): number {
  if (value == null) return value === null ? NULL : MISSING;
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  return typeof value === 'number' ? NUMBER : typeof value === 'string' ? TEXT : OTHER;
}

/** A bit for each kind of cell that a column has. */
function kindsIn(column: Column, rowCount: number): number {
  const { tags } = column;
  let kinds = 0;
  for (let row = 0; row < rowCount; row++) {
    const tag = row < tags.length ? tags[row] : OTHER;
    kinds |= 1 << (tag === OTHER ? tagOf(column.get(row)) : tag);
  }
  return kinds;
}

/** How the texts of a column are read as dates, if they are dates. */
export function dateReaderOf(
  column: Pick<Column, 'get'>,
  rowCount: number,
): DateReader | undefined {
  const texts: string[] = [];
  const stride = Math.ceil(rowCount / MOST_SAMPLED);

  for (let start = 0; start < rowCount; start += stride) {
    for (let row = start; row < Math.min(rowCount, start + stride); row++) {
      const value = column.get(row);
      if (typeof value === 'string' && value !== '' && texts.push(value)) break;
    }
  }
  return dateReaderFor(texts);
}

/** Empty cells do not count. A column of mixed types is text, and one that no feature has is left out. */
export function fieldsOf({ batch, slotCount }: Rows): FieldInfo[] {
  return batch.fields.flatMap(({ name, column }): FieldInfo[] => {
    const all = kindsIn(column, slotCount) & ~(1 << MISSING);
    const kinds = all & ~(1 << NULL);
    if (all === 0) return [];

    if (kinds === 1 << NUMBER) return [{ name, type: 'number' }];
    if (kinds > 0 && (kinds & ~((1 << TRUE) | (1 << FALSE))) === 0)
      return [{ name, type: 'boolean' }];
    return [
      { name, type: kinds === 1 << TEXT && dateReaderOf(column, slotCount) ? 'date' : 'text' },
    ];
  });
}

const loose = (name: string): string => name.normalize().trim().toLowerCase().replace(/\s+/g, ' ');

/** The field that an attribute names, in any case and without stray spaces. If there is none, the error lists those that there are. */
export function findField(
  fields: readonly FieldInfo[],
  name: string,
  attribute: string,
): FieldInfo {
  const field =
    fields.find((one) => one.name === name) ??
    fields.find((one) => loose(one.name) === loose(name));
  if (field) return field;

  const names = `${fields
    .slice(0, 30)
    .map((one) => quote(one.name))
    .join(', ')}${fields.length > 30 ? ', …' : ''}`;
  const known = fields.length > 0 ? `The columns are ${names}.` : 'The data has no columns.';
  throw new GeoError(
    'unknown-column',
    `${attribute} names ${quote(name)}, and there is no such column. ${known}`,
  );
}
