// A file that came out of an archive. Archives in archives share one limit on depth and on size.
import type { BatchResult, ReadJob } from './job.js';
import { checkSize } from './limits.js';
import { readBatch } from './read-batch.js';
import type { ReadOptions } from './types.js';
import { zipEntries } from './zip-directory.js';

/** A gzipped zip of KMZ files has three. */
const MOST_ARCHIVES = 3;

/** For the bytes of a file: how many archives lie around it, and the bytes that came out of all. */
const origins = new WeakMap<Uint8Array, { depth: number; total: { bytes: number } }>();

/** Reads a file in any format. `job` is that of the archive. */
export function readPacked(
  bytes: Uint8Array,
  archive: Uint8Array,
  job: ReadJob,
  options: ReadOptions,
): Promise<BatchResult> {
  const origin = origins.get(archive) ?? { depth: 0, total: { bytes: 0 } };
  const { depth, total } = origin;
  origins.set(archive, origin).set(bytes, { depth: depth + 1, total });
  if (depth >= MOST_ARCHIVES)
    job.fail('too-deep', `It has more than ${MOST_ARCHIVES} archives inside each other. Unzip it.`);

  total.bytes += zipEntries(bytes)?.reduce((sum, { size }) => sum + size, 0) ?? bytes.length;
  checkSize(total.bytes, `${job.options.name || 'The file'}, unzipped,`);
  return readBatch(bytes, options);
}
