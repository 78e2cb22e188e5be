import { GeoError } from '../base/error.js';
import type { FeatureBatch } from '../formats/feature-batch.js';
import type { BatchResult } from '../formats/job.js';
import type { ReadOptions } from '../formats/types.js';
import { Download, type DownloadOptions } from './download.js';
import type { PluginContext } from './plugin-context.js';

/** Further tries of a reply that was cut off. */
const RETRIES = 2;

/** Bytes of a streamed file that are kept in case the general reader has to take it. A larger one is fetched again. */
const MOST_KEPT = 2 ** 23;

export interface FetchFileOptions extends ReadOptions, Omit<DownloadOptions, 'onProgress'> {
  signal: AbortSignal;
  /** Gets the first bytes. `true` means that the file is someone else's to open. */
  claims(head: Uint8Array): boolean;
  onDownload(loaded: number, total: number): void;
  /** Gets the rows that have arrived, of a format that is read while it downloads. */
  onRows(batch: FeatureBatch): void;
}

/** Fetches and reads a file. `undefined` if it was claimed. */
export async function fetchFile(
  context: PluginContext,
  url: string,
  options: FetchFileOptions,
): Promise<BatchResult | undefined> {
  const { claims, cache, credentials, kind, onDownload, onRows, ...reading } = options;
  const readers = import('../formats/read.js');
  readers.catch(() => {});
  let mayStream = true;

  for (let tries = 0; ; tries++) {
    const download = new Download(url, {
      signal: options.signal,
      cache,
      credentials,
      kind,
      onProgress: onDownload,
    });
    try {
      const { head, isWhole } = await download.start(context);
      if (claims(head)) return undefined;

      const { readBatch, streamReaderFor } = await readers;
      const { charset, length } = download;
      const stream =
        mayStream && !isWhole && (await streamReaderFor(head, { ...reading, charset }));
      const streamed =
        stream &&
        (await stream(download.chunks(MOST_KEPT), {
          ...reading,
          onProgress: undefined,
          length,
          onRows,
        }));
      if (streamed) return streamed;

      const bytes = await download.whole();
      if (bytes) return await readBatch(bytes, { ...reading, charset });
      mayStream = false;
    } catch (error) {
      const wasCutOff =
        error instanceof GeoError && error.code === 'network' && download.hasAnswered;
      if (!wasCutOff || tries >= RETRIES) throw error;
    } finally {
      download.stop();
    }
  }
}
