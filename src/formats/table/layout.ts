// Where the header of a table is, and which columns hold its places.
import type { Work } from '../../base/slices.js';
import { asksForPlaces } from '../job.js';
import type { ReadOptions } from '../types.js';
import { guessAxes, type AxesGuess } from './axes.js';
import { coordinateIn, parseAngle, parsePair, precisionOf } from './coordinates.js';
import type { Grid } from './grid.js';
import { mentions } from './headers.js';
import { isPair, isShape, NOTATIONS } from './notations.js';
import { guessCells, RANKS, type CellGuess } from './one-column.js';
import { Sample } from './sample.js';

export interface Layout {
  /** How many rows come before the header. */
  headerRow: number;
  headers: string[];
  places: AxesGuess | CellGuess;
  /** The centres that stand in where a row has no shape. */
  centres?: AxesGuess;
  sample: Sample;
  /** How doubtful it is. Lower wins. */
  rank: number;
}

/** Rows in which to look for the header. */
const HEADER_ROWS = 50;

/** A wider row is no header. A sheet of Excel has as many columns. */
const MOST_COLUMNS = 2 ** 14;

/** Degrees within which two columns mean one place. */
const SAME_PLACE = 0.05;

/** Decimals that measurements seldom have. */
const FINE = 4;

const filledIn = (row: string[]): string[] => row.filter(Boolean);

export const headersAt = (grid: Grid, row: number): string[] =>
  grid.glances(row, MOST_COLUMNS + 1).map((header) => header.replace(/^"(.*)"$/, '$1'));

/** The likeliest headers of a table in which no places were found. */
export function widestRow(grid: Grid): string[] {
  let widest: string[] = [];
  for (let row = 0; row < Math.min(grid.origin === 'json' ? 1 : 5, grid.rowCount); row++) {
    const headers = filledIn(headersAt(grid, row));
    if (headers.length > widest.length) widest = headers;
  }
  return widest;
}

/** Whether columns such as x and y lie elsewhere than the pair, the link or the code in the same row. */
function contradicts(cells: CellGuess, { lat, lon }: AxesGuess, { grid, rows }: Sample): boolean {
  for (const row of rows) {
    const [cell, ...texts] = [cells, lat, lon].map(({ column }) => grid.glance(row, column));
    const [y, x] = texts.map(coordinateIn);
    if (!cell || x === undefined || y === undefined) continue;

    // A code cannot be read before its parser loads, so only a very fine x and y stand against it.
    const numbers =
      cell
        .replaceAll('%2C', ',')
        .match(/-?\d+\.\d+/g)
        ?.map(Number) ?? [];
    const pair = parsePair(cell, (text) => parseAngle(text, 1))?.map(({ value }) => value);
    if (!pair && numbers.length < 2) return texts.every((text) => precisionOf(text) < FINE);
    return ![x, y].every((own) => (pair ?? numbers).some((n) => Math.abs(n - own) < SAME_PLACE));
  }
  return false;
}

function* layoutAt(
  grid: Grid,
  headerRow: number,
  headers: string[],
  options: ReadOptions,
): Work<Layout | undefined> {
  const sample = new Sample(grid, headerRow + 1);
  const axes = guessAxes(headers, sample, options);
  let cells: CellGuess | undefined;
  for (const guess of guessCells(headers, sample, options)) {
    if (guess && guess.rank < (cells?.rank ?? Infinity)) cells = guess;
    yield;
  }

  const isOverruled =
    cells &&
    axes &&
    (cells.rank < axes.rank ||
      (axes.isWeak &&
        !options.crs &&
        cells.rank <= RANKS.code &&
        contradicts(cells, axes, sample)));
  const places = isOverruled ? cells : (axes ?? cells);
  if (!places) return undefined;

  // A title can look like the header of one column, so the wider of two equals wins.
  const rank = places.rank - filledIn(headers).length / 1e5;
  const centres = places.rank === RANKS.extent && !axes?.isWeak ? axes : undefined;
  return { headerRow, headers, places, centres, sample, rank };
}

/** "Latitude" may span the headers of its degrees, minutes and seconds. */
function withAxesAbove(grid: Grid, row: number, headers: string[]): string[] {
  if (row === 0 || headers.filter((header) => mentions(header, 'minutes')).length < 2)
    return headers;

  const upper = headersAt(grid, row - 1);
  if (filledIn(upper).length < 2) return headers;

  let [above, start] = ['', 0];
  return headers.map((header, i) => {
    if (upper[i]) [above, start] = [upper[i], i];
    const isPart = i === start || mentions(header, 'minutes') || mentions(header, 'seconds');
    return isPart ? `${above} ${header}`.trim() : header;
  });
}

/** A header that spans two rows leaves cells of the lower one empty. */
function withUpperHeaders(grid: Grid, { headerRow, headers }: Layout): string[] {
  const upper = headerRow > 0 ? headersAt(grid, headerRow - 1) : [];
  if (filledIn(upper).length < 2) return headers;
  return Array.from(
    upper.length > headers.length ? upper : headers,
    (_, i) => headers[i] || upper[i] || '',
  );
}

/** `undefined` for a table in which no column holds places. */
export function* findLayout(grid: Grid, options: ReadOptions): Work<Layout | undefined> {
  const headerRows = grid.origin === 'json' ? 1 : HEADER_ROWS;
  let best: Layout | undefined;
  if (asksForPlaces(options)) return undefined;

  for (let row = 0; row < Math.min(headerRows, grid.rowCount); row++) {
    const cells = headersAt(grid, row);
    if (filledIn(cells).length === 0 || cells.length > MOST_COLUMNS) continue;

    // A row with a place in it is data, and the header cannot come after it.
    const isData =
      cells.some((cell) => isShape(cell) || isPair(cell)) ||
      cells.filter((cell) => /\d[.,]\d{3}/.test(cell) && coordinateIn(cell)).length > 1 ||
      (best && cells.some((cell) => NOTATIONS.some((one) => !one.header && one.test(cell))));
    if (isData && best) break;

    const layout = yield* layoutAt(grid, row, withAxesAbove(grid, row, cells), options);
    if (layout && layout.rank < (best?.rank ?? Infinity)) best = layout;
    if (isData) break;
  }
  return best && { ...best, headers: withUpperHeaders(grid, best) };
}
