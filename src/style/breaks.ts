// Where the classes of a column of numbers begin.
import { ckmeans } from 'simple-statistics';

export type BreakMethod = 'natural' | 'quantile' | 'equal';

/** Natural breaks take more than linear time, so they are found among so many evenly spaced values. */
const MOST_CLUSTERED = 1000;

/** Up to this many values, rounding moves none to another class. */
const MOST_EXACT = 500;

/** The share of a class's width by which its limit may move for a rounder number. */
const SLACK = 0.06;

/** The roundest number above `low` and up to `high`, near `target`. */
export function roundest(target: number, low: number, high: number): number {
  const largest = Math.max(Math.abs(low), Math.abs(high));
  if (!(low < high) || !Number.isFinite(largest)) return target;

  for (let power = Math.ceil(Math.log10(largest)), tries = 0; tries < 14; power--, tries++) {
    for (const digit of [10, 5, 2.5]) {
      const step = digit * 10 ** (power - 1);
      const fitting = [Math.round, Math.floor, Math.ceil]
        .map((round) => Number((round(target / step) * step).toPrecision(13)))
        // 25 and 750 are round, and 42.5 is not.
        .filter((value) => digit !== 2.5 || Number(value.toPrecision(2)) === value)
        .find((value) => value > low && value <= high);
      if (fitting !== undefined) return fitting + 0;
    }
  }
  return target;
}

/** The index of the first value that is at least this one. */
function indexFrom(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function rawBreaks(sorted: Float64Array, method: BreakMethod, count: number): number[] {
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const shares = Array.from({ length: count - 1 }, (_, i) => (i + 1) / count);
  if (method === 'equal') return shares.map((share) => least + share * (greatest - least));
  if (method === 'quantile')
    return shares.map(
      (share) => sorted[Math.min(sorted.length - 1, Math.round(share * sorted.length))],
    );

  const length = Math.min(MOST_CLUSTERED, sorted.length);
  const values = Array.from(
    { length },
    (_, i) => sorted[Math.round((i * (sorted.length - 1)) / Math.max(1, length - 1))],
  );
  return ckmeans(values, Math.min(count, new Set(values).size))
    .slice(1)
    .map(([first]) => first);
}

/** The inner limits of at most `count` classes, rising and round. A value on a limit is in the upper class. */
export function findBreaks(sorted: Float64Array, method: BreakMethod, count: number): number[] {
  if (sorted.length === 0) return [];
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const raw = [...new Set(rawBreaks(sorted, method, count))].filter((limit) => limit > least);

  const rounded = raw.map((limit, i) => {
    const room = SLACK * Math.min(limit - (raw[i - 1] ?? least), (raw[i + 1] ?? greatest) - limit);
    if (method === 'equal')
      return Number(limit.toPrecision(2)) === limit
        ? limit
        : roundest(limit, limit - room, limit + room);

    const below = sorted[indexFrom(sorted, limit) - 1];
    const slack = sorted.length > MOST_EXACT ? room : 0;
    const low = Math.min(below, limit - slack);
    // Whole numbers get whole limits.
    const limitOf = Number.isInteger(below) && Number.isInteger(limit) ? Math.ceil : Number;
    return limitOf(roundest((low + limit + slack) / 2, low, limit + slack));
  });
  return rounded.filter((limit, i) => i === 0 || limit > rounded[i - 1]);
}
