// From the cells of a row to its place, in the file's own coordinates.
import { quote } from '../../base/error.js';
import type { Crs } from '../crs/crs.js';
import { letterIn, type AxesGuess, type Axis } from './axes.js';
import { parseAngle, parseLength, parsePair, type Coordinate } from './coordinates.js';
import type { Grid } from './grid.js';
import { meaningOfO, type AxisName } from './headers.js';
import type { CellParser } from './notations.js';
import type { CellGuess } from './one-column.js';
import { COMMA, PlainNumber } from './plain-number.js';
import { NO_PLACE, type Shape } from './shape.js';

export interface PlaceReader {
  /** An x and a y, which the next call may overwrite; a shape; or the reason why a row has neither. */
  read(row: number): number[] | Shape | string;
  /** What to set if the two are swapped. */
  remedy: string;
}

function unreadable(header: string, cell: string): string {
  const remedy = /\d\W*O\s*$|^\s*O\W*\d/.test(cell.slice(0, 100))
    ? ' Write E or W: O means either.'
    : '';
  return `${quote(cell)} in the column ${quote(header)} is not a coordinate.${remedy}`;
}

function parserFor(header: string, crs: Crs | undefined): (text: string) => Coordinate | undefined {
  const o = meaningOfO(header);
  return crs && !crs.isDegrees ? parseLength : (text) => parseAngle(text, o);
}

/** The cells of one coordinate as one text, such as "48 12 29.5 N". */
function textOf(grid: Grid, row: number, { column, parts, side }: Axis, axis: AxisName): string {
  const degrees = grid.text(row, column);
  if (!degrees) return '';

  const numbers = [degrees, ...parts.map((part) => grid.text(row, part) || '0')];
  while (numbers.length > 1 && numbers.at(-1) === '0') numbers.pop();
  const bare = numbers.map((text) => text.replace(/(\.0{1,20})?[°'′"″]{0,2}$/, ''));

  const hemisphere = side === undefined ? '' : grid.text(row, side);
  const letter = hemisphere && (letterIn(hemisphere, axis) ?? hemisphere).toUpperCase();
  const text = parts.length > 0 ? bare.join(' ') : degrees;
  return text.toUpperCase().endsWith(letter) ? text : `${text} ${letter}`;
}

export function axesReader(
  grid: Grid,
  headers: string[],
  { lat, lon }: AxesGuess,
  crs: Crs | undefined,
): PlaceReader {
  const remedy = `Set lat-column=${quote(headers[lon.column])} and lon-column=${quote(headers[lat.column])}.`;
  const parse = parserFor(headers[lon.column], crs);
  const isPlain = [lat, lon].every(({ parts, side }) => parts.length === 0 && side === undefined);
  const isProjected = crs !== undefined && !crs.isDegrees;
  const number = new PlainNumber();
  const position = [0.5, 0.5];

  const readPlain = (row: number, { column, isNegated }: Axis, index: number): boolean => {
    if (!grid.seek(row, column) || !number.read(grid)) return false;

    // 651,409 is no angle, and as metres it would lie at the grid's origin.
    const { value } = number;
    const isGrouped =
      isProjected && number.mark === COMMA && number.decimals === 3 && value > 180 && value < 1000;
    position[index] = isGrouped ? Math.round(1000 * value) : isNegated ? 0 - value : value;
    return true;
  };

  const readAny = (row: number): number[] | string => {
    const cells = [textOf(grid, row, lon, 'lon'), textOf(grid, row, lat, 'lat')];
    if (!cells[0] && !cells[1]) return NO_PLACE;

    const [east, north] = cells.map(
      (cell) => parse(cell) ?? (isPlain ? parseLength(cell) : undefined),
    );
    if (!north) return unreadable(headers[lat.column], cells[1]);
    if (!east) return unreadable(headers[lon.column], cells[0]);
    if (east.axis === 'lat' || north.axis === 'lon')
      return `The compass letters say that the coordinates are swapped. ${remedy}`;

    const signed = ({ value, axis }: Coordinate, { isNegated }: Axis): number =>
      isNegated && !axis ? 0 - value : value;
    return [signed(east, lon), signed(north, lat)];
  };

  const read = (row: number): number[] | string =>
    isPlain && readPlain(row, lon, 0) && readPlain(row, lat, 1) ? position : readAny(row);
  return { read, remedy };
}

/** `doubt` hears of a cell that could mean another place. */
export async function cellReader(
  grid: Grid,
  header: string,
  { column, notations, hasPairs, isLonFirst }: CellGuess,
  crs: Crs | undefined,
  doubt: (cause: string, row: number) => void,
): Promise<PlaceReader> {
  const parsers: CellParser[] = await Promise.all(notations.map(({ load }) => load()));
  const parse = parserFor(header, crs);
  const isXFirst = isLonFirst ?? (crs !== undefined && !crs.isDegrees);

  const readPair = (cell: string): number[] | string => {
    const [first, second] = parsePair(cell, parse) ?? [];
    if (!first || !second || (first.axis && first.axis === second.axis))
      return unreadable(header, cell);
    return (first.axis ? first.axis === 'lon' : isXFirst)
      ? [first.value, second.value]
      : [second.value, first.value];
  };

  const read = (row: number): number[] | Shape | string => {
    const cell = grid.text(row, column);
    if (!cell) return NO_PLACE;

    const index = notations.findIndex(({ test }) => test(cell));
    if (index < 0 && hasPairs) return readPair(cell);

    const found = parsers[Math.max(0, index)](cell, (cause) => doubt(cause, row));
    return Array.isArray(found)
      ? { geometry: { type: 'Point', coordinates: found }, isDegrees: true }
      : found;
  };
  return { read, remedy: `Name the column ${isXFirst ? '"lat, lon"' : '"lon, lat"'}.` };
}
