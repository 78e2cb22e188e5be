// From the cells of a row to its geometry.
import type { Geometry } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { runAtOnce } from '../../base/slices.js';
import type { Crs } from '../crs/crs.js';
import { isJson, outline } from '../json-scan.js';
import { parseWkt } from '../wkt.js';
import { parseAngle, parseLength, parsePair, quickNumber, type Coordinate } from './coordinates.js';
import { isLongitudeFirst, meaningOfO } from './headers.js';
import type { Layout } from './layout.js';

/** Gives a row's geometry, or the reason why it has none. A point is in WGS 84 and is valid. */
export type PlaceReader = (row: string[]) => Geometry | string;

const NO_PLACE = 'It has no coordinates.';

/** What 47.376900 becomes in a spreadsheet program that writes decimals with a comma. */
const TWO_MARKS = /^\s*-?\d{1,3}([.,]\d{3}){2,}\s*$/;
const MANGLED =
  'If they were degrees, a spreadsheet program took their decimal marks for thousands: import those columns as text.';

function toPoint(
  x: number,
  y: number,
  crs: Crs | undefined,
  remedyIfSwapped: string,
): Geometry | string {
  if (crs) {
    // Degrees taken as metres land beside the grid's origin, far from where it is used.
    const coordinates = crs.toLonLat([x, y]);
    const isDegrees =
      !crs.isDegrees && Math.abs(x) <= 180 && Math.abs(y) <= 90 && (x % 1 !== 0 || y % 1 !== 0);
    if (isDegrees && crs.box)
      return `${x}, ${y} looks like degrees, not like ${crs.name}. Remove crs, or set crs to EPSG:4326.`;
    return coordinates ? { type: 'Point', coordinates } : `${x}, ${y} lies outside ${crs.name}.`;
  }

  if (Math.abs(y) <= 90 && x >= -180 && x <= 360) return { type: 'Point', coordinates: [x, y] };
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180)
    return `Latitude ${y} is beyond 90, so the coordinates look swapped. ${remedyIfSwapped}`;
  if (Math.max(Math.abs(x), Math.abs(y)) < 1000)
    return `Latitude ${y} and longitude ${x} are not on Earth: they run to ±90 and ±180.`;
  return `${x}, ${y} is not a longitude and a latitude in degrees. If these are projected coordinates, set crs to their EPSG code.`;
}

function unreadable(header: string, cell: string): string {
  const remedy = /\d\W*O\s*$|^\s*O\W*\d/.test(cell.slice(0, 100))
    ? ' Write E or W: O means either.'
    : '';
  return `${quote(cell.trim())} in the column ${quote(header)} is not a coordinate.${remedy}`;
}

function shapeOf(cell: string): Geometry | string {
  if (cell.startsWith('{')) {
    const isSound = !runAtOnce(outline(cell)).tooDeep && isJson(cell);
    return isSound ? JSON.parse(cell) : 'Its geometry is not valid JSON.';
  }
  try {
    return parseWkt(cell) ?? NO_PLACE;
  } catch (error) {
    if (error instanceof GeoError) return error.message;
    throw error;
  }
}

export function placeReader({ headers, places }: Layout, crs: Crs | undefined): PlaceReader {
  const header = headers[places.kind === 'columns' ? places.lon : places.column];
  const o = meaningOfO(header);
  const parse = (text: string): Coordinate | undefined =>
    crs && !crs.isDegrees ? parseLength(text) : parseAngle(text, o);

  if (places.kind === 'columns') {
    const { lat, lon } = places;
    const remedy = `Set lat-column=${quote(headers[lon])} and lon-column=${quote(headers[lat])}.`;

    return (row) => {
      const xCell = row[lon] ?? '';
      const yCell = row[lat] ?? '';
      const x = quickNumber(xCell);
      const y = quickNumber(yCell);
      if (Number.isFinite(x + y)) return toPoint(x, y, crs, remedy);

      if (!xCell.trim() && !yCell.trim()) return NO_PLACE;
      const [east, north] = [xCell, yCell].map((cell) => parse(cell) ?? parseLength(cell));
      if (!north) return unreadable(headers[lat], yCell);
      if (!east) return unreadable(headers[lon], xCell);
      if (east.axis === 'lat' || north.axis === 'lon')
        return `The compass letters say that the coordinates are swapped. ${remedy}`;
      const point = toPoint(east.value, north.value, crs, remedy);
      const isMangled = typeof point === 'string' && !crs && TWO_MARKS.test(yCell);
      return isMangled ? `${point} ${MANGLED}` : point;
    };
  }

  const isXFirst = isLongitudeFirst(header) || (crs !== undefined && !crs.isDegrees);
  const remedy = `Name the column ${isXFirst ? '"lat, lon"' : '"lon, lat"'}.`;

  return (row) => {
    const cell = row[places.column]?.trim();
    if (!cell) return NO_PLACE;
    if (places.kind === 'shape') return shapeOf(cell);

    const [first, second] = parsePair(cell, parse) ?? [];
    if (!first || !second || (first.axis && first.axis === second.axis))
      return unreadable(header, cell);
    const [x, y] = (first.axis ? first.axis === 'lon' : isXFirst)
      ? [first, second]
      : [second, first];
    return toPoint(x.value, y.value, crs, remedy);
  };
}
