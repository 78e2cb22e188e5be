import { Map as MapLibreMap } from '/node_modules/maplibre-gl/dist/maplibre-gl.mjs';
import { addBox, timeLoad, VIEW } from './page.js';

export async function load(count) {
  // MapLibre counts zoom in tiles of 512 pixels.
  const map = new MapLibreMap({
    container: addBox(),
    center: VIEW.center,
    zoom: VIEW.zoom - 1,
    fadeDuration: 0,
    style: { version: 8, sources: {}, layers: [] },
  });
  await map.once('load');

  return timeLoad((data) => {
    map.addSource('points', { type: 'geojson', data, cluster: true, clusterRadius: 60 });
    map.addLayer({ id: 'points', type: 'circle', source: 'points' });
    return map.once('idle');
  }, count);
}
