// Guesses at positions that have a column for each axis, and perhaps more for minutes and hemispheres.
import { quote } from '../../base/error.js';
import { columnNamed } from '../column-name.js';
import type { ReadOptions } from '../types.js';
import { coordinateIn, precisionOf } from './coordinates.js';
import { axisHeader, mayBeLength, meaningOfO, mentions, WEAK } from './headers.js';
import type { AxisHeader, AxisName } from './headers.js';
import { mostly, type Sample } from './sample.js';

/** The columns of one coordinate. */
export interface Axis {
  column: number;
  /** Those of the minutes and the seconds. */
  parts: number[];
  /** That of the hemisphere. */
  side?: number;
  /** Whether the header says south or west of numbers with no sign. */
  isNegated?: boolean;
}

export interface AxesGuess {
  kind: 'axes';
  lat: Axis;
  lon: Axis;
  /** Lower wins. */
  rank: number;
  /** Whether the headers may mean something else than a place. */
  isWeak: boolean;
  doubts: string[];
}

interface Candidate extends Axis, AxisHeader {
  header: string;
  values: number[];
  /** The most decimals of a degree that a cell gives. */
  precision: number;
}

/** What each flaw adds to the rank of a guess. */
const FLAWS = { length: 0.1, whole: 0.2, unmatched: 0.25, uneven: 3.75, unlike: 5, noValues: 10 };

/** With no more decimals than this, a coordinate is out by a kilometre. */
const COARSE = 2;

const HEMISPHERES = { lat: ['north', 'south'], lon: ['east', 'west'] } as const;

export const columnsOf = ({ column, parts, side }: Axis): number[] =>
  side === undefined ? [column, ...parts] : [column, ...parts, side];

/** The compass letter for an axis in a cell such as "S", "West" or "SW". */
export function letterIn(cell: string, axis: AxisName): string | undefined {
  if (/^[NS][EW]$/i.test(cell)) return cell[axis === 'lat' ? 0 : 1];
  if (axis === 'lon' && /^o$/i.test(cell)) return cell;
  if (!/^(\p{L}{1,9}\.?|\p{L}\. ?\p{L}\.?)$/u.test(cell)) return undefined;
  return HEMISPHERES[axis].find((side) => mentions(cell, side))?.[0];
}

/** The columns of minutes and seconds that go with one of whole degrees. */
function partsOf(column: number, axis: AxisName, headers: string[], sample: Sample): number[] {
  const numbersIn = (index: number): string[] =>
    sample.filled(index).filter((cell) => /\d/.test(cell));
  const isWhole = mostly(numbersIn(column), (cell) => /^[-−+]?\d+(\.0+)?°?$/.test(cell));
  const isOwn = (header: string): boolean => axisHeader(header, axis) !== undefined;
  // Beside lat_max, lat_min is a minimum.
  if (!isWhole || headers.some((header) => isOwn(header) && mentions(header, 'maximum'))) return [];

  const parts: number[] = [];
  for (const unit of ['minutes', 'seconds'] as const) {
    const last = parts.at(-1) ?? column;
    const part = headers.findIndex(
      (header, other) =>
        other > last &&
        !axisHeader(header, axis === 'lat' ? 'lon' : 'lat') &&
        (other === last + 1
          ? !header || mentions(header, unit)
          : isOwn(header) && mentions(header, unit)) &&
        mostly(numbersIn(other), (cell) => parseFloat(cell) >= 0 && parseFloat(cell) <= 60),
    );
    if (part < 0) break;
    parts.push(part);
  }
  return parts;
}

function candidatesFor(axis: AxisName, headers: string[], sample: Sample, name = ''): Candidate[] {
  const named = name ? columnNamed(headers, name) : -1;
  const found: Candidate[] = [];

  for (const [column, header] of headers.entries()) {
    const isPart = found.some(({ parts }) => parts.includes(column));
    const match = name ? column === named && { rank: 0, qualifier: '' } : axisHeader(header, axis);
    if (!match || isPart) continue;

    const cells = sample.filled(column).filter((cell) => coordinateIn(cell) !== undefined);
    const parts = partsOf(column, axis, headers, sample);
    const precision = parts.length > 0 ? 4 : Math.max(0, ...cells.map(precisionOf));
    const values = cells.flatMap((cell) => coordinateIn(cell) ?? []);
    if (found.push({ ...match, column, header, parts, values, precision }) === 32) break;
  }
  return found.sort((a, b) => a.rank - b.rank).slice(0, 8);
}

/** A column of compass letters may be a heading, so it needs a telling header or a twin. */
function addSides(guess: AxesGuess, headers: string[], sample: Sample): void {
  const [lat, lon] = (['lat', 'lon'] as const).map((axis) => {
    const own = columnsOf(guess[axis]);
    const [before, after] = [own[0] - 1, Math.max(...own) + 1];
    const isTold = (column: number): boolean =>
      mentions(headers[column], 'hemisphere') ||
      HEMISPHERES[axis].every((side) => mentions(headers[column], side)) ||
      axisHeader(headers[column], axis) !== undefined;

    const column = [after, before, ...[...headers.keys()].filter(isTold)].find(
      (other) =>
        other in headers && mostly(sample.filled(other), (cell) => Boolean(letterIn(cell, axis))),
    );
    return { column, isTold: column !== undefined && (!headers[column] || isTold(column)) };
  });

  if (lat.isTold || (lon.column ?? lat.column) !== lat.column) guess.lat.side = lat.column;
  if (lon.isTold || (lat.column ?? lon.column) !== lon.column) guess.lon.side = lon.column;

  for (const [axis, { column }] of [
    ['lat', lat],
    ['lon', lon],
  ] as const) {
    if (column === undefined || guess[axis].side !== undefined) continue;

    const isUnsigned = sample.filled(guess[axis].column).every((cell) => /^\d/.test(cell));
    // A whole word, such as South, is more often the name of a region.
    const isNegative = (cell: string): boolean => /^[sw]$/i.test(cell);
    if (!isUnsigned || !sample.filled(column).some(isNegative)) continue;
    guess.doubts.push(
      `The column ${quote(headers[column])} has compass letters, which were not used. If they are the hemisphere of ${quote(headers[guess[axis].column])}, name the column "hemisphere".`,
    );
  }
}

