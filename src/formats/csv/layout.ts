// Which delimiter a spreadsheet has, where its header is, and which columns hold its places.
import { quote } from '../../base/error.js';
import { WKT_START } from '../detect.js';
import type { ReadJob } from '../job.js';
import { parseAngle, parseLength, parsePair } from './coordinates.js';
import { columnNamed, namesPair, qualifierOf, rankOf } from './headers.js';
import { rowsOf } from './rows.js';

export type Places =
  | { kind: 'columns'; lat: number; lon: number; rival?: number }
  | { kind: 'pair' | 'shape'; column: number };

export interface Layout {
  delimiter: string;
  /** How many rows come before the header. */
  headerRow: number;
  headers: string[];
  places: Places;
}

/** Rows in which to look for the header, and rows below it by which to check a guess. */
const HEADER_ROWS = 50;
const SAMPLE_ROWS = 100;

/** The rank of each kind of evidence, beside those of `rankOf`. Lower wins. */
const RANKS = { shape: 1.5, namedPair: 3, unnamedPair: 6, noValues: 10 };

function isShape(cell: string): boolean {
  return (
    WKT_START.test(cell.slice(0, 100)) || /^\s*\{\s*"(type|coordinates)"/.test(cell.slice(0, 100))
  );
}

const isCoordinate = (cell = ''): boolean =>
  (parseAngle(cell, 1) ?? parseLength(cell)) !== undefined;

/** "12,5" is a number and "3 4" an address. A pair has two fractions, or letters, or large numbers. */
function isPair(cell = ''): boolean {
  const pair = parsePair(cell, (text) => parseAngle(text, 1));
  return (
    pair?.some(({ value, axis }) => axis || Math.abs(value) > 1e4) ||
    (pair?.every(({ value }) => !Number.isInteger(value)) ?? false)
  );
}

function* guesses(
  headers: string[],
  sample: string[][],
  job: ReadJob,
): Generator<[Places, rank: number]> {
  const { latColumn, lonColumn } = job.options;
  const holds = (column: number, test: (cell: string) => boolean): boolean =>
    sample.some((row) => test(row[column] ?? ''));
  const candidates = (axis: 'lat' | 'lon', named?: string): { column: number; rank: number }[] =>
    headers
      .map((header, column) => ({
        column,
        rank: named
          ? columnNamed(headers, named) === column
            ? 0
            : Infinity
          : rankOf(header, axis),
      }))
      .filter(({ rank }) => rank < Infinity)
      .slice(0, 8);

  const [lats, lons] = [candidates('lat', latColumn), candidates('lon', lonColumn)];
  for (const lat of lats) {
    for (const lon of lons.filter(({ column }) => column !== lat.column)) {
      const isMatched =
        lat.rank !== 1 || qualifierOf(headers[lat.column]) === qualifierOf(headers[lon.column]);
      const hasValues = holds(lat.column, isCoordinate) && holds(lon.column, isCoordinate);
      const rival = lats.find(
        (other) => other !== lat && other.rank === lat.rank && holds(other.column, isCoordinate),
      );
      const rank =
        Math.max(lat.rank, lon.rank) + (isMatched ? 0 : 0.25) + (hasValues ? 0 : RANKS.noValues);
      yield [{ kind: 'columns', lat: lat.column, lon: lon.column, rival: rival?.column }, rank];
    }
  }

  // One option alone, or both with one name, may name a column that holds the whole place.
  const named = [latColumn, lonColumn].flatMap((name) => (name ? columnNamed(headers, name) : []));
  for (const [column, header] of headers.entries()) {
    if (named.some((other) => other !== column) || isShape(header) || isPair(header)) continue;

    const filled = sample.map((row) => row[column]?.trim()).filter(Boolean);
    const isNamed = named.length > 0 || namesPair(header);
    if (holds(column, isShape)) yield [{ kind: 'shape', column }, RANKS.shape];
    else if (isNamed && holds(column, isPair)) yield [{ kind: 'pair', column }, RANKS.namedPair];
    else if (filled.length > 0 && filled.every(isPair))
      yield [{ kind: 'pair', column }, RANKS.unnamedPair];
  }
}

function firstRows(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  for (const batch of rowsOf(text, delimiter, 2 ** 12)) {
    rows.push(...batch.rows.slice(0, HEADER_ROWS + SAMPLE_ROWS));
    if (rows.length >= HEADER_ROWS + SAMPLE_ROWS || batch.end > 2 ** 22) break;
  }
  return rows;
}

const widthOf = (row: string[]): number => row.filter((cell) => cell.trim()).length;

function refuse(widest: string[], job: ReadJob): never {
  const { latColumn, lonColumn } = job.options;
  const headers = widest.map((header) => header.trim()).filter(Boolean);
  const list = `${headers.slice(0, 12).map(quote).join(', ')}${headers.length > 12 ? ', …' : ''}`;

  const missing = [latColumn, lonColumn].find((name) => name && columnNamed(headers, name) < 0);
  if (missing)
    job.fail('no-coordinates', `It has no column ${quote(missing)}. Its columns are ${list}.`);
  if (headers.length < 2 && !/\.[ct]sv$/i.test(job.options.name ?? '')) {
    job.fail(
      'unknown-format',
      `It starts with ${list}, which is not GeoJSON, GPX, KML, NMEA, WKT or a table with coordinates.`,
    );
  }

  const remedy =
    headers.filter((header) => isCoordinate(header) || isPair(header)).length > 1
      ? 'Add a header row that names the lat and lon columns.'
      : 'Name two columns lat and lon, or set lat-column and lon-column. Addresses are not looked up.';
  return job.fail('no-coordinates', `No coordinates were found in the columns ${list}. ${remedy}`);
}

export function findLayout(text: string, job: ReadJob): Layout {
  const head = text.slice(0, 2 ** 16);
  let best: { layout: Layout; rank: number } | undefined;
  let widest: string[] = [];

  for (const delimiter of [',', ';', '\t', '|'].filter(
    (mark) => mark === ',' || head.includes(mark),
  )) {
    const rows = firstRows(text, delimiter);

    for (const [headerRow, row] of rows.slice(0, HEADER_ROWS).entries()) {
      const headers = row.map((header) => header.trim().replace(/^"(.*)"$/, '$1'));
      if (headerRow < 5 && widthOf(row) > widthOf(widest)) widest = headers;
      if (widthOf(row) === 0 || headers.length > 2000) continue;

      const sample = rows.slice(headerRow + 1, headerRow + 1 + SAMPLE_ROWS);
      for (const [places, evidence] of guesses(headers, sample, job)) {
        // A title can look like the header of one column, so the wider of two equals wins.
        const rank = evidence - widthOf(row) / 1e4;
        if (rank < (best?.rank ?? Infinity))
          best = { layout: { delimiter, headerRow, headers, places }, rank };
      }

      // A row with a place in it is data, and the header cannot come after it.
      if (
        row.some(isShape) ||
        row.some(isPair) ||
        row.filter((cell) => /\d[.,]\d{3}/.test(cell) && isCoordinate(cell)).length > 1
      )
        break;
    }
  }
  return best?.layout ?? refuse(widest, job);
}
