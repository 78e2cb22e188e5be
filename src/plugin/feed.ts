import { GeoError, messageOf } from '../base/error.js';
import { sameData } from '../base/plain-data.js';
import { inSteps, type Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import { Rows } from '../data/rows.js';
import type { FeatureBatch } from '../formats/feature-batch.js';
import type { FeatureId } from '../formats/id-column.js';
import { expected, type Setting } from '../map/settings.js';
import { localeOf, translate } from '../ui/translations.js';
import type { PluginContext } from './plugin-context.js';

const UNITS: Record<string, number> = { '': 1, ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

/** Milliseconds. Less is a unit that was left out, and more is past what a timer can count. */
const [SHORTEST, LONGEST] = [100, 2 ** 31 - 1];

/** Edits that are made in one go. A small feed then changes in one task, and so with one `geo-change`. */
const MOST_AT_ONCE = 5000;

/** A time such as `30s`, in milliseconds. */
export const intervalSetting: Setting<number | undefined> = {
  parse(value) {
    const text = String(value).trim().toLowerCase();
    const [, number, unit] = /^(\d+(?:[.,]\d+)?) ?(ms|s|min|h|)$/.exec(text) ?? [];
    const milliseconds = Number(number?.replace(',', '.')) * UNITS[unit];

    if (!text || milliseconds === 0) return undefined;
    return milliseconds >= SHORTEST && milliseconds <= LONGEST
      ? milliseconds
      : expected('a time from 100ms up, like 30s, 5min or 1h');
  },
};

/** Makes a table hold what a batch does, by as few edits as it takes. Gives the ids that the batch repeats. */
export function* applyDifference(table: FeatureTable, batch: FeatureBatch): Work<FeatureId[]> {
  const rows = new Rows(batch);
  const repeated = yield* rows.indexing();
  const old = table.rows;
  const isKept = new Uint8Array(old.slotCount);
  const changed: number[] = [];

  // A row with no id can only be known again by all that is in it.
  const unnamed = new Map<string, number[]>();
  yield* inSteps(
    old.slotCount,
    (slot) => {
      if (!old.isUsed(slot) || old.batch.ids.get(slot) !== undefined) return;
      const text = JSON.stringify(old.batch.featureAt(slot));
      if (!unnamed.get(text)?.push(slot)) unnamed.set(text, [slot]);
    },
    256,
  );

  yield* inSteps(
    batch.size,
    (row) => {
      const feature = batch.featureAt(row);
      const slot =
        feature.id === undefined
          ? (unnamed.get(JSON.stringify(feature))?.pop() ?? -1)
          : old.slotOf(feature.id);
      if (slot >= 0) isKept[slot] = 1;
      if (slot < 0 || !sameData(feature, old.batch.featureAt(slot))) changed.push(row);
    },
    256,
  );

  const gone: FeatureId[] = [];
  yield* inSteps(
    isKept.length,
    (slot) => !isKept[slot] && old.isUsed(slot) && gone.push(old.idAt(slot)),
  );

  yield* table.adoptingBlanks(batch);

  // The id of an unnamed row is its slot. Deleting comes last, so that no new row takes over the
  // slot of one that has just gone, and with it that row's popup.
  for (let start = 0; start < changed.length; start += MOST_AT_ONCE) {
    if (start > 0) yield;
    table.putAsGiven(changed.slice(start, start + MOST_AT_ONCE).map((row) => batch.featureAt(row)));
  }
  for (let start = 0; start < gone.length; start += MOST_AT_ONCE) {
    if (start > 0) yield;
    table.delete(gone.slice(start, start + MOST_AT_ONCE));
  }
  return repeated;
}

type Update = (signal: AbortSignal) => Promise<void>;

/** The same update, except that each waits for the one before. Two must not edit a table at once. */
export function inTurn(update: Update): Update {
  let last = Promise.resolve();
  return (signal) => (last = last.catch(() => {}).then(() => update(signal)));
}

/** Runs a fetch again and again, with a pause after each. It rests while the page is hidden. */
export class Feed {
  readonly #context: PluginContext;
  readonly #interval: number;
  readonly #fetch: (signal: AbortSignal) => Promise<void>;
  readonly #life = new AbortController();
  #timer = 0;
  #isOverdue = false;
  #isStale = false;
  #freshAt = new Date();

  constructor(
    context: PluginContext,
    interval: number,
    fetch: (signal: AbortSignal) => Promise<void>,
  ) {
    this.#context = context;
    this.#interval = interval;
    this.#fetch = fetch;

    const { signal } = this.#life;
    context.signal.addEventListener('abort', () => this.stop(), { signal });
    document.addEventListener('visibilitychange', () => this.#isOverdue && void this.#run(), {
      signal,
    });
    this.#wait();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#life.abort();
    this.#context.withdraw('refresh');
  }

  #wait(): void {
    this.#timer = window.setTimeout(() => void this.#run(), this.#interval);
  }

  async #run(): Promise<void> {
    const { signal } = this.#life;
    if ((this.#isOverdue = document.hidden)) return;

    try {
      await this.#fetch(signal);
      this.#freshAt = new Date();
      this.#isStale = false;
      this.#context.withdraw('refresh');
    } catch (error) {
      if (!signal.aborted && !this.#isStale) this.#reportStale(error);
      this.#isStale = true;
    }
    if (!signal.aborted) this.#wait();
  }

  #reportStale(cause: unknown): void {
    const { element } = this.#context;
    // The element has said why its first load failed, and has no data that could be stale.
    if (Object(element).readyState === 'error' || Object(cause).code === 'consent-required') return;

    const time = this.#freshAt.toLocaleTimeString(localeOf(element), { timeStyle: 'short' });
    const text = translate(element, 'The data is stale: it is from {time}. Trying again.', {
      time,
    });
    this.#context.report(
      new GeoError('stale', `${text} ${messageOf(cause)}`, { cause }),
      'refresh',
    );
  }
}
