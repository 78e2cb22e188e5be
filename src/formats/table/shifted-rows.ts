// Knows the rows whose cells a delimiter with no quotes around it has pushed to the right, or a
// missing one to the left.
import { quote } from '../../base/error.js';
import { coordinateIn, precisionOf } from './coordinates.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { PlainNumber } from './plain-number.js';

/** Decimals that a coordinate has, and that a count or a price has not. */
const FINE = 3;

const medianOf = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The span in which most of some values lie, and as much again to each side. */
function spanOf(values: number[]): [low: number, high: number] {
  const middle = medianOf(values);
  const reach = 1 + 4 * medianOf(values.map((value) => Math.abs(value - middle)));
  return [middle - reach, middle + reach];
}

export class ShiftedRows {
  /** The rows that have a cell too many after their position, so that only properties are off. */
  readonly suspects: number[] = [];

  readonly #grid: Grid;
  readonly #headerCount: number;
  /** Many files end each row with a delimiter, or leave out the empty cells at its end. */
  readonly #usualWidth: number;
  readonly #isRagged: boolean;
  readonly #hasShortRows: boolean;
  readonly #number = new PlainNumber();
  readonly #columns: number[];
  readonly #spans: [number, number][];

  constructor({ headers, places, sample: { grid, rows } }: Layout) {
    const widths = rows.filter((row) => !grid.isBlank(row)).map((row) => grid.widthOf(row));
    const isDelimited = grid.origin.length === 1;
    this.#grid = grid;
    this.#headerCount = isDelimited ? headers.length : Infinity;
    this.#usualWidth = Math.max(this.#headerCount, medianOf([0, ...widths]));
    this.#isRagged = isDelimited && medianOf([0, ...widths]) < headers.length;
    this.#hasShortRows = isDelimited && widths.some((width) => width < headers.length);
    this.#columns = places.kind === 'axes' ? [places.lat.column, places.lon.column] : [];
    this.#spans = this.#columns.map((column) =>
      spanOf(rows.flatMap((row) => coordinateIn(grid.text(row, column)) ?? [])),
    );
  }

  /** Why a row cannot be trusted, or `undefined`. */
  problemOf(row: number): string | undefined {
    const width = this.#grid.widthOf(row);
    const count = this.#headerCount;
    if (width > count && !this.#grid.isBlank(row, count)) return this.#tooWide(width);
    if (width > this.#usualWidth) return this.#examineWide(row, width);

    // Where rows differ in width anyway, only the numbers can tell.
    const mayBeOff = this.#hasShortRows || (width < count && count < Infinity);
    if (!mayBeOff || this.#isAtHome(row)) return undefined;

    const own = this.#fit(row, 0);
    const isOff = (shift: number): boolean => own >= 0 && this.#fit(row, shift) > own + 1;
    if (isOff(1)) return `Its coordinates seem to lie one cell too far right. ${this.#remedy()}`;
    return width < count && isOff(-1)
      ? `It has ${width} cells under ${count} headers, and its coordinates seem to lie one too far left.`
      : undefined;
  }

  /** Whether the last row has fewer cells than the others, and no line end. */
  isCutOff(row: number): boolean {
    const grid = this.#grid;
    const isOpen = grid.edges[grid.cellCount] > grid.bytes.length && row === grid.rowCount - 1;
    return isOpen && !this.#isRagged && grid.widthOf(row) < this.#headerCount;
  }

  #remedy(): string {
    return `Put quotes around a cell that holds ${quote(this.#grid.origin)}.`;
  }

  #tooWide(width: number): string {
    return `It has ${width} cells under ${this.#headerCount} headers. ${this.#remedy()}`;
  }

  /** Whether a row lies among the others, or is not written in plain numbers. */
  #isAtHome(row: number): boolean {
    const number = this.#number;
    return this.#columns.every((column, i) => {
      if (!this.#grid.seek(row, column) || !number.read(this.#grid)) return true;
      return (
        number.mark > 0 && number.value >= this.#spans[i][0] && number.value <= this.#spans[i][1]
      );
    });
  }

  /** For a row whose cells past the last header are empty, so that it may just end in a delimiter. */
  #examineWide(row: number, width: number): string | undefined {
    const extra = width - this.#usualWidth;
    const own = this.#fit(row, 0);
    for (let shift = 1; shift <= Math.min(extra, 8); shift++)
      if (this.#fit(row, shift) >= Math.max(0, own)) return this.#tooWide(width);
    if (this.#isSplit(row)) this.suspects.push(row);
    return undefined;
  }

  /** Whether a cell starts with a space, as it does after a comma in a sentence, and the last does not. */
  #isSplit(row: number): boolean {
    const grid = this.#grid;
    if (grid.startsWithSpace(row, Math.max(0, ...this.#columns))) return false;
    for (let column = 1; column < grid.widthOf(row); column++)
      if (grid.startsWithSpace(row, column) && grid.seek(row, column)) return true;
    return false;
  }

  /** How much the cells so far to the right look like the coordinates of the other rows. */
  #fit(row: number, shift: number): number {
    let fit = this.#columns.length > 0 ? 0 : -1;
    for (const [i, column] of this.#columns.entries()) {
      const cell = column + shift < 0 ? '' : this.#grid.text(row, column + shift);
      const value = coordinateIn(cell);
      if (value === undefined) return -1;

      const [low, high] = this.#spans[i];
      fit += Number(value >= low && value <= high) + Number(precisionOf(cell) >= FINE);
    }
    return fit;
  }
}
