import type { FeatureTable, TableEdit } from '../data/feature-table.js';
import type { FeatureId } from '../formats/id-column.js';
import { keyOf } from '../formats/id-index.js';

type Name = 'geo-change' | 'geo-filter' | 'geo-select';

/** Fires an event from the elements that share a table. `origin` is the one through which it came about. */
export type Announce = <Event extends Name>(
  name: Event,
  detail: GeoEventMap[Event],
  origin?: EventTarget,
) => void;

/** What has become of each feature in all, or `undefined` if it is as it was. */
function combine(earlier: TableEdit[0] | undefined, later: TableEdit[0]): TableEdit[0] | undefined {
  if (earlier === 'added') return later === 'removed' ? undefined : 'added';
  return earlier === 'removed' ? 'updated' : later;
}

/** Turns the changes of a table into `geo-change`, `geo-filter` and `geo-select`. */
export function announceChanges(table: FeatureTable, announce: Announce): void {
  let edits: TableEdit[][] = [];
  let isReset = false;
  let isDue = false;
  let told = { count: 0, total: 0 };

  const tellCounts = (): void => {
    told = { count: table.filters.count, total: table.size };
    announce('geo-filter', { ...told });
  };

  const flush = (): void => {
    const net = new Map<FeatureId, TableEdit>();
    for (const [kind, id] of isReset ? [] : edits.flat()) {
      const key = keyOf(id);
      const result = combine(net.get(key)?.[0], kind);
      if (result) net.set(key, [result, id]);
      else net.delete(key);
    }

    const detail: GeoEventMap['geo-change'] = {
      added: [],
      updated: [],
      removed: [],
      reset: isReset,
    };
    for (const [kind, id] of net.values()) detail[kind].push(id);
    [edits, isReset, isDue] = [[], false, false];

    if (detail.reset || net.size > 0) announce('geo-change', detail);
    const hasOtherCounts = told.count !== table.filters.count || told.total !== table.size;
    if (hasOtherCounts && table.filters.names.length > 0) tellCounts();
  };

  table.edits.subscribe((some) => edits.push(some));
  table.changes.subscribe(({ reset }) => {
    isReset ||= reset;
    if (!isDue) queueMicrotask(flush);
    isDue = true;
  });
  table.filters.changes.subscribe(tellCounts);
  table.selection.changes.subscribe(({ origin, sourceLayer, ...rest }) =>
    announce('geo-select', { ids: table.selection.ids(sourceLayer), ...rest }, origin),
  );
}
