import type { ClassMeaning } from './color-scale.js';

export interface LegendEntry {
  label: string;
  color: string;
  /** Of the features that pass the filters, leaving aside which classes are unticked. */
  count: number;
}

/** All that a legend needs to draw an element's key. */
export interface LegendDescription {
  title: string;
  /** What most of the features are drawn as. */
  shape: 'area' | 'line' | 'dot' | 'pin';
  /** A class that has `show` can be unticked. */
  entries: (LegendEntry & { isShown?: boolean; show?(isShown: boolean): void })[];
  /** It stands for all entries but that for no data. */
  ramp?: { colors: string[]; low: string; high: string; noData?: LegendEntry };
  /** The largest first. A size is the radius of a circle, or the width of a line. */
  sizes?: { title: string; samples: { label: string; size: number }[] };
}

/** Years have no mark between their thousands. */
export function numberFormatFor(locale: string, column: string): (value: number) => string {
  const useGrouping = !/year|jahr|ann[éeo]|año/i.test(column);
  return new Intl.NumberFormat(locale, { maximumSignificantDigits: 12, useGrouping }).format;
}

export function labelOf(
  meaning: ClassMeaning,
  format: (value: number) => string,
  say: (english: string, values?: Record<string, string>) => string,
): string {
  if (meaning.kind === 'value') return String(meaning.value);
  if (meaning.kind !== 'range') return meaning.kind === 'other' ? say('Other') : say('No data');

  const { low, high } = meaning;
  if (low === -Infinity)
    return high === Infinity ? say('All') : say('Under {high}', { high: format(high) });
  return high === Infinity
    ? say('{low} or more', { low: format(low) })
    : say('{low} to {high}', { low: format(low), high: format(high) });
}
