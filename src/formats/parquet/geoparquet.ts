// GeoParquet, with its geometry as WKB or in GeoArrow's lists.
import type { Feature, Geometry } from 'geojson';
import { parquetSchema, type FileMetaData } from 'hyparquet';
import { GeoError, quote } from '../../base/error.js';
import { inSteps } from '../../base/slices.js';
import { refusingDamage } from '../damage.js';
import { addFeatures, addMoreFeatures, toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { parseWkb } from '../wkb.js';
import { groupsOf, metadataOf, recordAt } from './row-groups.js';

/** What a file says about its geometry. */
interface Shapes {
  column: string;
  encoding: string;
  crs: string | undefined;
  /** The columns that are no properties: other geometries, and their boxes. */
  hidden: unknown[];
}

const ARROW_TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
];

function crsOf(crs: unknown, job: ReadJob): string | undefined {
  if (crs == null) return undefined;
  if (typeof crs === 'string')
    return crs.startsWith('{') ? crsOf(JSON.parse(crs), job) : crs.replace(/^srid:/, '');

  // A compound system lists its horizontal part first.
  const { id, ids, components, source_crs, name } = Object(crs);
  const { authority, code } = Object(id ?? ids?.[0]);
  if (components ?? source_crs) return crsOf(components?.[0] ?? source_crs, job);
  if (code !== undefined) return `${authority}:${code}`;
  if (/^WGS ?84( \(CRS84\))?$/.test(name) || job.options.crs) return undefined;
  return job.fail(
    'unknown-crs',
    `Its system ${quote(name)} has no EPSG code. Set crs to a code or a proj4 string.`,
  );
}

function shapesOf(metadata: FileMetaData, job: ReadJob): Shapes | undefined {
  const geo = JSON.parse(
    metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value ?? '{}',
  );
  const described = geo.columns?.[geo.primary_column];
  if (described) {
    const boxes = Object.values(geo.columns).map(
      (column) => Object(column).covering?.bbox?.xmin?.[0],
    );
    const hidden = [...Object.keys(geo.columns), ...boxes];
    return {
      column: geo.primary_column,
      encoding: String(described.encoding),
      crs: crsOf(described.crs, job),
      hidden,
    };
  }

  // Parquet has a geometry type of its own too, and some writers only name the column.
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const element =
    elements.find(({ logical_type }) => /^GEO/.test(logical_type?.type ?? '')) ??
    elements.find(
      ({ name, type, converted_type }) =>
        /^(geom(etry)?|wkb_geometry)$/i.test(name) && type === 'BYTE_ARRAY' && !converted_type,
    );
  if (!element) return undefined;

  const crs = Object(element.logical_type).crs;
  const stored = metadata.key_value_metadata?.find(({ key }) => `projjson:${key}` === crs)?.value;
  return {
    column: element.name,
    encoding: 'WKB',
    crs: crsOf(stored ?? crs, job),
    hidden: [element.name],
  };
}

function arrowCoordinates(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.map(arrowCoordinates);
  const { x, y, z } = Object(value);
  return Number.isFinite(z) ? [x, y, z] : [x, y];
}

function geometryOf(value: unknown, encoding: string): Geometry | null {
  if (value instanceof Uint8Array) return parseWkb(value).geometry;
  if (value == null || Number.isNaN(Object(value).x)) return null;

  // The cast holds because `ReadJob.add` checks all that it is given.
  const type = ARROW_TYPES.find((name) => name.toLowerCase() === encoding) ?? encoding;
  return { type, coordinates: arrowCoordinates(value) } as Geometry;
}

async function readRows(bytes: Uint8Array, job: ReadJob): Promise<string> {
  const metadata = metadataOf(bytes, job);
  const shapes = shapesOf(metadata, job);
  if (!shapes) return readTable(bytes, metadata, job);

  const isWanted = (name: string): boolean =>
    name === shapes.column || !shapes.hidden.includes(name);
  let count = 0;

  function* featuresOf(
    length: number,
    columns: Map<string, unknown[]>,
    { column, encoding }: Shapes,
  ): Generator<Feature | undefined> {
    const values =
      columns.get(column) ??
      job.fail('invalid-file', `It lacks its geometry column ${quote(column)}.`);
    for (let row = 0; row < length; row++) {
      try {
        yield toFeature(geometryOf(values[row], encoding), recordAt(columns, row, column));
      } catch (error) {
        if (!(error instanceof GeoError)) throw error;
        job.skip(`Row ${count + row + 1}`, error.message);
        yield undefined;
      }
    }
  }

  for await (const [length, columns] of groupsOf(bytes, metadata, isWanted, job)) {
    const features = featuresOf(length, columns, shapes);
    await (count === 0
      ? addFeatures(features, shapes.crs, job)
      : addMoreFeatures(features, count, job));
    count += length;
  }
  if (count !== Number(metadata.num_rows))
    job.fail('invalid-file', 'Some of its rows are missing. Export it again.');
  return 'geoparquet';
}

/** A file with no geometry may still have a latitude and a longitude. */
async function readTable(bytes: Uint8Array, metadata: FileMetaData, job: ReadJob): Promise<string> {
  const records: unknown[] = [];
  for await (const [length, columns] of groupsOf(bytes, metadata, () => true, job))
    await job.run(inSteps(length, (row) => records.push(recordAt(columns, row))));

  const { readRecords } = await import('../table/records.js');
  if (!(await readRecords(records, job))) job.fail('no-coordinates', 'It has no geometry column.');
  return 'parquet';
}

export function readGeoParquet(bytes: Uint8Array, job: ReadJob): Promise<string> {
  return refusingDamage('The Parquet file', job, () => readRows(bytes, job));
}