/** Obeys a header such as "Longitude (W)". */
function addHemisphere(guess: AxesGuess, axis: AxisName, own: Candidate, headers: string[]): void {
  const [positive, negative] = HEMISPHERES[axis];
  const { header, values } = own;
  const partner = headers[guess[axis === 'lat' ? 'lon' : 'lat'].column];
  const o = axis === 'lon' && mentions(header, 'eastOrWest') ? meaningOfO(header) : 1;
  if (o === 0 && values.every((value) => value >= 0)) {
    guess.doubts.push(
      `The O in the header ${quote(header)} was read as east. If it means west, write W instead.`,
    );
  }
  if ((o >= 0 && !mentions(header, negative)) || mentions(header, 'signed')) return;

  // "lat_s" with "lon_s" is a start, and "west_lon" beside "east_lon" the side of a box.
  const isOther = headers.some(
    (other) => mentions(other, positive) && (axisHeader(other, axis)?.rank ?? WEAK) < WEAK,
  );
  if (isOther || mentions(header, positive) || mentions(partner, negative)) return;

  if (values.every((value) => value >= 0)) guess[axis].isNegated = true;
  else if (values.some((value) => value > 0)) {
    guess.doubts.push(
      `The header ${quote(header)} says ${negative}, but only some of its numbers have a minus. They were read as they stand. Take the hemisphere out of the header if that is right.`,
    );
  }
}

function judge(lat: Candidate, lon: Candidate, options: ReadOptions): AxesGuess | undefined {
  const isMatched = lat.qualifier === lon.qualifier;
  const isWeak = Math.max(lat.rank, lon.rank) >= WEAK;
  const isLarge = [lat, lon].some(({ values }) => mostly(values, (value) => Math.abs(value) > 360));
  const isCoarse = !isLarge && Math.max(lat.precision, lon.precision) <= COARSE;
  const isUneven =
    !isLarge && lon.precision <= COARSE && lat.precision >= Math.max(lon.precision + 2, COARSE + 1);
  if ((lat.needsPartner || lon.needsPartner) && (!isMatched || (isWeak && isCoarse))) return;

  let rank = Math.max(lat.rank, lon.rank);
  if (rank === 1 && !isMatched) rank += FLAWS.unmatched;
  if (mayBeLength(lon.header)) rank += FLAWS.length;
  if (lat.precision === 0 || lon.precision === 0) rank += FLAWS.whole;
  if (isUneven) rank += FLAWS.uneven;
  if (lat.values.length === 0 || lon.values.length === 0) rank += FLAWS.noValues;
  else if (isLarge && options.crs) rank = Math.min(rank, rank / 10 - 0.5);
  else if (isLarge || (isWeak && isCoarse)) rank += FLAWS.unlike;
  if (Math.abs(lat.rank - lon.rank) >= WEAK) rank += FLAWS.unmatched;

  const doubts: string[] = [];
  const isSuspect = isUneven
    ? lon.values.length > 1 && (isWeak || mayBeLength(lon.header))
    : isWeak && isCoarse && lon.values.length > 0;
  if (isSuspect && !options.lonColumn && !options.crs) {
    doubts.push(
      `${quote(lat.header)} and ${quote(lon.header)} were read as latitude and longitude, but ${isUneven ? 'the second has' : 'they have'} few decimals and may mean something else. Set lat-column and lon-column to confirm or to choose others.`,
    );
  }

  const axisOf = ({ column, parts }: Candidate): Axis => ({ column, parts });
  return { kind: 'axes', lat: axisOf(lat), lon: axisOf(lon), rank, isWeak, doubts };
}

/** The likeliest pair of columns under some headers. */
export function guessAxes(
  headers: string[],
  sample: Sample,
  options: ReadOptions,
): AxesGuess | undefined {
  const lats = candidatesFor('lat', headers, sample, options.latColumn);
  const lons = lats.length > 0 ? candidatesFor('lon', headers, sample, options.lonColumn) : [];
  let best: [AxesGuess, Candidate, Candidate] | undefined;

  for (const lat of lats) {
    for (const lon of lons) {
      const guess = lat.column === lon.column ? undefined : judge(lat, lon, options);
      if (guess && guess.rank < (best?.[0].rank ?? Infinity)) best = [guess, lat, lon];
    }
  }
  if (!best) return undefined;

  const [guess, lat, lon] = best;
  addSides(guess, headers, sample);
  addHemisphere(guess, 'lat', lat, headers);
  addHemisphere(guess, 'lon', lon, headers);

  const rival = lats.find(
    ({ column, rank, values, needsPartner, qualifier }) =>
      column !== lat.column &&
      rank === lat.rank &&
      values.length > 0 &&
      (!needsPartner || lons.some((other) => other.qualifier === qualifier)),
  );
  if (rival) {
    const [used, other] = [lat.header, rival.header].map(quote);
    guess.doubts.push(
      `Both ${used} and ${other} hold latitudes, and ${used} was used. Set lat-column and lon-column to choose.`,
    );
  }
  return guess;
}
