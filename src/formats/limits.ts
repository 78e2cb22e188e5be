import { GeoError } from '../base/error.js';

/** The largest file that is read, zipped or not. A string in V8 ends at 512 MB. */
const MAX_BYTES = 400 * 2 ** 20;

/** Throws `too-large` past the limit. */
export function checkSize(bytes: number, what = 'The file', limit = MAX_BYTES): void {
  if (bytes <= limit) return;

  const message = `${what} is larger than the limit of ${limit / 2 ** 20} MB. Split it, or serve it as PMTiles.`;
  throw new GeoError('too-large', message);
}
