import type { Feature } from 'geojson';
import { inSteps, runInSlices } from '../base/slices.js';
import { Path } from '../geo/path.js';
import { addBuiltInFormats } from './built-in.js';
import { LARGE_GEOJSON, mayScan } from './geojson-scan/format.js';
import type { scanCollection } from './geojson-scan/scan.js';
import { readBatch as read } from './read-batch.js';
import { addFormat as add, formatOf } from './registry.js';
import type { ReadInput, ReadOptions, ReadResult } from './types.js';

// These two are given out from here, so that the built-in formats are there before any other is.
addBuiltInFormats();
add(LARGE_GEOJSON);
export const addFormat = add;
export const readBatch = read;

/**
 * Reads a file in any known format. A bad row or feature becomes a warning; a file that cannot be
 * read, or would be misread, rejects with a `GeoError`.
 */
export async function readGeo(input: ReadInput, options: ReadOptions = {}): Promise<ReadResult> {
  const fileName =
    typeof input === 'object' && input !== null && 'name' in input ? String(input.name) : undefined;
  const { data, warnings, format } = await read(input, {
    ...options,
    name: options.name ?? fileName,
  });

  const features = new Array<Feature>(data.size);
  await runInSlices(
    inSteps(data.size, (row) => (features[row] = data.featureAt(row))),
    options.signal,
  );
  return { data: { type: 'FeatureCollection', features }, warnings, format };
}

/** Reads any of those formats as one path: its lines joined, and its points as waypoints. */
export async function readPath(input: ReadInput, options?: ReadOptions): Promise<Path> {
  return Path.fromGeoJSON((await readGeo(input, options)).data);
}

/** The reader that can take a file with these first bytes while the rest downloads, if there is one. */
export async function streamReaderFor(
  head: Uint8Array,
  options: ReadOptions,
): Promise<typeof scanCollection | undefined> {
  const isScannable =
    formatOf(head, options.name ?? '') === LARGE_GEOJSON && mayScan(options) && !options.idColumn;
  return isScannable ? (await import('./geojson-scan/scan.js')).scanCollection : undefined;
}
