import { EtagMismatch, PMTiles, ResolvedValueCache, TileType, type Source } from 'pmtiles';
import { GeoError, httpError, type Box } from '../../src/index.js';
import { invalidSource, type Access } from './access.js';
import type { TileSet } from './tile-set.js';

/** Bytes. From a host that ignores ranges, an archive up to this size is taken whole. */
const MOST_WHOLE = 16e6;

/** A host need not say how long its reply is, so the bytes are counted. */
async function readWhole(response: Response, url: string): Promise<ArrayBuffer> {
  const promised = Number(response.headers.get('content-length'));
  const reader = response.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];

  for (let size = 0; Math.max(size, promised) <= MOST_WHOLE;) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) return new Blob(chunks).arrayBuffer();
    chunks.push(chunk);
    size += chunk.length;
  }
  void reader?.cancel();
  throw invalidSource(url, 'is on a host that ignores range requests, which PMTiles needs.');
}

function rangesOf(access: Access, url: string): Source {
  let whole: ArrayBuffer | undefined;
  let cache: RequestCache | undefined;

  return {
    getKey: () => url,
    async getBytes(offset, length, _signal, expectedTag) {
      if (whole) return { data: whole.slice(offset, offset + length) };

      const options = access.options(url, 'tile');
      const headers = { ...options.headers, range: `bytes=${offset}-${offset + length - 1}` };
      let response = await access.context.fetch(url, { ...options, headers, cache });

      // Some hosts refuse a range that runs past the end, as the first does in a small archive.
      if (response.status === 416 && offset === 0)
        response = await access.context.fetch(url, { ...options, cache });
      const etag = response.headers.get('etag')?.replace(/^W\/.*/, '') || undefined;

      // The file was replaced. This error makes the library read its directories again.
      if (expectedTag && (response.status === 416 || (etag && etag !== expectedTag))) {
        cache = 'reload';
        throw new EtagMismatch(`${url.split('?')[0]} changed while it was being read.`);
      }
      if (!response.ok) throw httpError(url, response);
      if (response.status === 206) return { data: await response.arrayBuffer(), etag };

      whole = await readWhole(response, url);
      return { data: whole.slice(offset, offset + length) };
    },
  };
}

/** Opens a PMTiles archive. */
export async function openArchive(access: Access, url: string): Promise<TileSet> {
  // The default cache would remember a directory's failure for ever.
  const archive = new PMTiles(rangesOf(access, url), new ResolvedValueCache());
  const header = await archive.getHeader().catch((error) => {
    if (error instanceof GeoError || error.name === 'AbortError') throw error;
    throw invalidSource(url, 'is not a PMTiles archive of version 3.');
  });
  if (header.tileType === TileType.Unknown || header.tileType > TileType.Avif) {
    throw invalidSource(url, 'holds neither images nor Mapbox vector tiles.');
  }

  const metadata: { attribution?: string; vector_layers?: { id: string }[] } = Object(
    await archive.getMetadata(),
  );
  const isVector = header.tileType === TileType.Mvt;
  const bounds: Box = [header.minLon, header.minLat, header.maxLon, header.maxLat];
  return {
    type: isVector ? 'vector' : 'raster',
    minZoom: header.minZoom,
    maxZoom: Math.min(header.maxZoom, access.settings.tileMaxZoom ?? Infinity),
    tileSize: isVector ? 512 : (access.settings.tileSize ?? 256),
    bounds: bounds[1] < bounds[3] ? bounds : undefined,
    attribution: metadata.attribution && String(metadata.attribution),
    layerNames: metadata.vector_layers?.map(({ id }) => id),
    address: { url: `pmtiles://${url}` },
    read: async (tile) => (await archive.getZxy(...tile))?.data ?? null,
  };
}
