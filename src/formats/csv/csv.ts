import type { Feature } from 'geojson';
import { quote } from '../../geo/error.js';
import type { Work } from '../../geo/slices.js';
import type { ReadJob } from '../job.js';
import type { ReadFormat } from '../types.js';
import { sridOf } from '../wkt.js';
import { assignIds, columnsOf } from './columns.js';
import { parseLength } from './coordinates.js';
import { findLayout, type Layout } from './layout.js';
import { placeReader } from './places.js';
import { rowsOf, splitLoosely } from './rows.js';

const isBlank = (cell: string): boolean => !cell.trim();

/**
 * Some data counts longitudes from 0 to 360. Beside negative ones, or all alone, a longitude past
 * 180 is a slip of the hand.
 */
class FarLongitudes {
  readonly #far = new Map<Feature, { position: number[]; line: number }>();
  #hasNegative = false;

  note(feature: Feature, position: number[], lineOf: () => number): void {
    if (position[0] < 0) this.#hasNegative = true;
    else if (position[0] > 180) this.#far.set(feature, { position, line: lineOf() });
  }

  settle(job: ReadJob): void {
    const isIntended = !this.#hasNegative && this.#far.size > 1;
    for (const { position, line } of this.#far.values()) {
      if (isIntended) position[0] = +(position[0] - 360).toFixed(12);
      else job.skip('The row', `Longitude ${position[0]} is beyond 180.`, line);
    }
    if (!isIntended && this.#far.size > 0)
      job.features = job.features.filter((feature) => !this.#far.has(feature));
  }
}

function* readRows(text: string, layout: Layout, job: ReadJob): Work {
  const { delimiter, headerRow, headers, places } = layout;
  const taken = places.kind === 'columns' ? [places.lat, places.lon] : [places.column];
  const altitude =
    places.kind === 'shape' ? -1 : headers.findIndex((header) => /^z$/i.test(header));
  const columns = columnsOf(headers, taken);
  const placeOf = placeReader(layout, job.crs);
  const farLongitudes = new FarLongitudes();
  let hasDecimalCommas: boolean | undefined;
  let rowsToSkip = headerRow + 1;

  for (const { rows, lineOf, end } of rowsOf(text, delimiter)) {
    let index = Math.min(rowsToSkip, rows.length);
    const line = (): number => lineOf(index);

    for (rowsToSkip -= index; index < rows.length; index++) {
      let row = rows[index];

      // A space before an opening quote hides it from the parser.
      if (row.length > headers.length)
        row = row.some((cell) => /^ +"/.test(cell))
          ? splitLoosely(row.join(delimiter), delimiter)
          : row;
      const isShifted = row.length > headers.length && !row.slice(headers.length).every(isBlank);
      const geometry = isShifted
        ? `It has ${row.length} cells under ${headers.length} headers. Put quotes around a cell that holds ${quote(delimiter)}.`
        : placeOf(row);

      if (typeof geometry === 'string') {
        const isFiller =
          row.every(isBlank) || taken.every((column) => row[column]?.trim() === headers[column]);
        if (!isFiller) job.skip('The row', geometry, job.warnings.isFull ? undefined : line());
        continue;
      }

      const properties: Record<string, unknown> = {};
      for (const column of columns) column.read(row, properties);
      const feature: Feature = { type: 'Feature', properties, geometry };

      if (places.kind === 'shape' || geometry.type !== 'Point') {
        job.add(feature, line, 'The row');
        continue;
      }
      const height = altitude < 0 ? undefined : parseLength(row[altitude] ?? '');
      if (height) geometry.coordinates.push(height.value);
      hasDecimalCommas ??= /\d\.\d/.test(row[taken[0]])
        ? false
        : /\d,\d/.test(row[taken[0]]) || undefined;
      farLongitudes.note(feature, geometry.coordinates, line);
      job.features.push(feature);
    }
    yield job.progress(end, text.length);
  }

  farLongitudes.settle(job);
  for (const column of columns)
    yield* column.convert(job.features, hasDecimalCommas ?? delimiter === ';');
  yield* assignIds(job.features, columns);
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
