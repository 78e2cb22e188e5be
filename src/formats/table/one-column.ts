// Guesses at places that are written in one cell.
import { quote } from '../../base/error.js';
import { columnNamed } from '../column-name.js';
import type { ReadOptions } from '../types.js';
import { parseAngle, parsePair } from './coordinates.js';
import { firstAxisOf, namesPair } from './headers.js';
import { describeShape, isPair, NOTATIONS, type Notation } from './notations.js';
import { mostly, type Sample } from './sample.js';

export interface CellGuess {
  kind: 'cell';
  column: number;
  /** Those that the column has. A form that people fill in may have several. */
  notations: Notation[];
  hasPairs: boolean;
  /** The order of a pair, if anything tells it. */
  isLonFirst?: boolean;
  /** Lower wins, beside the rank of two columns. */
  rank: number;
  doubts: string[];
}

/** A line or an area outranks any two columns, which then hold its centre. */
export const RANKS = { extent: -1, shape: 1.5, named: 3, code: 3.5, unnamed: 6, projected: 8 };

/** People write the latitude first. A list in square brackets may be GeoJSON, which does not. */
function addOrder(guess: CellGuess, header: string, sample: Sample, options: ReadOptions): void {
  const cells = sample.filled(guess.column);
  const stated = firstAxisOf(header);
  const settle = (isLonFirst: boolean): void => void (guess.isLonFirst = isLonFirst);
  if (stated) return settle(stated === 'lon');
  if (!mostly(cells, (cell) => /^(\[|c\()/.test(cell))) return;
  if (Boolean(options.latColumn) !== Boolean(options.lonColumn))
    return settle(Boolean(options.lonColumn));

  const pairs = cells.map((cell) => parsePair(cell, (text) => parseAngle(text, 1)));
  const [first, second] = [0, 1].map((i) =>
    pairs.some((pair) => Math.abs(pair?.[i].value ?? 0) > 90),
  );
  if (first || second) return settle(first);
  if (/geom/i.test(header)) return settle(true);

  const isLonFirst =
    sample.grid.origin === 'json' || /coord|cent(er|re|roid)/i.test(header) || cells[0][0] === 'c';
  const [used, other] = isLonFirst ? ['longitude', 'lat'] : ['latitude', 'lon'];
  settle(isLonFirst);
  guess.doubts.push(
    `The column ${quote(header)} was read with the ${used} first, as in ${quote(cells[0])}. If that is wrong, set ${other}-column=${quote(header)}; ${used.slice(0, 3)}-column confirms it.`,
  );
}

function guessAt(
  column: number,
  header: string,
  sample: Sample,
  options: ReadOptions,
  isChosen: boolean,
): CellGuess | undefined {
  const cells = sample.filled(column);
  const notations = NOTATIONS.filter(
    ({ test, header: needed }) =>
      (!needed || isChosen || needed.test(header)) && cells.some(test) && (needed || !test(header)),
  );
  const isNamed = isChosen || namesPair(header);
  const isCode = (cell: string): boolean => notations.some(({ test }) => test(cell));
  const isFull = mostly(cells, (cell) => isCode(cell) || isPair(cell));
  const shapes = cells.filter((cell) => notations.some((one) => one.isShape && one.test(cell)));

  const isLikely = isFull || isNamed || /map|link|url|plus|mgrs|usng|utm/i.test(header);
  const hasPairs = (isFull || isNamed) && cells.some((cell) => !isCode(cell) && isPair(cell));
  let rank: number;
  if (shapes.length > 0) {
    const described = shapes.map(describeShape);
    const isPlaceable = options.crs || described.some((shape) => shape.isPlaceable);
    const hasExtent =
      described.some((shape) => shape.hasExtent) &&
      !/b(ound|box)|envelope|extent/i.test(header.replace(/boundary/i, ''));
    rank = !isPlaceable ? RANKS.projected : hasExtent ? RANKS.extent : RANKS.shape;
  } else if (hasPairs) rank = isNamed ? RANKS.named : RANKS.unnamed;
  else if (notations.length > 0 && isLikely) rank = isFull ? RANKS.code : RANKS.unnamed;
  else return undefined;

  const guess: CellGuess = { kind: 'cell', column, notations, hasPairs, rank, doubts: [] };
  if (hasPairs) addOrder(guess, header, sample, options);
  return guess;
}

/** A guess for each column, or `undefined`. One at a time, so that a wide table can pause. */
export function* guessCells(
  headers: string[],
  sample: Sample,
  options: ReadOptions,
): Generator<CellGuess | undefined> {
  // One option alone, or both with one name, may name a column that holds the whole place.
  const names = [options.latColumn, options.lonColumn];
  const chosen = names.flatMap((name) => (name ? columnNamed(headers, name) : []));

  for (const [column, header] of headers.entries()) {
    if (chosen.some((other) => other !== column) || isPair(header)) continue;
    yield guessAt(column, header, sample, options, chosen.length > 0);
  }
}
