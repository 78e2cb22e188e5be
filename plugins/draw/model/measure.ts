// Lengths and areas, as numbers and as text.
import type { Feature, Position } from 'geojson';
import { GeoError, Polygon } from '../../../src/geo/index.js';
import { figureOf, groundDistance } from './figures.js';
import { partsOf } from './lines.js';

export type Units = 'metric' | 'imperial';

/** Metres and square metres. What a feature does not have is absent. */
export interface Measurement {
  /** Of its lines and rings together. */
  length?: number;
  /** Absent too while a polygon crosses itself. */
  area?: number;
  radius?: number;
}

type Scale = [symbol: string, size: number, from: number][];

const LENGTHS: Record<Units, Scale> = {
  metric: [
    ['km', 1000, 1000],
    ['m', 1, 0],
  ],
  imperial: [
    ['mi', 1609.344, 1609.344 / 4],
    ['ft', 0.3048, 0],
  ],
};

const AREAS: Record<Units, Scale> = {
  metric: [
    ['km²', 1e6, 1e6],
    ['ha', 1e4, 1e4],
    ['m²', 1, 0],
  ],
  imperial: [
    ['mi²', 1609.344 ** 2, 1609.344 ** 2],
    ['ac', 4046.8564224, 4046.8564224],
    ['ft²', 0.3048 ** 2, 0],
  ],
};

/** Rings are never changed, and the rules and the read-out both ask about the same ones. */
const polygons = new WeakMap<Position[][], Polygon | null>();

/** Rings as an area, or `null` if they cross or enclose nothing. */
export function polygonOf(rings: Position[][]): Polygon | null {
  let polygon = polygons.get(rings);
  if (polygon !== undefined) return polygon;

  try {
    polygon = new Polygon(rings[0], rings.slice(1));
  } catch (error) {
    if (!(error instanceof GeoError)) throw error;
    polygon = null;
  }
  polygons.set(rings, polygon);
  return polygon;
}

export function measure(feature: Feature): Measurement {
  const parts = partsOf(feature.geometry);
  const lines = [...parts.lines, ...parts.polygons.flat()];
  if (lines.length === 0) return {};

  let length = 0;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) length += groundDistance(line[i - 1], line[i]);
  }
  const area = parts.polygons.reduce((sum, rings) => sum + (polygonOf(rings)?.surface ?? NaN), 0);
  const figure = figureOf(feature);
  return {
    length,
    ...(area > 0 && { area }),
    ...(figure?.shape === 'circle' && { radius: figure.radius }),
  };
}

/** By decimals and locale. Making one takes longer than the rest of a drag's frame. */
const formats = new Map<string, Intl.NumberFormat>();

function written(value: number, scale: Scale, locale: string): string {
  const [symbol, size] = scale.find(([, , from]) => value >= from) ?? scale[0];
  const count = value / size;
  const decimals = count < 10 ? 2 : count < 100 ? 1 : 0;

  const format =
    formats.get(decimals + locale) ??
    new Intl.NumberFormat(locale, { maximumFractionDigits: decimals });
  formats.set(decimals + locale, format);
  return `${format.format(count)} ${symbol}`;
}

export const lengthText = (metres: number, units: Units, locale: string): string =>
  written(metres, LENGTHS[units], locale);

export const areaText = (squareMetres: number, units: Units, locale: string): string =>
  written(squareMetres, AREAS[units], locale);
