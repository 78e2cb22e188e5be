import { GeoError, messageOf, quote } from '../base/error.js';
import type { RowFilter } from './filters.js';
import type { StoredFeature } from './rows.js';

/** A test of one property. It is the quickest kind, since no feature is made for it. */
export interface ColumnFilter {
  /** The exact name of the property. */
  column: string;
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

  const { column, test } = Object(filter);
  if (typeof filter !== 'function' && (typeof column !== 'string' || typeof test !== 'function')) {
    const message = `A filter is a MapLibre expression, a function or null, not ${quote(filter)}.`;
    throw new GeoError('invalid-argument', message);
  }

  let hasFailed = false;
  return (rows) => {
    let byValue: ((slot: number) => unknown) | undefined;
    const passes = (slot: number): unknown => {
      if (typeof filter === 'function') return filter(rows.featureAt(slot));

      // The column may come with a later edit.
      byValue ??= rows.batch.column(column)?.mapper(test);
      return byValue ? byValue(slot) : test(undefined);
    };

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
