import type { Work } from '../../base/slices.js';
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import type { Grid } from '../table/grid.js';
import { findLayout, widestRow } from '../table/layout.js';
import { readTable } from '../table/table.js';
import type { ReadFormat } from '../types.js';
import { CsvScanner } from './scanner.js';

/** The start of a file by which its delimiter is chosen. */
const [HEAD_ROWS, HEAD_BYTES] = [150, 2 ** 22];

/** By the delimiter that shows places most surely, or else by the one that gives the most columns. */
function* scan(bytes: Uint8Array, job: ReadJob): Work<Grid> {
  const head = bytes.subarray(0, 2 ** 16);
  const scanners = [',', ';', '\t', '|']
    .filter((mark) => mark === ',' || head.includes(mark.charCodeAt(0)))
    .map((mark) => new CsvScanner(bytes, mark));
  let [best, bestRank] = [scanners[0], Infinity];

  for (const scanner of scanners.length > 1 ? scanners : []) {
    yield* scanner.scan(HEAD_ROWS, HEAD_BYTES);
    const layout = yield* findLayout(scanner.grid, job.options);
    const rank = layout?.rank ?? 1e6 - widestRow(scanner.grid).length;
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
