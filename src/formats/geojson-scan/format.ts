import { formatOf, type Format } from '../registry.js';
import type { ReadOptions } from '../types.js';

/** Bytes. Less than this is parsed as quickly by the general reader. */
const SMALLEST = 2 ** 16;

/** Whether the options leave a file as the scanner reads it. */
export function mayScan({ crs, charset }: ReadOptions): boolean {
  return !String(crs ?? '').trim() && /^(utf-?8)?$/i.test(charset ?? '');
}

/** A large FeatureCollection. The scanner leaves all that is unusual to the format that comes after this one. */
export const LARGE_GEOJSON: Format = {
  name: 'large-geojson',
  detect: (bytes) =>
    bytes.length >= SMALLEST &&
    /^\s*\{[^]*"features"\s*:\s*\[\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 2 ** 12))),

  async read(bytes, options) {
    const scanner = mayScan(options) ? await import('./scan.js') : undefined;
    const scanned = await scanner?.scanCollection([bytes], { ...options, length: bytes.length });
    if (scanned) return scanned;

    // The cast holds because the last format takes any file.
    const general = formatOf(bytes, options.name ?? '', LARGE_GEOJSON) as Format;
    return { format: general.name, ...(await general.read(bytes, options)) };
  },
};
