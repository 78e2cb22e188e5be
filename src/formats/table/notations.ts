// The ways to write a place in one cell. Each is known here by its look, and loads when a file has it.
import { WKT_START } from '../detect.js';
import { parseAngle, parsePair } from './coordinates.js';
import type { Shape } from './shape.js';

/** Gives a longitude and a latitude in WGS 84, a shape, or the reason why a cell holds neither. */
export type CellParser = (
  cell: string,
  doubt: (cause: string) => void,
) => number[] | Shape | string;

export interface Notation {
  test(cell: string): boolean;
  load(): Promise<CellParser>;
  /** A shape is no use as a property, and a link or a code is. */
  isShape?: boolean;
  /** What the header must say, for cells that could be anything. */
  header?: RegExp;
}

/** The type code of a geometry in hexadecimal WKB, from 1 for a point. Otherwise 0. */
function wkbTypeOf(cell: string): number {
  const [, little, big] =
    /^(?:\\x|0x)?(?:01([\da-f]{4})00[02468ace]0|00[02468ace]000([\da-f]{4}))[\da-f]{32}/i.exec(
      cell,
    ) ?? [];
  const code = parseInt(little ? little.slice(2) + little.slice(0, 2) : big, 16);
  return code < 4000 && code % 1000 <= 17 ? code % 1000 : 0;
}

const isWkt = (cell: string): boolean => WKT_START.test(cell.slice(0, 100));
const isGeoJson = (cell: string): boolean => /^\{\s*"(type|coordinates)"/.test(cell.slice(0, 100));

/** Whether a cell holds more than a point, and whether its numbers can be placed with no `crs`. */
export function describeShape(cell: string): { hasExtent: boolean; isPlaceable: boolean } {
  const head = cell.slice(0, 200);
  const type = wkbTypeOf(cell);
  if (type === 0) {
    const first = Number(/[([]\s*(-?[\d.]+)/.exec(head)?.[1]);
    const isPlaceable = /^SRID=[1-9]/i.test(head) || Math.abs(first) <= 360;
    return { hasExtent: /linestring|polygon|multi|collection/i.test(head), isPlaceable };
  }

  // The last number of WKB is a latitude or a height. These bytes of it hold its exponent.
  const isLittle = /^(\\x|0x)?01/.test(head);
  const top = isLittle ? cell.slice(-2) + cell.slice(-4, -2) : cell.slice(-16, -12);
  const hasSrid = /^(\\x|0x)?(01.{6}|00)[26ae]0/i.test(head);
  return { hasExtent: type > 1, isPlaceable: hasSrid || (parseInt(top, 16) & 0x7fff) < 0x40c0 };
}

/** "12,5" is a number and "3 4" an address. A pair has two fractions, or letters, or large numbers. */
export function isPair(cell: string): boolean {
  const pair = /\d/.test(cell) ? parsePair(cell, (text) => parseAngle(text, 1)) : undefined;
  return (
    pair?.some(({ value, axis }) => axis || Math.abs(value) > 1e4) ||
    (pair?.every(({ value }) => !Number.isInteger(value)) ?? false)
  );
}

const isMapLink = (cell: string): boolean =>
  /^geo:[-\d]/i.test(cell) ||
  (/^(https?:\/\/|www\.|maps\.)/i.test(cell) &&
    /map|waze|osm|here\.com|[?&]m?lat/i.test(cell) &&
    /\d\.\d\d.{1,40}\d\.\d\d/.test(cell.slice(0, 2000)));

export const NOTATIONS: Notation[] = [
  {
    test: (cell) => isWkt(cell) || isGeoJson(cell),
    load: async () => (await import('./cells/text-shape.js')).parseTextShape,
    isShape: true,
  },
  {
    test: (cell) => wkbTypeOf(cell) > 0,
    load: async () => (await import('./cells/hex-shape.js')).parseHexShape,
    isShape: true,
  },
  {
    test: isMapLink,
    load: async () => (await import('./cells/map-link.js')).parseMapLink,
  },
  {
    test: (cell) => /^[2-9C][2-9CFGHJMPQRV][02-9CFGHJMPQRVWX]{6}\+[2-9CFGHJMPQRVWX]*$/i.test(cell),
    load: async () => (await import('./cells/plus-code.js')).parsePlusCode,
  },
  {
    test: (cell) => /^\d\d? ?[C-HJ-NP-X] ?[A-HJ-NP-Z][A-HJ-NP-V] ?\d{2,5} ?\d{2,5}$/i.test(cell),
    load: async () => (await import('./cells/mgrs.js')).parseMgrs,
  },
  {
    test: (cell) =>
      /^(UTM ?)?(zone )?\d\d? ?([C-HJ-NP-X]|north|south)[ ,;]+(E ?)?\d{6,7}\D.{0,20}\d{4}/i.test(
        cell,
      ),
    load: async () => (await import('./cells/utm.js')).parseUtm,
  },
  {
    test: (cell) => /^[\db-hjkmnp-z]{3,22}$/i.test(cell),
    load: async () => (await import('./cells/geohash.js')).parseGeohash,
    header: /geo.?hash|^gh\d*$/i,
  },
];

export const isShape = (cell: string): boolean =>
  NOTATIONS.some((notation) => notation.isShape && notation.test(cell));
