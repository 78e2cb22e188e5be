import type { Feature } from 'geojson';
import { GeoError } from '../base/error.js';
import { inSteps, runInSlices } from '../base/slices.js';
import type { Path } from '../geo/path.js';
import { addBuiltInFormats } from './built-in.js';
import type { FeatureBatch } from './feature-batch.js';
import { LARGE_GEOJSON, mayScan } from './geojson-scan/format.js';
import type { scanCollection } from './geojson-scan/scan.js';
import { asksForPlaces } from './job.js';
import { readBatch as read } from './read-batch.js';
import { addFormat as add, formatOf } from './registry.js';
import type { ReadInput, ReadOptions, ReadResult } from './types.js';

// These two are given out from here, so that the built-in formats are there before any other is.
addBuiltInFormats();
add(LARGE_GEOJSON);
export const addFormat = add;
export const readBatch = read;

async function fetchPlaces(url: string, signal?: AbortSignal): Promise<FeatureBatch> {
  const response = await fetch(url, { signal }).catch(() => signal?.throwIfAborted());
  if (!response?.ok) throw new GeoError('network', `The places in ${url} could not be fetched.`);
  return (await read(await response.arrayBuffer(), { name: url, signal })).data;
}

/**
 * Reads a file in any known format. A bad row or feature becomes a warning; a file that cannot be
 * read, or would be misread, rejects with a `GeoError`.
 */
export async function readGeo(input: ReadInput, options: ReadOptions = {}): Promise<ReadResult> {
  const fileName =
    typeof input === 'object' && input !== null && 'name' in input ? String(input.name) : undefined;
  const { data, warnings, format } = await read(input, {
    readPlaces: (url) => fetchPlaces(url, options.signal),
    ...options,
    name: options.name ?? fileName,
  });

  const features = new Array<Feature>(data.size);
  await runInSlices(
    inSteps(data.size, (row) => (features[row] = data.featureAt(row))),
    options.signal,
  );
  const { placedBy } = data;
  return {
    data: { type: 'FeatureCollection', features },
    warnings,
    format,
    ...(placedBy && { placedBy }),
  };
}

/** Reads any of those formats as one path: its lines joined, and its points as waypoints. */
export async function readPath(input: ReadInput, options?: ReadOptions): Promise<Path> {
  const [{ data }, { Path }] = await Promise.all([
    readGeo(input, options),
    import('../geo/path.js'),
  ]);
  return Path.fromGeoJSON(data);
}

/** The reader that can take a file with these first bytes while the rest downloads, if there is one. */
export async function streamReaderFor(
  head: Uint8Array,
  options: ReadOptions,
): Promise<typeof scanCollection | undefined> {
  const isScannable =
    formatOf(head, options.name ?? '') === LARGE_GEOJSON &&
    mayScan(options) &&
    !options.idColumn &&
    !asksForPlaces(options);
  return isScannable ? (await import('./geojson-scan/scan.js')).scanCollection : undefined;
}
