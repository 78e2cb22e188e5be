import { GeoError, messageOf, quote } from '../base/error.js';
import type { RowFilter } from './filters.js';
import type { Rows, StoredFeature } from './rows.js';

/** A test of a property. It is the quickest kind, since no feature is made for it. */
export interface ColumnFilter {
  /** The exact name of the property. With a list of names, `test` gets a list of values. */
  column: string | readonly string[];
  /** Turns a value into the number that `test` gets. The numbers are kept for the next filter with the same `key`. */
  key?(value: unknown): number;
  test(value: unknown): boolean;
}

/** A MapLibre filter, a function of a feature, or a test of one column. */
export type FeatureFilter =
  readonly unknown[] | boolean | ((feature: StoredFeature) => unknown) | ColumnFilter;

/**
 * A filter as a table runs it. One in the style language comes as a promise, since that loads on
 * demand. A function that throws passes the feature, and `onFault` hears of it once.
 */
export function toRowFilter(
  filter: FeatureFilter,
  onFault: (error: GeoError) => void,
  zoom?: number,
): RowFilter | Promise<RowFilter> {
  if (Array.isArray(filter) || typeof filter === 'boolean')
    return import('./expression-filter.js').then(({ expressionFilter }) =>
      expressionFilter(filter, zoom),
    );

  const { column, key, test } = Object(filter);
  if (
    typeof filter !== 'function' &&
    (!(typeof column === 'string' || Array.isArray(column)) || typeof test !== 'function')
  ) {
    const message = `A filter is a MapLibre expression, a function or null, not ${quote(filter)}.`;
    throw new GeoError('invalid-argument', message);
  }

  let hasFailed = false;
  return (rows) => {
    const passes =
      typeof filter === 'function'
        ? (slot: number): unknown => filter(rows.featureAt(slot))
        : columnTest(rows, { column, key, test });

    return (slot) => {
      try {
        return Boolean(passes(slot));
      } catch (cause) {
        const message = `A filter failed on the feature ${quote(rows.idAt(slot))}: ${messageOf(cause)}`;
        const isFirst = !hasFailed;
        hasFailed = true;
        if (isFirst) onFault(new GeoError('filter-failed', message, { cause }));
        return true;
      }
    };
  };
}

function columnTest(rows: Rows, { column, key, test }: ColumnFilter): (slot: number) => unknown {
  const { batch } = rows;
  if (typeof column !== 'string')
    return (slot) => test(column.map((name) => batch.column(name)?.get(slot)));

  const keyAt = key && rows.keysOf(column, key);
  if (keyAt) return (slot) => test(keyAt(slot));

  // The column may come with a later edit.
  let byValue: ((slot: number) => unknown) | undefined;
  return (slot) =>
    (byValue ??= batch.column(column)?.mapper(test)) ? byValue?.(slot) : test(undefined);
}
