// A file that came out of an archive. Archives in archives share one limit on depth and on size.
import type { BatchResult, ReadJob } from './job.js';
import { checkSize } from './limits.js';
import { readBatch } from './read-batch.js';
import type { ReadOptions } from './types.js';
import { zipEntries } from './zip-directory.js';

/** A gzipped zip of KMZ files has three. */
const MOST_ARCHIVES = 3;

/**
 * How many archives lie around a file, and the bytes that came out of all. The key is the buffer of an
 * unpacked file, or the job of the outermost one, whose buffer may be read again.
 */
const origins = new WeakMap<object, { depth: number; total: { bytes: number } }>();

/** Reads a file in any format. `job` is that of the archive. */
export function readPacked(
  bytes: Uint8Array,
  archive: Uint8Array,
  job: ReadJob,
  options: ReadOptions,
): Promise<BatchResult> {
  const origin = origins.get(archive.buffer) ??
    origins.get(job) ?? { depth: 0, total: { bytes: 0 } };
  const { depth, total } = origin;
  origins.set(job, origin).set(bytes.buffer, { depth: depth + 1, total });
  if (depth >= MOST_ARCHIVES)
    job.fail('too-deep', `It has more than ${MOST_ARCHIVES} archives inside each other. Unzip it.`);

  total.bytes += zipEntries(bytes)?.reduce((sum, { size }) => sum + size, 0) ?? bytes.length;
  checkSize(total.bytes, `${job.options.name || 'The file'}, unzipped,`);

  // The outermost file's reading sets the ids, once for all that is in it.
  return readBatch(bytes, { ...options, idColumn: undefined });
}
