import { canvas, geoJSON, map as createMap } from 'leaflet';
import { addBox, COLORS, nextFrame, rasterize, STYLE, VIEW } from './page.js';

export { timed } from './page.js';

let map, layer;

async function drawn() {
  await nextFrame();
  rasterize(map.getContainer());
}

export async function open() {
  const href = '/node_modules/leaflet/dist/leaflet.css';
  const sheet = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  await new Promise((resolve) => (document.head.appendChild(sheet).onload = resolve));
  map = createMap(addBox(), {
    center: VIEW.center.toReversed(),
    zoom: VIEW.zoom,
    renderer: canvas(),
  });
  await nextFrame();
}

export async function load(url) {
  const data = await (await fetch(url)).json();
  const weight = data.features[0].geometry.type === 'Polygon' ? STYLE.outline : STYLE.line;
  layer = geoJSON(data, {
    style: { color: STYLE.color, fillOpacity: STYLE.opacity, weight },
  }).addTo(map);
  await drawn();
}

export function pan(offset) {
  map.panBy(offset, { animate: false });
  return drawn();
}

export function zoom(level) {
  map.setView(VIEW.center.toReversed(), level, { animate: false });
  return drawn();
}

export function fill(fillColor) {
  layer.setStyle({ fillColor, fillOpacity: STYLE.opacity });
  return drawn();
}

export function colorByUse(fillOpacity) {
  layer.setStyle(({ properties }) => ({ fillColor: COLORS[properties.use], fillOpacity }));
  return drawn();
}
