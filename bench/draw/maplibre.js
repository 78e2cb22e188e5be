import { Map as MapLibreMap } from '/node_modules/maplibre-gl/dist/maplibre-gl.mjs';
import { addBox } from '../markers/page.js';
import { VIEW } from './page.js';

/** The empty map that both peers draw on. */
export async function openMapLibre() {
  // MapLibre counts zoom in tiles of 512 pixels.
  const map = new MapLibreMap({
    container: addBox(),
    center: VIEW.center,
    zoom: VIEW.zoom - 1,
    fadeDuration: 0,
    attributionControl: false,
    style: { version: 8, sources: {}, layers: [] },
  });
  await map.once('load');
  return map;
}
