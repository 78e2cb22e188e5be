import type { Work } from '../../base/slices.js';
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import type { Grid } from '../table/grid.js';
import { findLayout } from '../table/layout.js';
import { readTable } from '../table/table.js';
import type { ReadFormat } from '../types.js';
import { CsvScanner } from './scanner.js';

/** The start of a file by which its delimiter is chosen. */
const [HEAD_ROWS, HEAD_BYTES] = [150, 2 ** 22];

/** Higher is better: the rows that have the most usual width, and then that width. */
function evennessOf(grid: Grid): number {
  const counts = new Map<number, number>();
  for (let row = 0; row < grid.rowCount; row++) {
    const width = grid.widthOf(row);
    if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  }
  // Cells hold commas more often than they hold the other marks.
  const bonus = grid.origin === ',' ? 0 : 0.5;
  const scores = [...counts].map(([width, rows]) => 1000 * rows + Math.min(width, 999) + bonus);
  return Math.max(0, ...scores);
}

/** By the delimiter that shows coordinates most surely, or else by the one that gives the most even rows. */
function* scan(bytes: Uint8Array, job: ReadJob): Work<Grid> {
  const head = bytes.subarray(0, 2 ** 16);
  const scanners = [',', ';', '\t', '|']
    .filter((mark) => mark === ',' || head.includes(mark.charCodeAt(0)))
    .map((mark) => new CsvScanner(bytes, mark));
  let [best, bestRank] = [scanners[0], Infinity];

  for (const scanner of scanners.length > 1 ? scanners : []) {
    yield* scanner.scan(HEAD_ROWS, HEAD_BYTES);
    const layout = yield* findLayout(scanner.grid, job.options);
    const rank = layout?.rank ?? 1e6 - evennessOf(scanner.grid);
    if (rank < bestRank) [best, bestRank] = [scanner, rank];
  }

  yield* best.scan(Infinity, Infinity, (done) => job.progress(done, bytes.length));
  return best.grid;
}

/** A spreadsheet saved as text, with a place in each row. */
export async function readCsv(file: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  const grid = await job.run(scan(await utf8OfFile(file, job), job));
  await readTable(grid, await job.run(findLayout(grid, job.options)), job);
  return 'csv';
}
