import type { ReadJob } from '../job.js';
import type { Grid } from './grid.js';

/** Lines that one warning lists. */
const MOST_LISTED = 5;

/** Warns about rows by the number under which their author sees them. */
export class RowNotes {
  static readonly TOO_WIDE =
    'The row has more cells than the others, so some may be under the wrong header. Put quotes around a cell that holds the delimiter.';

  readonly #grid: Grid;
  readonly #job: ReadJob;
  readonly #isJson: boolean;

  constructor(grid: Grid, job: ReadJob) {
    this.#grid = grid;
    this.#job = job;
    this.#isJson = grid.origin === 'json';
  }

  nameOf(row: number): string {
    return this.#isJson ? `Record ${row}` : 'The row';
  }

  lineOf(row: number): number | undefined {
    return this.#isJson || this.#job.warnings.isFull ? undefined : this.#grid.lineOf(row);
  }

  skip(row: number, cause: string): void {
    this.#job.skip(this.nameOf(row), cause, this.lineOf(row));
  }

  /** One weighty warning for all the rows that have the same cause. */
  warn(rows: number[], cause: string): void {
    if (rows.length === 0) return;

    const lines = rows
      .slice(0, MOST_LISTED)
      .map((row) => (this.#isJson ? row : this.#grid.lineOf(row)));
    const more = rows.length > lines.length ? ` and ${rows.length - lines.length} more` : '';
    const { warnings } = this.#job;

    if (this.#isJson)
      warnings.addFirst(`Record${rows.length > 1 ? 's' : ''} ${lines.join(', ')}${more}: ${cause}`);
    else if (rows.length === 1) warnings.addFirst(cause, lines[0]);
    else
      warnings.addFirst(
        `${cause} The same goes for line ${lines.slice(1).join(', ')}${more}.`,
        lines[0],
      );
  }
}
