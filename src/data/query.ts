import type { Feature } from 'geojson';
import { checkNumber, GeoError, quote } from '../base/error.js';
import { inSteps, runInSlices, type Work } from '../base/slices.js';
import { boxWidth, type Box } from '../geo/box.js';
import { measureInDegrees } from '../geo/geometry-bounds.js';
import { checkPosition, type Position } from '../geo/position.js';
import { distanceToRow, leastDistanceToBox } from '../geo/proximity.js';
import { toRowFilter, type FeatureFilter } from './feature-filter.js';
import { FeatureTable } from './feature-table.js';
import type { RowFilter } from './filters.js';

export interface FeatureQuery {
  /** A MapLibre filter, or a function of a feature. */
  filter?: FeatureFilter;
  /** Only features whose box meets this one. For vector tiles, the default is the view. */
  bbox?: Box;
  /** Sorts by the distance from this position, nearest first. */
  near?: Position;
  /** The most features to give. */
  limit?: number;
  /** The layer of vector tiles. */
  sourceLayer?: string;
}

function checkQuery({ bbox, near, limit }: FeatureQuery): void {
  if (bbox && !(bbox.length === 4 && bbox.every(Number.isFinite) && bbox[1] <= bbox[3]))
    throw new GeoError(
      'invalid-argument',
      `bbox is [west, south, east, north], not ${quote(bbox)}.`,
    );
  if (near !== undefined) checkPosition(near);
  if (limit !== undefined && limit !== Infinity) checkNumber('limit', limit, 0);
}

/** The features that pass the table's filters, some more filters and a query, in the query's order. */
function* querying(
  table: FeatureTable,
  query: FeatureQuery,
  filters: RowFilter[],
): Work<Feature[]> {
  const { rows, geometries } = table;
  yield* query.bbox ? rows.spatialIndex.prepare() : [];
  if (table.rows !== rows) return yield* querying(table, query, filters);

  const { bbox, near } = query;
  const limit = Math.floor(query.limit ?? Infinity);
  const tests = filters.map((filter) => filter(rows));
  const box = new Float64Array(4);

  const meetsBox = (slot: number): boolean => {
    if (!bbox) return true;
    if (!measureInDegrees(geometries, slot, box) || box[1] > bbox[3] || box[3] < bbox[1])
      return false;

    const east = bbox[0] + boxWidth(bbox);
    return [-720, -360, 0, 360, 720].some(
      (turn) => box[0] + turn <= east && box[2] + turn >= bbox[0],
    );
  };

  const candidates = bbox ? table.search(bbox) : table.order();
  const found: { slot: number; metres: number }[] = [];
  /** Once there are enough, nothing at this distance or further can be among them. */
  let furthest = limit > 0 ? Infinity : -1;

  const cut = (): void => {
    found.sort((a, b) => a.metres - b.metres || 0);
    if (found.length >= limit) furthest = found[(found.length = limit) - 1]?.metres ?? -1;
  };

  yield* inSteps(candidates.length, (i) => {
    const slot = candidates[i];
    if (table.rows !== rows || !table.isShown(slot) || (!near && found.length >= limit)) return;

    const isBounded = near && furthest < Infinity;
    if (
      isBounded &&
      !(measureInDegrees(geometries, slot, box) && leastDistanceToBox(near, box) <= furthest)
    )
      return;
    if (!meetsBox(slot) || !tests.every((passes) => passes(slot))) return;

    found.push({ slot, metres: near ? distanceToRow(near, geometries, slot) : 0 });
    if (near && found.length >= 2 * limit + 64) cut();
  });
  cut();

  const features: Feature[] = [];
  yield* inSteps(
    found.length,
    (i) => rows.isUsed(found[i].slot) && features.push(rows.featureAt(found[i].slot)),
  );
  // The data may have been replaced in a pause.
  return table.rows === rows ? features : yield* querying(table, query, filters);
}

/** What a query takes from the element that asks: the map's zoom, and a filter of its own. */
export interface QueryScope {
  zoom?: number;
  filter?: FeatureFilter;
}

export async function queryTable(
  table: FeatureTable,
  query: FeatureQuery,
  { zoom, filter }: QueryScope,
): Promise<Feature[]> {
  const refuse = (error: GeoError): never => {
    throw error;
  };

  checkQuery(query);
  const filters = [query.filter, filter].flatMap((one) =>
    one == null ? [] : toRowFilter(one, refuse, zoom),
  );
  return runInSlices(querying(table, query, await Promise.all(filters)));
}

/** The same among features whose ids may repeat or be missing, as those of vector tiles do. */
export function queryList(
  features: Feature[],
  query: FeatureQuery,
  scope: QueryScope,
): Promise<Feature[]> {
  const table = new FeatureTable();
  for (const feature of features) table.rows.append(feature);
  return queryTable(table, query, scope);
}
