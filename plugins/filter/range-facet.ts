import {
  expected,
  inSteps,
  runAtOnce,
  type FeatureFilter,
  type FeatureTable,
  type Work,
} from '../../src/index.js';
import type { Facet } from './facet.js';

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** Bars in the histogram, at most. */
const BARS = 24;

export type Range = [low: number, high: number];

/** A range of the numbers in a column, over their histogram. */
export class RangeFacet implements Facet {
  /** The ends of the sliders, which hold all the values, and their step. */
  least = 0;
  greatest = 0;
  step = 1;
  /** The features in each bar. */
  bars = new Uint32Array(0);

  readonly #column: string;
  readonly #toNumber: (value: unknown) => number;

  constructor(
    column: string,
    toNumber = (value: unknown): number => (typeof value === 'number' ? value : NaN),
  ) {
    this.#column = column;
    this.#toNumber = toNumber;
  }

  /** Both ends are included. One that is `null` is open. */
  rangeOf(value: unknown): Range {
    if (value === undefined || value === '' || (Array.isArray(value) && value.length === 0))
      return [-Infinity, Infinity];
    if (!Array.isArray(value) || value.length !== 2) return expected(this.expectation);

    const range: Range = [this.readEnd(value[0], false), this.readEnd(value[1], true)];
    return range[0] <= range[1] ? range : expected(this.expectation);
  }

  /** What the element's `value` is for the places of the sliders. */
  valueFor([low, high]: Range): unknown[] {
    return [low, high];
  }

  textOf(number: number, locale: string): string {
    return number.toLocaleString(locale, {
      maximumSignificantDigits: 12,
      useGrouping: !/year|jahr/i.test(this.#column),
    });
  }

  filterFor(value: unknown): FeatureFilter | null {
    const [low, high] = this.rangeOf(value);
    if (low === -Infinity && high === Infinity) return null;
    return {
      column: this.#column,
      key: this.#toNumber,
      test: (number) => Number(number) >= low && Number(number) <= high,
    };
  }

  *survey(table: FeatureTable): Work {
    const numbers = yield* table.keysOf(this.#column, this.#toNumber);
    const ends = Float64Array.of(Infinity, -Infinity);
    const grain = this.grain;
    let isWhole = true;

    yield* inSteps(table.slotCount, (slot) => {
      const number = table.isUsed(slot) ? numbers[slot] : NaN;
      if (!Number.isFinite(number)) return;
      if (number < ends[0]) ends[0] = number;
      if (number > ends[1]) ends[1] = number;
      isWhole &&= Number.isInteger(number / grain);
    });

    const [low, high] = ends[0] <= ends[1] ? ends : [0, 0];
    this.step = this.stepFor(high - low, isWhole);
    this.least = this.snapped(Math.floor(low / this.step + 1e-9));
    this.greatest = this.lastStepFor(high);
  }

  count(table: FeatureTable, mask: Uint8Array): void {
    const numbers = runAtOnce(table.keysOf(this.#column, this.#toNumber));
    const { least } = this;
    const width = this.greatest - least + this.step;
    const bars = (this.bars = new Uint32Array(
      Math.max(1, Math.min(BARS, Math.round(width / this.step))),
    ));
    const scale = bars.length / width;

    for (let slot = 0; slot < mask.length; slot++) {
      const place = (numbers[slot] - least) * scale;
      if (place >= 0 && place < bars.length) bars[place | 0] += mask[slot];
    }
  }

  /** So many steps, without the error that multiplying by a fraction leaves. */
  snapped(steps: number): number {
    return Number((steps * this.step).toPrecision(15));
  }

  protected get expectation(): string {
    return 'a range, like [10, 50]';
  }

  /** A column in which every value is a multiple of this gets no finer step. */
  protected get grain(): number {
    return 1;
  }

  protected readEnd(end: unknown, isHigh: boolean): number {
    return end == null || end === '' ? (isHigh ? Infinity : -Infinity) : Number(end);
  }

  protected stepFor(span: number, isWhole: boolean): number {
    const step = span > 0 ? 10 ** Math.floor(Math.log10(span / 30)) : 1;
    return isWhole ? Math.max(1, step) : step;
  }

  protected lastStepFor(high: number): number {
    return this.snapped(Math.ceil(high / this.step - 1e-9));
  }
}

const DAY_ONLY = /^\d{4}-\d\d-\d\d$/;

/** The same for dates, as milliseconds since 1970 in UTC. A slider's place is the start of a day, an hour or a minute. */
export class DateFacet extends RangeFacet {
  override valueFor([low, high]: Range): string[] {
    const texts = [low, high + this.step - 1].map((time) => new Date(time).toISOString());
    return this.step === DAY ? texts.map((text) => text.slice(0, -14)) : texts;
  }

  override textOf(time: number, locale: string): string {
    const timeStyle = this.step === DAY ? undefined : this.step === SECOND ? 'medium' : 'short';
    return new Date(time).toLocaleString(locale, {
      dateStyle: 'medium',
      timeStyle,
      timeZone: 'UTC',
    });
  }

  protected override get expectation(): string {
    return 'a range of dates, like ["2024-01-01", "2024-12-31"]';
  }

  protected override get grain(): number {
    return DAY;
  }

  /** A day as the upper end is included whole. A time with no zone is in UTC, as it is in the data. */
  protected override readEnd(end: unknown, isHigh: boolean): number {
    if (typeof end !== 'string' || end === '') return super.readEnd(end, isHigh);
    if (DAY_ONLY.test(end)) return Date.parse(end) + (isHigh ? DAY - 1 : 0);
    return /^\d{4}-\d\d-\d\dT/.test(end)
      ? Date.parse(/Z$|[+-]\d\d:?\d\d$/.test(end) ? end : `${end}Z`)
      : NaN;
  }

  protected override stepFor(span: number, isWhole: boolean): number {
    return isWhole ? DAY : ([DAY, HOUR, MINUTE].find((step) => span >= 14 * step) ?? SECOND);
  }

  protected override lastStepFor(high: number): number {
    return Math.floor(high / this.step) * this.step;
  }
}
