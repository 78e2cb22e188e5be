// Gives the rows of a table that has no coordinates the places that they name.
import type { Geometry } from 'geojson';
import { quote } from '../../base/error.js';
import { inSteps, type Work } from '../../base/slices.js';
import { GeometryColumn } from '../../geo/geometry-column.js';
import { positionOn } from '../../geo/point-on.js';
import type { Position } from '../../geo/position.js';
import { refuseUnnamed } from '../column-name.js';
import { FeatureBatch } from '../feature-batch.js';
import { ReadJob, type BatchResult } from '../job.js';
import type { ReadOptions } from '../types.js';
import { loadOutlines, type Place, type PlaceKind } from './bundled.js';
import type { Gazetteer } from './gazetteer.js';
import { hintOf, isAddressHeader } from './keys.js';
import type { Mention } from './matching.js';
import { findShapeColumn } from './own-shapes.js';
import { findPlaceColumn, matcherFor, textOfCell, type PlaceColumn } from './place-column.js';
import { Report, type LineOf } from './report.js';

const KINDS: PlaceKind[] = ['countries', 'regions', 'cities'];

const CREDITS = {
  countries: { text: 'Natural Earth', href: 'https://www.naturalearthdata.com' },
  regions: { text: 'Natural Earth', href: 'https://www.naturalearthdata.com' },
  cities: { text: 'GeoNames', href: 'https://www.geonames.org' },
  shapes: undefined,
};

/** Vertices of areas that lie on top of others. With more, drawing them would stall the page. */
const MOST_STACKED = 3e6;

/** The different names of a table, each with its rows. */
function* mentionsOf({ field, within }: PlaceColumn, size: number): Work<Mention[]> {
  const mentions = new Map<string, Mention>();
  const note = (row: number): void => {
    const text = textOfCell(field.column.get(row));
    const around = within.map(({ column }) => textOfCell(column.get(row))).filter(Boolean);
    const key = around.length > 0 ? `${text}\n${around.join('\n')}` : text;
    if (!mentions.get(key)?.rows.push(row))
      mentions.set(key, { text, within: around, rows: [row], candidates: [] });
  };
  yield* inSteps(size, note, 512);
  return [...mentions.values()];
}

/** The places that belong with those that have rows: the other countries, or the other regions of theirs. */
function blanksOf({ kind, places }: Gazetteer, used: Map<Place, unknown>): Place[] {
  const free = places.filter((place) => !used.has(place));
  if (kind !== 'regions') return free.filter(({ codes }) => kind === 'shapes' || codes[0] !== 'AQ');

  const parents = new Set(places.map(({ region }) => region));
  const countries = new Set([...used.keys()].map(({ country }) => country));
  const byParts = new Set(
    [...used.keys()].filter(({ region }) => region).map(({ country }) => country),
  );
  return free.filter(
    (place) =>
      countries.has(place.country) &&
      (byParts.has(place.country)
        ? !parents.has(place) && !(place.region && used.has(place.region))
        : !place.region),
  );
}

interface Outlines {
  /** One row for each of the places that were asked for. */
  column: GeometryColumn;
  pointAt(row: number): Position;
}

async function outlinesOf(
  places: Place[],
  { kind, places: all }: Gazetteer,
  job: ReadJob,
  shapes?: FeatureBatch,
): Promise<Outlines> {
  const column = new GeometryColumn();
  let geometryAt: (row: number) => Geometry | null;
  if (kind === 'shapes') {
    const rows = new Map(all.map((place, row) => [place, row]));
    geometryAt = (i) => shapes?.geometries.get(rows.get(places[i]) ?? -1) ?? null;
  } else {
    const outlines = await loadOutlines(kind, places);
    geometryAt = (i) => outlines[i];
  }

  await job.run(inSteps(places.length, (i) => column.set(i, geometryAt(i)), 8));
  return { column, pointAt: (i) => (shapes && positionOn(column.get(i))) ?? places[i].position };
}

