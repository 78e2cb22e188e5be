// The outline and the scales of an elevation chart.
import type { Sample, Track } from './track.js';

/** The chart's own units. It is stretched to its box. */
export const [WIDTH, HEIGHT] = [1000, 100];

export interface Units {
  /** Metres in a unit of length, and in one of height. */
  length: number;
  height: number;
  lengthText(metres: number): string;
  heightText(metres: number): string;
}

/** Miles where the page's language names a country whose road signs have them, and there mostly feet. */
export function unitsFor(locale: string): Units {
  const [hasMiles, hasFeet] = [/-(US|GB|LR|MM)\b/, /-(US|LR|MM)\b/].map((some) =>
    some.test(locale),
  );
  const [length, height] = [hasMiles ? 1609.344 : 1000, hasFeet ? 0.3048 : 1];
  const formatOf = (unit: string, maximumFractionDigits: number): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { style: 'unit', unit, maximumFractionDigits });
  const [long, high] = [
    formatOf(hasMiles ? 'mile' : 'kilometer', 1),
    formatOf(hasFeet ? 'foot' : 'meter', 0),
  ];

  return {
    length,
    height,
    lengthText: (metres) => long.format(metres / length),
    heightText: (metres) => high.format(metres / height),
  };
}

export function durationText(milliseconds: number, locale: string): string {
  const minutes = Math.round(milliseconds / 60_000);
  const part = (value: number, unit: string): string =>
    value.toLocaleString(locale, { style: 'unit', unit });
  return `${minutes >= 60 ? `${part(Math.floor(minutes / 60), 'hour')} ` : ''}${part(minutes % 60, 'minute')}`;
}

/** 1, 2 or 5 times a power of ten, so that a span has at most so many steps. */
function stepFor(span: number, most: number): number {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return power * ([1, 2, 5].find((factor) => span / (power * factor) <= most) ?? 10);
}

export interface Chart {
  line: string;
  area: string;
  /** Metres. */
  heights: number[];
  lengths: number[];
  /** From 0 to 1, from the left and from the top. */
  xOf(along: number): number;
  yOf(height: number): number;
}

/** The lowest and the highest sample of each column of the chart, so that no summit is lost. */
function thinned(samples: Sample[], xOf: Chart['xOf']): Sample[] {
  const kept: Sample[] = [];
  for (let i = 0; i < samples.length;) {
    const column = Math.floor(xOf(samples[i].along) * WIDTH);
    let [low, high] = [i, i];
    for (; i < samples.length && Math.floor(xOf(samples[i].along) * WIDTH) === column; i++) {
      if (samples[i].height < samples[low].height) low = i;
      if (samples[i].height > samples[high].height) high = i;
    }
    kept.push(samples[Math.min(low, high)], samples[Math.max(low, high)]);
  }
  return kept;
}

/** `undefined` for a track with no heights or no length. */
export function chartOf(
  { segments, summary: { distance, min, max } }: Track,
  units: Units,
): Chart | undefined {
  if (min === null || max === null || distance === 0) return undefined;

  // A flat walk must not look like the Alps.
  const rise = units.height * stepFor(Math.max(50, max - min) / units.height, 3);
  const bottom = Math.floor(min / rise) * rise;
  const steps = Math.max(2, Math.ceil((max - bottom) / rise));
  const run = units.length * Math.max(0.1, stepFor(distance / units.length, 5));

  const xOf = (along: number): number => along / distance;
  const yOf = (height: number): number => 1 - (height - bottom) / (steps * rise);
  const xAt = ({ along }: Sample): string => (WIDTH * xOf(along)).toFixed(1);
  const lines = segments
    .map((samples) =>
      thinned(
        samples.filter(({ height }) => !Number.isNaN(height)),
        xOf,
      ),
    )
    .filter(({ length }) => length > 0);
  const pathOf = (samples: Sample[]): string =>
    `M${samples.map((one) => `${xAt(one)} ${(HEIGHT * yOf(one.height)).toFixed(1)}`).join('L')}`;

  return {
    line: lines.map(pathOf).join(''),
    area: lines.map((samples) => `${pathOf(samples)}V${HEIGHT}H${xAt(samples[0])}Z`).join(''),
    heights: Array.from({ length: steps + 1 }, (_, i) => bottom + i * rise),
    lengths: Array.from({ length: Math.floor((0.94 * distance) / run) }, (_, i) => (i + 1) * run),
    xOf,
    yOf,
  };
}
