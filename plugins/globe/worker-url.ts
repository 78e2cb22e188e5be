import { GeoError } from '../../src/index.js';

/** The address of MapLibre's worker. The CDN build replaces this module with one that names a file. */
export async function workerUrl(installed: string): Promise<string> {
  const { source, version } = await import('../../generated/maplibre-worker.js');
  if (installed !== version) {
    throw new GeoError(
      'no-engine',
      `<geo-globe> needs maplibre-gl ${version}, and ${installed} is installed.`,
    );
  }
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}
