import type { Feature, GeoJSON } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { runInSlices, type Work } from '../../base/slices.js';
import { checkedFeatures } from '../../geo/geojson.js';
import type { WriteFormat } from '../types.js';

/** Gives the pieces of a file, one after the other. */
export type Writer = (features: Feature[]) => Iterable<string>;

function* writeGeoJson(features: Feature[]): Iterable<string> {
  yield '{"type":"FeatureCollection","features":[';
  for (const [index, feature] of features.entries()) {
    const whole = {
      ...feature,
      properties: feature.properties ?? {},
      geometry: feature.geometry ?? null,
    };
    yield `${index > 0 ? ',' : ''}\n${JSON.stringify(whole)}`;
  }
  yield '\n]}\n';
}

const WRITERS = new Map<string, () => Promise<Writer>>([
  ['geojson', async () => writeGeoJson],
  ['gpx', async () => (await import('./gpx.js')).writeGpx],
  ['kml', async () => (await import('./kml.js')).writeKml],
  ['csv', async () => (await import('./csv.js')).writeCsv],
  ['nmea', async () => (await import('./nmea.js')).writeNmea],
]);

function* join(pieces: Iterable<string>): Work<string> {
  const all: string[] = [];
  for (const piece of pieces) if (all.push(piece) % 64 === 0) yield;
  return all.join('');
}

/** Any GeoJSON, a `Path` or an area as the text of a file. */
export async function writeGeo(
  data: GeoJSON | Feature[] | { toGeoJSON(): GeoJSON },
  format: WriteFormat,
): Promise<string> {
  const load = WRITERS.get(String(format).toLowerCase());
  if (!load) {
    throw new GeoError(
      'unknown-format',
      `${quote(format)} cannot be written. Use ${[...WRITERS.keys()].join(', ')}.`,
    );
  }

  const features = checkedFeatures(
    typeof data === 'object' && data !== null && 'toGeoJSON' in data ? data.toGeoJSON() : data,
  );
  return runInSlices(join((await load())(features)));
}
