import { GeoError, quote } from '../base/error.js';
import { runAtOnce, runInSlices } from '../base/slices.js';
import { toRowFilter, type FeatureFilter } from '../data/feature-filter.js';
import type { FeatureTable } from '../data/feature-table.js';
import type { PluginContext } from './plugin-context.js';

/** Up to this many features are filtered before `set` returns, where the filter needs no download. */
const MOST_AT_ONCE = 30_000;

/** The filters that were asked of one table, on their way into it. */
export class NamedFilters {
  /** By name, whether they are in force yet or not. */
  readonly asked = new Map<string, { filter: FeatureFilter }>();

  readonly #table: FeatureTable;
  readonly #host: Pick<PluginContext, 'waitFor' | 'report' | 'withdraw'>;

  constructor(table: FeatureTable, host: Pick<PluginContext, 'waitFor' | 'report' | 'withdraw'>) {
    this.#table = table;
    this.#host = host;
  }

  set(name: string, filter: FeatureFilter | null | undefined): Promise<void> {
    if (typeof name !== 'string')
      throw new GeoError('invalid-argument', `A filter needs a name first, not ${quote(name)}.`);

    const table = this.#table;
    const topic = `filter ${name}`;
    const ready =
      filter == null ? undefined : toRowFilter(filter, (error) => this.#host.report(error, topic));
    const before = this.asked.get(name);
    const asked = filter == null ? undefined : { filter };

    this.#host.withdraw(topic);
    if (asked) this.asked.set(name, asked);
    else this.asked.delete(name);

    if (!(ready instanceof Promise) && (!ready || table.slotCount <= MOST_AT_ONCE)) {
      runAtOnce(table.filters.setting(name, ready));
      return Promise.resolve();
    }

    const setting = Promise.resolve(ready).then((compiled) =>
      this.asked.get(name) === asked
        ? runInSlices(table.filters.setting(name, compiled))
        : undefined,
    );
    // A bad expression leaves the last good filter. It is reported too, for a caller who does not wait.
    this.#host.waitFor(
      setting.catch((error) => {
        if (this.asked.get(name) === asked)
          void (before ? this.asked.set(name, before) : this.asked.delete(name));
        this.#host.report(error, topic);
      }),
    );
    return setting;
  }
}
