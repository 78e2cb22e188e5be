import { addBox, COLORS, rasterize, VIEW } from './page.js';

export { timed } from './page.js';

let map, layer;

async function drawn() {
  await map.whenIdle();
  rasterize(map.ol.getViewport());
}

export async function open() {
  map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  layer = map.appendChild(document.createElement('geo-layer'));
  await Promise.all(['geo-map', 'geo-layer'].map((tag) => customElements.whenDefined(tag)));
  Object.assign(map, { lon: VIEW.center[0], lat: VIEW.center[1], zoom: VIEW.zoom });
  await map.whenIdle();
}

export async function load(url) {
  layer.src = url;
  await drawn();
  if (layer.store.size === 0) throw new Error('Nothing was loaded.');
}

export const pan = (offset) => map.camera.scrollBy(offset).then(drawn);
export const zoom = (level) => map.camera.moveTo({ zoom: level, center: VIEW.center }).then(drawn);

export function fill(color) {
  layer.colorBy = undefined;
  layer.fill = `${color}33`;
  return drawn();
}

export function colorByUse() {
  Object.assign(layer, { fill: undefined, colorBy: 'use', colors: COLORS });
  return drawn();
}
