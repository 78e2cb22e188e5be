import { GeoError } from '../geo/error.js';
import { checkedFeatures } from '../geo/geojson.js';
import type { ReadOptions, ReadResult } from './types.js';

export async function readGeo(
  input: Blob | string,
  _options: ReadOptions = {},
): Promise<ReadResult> {
  const text = typeof input === 'string' ? input : await input.text();
  if (/^\s*<(!doctype )?html/i.test(text))
    throw new GeoError('unknown-format', `${_options.name} is a web page.`);
  const features = checkedFeatures(JSON.parse(text));
  return { data: { type: 'FeatureCollection', features }, warnings: [], format: 'geojson' };
}
