// GeoParquet, with its geometry as WKB or in GeoArrow's lists.
import { gunzipSync } from 'fflate';
import type { Feature, Geometry } from 'geojson';
import { parquetMetadata, parquetRead, parquetSchema, snappyUncompress } from 'hyparquet';
import type { Compressors, FileMetaData, ParquetParsers } from 'hyparquet';
import { GeoError, quote } from '../base/error.js';
import { setOwn } from '../base/plain-data.js';
import { inSteps, type Work } from '../base/slices.js';
import { isoTime, shortFloat, wholeNumber } from './binary-values.js';
import { addFeatures, addMoreFeatures, toFeature } from './features.js';
import type { ReadJob } from './job.js';
import { checkSize } from './limits.js';
import { parseWkb } from './wkb.js';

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

/** A run of equal values takes a few bytes, so the size of a file does not limit its values. */
const MOST_VALUES = 100_000_000;

const PARSERS: Partial<ParquetParsers> = {
  dateFromDays: (days) => isoTime(days * 86_400_000)?.split('T')[0],
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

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

/** As JSON can hold it. Bytes are left out. */
function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return wholeNumber(value);
  if (value == null || Number.isNaN(value)) return null;
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return isoTime(value.getTime());
  if (value instanceof Uint8Array) return undefined;
  if (Array.isArray(value)) return value.map(plainValue);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainValue(item)]));
}

/** Refuses what cannot be unpacked, and loads what the rest needs. */
async function compressorsFor(metadata: FileMetaData, job: ReadJob): Promise<Compressors> {
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data }) => meta_data ?? []),
  );
  const what = `${job.options.name || 'The file'}, unpacked,`;
  checkSize(
    chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0),
    what,
  );
  if (chunks.reduce((sum, chunk) => sum + Number(chunk.num_values), 0) > MOST_VALUES)
    job.fail(
      'too-large',
      `It has more than the limit of ${MOST_VALUES} values. Leave out rows or columns.`,
    );

  const other = chunks.find(({ codec }) => !/^(UNCOMPRESSED|SNAPPY|GZIP|ZSTD)$/.test(codec));
  if (other)
    job.fail(
      'unknown-format',
      `It is packed with ${other.codec}. Write it with Snappy, gzip or Zstandard.`,
    );

  // The sizes in the footer can lie, so each page is counted too.
  let unpacked = 0;
  const room = (size: number): Uint8Array => {
    checkSize((unpacked += size), what);
    return new Uint8Array(size);
  };
  const zstd = chunks.some(({ codec }) => codec === 'ZSTD') ? await import('fzstd') : undefined;
  return {
    GZIP: (packed, size) => gunzipSync(packed, { out: room(size) }),
    ZSTD: zstd && ((packed, size) => zstd.decompress(packed, room(size))),
    SNAPPY(packed, size) {
      const page = room(size);
      snappyUncompress(packed, page);
      return page;
    },
  };
}

/** The rows of each row group, as records. The columns of a group are decoded one at a time. */
async function* groupsOf(
  bytes: Uint8Array,
  metadata: FileMetaData,
  wanted: (name: string) => boolean,
  job: ReadJob,
): AsyncGenerator<[length: number, columns: Map<string, unknown[]>]> {
  const compressors = await compressorsFor(metadata, job);
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => Uint8Array.from(bytes.subarray(start, end)).buffer,
  };
  const elements = parquetSchema(metadata)
    .children.map(({ element }) => element)
    .filter(({ name }) => wanted(name));
  let rowStart = 0;

  for (const group of metadata.row_groups) {
    const length = Number(group.num_rows);
    const columns = new Map<string, unknown[]>();

    for (const { name, type } of elements) {
      const chunks: ArrayLike<unknown>[] = [];
      const onChunk = ({ columnData }: { columnData: ArrayLike<unknown> }): void =>
        void chunks.push(columnData);
      const range = { rowStart, rowEnd: rowStart + length };
      await parquetRead({
        file,
        metadata,
        compressors,
        parsers: PARSERS,
        utf8: false,
        columns: [name],
        ...range,
        onChunk,
      });

      const values: unknown[] = [];
      await job.run(copying(chunks, values, type === 'FLOAT'));
      if (values.length !== length)
        job.fail('invalid-file', `The column ${quote(name)} is damaged. Export it again.`);
      columns.set(name, values);
    }
    yield [length, columns];
    job.progress((rowStart += length), Number(metadata.num_rows));
  }
}

function* copying(chunks: ArrayLike<unknown>[], values: unknown[], isFloat: boolean): Work {
  for (const chunk of chunks) {
    yield* inSteps(chunk.length, (i) => {
      const value = chunk[i];
      values.push(isFloat && typeof value === 'number' ? shortFloat(value) : value);
    });
  }
}

function recordAt(
  columns: Map<string, unknown[]>,
  row: number,
  except?: string,
): Record<string, unknown> {
  const record = {};
  for (const [name, values] of columns)
    if (name !== except) setOwn(record, name, plainValue(values[row]));
  return record;
}

export async function readGeoParquet(bytes: Uint8Array, job: ReadJob): Promise<string> {
  const tail = bytes.subarray(-8);
  if (new TextDecoder().decode(tail.subarray(4)) !== 'PAR1')
    job.fail('invalid-file', 'The Parquet file is cut off. Export it again.');

  const footer = new DataView(tail.buffer, tail.byteOffset).getUint32(0, true);
  const metadata = parquetMetadata(Uint8Array.from(bytes.subarray(-footer - 8)).buffer, {
    parsers: PARSERS,
    geoparquet: false,
  });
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

  const { readRecords } = await import('./table/records.js');
  if (!(await readRecords(records, job))) job.fail('no-coordinates', 'It has no geometry column.');
  return 'parquet';
}
