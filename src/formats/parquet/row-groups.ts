// The values of a Parquet file, within limits and a column at a time.
import { gunzipSync } from 'fflate';
import { parquetMetadata, parquetRead, parquetSchema, snappyUncompress } from 'hyparquet';
import type { Compressors, FileMetaData, ParquetParsers } from 'hyparquet';
import { quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import { inSteps, type Work } from '../../base/slices.js';
import { isoTime, shortFloat, wholeNumber } from '../binary-values.js';
import { damaged } from '../damage.js';
import type { ReadJob } from '../job.js';
import { checkSize } from '../limits.js';
import { checkPages } from './pages.js';

/** A run of equal values takes a few bytes, so the size of a file does not limit its values. */
const MOST_VALUES = 100_000_000;

const PARSERS: Partial<ParquetParsers> = {
  dateFromDays: (days) => isoTime(days * 86_400_000)?.split('T')[0],
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

export function metadataOf(bytes: Uint8Array, job: ReadJob): FileMetaData {
  const tail = bytes.subarray(-8);
  if (new TextDecoder().decode(tail.subarray(4)) !== 'PAR1')
    job.fail('invalid-file', 'The Parquet file is cut off. Export it again.');

  const footer = new DataView(tail.buffer, tail.byteOffset).getUint32(0, true);
  return parquetMetadata(Uint8Array.from(bytes.subarray(-footer - 8)).buffer, {
    parsers: PARSERS,
    geoparquet: false,
  });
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

/** The length and the columns of each row group. */
export async function* groupsOf(
  bytes: Uint8Array,
  metadata: FileMetaData,
  wanted: (name: string) => boolean,
  job: ReadJob,
): AsyncGenerator<[length: number, columns: Map<string, unknown[]>]> {
  const compressors = await compressorsFor(metadata, job);
  const forChecks = await compressorsFor(metadata, job);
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
    for (const { meta_data: chunk } of group.columns) {
      if (!chunk || chunk.num_values < length) damaged('a column is too short');
      await job.run(checkPages(bytes, chunk, metadata.schema, forChecks));
    }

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
      if (values.length !== length) damaged(`the column ${quote(name)} is too short`);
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

export function recordAt(
  columns: Map<string, unknown[]>,
  row: number,
  except?: string,
): Record<string, unknown> {
  const record = {};
  for (const [name, values] of columns)
    if (name !== except) setOwn(record, name, plainValue(values[row]));
  return record;
}
