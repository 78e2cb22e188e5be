import { GeoError } from '../base/error.js';
import { joined } from '../formats/bytes.js';
import { checkSize } from '../formats/limits.js';
import { httpError } from '../net/requests.js';
import type { PluginContext } from './plugin-context.js';

/** Milliseconds between two reports of progress. */
const PROGRESS_GAP = 100;

/** Fetches a file through the map's pipeline, reports its progress, and refuses one past the limit. */
export async function download(
  context: PluginContext,
  url: string,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const response = await context.fetch(url, { signal });
  if (!response.ok) throw httpError(url, response);

  const name = url.split('?')[0].slice(0, 200);
  const declared = Number(response.headers.get('content-length'));
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  let reported = performance.now();

  try {
    checkSize(declared, name);
    for (let chunk; (chunk = (await reader?.read())?.value);) {
      chunks.push(chunk);
      loaded += chunk.length;
      checkSize(loaded, name);
      if (performance.now() - reported < PROGRESS_GAP) continue;

      // The length of a compressed reply is not the length of its content.
      reported = performance.now();
      context.emit('geo-progress', {
        phase: 'download',
        loaded,
        total: declared < loaded ? 0 : declared,
      });
    }
  } catch (cause) {
    reader?.cancel().catch(() => {});
    if (!(cause instanceof TypeError)) throw cause;
    throw new GeoError('network', `The connection broke while ${name} was loading.`, { cause });
  }
  return joined(chunks);
}
