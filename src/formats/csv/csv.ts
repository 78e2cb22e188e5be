import { quote } from '../../base/error.js';
import type { Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import type { ReadFormat } from '../types.js';
import { sridOf } from '../wkt.js';
import { findLayout, type Layout } from './layout.js';
import { rowsOf } from './rows.js';
import { Table } from './table.js';

function* readRows(text: string, layout: Layout, job: ReadJob): Work {
  const table = new Table(layout, job);
  for (const batch of rowsOf(text, layout.delimiter)) {
    table.read(batch);
    yield job.progress(batch.end, text.length);
  }
  yield* table.finish();
}

/** A spreadsheet saved as text, with a place in each row. */
export async function readCsv(text: string, job: ReadJob): Promise<ReadFormat> {
  const layout = findLayout(text, job);
  const { headers, places } = layout;
  if (places.kind === 'columns' && places.rival !== undefined) {
    const [used, other] = [places.lat, places.rival].map((column) => quote(headers[column]));
    job.warnings.add(
      `Both ${used} and ${other} hold latitudes, and ${used} was used. Set lat-column and lon-column to choose.`,
    );
  }

  await job.useCrs(places.kind === 'shape' ? sridOf(text) : undefined);
  await job.run(readRows(text, layout, job));
  return 'csv';
}
