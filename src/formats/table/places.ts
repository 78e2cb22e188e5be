// Sets up the reading of a table's places: the reader for its layout, and its coordinate system.
import { inSteps } from '../../base/slices.js';
import { samplesOf } from '../features.js';
import type { ReadJob } from '../job.js';
import { columnsOf } from './axes.js';
import type { Layout } from './layout.js';
import { axesReader, cellReader, type PlaceReader } from './place-reader.js';
import { Placement } from './placement.js';
import { RowNotes } from './row-notes.js';
import { NO_PLACE, type Shape } from './shape.js';

/** The columns that hold the place, and so are not properties. */
export function takenBy({ places }: Pick<Layout, 'places'>): number[] {
  if (places.kind === 'axes') return [...columnsOf(places.lat), ...columnsOf(places.lon)];
  return places.notations.every(({ isShape }) => isShape) ? [places.column] : [];
}

/** Loads the coordinate system that the option or the cells name, and holds it against some rows. */
async function settleCrs(
  probe: PlaceReader,
  rows: number[],
  job: ReadJob,
): Promise<number | undefined> {
  const shapes: Shape[] = [];
  const probeRow = (i: number): void => {
    const place = probe.read(rows[i]);
    if (Array.isArray(place)) shapes.push({ geometry: { type: 'Point', coordinates: [...place] } });
    else if (typeof place !== 'string' && !place.isDegrees) shapes.push(place);
  };
  await job.run(inSteps(rows.length, probeRow, 1));

  const srid = shapes[0]?.srid;
  const samples = samplesOf(shapes.filter((shape) => shape.srid === srid));
  await job.useCrs(srid ? String(srid) : undefined, samples);
  return srid;
}

/** Fills the batch's geometries, and gives the row of the grid for each. */
export async function placeRows(layout: Layout, job: ReadJob): Promise<Uint32Array> {
  const { headers, places, centres, sample } = layout;
  const { grid } = sample;
  for (const doubt of places.doubts) job.warnings.addFirst(doubt);
  await job.useCrs();

  const doubted = { cause: '', rows: new Set<number>() };
  const reader =
    places.kind === 'axes'
      ? axesReader(grid, headers, places, job.crs)
      : await cellReader(grid, headers[places.column], places, job.crs, (cause, row) => {
          doubted.cause ||= cause;
          doubted.rows.add(row);
        });
  const srid = await settleCrs(reader, sample.rows, job);

  const spare = centres && !job.crs && axesReader(grid, headers, centres, undefined);
  const readEither: PlaceReader['read'] = (row) => {
    const found = reader.read(row);
    return spare && found === NO_PLACE ? spare.read(row) : found;
  };

  const placement = new Placement(
    layout,
    spare ? { ...reader, read: readEither } : reader,
    srid,
    job,
  );
  const rows = await job.run(placement.run());
  new RowNotes(grid, job).warn(
    [...doubted.rows].sort((a, b) => a - b),
    doubted.cause,
  );
  return rows;
}
