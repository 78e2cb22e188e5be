import type { Grid } from './grid.js';

/** Rows that are taken from the start of a table, and as many again from all over it. */
const ROWS = 100;

/** The rows by which a guess about a table is checked. */
export class Sample {
  readonly grid: Grid;
  readonly rows: number[] = [];
  readonly #filled = new Map<number, string[]>();

  constructor(grid: Grid, firstRow: number) {
    this.grid = grid;
    const stride = Math.ceil((grid.rowCount - firstRow) / ROWS);
    for (let row = firstRow; row < grid.rowCount; row += row < firstRow + ROWS ? 1 : stride)
      this.rows.push(row);
  }

  /** The cells of a column that are not empty. */
  filled(column: number): string[] {
    let cells = this.#filled.get(column);
    if (!cells) {
      cells = this.rows.map((row) => this.grid.glance(row, column)).filter(Boolean);
      this.#filled.set(column, cells);
    }
    return cells;
  }
}

/** Whether there are items, and all but a few pass a test. A table may have a note or a slip. */
export function mostly<Item>(items: Item[], test: (item: Item) => boolean): boolean {
  let spare = Math.floor(items.length / 4);
  return items.length > 0 && items.every((item) => test(item) || spare-- > 0);
}
