import { VIEW } from '../markers/page.js';
import { addBox, rasterize } from './page.js';

export { timed } from './page.js';

let map, markers;

async function drawn() {
  await map.whenIdle();
  rasterize(map.ol.getViewport());
}

export async function open() {
  map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  markers = map.appendChild(document.createElement('geo-markers'));
  await Promise.all(['geo-map', 'geo-markers'].map((tag) => customElements.whenDefined(tag)));
  Object.assign(map, { lon: VIEW.center[0], lat: VIEW.center[1], zoom: VIEW.zoom });
  await map.whenIdle();
}

export async function load(url) {
  markers.src = url;
  await drawn();
}

/** Finds a shop by its id, and zooms in on it. */
export async function visit() {
  const center = markers.get('S-a').geometry.coordinates;
  for (const zoom of [5, 8, 11, 14]) await map.camera.moveTo({ center, zoom }).then(drawn);
}
