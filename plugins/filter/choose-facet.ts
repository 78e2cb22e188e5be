import {
  expected,
  findField,
  foldText,
  type FeatureFilter,
  type FeatureTable,
  type Work,
} from '../../src/index.js';
import { ChoiceFacet } from './choice-facet.js';
import type { Facet } from './facet.js';
import { DateFacet, RangeFacet } from './range-facet.js';

/** Columns that say how a feature is drawn, and hold nothing that a visitor would look for. */
const UNSEARCHED = /^(marker-|icon$|icon-|stroke$|stroke-|fill$|fill-|coordinateProperties$)/;

/** A search box: a feature passes if each word is in one of its cells. */
export class SearchFacet implements Facet {
  columns: string[] = [];

  filterFor(value: unknown): FeatureFilter | null {
    if (typeof value === 'object') return expected('text');

    const words = foldText(String(value ?? '')).match(/\S+/g);
    const test = (cells: unknown): boolean => {
      const text = foldText(
        [cells]
          .flat()
          .filter((cell) => typeof cell === 'string' || typeof cell === 'number')
          .join('\n'),
      );
      return words?.every((word) => text.includes(word)) ?? true;
    };
    return words && { column: this.columns, test };
  }

  *survey(table: FeatureTable): Work {
    this.columns = table.fields().flatMap(({ name }) => (UNSEARCHED.test(name) ? [] : name));
    yield;
  }

  count(): void {}
}

/** Milliseconds since 1970, from 1973 to 2286. Few quantities are that large. */
const [FIRST_TIME, LAST_TIME] = [1e11, 1e13];

function holdsTimes(table: FeatureTable, name: string): boolean {
  const isNamed =
    /time|date|epoch|updated|created|modified|_at$|^when$/i.test(name) || /[a-z]At$/.test(name);
  const column = table.column(name);
  const sizes: number[] = [];

  for (let slot = 0; isNamed && slot < table.slotCount && sizes.length < 200; slot++) {
    const value = column?.get(slot);
    if (typeof value === 'number') sizes.push(Math.abs(value));
  }
  return sizes.some((size) => size >= FIRST_TIME) && sizes.every((size) => size < LAST_TIME);
}

/** The kind of control for a column, as a name for telling whether it has changed, and a way to make it. */
export function chooseFacet(
  table: FeatureTable,
  column: string | undefined,
): { kind: string; name?: string; create(): Facet } {
  if (!column?.trim()) return { kind: 'search', create: () => new SearchFacet() };

  const { name, type } = findField(table.fields(), column, 'column');
  const readDate = type === 'date' && table.dateReaderOf(name);
  if (readDate) {
    const toTime = (value: unknown): number => (typeof value === 'string' ? readDate(value) : NaN);
    return { kind: 'dates', name, create: () => new DateFacet(name, toTime) };
  }

  if (type !== 'number') return { kind: 'choices', name, create: () => new ChoiceFacet(name) };
  if (holdsTimes(table, name)) return { kind: 'times', name, create: () => new DateFacet(name) };
  return { kind: 'numbers', name, create: () => new RangeFacet(name) };
}