/** Fills the geometries, and says whether areas had to become points. */
async function drawPlaces(
  used: Map<Place, number[]>,
  gazetteer: Gazetteer,
  job: ReadJob,
  shapes?: FeatureBatch,
): Promise<boolean> {
  const { batch } = job;
  const [places, rows] = [[...used.keys()], [...used.values()]];
  const wantsAreas = gazetteer.kind !== 'cities' && !job.options.asPoints;
  const blanks = wantsAreas ? blanksOf(gazetteer, used) : [];
  const outlines =
    wantsAreas || shapes
      ? await outlinesOf([...places, ...blanks], gazetteer, job, shapes)
      : undefined;

  const points: Position[] = [];
  await job.run(
    inSteps(places.length, (i) => points.push(outlines?.pointAt(i) ?? places[i].position), 16),
  );
  const stacked = rows.reduce(
    (sum, { length }, i) => sum + (length - 1) * (outlines?.column.vertexCountOf(i) ?? 0),
    0,
  );
  const hasAreas = outlines?.column.kinds.some((kind) => kind > 1);

  const placeOf = new Int32Array(batch.size).fill(-1);
  await job.run(inSteps(rows.length, (i) => rows[i].forEach((row) => (placeOf[row] = i))));

  if (!outlines || !wantsAreas || !hasAreas || stacked > MOST_STACKED) {
    const column = (batch.geometries = new GeometryColumn());
    batch.reserve(batch.size);
    await job.run(
      inSteps(batch.size, (row) => {
        const point = points[placeOf[row]];
        if (point) column.setPoint(row, point[0], point[1]);
      }),
    );
    return wantsAreas && stacked > MOST_STACKED;
  }

  const column = (batch.geometries = new GeometryColumn());
  column.reachRow(batch.size - 1);
  const copy = (row: number): void => {
    if (placeOf[row] < 0) return;
    column.set(row, outlines.column.get(placeOf[row]));
    column.setAnchor(row, points[placeOf[row]]);
  };
  await job.run(inSteps(batch.size, copy, 8));

  batch.blanks = Object.assign(new FeatureBatch(), {
    size: blanks.length,
    geometries: outlines.column.pick(blanks.map((_, i) => places.length + i)),
  });
  return false;
}

/** Takes rows out of the batch. */
function dropTotals(mentions: Mention[], job: ReadJob): void {
  const dropped = new Set(mentions.filter(({ isTotal }) => isTotal).flatMap(({ rows }) => rows));
  if (dropped.size === 0) return;

  const { batch } = job;
  const kept = new Uint32Array(batch.size).map((_, row) => row).filter((row) => !dropped.has(row));
  job.batch = Object.assign(batch.pick(kept), { blanks: batch.blanks });
}

/**
 * Places the rows of the job's batch, whose properties are filled. It gives `false`, and changes
 * nothing, if no column names places.
 */
export async function placeByName(
  job: ReadJob,
  lineOf: LineOf = () => undefined,
): Promise<boolean> {
  const { places = '', readPlaces } = job.options;
  const kind = KINDS.find((one) => one === places.trim().toLowerCase());
  const isFile = !kind && places.trim() !== '';
  if (isFile && !(readPlaces && /[./]/.test(places)))
    job.fail(
      'invalid-argument',
      `places is ${KINDS.join(', ')} or the address of a file of shapes, not ${quote(places)}.`,
    );

  const shapes = isFile ? await readPlaces?.(places.trim()) : undefined;
  const found = shapes ? await findShapeColumn(shapes, job) : await findPlaceColumn(job, kind);
  if (!found) return false;

  const { field, gazetteer, doubt } = found;
  const mentions = await job.run(mentionsOf(found, job.batch.size));
  const matcher = await matcherFor(gazetteer);
  await job.run(matcher.matching(mentions));

  const used = new Map<Place, number[]>();
  await job.run(
    inSteps(mentions.length, (i) => {
      const { place, rows } = mentions[i];
      if (place) used.set(place, used.get(place)?.concat(rows) ?? rows);
    }),
  );
  const arePoints = await drawPlaces(used, gazetteer, job, shapes);

  const report = new Report(job, lineOf);
  if (doubt) job.warnings.addFirst(doubt);
  if (
    !shapes &&
    !hintOf(field.name) &&
    field.name.length > 4 &&
    gazetteer.kind !== 'cities' &&
    gazetteer.find(field.name)[0]?.fit === 0
  )
    job.warnings.addFirst(
      `The first row, with ${quote(field.name)}, was taken for the header. Add a row that names the columns.`,
    );
  const address = job.batch.fields.find(
    ({ name }) => isAddressHeader(name) && !/mail|web|\bip/i.test(name),
  );
  if (address && address !== field && !places && !job.options.placeColumn)
    job.warnings.addFirst(
      `The rows are placed by ${quote(field.name)} alone, since addresses are not looked up. Add columns lat and lon, or set place-column if that is enough.`,
    );
  if (!job.options.asPoints) report.stacks(used, arePoints);
  await report.unplaced(mentions, gazetteer);
  report.doubts(mentions);
  report.totals(mentions);

  dropTotals(mentions, job);
  job.batch.credit = CREDITS[gazetteer.kind];
  job.batch.placedBy = { kind: gazetteer.kind, column: field.name };
  return true;
}

/** Obeys the `places` options for features that were not read from a table. */
export async function withPlaces(result: BatchResult, options: ReadOptions): Promise<BatchResult> {
  const job: ReadJob = Object.assign(new ReadJob(options), { batch: result.data });
  if (!(await placeByName(job)))
    refuseUnnamed(
      job,
      job.batch.fields.map(({ name }) => name),
    );
  return { ...result, data: job.batch, warnings: [...job.warnings.list(), ...result.warnings] };
}
