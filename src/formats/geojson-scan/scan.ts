import { pacer } from '../../base/slices.js';
import type { FeatureBatch } from '../feature-batch.js';
import { ReadJob, type BatchResult } from '../job.js';
import type { ReadOptions } from '../types.js';
import { CollectionScanner } from './collection-scanner.js';

/** Bytes that are scanned in one go: a few milliseconds. */
const STEP = 2 ** 18;

export interface ScanOptions extends ReadOptions {
  /** The bytes that are expected in all, or 0. */
  length: number;
  /** Gets the rows so far after each chunk. They must not be changed. */
  onRows?(batch: FeatureBatch): void;
}

/** Reads a plain FeatureCollection from its chunks. `undefined`, perhaps early, if the file is anything else. */
export async function scanCollection(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: ScanOptions,
): Promise<BatchResult | undefined> {
  const job = new ReadJob(options);
  const scanner = new CollectionScanner(job);
  const pause = pacer(options.signal);
  const { length } = options;
  let done = 0;

  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += STEP) {
      const part = chunk.subarray(start, start + STEP);
      if (!scanner.push(part)) return undefined;

      done += part.length;
      if (done > 4 * STEP && done < length) scanner.expect(done / length);
      job.progress(done, length < done ? 0 : length);
      await pause();
    }
    options.onRows?.(job.batch);
  }
  return scanner.finish();
}
