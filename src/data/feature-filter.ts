import { GeoError, messageOf, quote } from '../base/error.js';
import type { Work } from '../base/slices.js';
import type { RowFilter, SlotTest } from './filters.js';
import type { Keys } from './key-column.js';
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

    const tested: SlotTest = (slot) => {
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
    if (typeof filter !== 'function' && typeof column === 'string' && key)
      tested.markAll = (fails) => markByKeys(rows.keysOf(column, key), test, fails);
    return tested;
  };
}

/** Slots between two chances to pause, and the keys whose verdict is kept. */
const [STRIDE, MOST_KNOWN] = [65_536, 4096];

function* markByKeys(
  keying: Work<Keys>,
  test: ColumnFilter['test'],
  fails: Uint8Array,
): Work<boolean> {
  const known = new Uint8Array(MOST_KNOWN).fill(2);
  try {
    const keys = yield* keying;
    for (let start = 0; start < fails.length; start += STRIDE)
      yield markRange(keys, test, known, fails, start);
    return true;
  } catch {
    // Going through the slots one by one finds the feature at fault.
    return false;
  }
}

function markRange(
  keys: Keys,
  test: ColumnFilter['test'],
  known: Uint8Array,
  fails: Uint8Array,
  start: number,
): void {
  for (let slot = start, end = Math.min(fails.length, start + STRIDE); slot < end; slot++) {
    const key = keys[slot];
    const small = key & (MOST_KNOWN - 1);
    if (small !== key) fails[slot] = Number(!test(key));
    else {
      if (known[small] === 2) known[small] = Number(!test(key));
      fails[slot] = known[small];
    }
  }
}

function columnTest(rows: Rows, { column, key, test }: ColumnFilter): (slot: number) => unknown {
  const { batch } = rows;
  if (typeof column !== 'string')
    return (slot) => test(column.map((name) => batch.column(name)?.get(slot)));

  if (key) return (slot) => test(key(batch.column(column)?.get(slot)));

  // The column may come with a later edit.
  let byValue: ((slot: number) => unknown) | undefined;
  return (slot) => {
    byValue ??= batch.column(column)?.mapper(test);
    return byValue ? byValue(slot) : test(undefined);
  };
}
