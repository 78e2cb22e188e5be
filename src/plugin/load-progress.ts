import { runInSlices } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import type { FeatureBatch } from '../formats/feature-batch.js';
import { localeOf, translate } from '../ui/translations.js';
import type { PluginContext } from './plugin-context.js';

/** Milliseconds between two `geo-progress` events of a download. */
const EVENT_GAP = 100;

/** Milliseconds after which a load counts as long, and between two updates of its notice. */
const LONG = 1000;

/** Each picture of what has arrived is drawn from the start, so the next waits for this many times the rows. */
const PREVIEW_GROWTH = 3;

/** What a visitor sees of one long load: a notice with a button that stops it, and the rows that have arrived. */
export class LoadProgress {
  readonly #context: PluginContext;
  readonly #table: FeatureTable;
  readonly #stop: () => void;
  readonly #life = new AbortController();
  readonly #start = performance.now();
  readonly #timer: number;
  #told = this.#start;
  #status = { isReading: false, loaded: 0, total: 0 };
  #previewed = 0;

  /** `name` is empty for a load that should show nothing. */
  constructor(context: PluginContext, table: FeatureTable, name: string, stop: () => void) {
    this.#context = context;
    this.#table = table;
    this.#stop = stop;
    this.#timer = name ? window.setInterval(() => this.#notify(name), LONG) : 0;
  }

  /** `isStep` is for the end of a page, which is told however soon it comes. */
  report(phase: 'download' | 'read', loaded: number, total: number, isStep = false): void {
    this.#status = { isReading: phase === 'read', loaded, total };
    if (phase === 'download' && !isStep && performance.now() - this.#told < EVENT_GAP) return;

    this.#told = performance.now();
    this.#context.emit('geo-progress', { phase, loaded, total });
  }

  /** Data that is there already stays until the new data is whole. */
  show(batch: FeatureBatch): void {
    const isDue =
      performance.now() - this.#start > LONG && batch.size > PREVIEW_GROWTH * this.#previewed;
    const { loaded, total } = this.#status;
    if (!isDue || this.#table.size > 0 || (total > 0 && loaded > 0.8 * total)) return;

    this.#previewed = batch.size;
    runInSlices(this.#table.previewing(batch), this.#life.signal).catch(() => {});
  }

  end(): void {
    if (this.#life.signal.aborted) return;

    this.#life.abort();
    clearInterval(this.#timer);
    this.#context.withdraw('progress');
    this.#table.previewing().next();
  }

  #notify(name: string): void {
    const { element } = this.#context;
    const { isReading, loaded, total } = this.#status;
    if (loaded === 0) return;

    const amount = new Intl.NumberFormat(
      localeOf(element),
      total > 0
        ? { style: 'percent' }
        : { style: 'unit', unit: 'megabyte', maximumFractionDigits: 1 },
    ).format(total > 0 ? loaded / total : loaded / 1e6);
    const text = translate(
      element,
      isReading ? 'Reading {name}: {amount}' : 'Loading {name}: {amount}',
      { name, amount },
    );
    this.#context.notify(text, 'progress', { label: translate(element, 'Stop'), run: this.#stop });
  }
}
