// Turns the columns of a table into properties. All the cells of a column decide its type.
import type { Column } from '../../base/column.js';
import { quote } from '../../base/error.js';
import type { Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { TYPED } from './grid.js';
import type { Layout } from './layout.js';
import { NumberColumn } from './number-column.js';
import { takenBy } from './places.js';
import { COMMA, POINT } from './plain-number.js';
import { booleansOf, dateDoubtOf, GUARDED, textsOf } from './text-column.js';
import { otherMark } from './written-number.js';

/** A table that names its places has no columns of coordinates. */
type Table = Pick<Layout, 'headers' | 'sample'> & Partial<Pick<Layout, 'places'>>;

/** Rows times columns. A file within the limit of size has fewer, unless its rows are mostly short. */
const MOST_CELLS = 5e8;

/** The name of each column but those that are taken. One that is empty or repeated gets a number. */
function namesOf(headers: string[], taken: number[]): [index: number, name: string][] {
  const names = new Set<string>();
  const counts = new Map<string, number>();

  return headers.flatMap((header, index) => {
    if (taken.includes(index)) return [];

    const base =
      (GUARDED.test(header) ? header.slice(1) : header).replace(/\s+/g, ' ') ||
      `column ${index + 1}`;
    let name = base;
    while (names.has(name)) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      name = `${base} ${counts.get(base)}`;
    }
    names.add(name);
    return [[index, name]];
  });
}

/** The decimal mark of the coordinates, or 0. */
function markOfPlaces({ places, sample: { grid, rows } }: Table): number {
  if (places?.kind !== 'axes') return 0;

  for (const row of rows) {
    const cell = grid.text(row, places.lat.parts.at(-1) ?? places.lat.column);
    if (grid.kind !== TYPED && /\d[.,]\d/.test(cell)) return cell.includes('.') ? POINT : COMMA;
  }
  return 0;
}

interface Convention {
  decimalMark: number;
  isSure: boolean;
}

/** How a file writes numbers: by its other columns, else by its coordinates and its delimiter. */
function conventionOf(layout: Table, columns: NumberColumn[]): Convention {
  const proved = new Set(columns.map(({ mark }) => mark).filter(Boolean));
  if (proved.size === 1) return { decimalMark: [...proved][0], isSure: true };

  // Coordinates are often pasted with points into a sheet that has decimal commas.
  const { origin } = layout.sample.grid;
  const ofPlaces = markOfPlaces(layout);
  const ofDelimiter = origin === ';' ? COMMA : origin === ',' ? POINT : 0;
  const decimalMark = ofPlaces || ofDelimiter || POINT;
  const isSure = ofPlaces ? ofPlaces === COMMA || origin !== ';' : origin === ',';
  return { decimalMark, isSure: isSure && proved.size === 0 };
}

/** Settles whether 1,234 is about one or about a thousand. `undefined` leaves the column text. */
function thousandsMarkOf(
  column: NumberColumn,
  { decimalMark, isSure }: Convention,
  warn: (row: number, reading: string) => void,
): number | undefined {
  const { doubtful, looksGrouped } = column;
  if (column.mark || !doubtful) return otherMark(column.mark) || -1;

  const { row, mark } = doubtful;
  const isThousands = isSure ? mark !== decimalMark : looksGrouped;

  // A point in one cell of two is as likely a slip as a convention.
  if (isThousands && mark === POINT && column.doubtfulCount === 1 && column.count < 3) {
    warn(row, 'The column was kept as text.');
    return undefined;
  }
  if (!isSure || (looksGrouped && !isThousands))
    warn(row, `It was read as one for ${isThousands ? 'thousands' : 'decimals'}.`);
  return isThousands ? mark : otherMark(mark);
}

/** Fills the batch's fields from some rows of the grid. */
export function* fillColumns(layout: Table, rows: Uint32Array, job: ReadJob): Work {
  const { grid } = layout.sample;
  const names = namesOf(layout.headers, layout.places ? takenBy({ places: layout.places }) : []);
  if (names.length * rows.length > MOST_CELLS)
    job.fail('too-large', `It has more than ${MOST_CELLS / 1e6} million cells. Split it.`);

  const numbers = new Map<number, NumberColumn>();
  for (const [index, name] of names) {
    const column = new NumberColumn(grid, rows, index, name);
    if (yield* column.read()) numbers.set(index, column);
  }

  const convention = conventionOf(layout, [...numbers.values()]);
  let hasWarned = false;
  let dateDoubt: string | undefined;

  for (const [index, name] of names) {
    const warn = (row: number, reading: string): void => {
      const cause = `The mark in ${quote(grid.text(row, index))}, in the column ${quote(name)}, could be for decimals or for thousands. ${reading} Save such numbers without thousands marks.`;
      if (!hasWarned) job.warnings.addFirst(cause, grid.lineOf(row));
      hasWarned = true;
    };
    const number = numbers.get(index);
    const thousandsMark = number && thousandsMarkOf(number, convention, warn);

    const column: Column =
      number && thousandsMark
        ? yield* number.finish(thousandsMark)
        : ((yield* booleansOf(grid, rows, index)) ?? (yield* textsOf(grid, rows, index)));
    job.batch.field(name).column = column;
    yield (dateDoubt ??= dateDoubtOf(column, name));
  }
  if (dateDoubt) job.warnings.add(dateDoubt);
}
