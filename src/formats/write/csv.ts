import type { Feature, Geometry } from 'geojson';
import { decimal, toText } from './text.js';

/** A spreadsheet runs a cell that starts so. An apostrophe before it keeps it text. */
const FORMULA = /^(?:'*[=+\-@\t\r]|\s+[=+\-@])/;

export function csvCell(value: unknown): string {
  if (value == null) return '';
  if (typeof value === 'number') return decimal(value);

  const text = toText(value);
  const safe = FORMULA.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;

  // A semicolon or a tab is a delimiter to a spreadsheet in another country.
  return /[",;|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function toWkt(geometry: Geometry): string {
  if (geometry.type === 'GeometryCollection') {
    return `GEOMETRYCOLLECTION ${geometry.geometries.length > 0 ? `(${geometry.geometries.map(toWkt).join(', ')})` : 'EMPTY'}`;
  }

  const keyword = geometry.type.toUpperCase();
  if (geometry.coordinates.length === 0) return `${keyword} EMPTY`;

  let hasAltitude = true;
  const write = (value: unknown[]): string => {
    if (typeof value[0] !== 'number')
      return `(${value.filter(Array.isArray).map(write).join(', ')})`;
    hasAltitude &&= value[2] != null;
    return value
      .slice(0, 3)
      .filter((number) => typeof number === 'number')
      .map(decimal)
      .join(' ');
  };
  const body = write(geometry.type === 'Point' ? [geometry.coordinates] : geometry.coordinates);
  return `${keyword} ${hasAltitude ? 'Z ' : ''}${body}`;
}

/** Points get `lat` and `lon` columns, and `z` for an altitude. With any other geometry there is a `WKT` column. */
export function* writeCsv(features: Feature[]): Iterable<string> {
  const keys = new Set<string>();
  for (const { properties } of features) for (const key in properties) keys.add(key);

  const hasKey = (pattern: RegExp): boolean => [...keys].some((key) => pattern.test(key));
  const points = features.map(({ geometry }) =>
    geometry?.type === 'Point' ? geometry.coordinates : undefined,
  );
  const hasAltitudes = points.some((position) => position?.[2] != null);
  const isPoints =
    features.every(({ geometry }, i) => !geometry || points[i]) && !(hasAltitudes && keys.has('z'));
  const hasIds = features.some(({ id }) => id != null) && !hasKey(/^id$/i);

  // The place comes first, so that a reader takes it over a property with a like name.
  const axes = hasAltitudes ? [1, 0, 2] : [1, 0];
  const place = isPoints ? ['lat', 'lon', 'z'].slice(0, axes.length) : ['WKT'];
  const row = (cells: unknown[]): string => `${cells.map(csvCell).join(',')}\r\n`;
  yield row([...(hasIds ? ['id'] : []), ...place, ...keys]);

  for (const [i, { id, geometry, properties }] of features.entries()) {
    const where = isPoints ? axes.map((axis) => points[i]?.[axis]) : [geometry && toWkt(geometry)];
    const values = [...keys].map((key) =>
      properties && Object.hasOwn(properties, key) ? properties[key] : undefined,
    );
    yield row([...(hasIds ? [id] : []), ...where, ...values]);
  }
}
