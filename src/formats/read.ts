import { GeoError, quote } from '../geo/error.js';
import { Path } from '../geo/path.js';
import { decode, tidy } from './decode.js';
import { detect } from './detect.js';
import { ReadJob } from './job.js';
import { checkSize } from './limits.js';
import type { ReadFormat, ReadInput, ReadOptions, ReadResult } from './types.js';

/** Each format loads when a file first needs it. */
const READERS = {
  json: async () => (await import('./geojson.js')).readJson,
  gpx: async () => (await import('./xml/gpx.js')).readGpx,
  kml: async () => (await import('./xml/kml.js')).readKml,
  nmea: async () => (await import('./nmea.js')).readNmea,
  wkt: async () => (await import('./wkt.js')).readWkt,
  csv: async () => (await import('./csv/csv.js')).readCsv,
};

async function toBytes(input: Exclude<ReadInput, string>, name: string): Promise<Uint8Array> {
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input === 'object' && input !== null) {
    if ('byteLength' in input) return new Uint8Array(input);
    if ('size' in input && 'arrayBuffer' in input) {
      checkSize(input.size, name);
      return new Uint8Array(await input.arrayBuffer());
    }
  }
  throw new GeoError(
    'invalid-argument',
    `readGeo takes text, bytes or a Blob, not ${quote(input)}.`,
  );
}

async function readInto(job: ReadJob, input: ReadInput): Promise<ReadFormat> {
  const name = job.options.name || 'The file';
  let content = typeof input === 'string' ? input : await toBytes(input, name);
  checkSize(content.length, name);

  if (typeof content !== 'string') {
    const isZip = content[0] === 0x50 && content[1] === 0x4b && content[2] < 9;
    if (isZip) return (await import('./archive.js')).readKmz(content, job);

    const isGzip = content[0] === 0x1f && content[1] === 0x8b;
    if (isGzip) content = await (await import('./archive.js')).gunzip(content, job);
    content = await job.run(decode(content, job));
  }

  const text = tidy(content);
  const read = await READERS[detect(text, job)]();
  return read(text, job);
}

/**
 * Reads GeoJSON, TopoJSON, GPX, KML, KMZ, NMEA, CSV or WKT. A bad row or feature becomes a
 * warning; a file that cannot be read, or would be misread, rejects with a `GeoError`.
 */
export async function readGeo(input: ReadInput, options: ReadOptions = {}): Promise<ReadResult> {
  const fileName =
    typeof input === 'object' && input !== null && 'name' in input ? String(input.name) : undefined;
  const job = new ReadJob({ ...options, name: options.name ?? fileName });
  const format = await readInto(job, input);

  job.finish();
  return {
    data: { type: 'FeatureCollection', features: job.features },
    warnings: job.warnings.list(),
    format,
  };
}

/** Reads any of those formats as one path: its lines joined, and its points as waypoints. */
export async function readPath(input: ReadInput, options?: ReadOptions): Promise<Path> {
  return Path.fromGeoJSON((await readGeo(input, options)).data);
}
