// A gzipped file. It is inflated in small steps, and what comes out is counted.
import { Gunzip } from 'fflate';
import { GeoError } from '../base/error.js';
import type { Work } from '../base/slices.js';
import { joined } from './bytes.js';
import { crc32 } from './crc32.js';
import { ReadJob, type BatchResult } from './job.js';
import { checkSize } from './limits.js';
import { readPacked } from './packed.js';
import type { ReadOptions } from './types.js';
import { refuseDamaged } from './zip.js';

/** Compressed bytes for each step. Deflate can make a thousand times as many of them. */
const STEP = 2 ** 13;

function* gunzip(bytes: Uint8Array, job: ReadJob): Work<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let [total, crc] = [0, 0];
  const stream = new Gunzip((chunk) => {
    checkSize((total += chunk.length), `${job.options.name || 'The file'}, unzipped,`);
    crc = crc32(chunk, crc);
    chunks.push(chunk);
  });

  // A file may be several members in a row. The last eight bytes check the last of them.
  stream.onmember = () => (crc = 0);
  for (let start = 0; start < bytes.length; start += STEP) {
    try {
      stream.push(bytes.subarray(start, start + STEP), start + STEP >= bytes.length);
    } catch (error) {
      if (error instanceof GeoError) throw error;
      refuseDamaged(job);
    }
    yield job.progress(start, bytes.length);
  }

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 18 || view.getUint32(bytes.length - 8, true) !== crc) refuseDamaged(job);
  return joined(chunks);
}

export async function readGzip(bytes: Uint8Array, options: ReadOptions): Promise<BatchResult> {
  const job = new ReadJob(options);
  const inner = await job.run(gunzip(bytes, job));
  if (inner[0] === 0x1f && inner[1] === 0x8b)
    job.fail('too-deep', 'It is gzipped more than once. Unzip it.');
  return readPacked(inner, bytes, job, options);
}
