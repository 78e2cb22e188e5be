import { inSteps, type Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import { findBreaks, roundest, type BreakMethod } from './breaks.js';
import type { ColorClass, ColorScale } from './color-scale.js';
import { DEFAULT_DIVERGING, DEFAULT_RAMP, NO_DATA, toHex, type Ramp } from './color-schemes.js';
import type { ColumnRule } from './layer-style.js';

/** Values that the classes of a larger column are found from. */
const MOST_SAMPLED = 20_000;

/** Colours in a continuous ramp. The eye sees no steps, and markers need only so many icons. */
const STEPS = 64;

const isNumber = (value: unknown): value is number =>
  typeof value === 'number' && Number.isFinite(value);

/** The finite numbers of a column, or a fair sample with the least and the greatest, in rising order. */
export function* numbersIn(table: FeatureTable, name: string): Work<Float64Array> {
  const column = table.column(name);
  const stride = Math.ceil(table.slotCount / MOST_SAMPLED);
  const sample: number[] = [];
  const ends = Float64Array.of(Infinity, -Infinity);
  let count = 0;

  yield* inSteps(column ? table.slotCount : 0, (slot) => {
    const value = column?.get(slot);
    if (!isNumber(value)) return;

    if (value < ends[0]) ends[0] = value;
    if (value > ends[1]) ends[1] = value;
    // By a hash, since every tenth row of a file may well be of one kind.
    if (stride === 1 || (Math.imul(count++, 0x9e3779b1) >>> 8) % stride === 0) sample.push(value);
  });
  return Float64Array.from(stride > 1 && count > 0 ? [...sample, ...ends] : sample).sort();
}

export interface NumberOptions {
  breaks: BreakMethod | 'continuous' | number[];
  classes: number;
  /** The colour of each class, if there are as many. */
  colors?: readonly string[];
  ramp?: Ramp;
  isDiverging?: boolean;
}

/** A function from a number to its share of a ramp. One that diverges has zero in its middle. */
function sharesOf(low: number, high: number, isDiverging: boolean): (value: number) => number {
  const reach = Math.max(-low, high);
  return (value) =>
    Math.max(
      0,
      Math.min(1, isDiverging ? 0.5 + value / reach / 2 : (value - low) / (high - low) || 0),
    );
}

/** Where on a ramp each class lies. Around zero, equally many classes from it are equally strong. */
function sharesOfClasses(limits: number[], isDiverging: boolean): number[] {
  const count = limits.length + 1;
  if (!isDiverging)
    return Array.from({ length: count }, (_, i) => (count > 1 ? i / (count - 1) : 0.6));

  const below = limits.filter((limit) => limit <= 0).length;
  const middle = limits.includes(0) ? below - 0.5 : below;
  const steps = Math.max(middle, count - 1 - middle);
  return Array.from({ length: count }, (_, i) => 0.5 + (0.42 * (i - middle)) / (steps || 1));
}

function limitsOf(
  sorted: Float64Array,
  { breaks, classes }: NumberOptions,
  isDiverging: boolean,
): number[] {
  if (Array.isArray(breaks)) return breaks;

  const limits = findBreaks(sorted, breaks === 'continuous' ? 'equal' : breaks, classes);
  if (!isDiverging || breaks !== 'natural' || limits.length === 0) return limits;

  // No class may hold both gains and losses.
  const nearest = limits.reduce((best, limit) => (Math.abs(limit) < Math.abs(best) ? limit : best));
  return limits.map((limit) => (limit === nearest ? 0 : limit));
}

export function numberScale(
  column: string,
  sorted: Float64Array,
  options: NumberOptions,
): ColorScale {
  const [least = 0, greatest = 0] = [sorted[0], sorted.at(-1)];
  const isDiverging = least < 0 && greatest > 0 && (options.isDiverging ?? !options.ramp);
  const ramp = options.ramp ?? (isDiverging ? DEFAULT_DIVERGING : DEFAULT_RAMP);
  const limits = limitsOf(sorted, options, isDiverging);
  const isContinuous = options.breaks === 'continuous';

  const shareOf = sharesOf(least, greatest, isDiverging);
  const steps = Array.from({ length: isContinuous ? STEPS + 1 : 0 }, (_, i) =>
    toHex(ramp(i / STEPS)),
  );
  const colorAt = (value: number): string => steps[Math.round(STEPS * shareOf(value))];

  const classes = sharesOfClasses(limits, isDiverging).map((share, i): ColorClass => {
    const [low = -Infinity, high = Infinity] = [limits[i - 1], limits[i]];
    const own =
      options.colors?.length === limits.length + 1 ? options.colors[i] : toHex(ramp(share));
    const color = isContinuous
      ? colorAt((Math.max(low, least) + Math.min(high, greatest)) / 2)
      : own;
    return { key: `${low} ${high}`, color, meaning: { kind: 'range', low, high } };
  });
  classes.push({ key: 'none', color: NO_DATA, meaning: { kind: 'none' } });

  const classOf = (value: unknown): number => {
    if (!isNumber(value)) return limits.length + 1;

    let index = 0;
    while (index < limits.length && value >= limits[index]) index++;
    return index;
  };
  const along = Array.from({ length: 17 }, (_, i) => least + ((greatest - least) * i) / 16);
  const number = ['number', ['get', column]];

  return {
    column,
    classes,
    classOf,
    ramp: isContinuous ? { colors: along.map(colorAt), low: least, high: greatest } : undefined,
    valueOf: (value) =>
      isContinuous && isNumber(value) ? colorAt(value) : classes[classOf(value)].color,
    express(convert) {
      const stepped = [
        'step',
        number,
        convert(classes[0].color),
        ...limits.flatMap((limit, i) => [limit, convert(classes[i + 1].color)]),
      ];
      const smooth = [
        'interpolate',
        ['linear'],
        number,
        ...along.flatMap((value) => [value, convert(colorAt(value))]),
      ];
      const known =
        isContinuous && least < greatest
          ? smooth
          : limits.length > 0
            ? stepped
            : convert(classes[0].color);
      return ['case', ['==', ['typeof', ['get', column]], 'number'], known, convert(NO_DATA)];
    },
  };
}

/** A column of numbers as shares of its largest, from 0 to 1. */
export interface SizeScale extends ColumnRule<number> {
  /** Round values for a legend, the largest first. */
  readonly samples: number[];
}

/** A negative value counts by its size. One that is missing is 0. */
export function sizeScale(column: string, sorted: Float64Array): SizeScale {
  const largest = Math.max(-(sorted[0] ?? 0), sorted.at(-1) ?? 0) || 1;
  const top = roundest(largest, 0.7 * largest, largest);

  return {
    column,
    samples: [
      top,
      ...[0.4, 0.1].map((share) => roundest(share * top, 0.7 * share * top, 1.3 * share * top)),
    ],
    // A later value may be larger. It still grows, up to twice the radius.
    valueOf: (value) => (isNumber(value) ? Math.min(4, Math.abs(value) / largest) : 0),
    express: () => ['min', 4, ['/', ['abs', ['number', ['get', column], 0]], largest]],
  };
}
