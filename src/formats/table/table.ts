// From the raw cells of any table to features.
import { FALSE, TRUE } from '../../base/column.js';
import { quote } from '../../base/error.js';
import type { Work } from '../../base/slices.js';
import { columnNamed, listOf, refuseUnnamed } from '../column-name.js';
import { idsFrom } from '../ids.js';
import { asksForPlaces, type ReadJob } from '../job.js';
import { fillColumns } from './columns.js';
import { coordinateIn } from './coordinates.js';
import type { Grid } from './grid.js';
import { axisHeader, type AxisName } from './headers.js';
import { widestRow, type Layout } from './layout.js';
import { isPair } from './notations.js';
import { placeRows } from './places.js';

/** Advice for cells that name a place which only a service could find. */
function adviceFor(grid: Grid, headers: string[]): string {
  if (headers.filter((header) => coordinateIn(header) !== undefined || isPair(header)).length > 1)
    return 'Add a header row that names the lat and lon columns.';

  const cells = grid.rowCount > 1 ? grid.glances(1, 100) : [];
  if (
    cells.some((cell) => /^https?:\/\/(maps\.app\.goo\.gl|goo\.gl\/maps|osm\.org\/go)/.test(cell))
  )
    return 'A short link holds no position: open it, and copy the full address.';
  if (cells.some((cell) => /^[2-9CFGHJMPQRVWX]{4,6}\+[2-9CFGHJMPQRVWX]{2}/.test(cell)))
    return 'A plus code must be a full one, with eight characters before the plus.';
  return 'Name two columns lat and lon, or set lat-column and lon-column. For names of places, set place-column. Addresses are not looked up.';
}

/** A table that was meant to have coordinates is told what is wrong with them, and not placed roughly. */
export function mayNamePlaces(grid: Grid, { options }: ReadJob): boolean {
  if (asksForPlaces(options)) return true;

  const headers = widestRow(grid);
  const hasAxis = (axis: AxisName): boolean =>
    headers.some((header) => axisHeader(header, axis)?.rank === 0);
  return !options.latColumn && !options.lonColumn && !hasAxis('lat') && grid.rowCount > 1;
}

/** Every table that can be placed in no way ends here. */
export function refuseUnplaced(grid: Grid, job: ReadJob): never {
  const { latColumn, lonColumn, name = '' } = job.options;
  const headers = widestRow(grid);
  const list = listOf(headers);
  job.options.onlooker?.table(grid, headers);
  if (headers.length === 0) job.fail('no-coordinates', 'It has no cells with anything in them.');

  if (asksForPlaces(job.options)) refuseUnnamed(job, headers);

  const missing = [latColumn, lonColumn].find((one) => one && columnNamed(headers, one) < 0);
  if (missing)
    job.fail('no-coordinates', `It has no column ${quote(missing)}. Its columns are ${list}.`);
  if (headers.length < 2 && grid.origin.length === 1 && !/\.[ct]sv$/i.test(name)) {
    job.fail(
      'unknown-format',
      `It starts with ${list}, which is not GeoJSON, GPX, KML, NMEA, WKT or a table with coordinates.`,
    );
  }

  const cause = `No coordinates were found in the columns ${list}. ${adviceFor(grid, headers)}`;
  return job.fail('no-coordinates', cause);
}

/** Makes an `id` column the features' ids, if no value in it is repeated and no other is chosen. */
export function* adoptIds({ batch, options }: ReadJob): Work {
  const column = batch.fields.find(({ name }) => name.toLowerCase() === 'id')?.column;
  if (!column || options.idColumn?.trim() || column.tags[0] === TRUE || column.tags[0] === FALSE)
    return;

  const { ids, repeats } = yield* idsFrom(column, batch.size, 1);
  if (repeats.length === 0) batch.ids = ids;
}

/** Fills the job's batch from a table with no coordinates. `false` if it names no places either. */
export async function readByName(grid: Grid, job: ReadJob): Promise<boolean> {
  if (!mayNamePlaces(grid, job)) return false;
  if (!(await (await import('./named-rows.js')).readNamedRows(grid, job))) return false;
  await job.run(adoptIds(job));
  return true;
}

/** Fills the job's batch. `layout` is what `findLayout` made of the grid. */
export async function readTable(
  grid: Grid,
  layout: Layout | undefined,
  job: ReadJob,
): Promise<void> {
  if (!layout) return (await readByName(grid, job)) ? undefined : refuseUnplaced(grid, job);

  job.options.onlooker?.table(grid, layout.headers);
  const rows = await placeRows(layout, job);
  job.batch.size = rows.length;
  await job.run(fillColumns(layout, rows, job));
  await job.run(adoptIds(job));
}
