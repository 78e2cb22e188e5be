import { Map as MapLibreMap } from '/node_modules/maplibre-gl/dist/maplibre-gl.mjs';
import { addBox, BY_USE, STYLE, VIEW } from './page.js';

export { timed } from './page.js';

let map;

/** Reading a pixel back makes WebGL finish its drawing. */
async function drawn() {
  await map.once('idle');
  const gl = map.getCanvas().getContext('webgl2');
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

export async function open() {
  // MapLibre counts zoom in tiles of 512 pixels.
  map = new MapLibreMap({
    container: addBox(),
    center: VIEW.center,
    zoom: VIEW.zoom - 1,
    fadeDuration: 0,
    attributionControl: false,
    style: { version: 8, sources: {}, layers: [], transition: { duration: 0 } },
  });
  await map.once('load');
}

export function load(url) {
  const isLines = url.includes('lines');
  const paint = { 'fill-color': STYLE.fill, 'fill-opacity': STYLE.opacity };
  const width = isLines ? STYLE.line : STYLE.outline;

  map.addSource('data', { type: 'geojson', data: new URL(url, location.href).href });
  if (!isLines) map.addLayer({ id: 'fill', type: 'fill', source: 'data', paint });
  map.addLayer({
    id: 'line',
    type: 'line',
    source: 'data',
    paint: { 'line-color': STYLE.color, 'line-width': width },
  });
  return drawn();
}

export function pan(offset) {
  map.panBy(offset, { animate: false });
  return drawn();
}

export function zoom(level) {
  map.jumpTo({ zoom: level - 1, center: VIEW.center });
  return drawn();
}

export function fill(color) {
  map
    .setPaintProperty('fill', 'fill-color', color)
    .setPaintProperty('fill', 'fill-opacity', STYLE.opacity);
  return drawn();
}

export function colorByUse(opacity) {
  map
    .setPaintProperty('fill', 'fill-color', BY_USE)
    .setPaintProperty('fill', 'fill-opacity', opacity);
  return drawn();
}
