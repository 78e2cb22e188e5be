// Reads a table that has no coordinates, by the places that its rows name.
import { inSteps } from '../../base/slices.js';
import { FeatureBatch } from '../feature-batch.js';
import type { ReadJob } from '../job.js';
import { Warnings } from '../warnings.js';
import { fillColumns } from './columns.js';
import type { Grid } from './grid.js';
import { headersAt } from './layout.js';
import { RowNotes } from './row-notes.js';
import { Sample } from './sample.js';

/** Rows in which to look for the header. */
const HEADER_ROWS = 50;

/** The first row that is as wide as most and has hardly a gap. Titles and notes above it are narrower. */
function headerRowOf(grid: Grid): number {
  const rows = Array.from({ length: Math.min(HEADER_ROWS, grid.rowCount) }, (_, row) =>
    headersAt(grid, row),
  );
  const widths = rows.map((cells) => cells.findLastIndex(Boolean) + 1);
  const sorted = widths.filter(Boolean).sort((a, b) => a - b);
  const usual = sorted[sorted.length >> 1];

  const isFull = (cells: string[], row: number): boolean =>
    widths[row] >= usual &&
    cells.filter(Boolean).length >= Math.max(Math.min(2, usual), 0.6 * usual);
  const first = rows.findIndex(isFull);
  // Unquoted commas can make most rows wider than their header.
  return first === 1 && widths[0] > 1 && widths[0] === usual - 1 ? 0 : Math.max(0, first);
}

/** Fills the job's batch. It gives `false`, and leaves the job as it was, if no column names places. */
export async function readNamedRows(grid: Grid, job: ReadJob): Promise<boolean> {
  const headerRow = headerRowOf(grid);
  const all = grid.rowCount > 0 ? headersAt(grid, headerRow) : [];
  const headers = all.slice(0, all.findLastIndex(Boolean) + 1);
  const [rows, wide]: number[][] = [[], []];
  await job.run(
    inSteps(grid.rowCount, (row) => {
      if (row <= headerRow || grid.isBlank(row)) return;
      rows.push(row);
      if (grid.origin.length === 1 && !grid.isBlank(row, all.length)) wide.push(row);
    }),
  );
  if (rows.length === 0) return false;

  job.options.onlooker?.table(grid, headers);
  const placing = import('../places/place-by-name.js');
  const { warnings } = job;
  job.warnings = new Warnings();
  job.batch.size = rows.length;
  await job.run(
    fillColumns({ headers, sample: new Sample(grid, headerRow + 1) }, Uint32Array.from(rows), job),
  );
  new RowNotes(grid, job).warn(wide, RowNotes.TOO_WIDE);

  if (await (await placing).placeByName(job, (row) => grid.lineOf(rows[row]))) {
    for (const { message } of warnings.list()) job.warnings.addFirst(message);
    return true;
  }
  Object.assign(job, { warnings, batch: new FeatureBatch() });
  return false;
}
