import * as d3 from './d3-schemes.js';
import type { ColorParser } from './simple-style.js';

/** A colour for each share from 0 to 1. */
export type Ramp = (share: number) => string;

export const NO_DATA = '#cccccc';
export const OTHER = '#7a7067';

/** Okabe and Ito's colours, then some of Tol's. People with any common colour blindness can tell them apart. */
export const CATEGORY_COLORS = [
  ...['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00'],
  ...['#332288', '#f0e442', '#882255', '#999933'],
];

export const DIVERGING = ['rdbu', 'brbg', 'puor', 'piyg', 'prgn', 'rdylbu', 'spectral'];

/** The palest end of a ramp would be lost on a pale map. */
const trimmed =
  (ramp: Ramp): Ramp =>
  (share) =>
    ramp(0.14 + 0.82 * share);

const PALE_ENDED = [
  'blues',
  'greens',
  'greys',
  'oranges',
  'purples',
  'reds',
  'ylgnbu',
  'ylorrd',
  'ylorbr',
  'ylgn',
  'bupu',
  'gnbu',
  'orrd',
  'rdpu',
];

const SCHEMES = new Map<string, Ramp | readonly string[]>(
  Object.entries(d3).map(([name, scheme]) => {
    const key = name.replace(/^(interpolate|scheme)/, '').toLowerCase();
    return [
      key,
      typeof scheme === 'function' && PALE_ENDED.includes(key) ? trimmed(scheme) : scheme,
    ];
  }),
);

export const SCHEME_NAMES = [...SCHEMES.keys()].sort();

/** A ramp, or the colours of a scheme for categories. */
export function schemeNamed(name: string): Ramp | readonly string[] | undefined {
  return SCHEMES.get(name.toLowerCase());
}

export const DEFAULT_RAMP = trimmed(d3.interpolateYlGnBu);

/** Blue below zero and red above. */
export const DEFAULT_DIVERGING: Ramp = (share) => d3.interpolateRdBu(1 - share);

/** A ramp through some colours, evenly spaced. */
export function rampThrough(colors: readonly string[], parse: ColorParser): Ramp {
  const stops = colors.map((color) => parse(color) ?? [0, 0, 0, 1]);

  return (share) => {
    const place = share * (stops.length - 1);
    const [from, to] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    const mixed = from.map((value, i) => value + (to[i] - value) * (place % 1));
    return `rgba(${mixed.slice(0, 3).map(Math.round).join()},${+mixed[3].toFixed(3)})`;
  };
}

/** Six hex digits for an opaque colour, as people write one. */
export function toHex(css: string): string {
  const [, ...channels] = /^rgba?\((\d+), ?(\d+), ?(\d+)(?:,1)?\)$/.exec(css) ?? [];
  return channels.length > 0
    ? `#${channels.map((value) => Number(value).toString(16).padStart(2, '0')).join('')}`
    : css;
}
