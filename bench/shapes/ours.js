import { drawn, map, openMap } from './our-map.js';
import { COLORS, VIEW } from './page.js';

export { timed } from './page.js';

let layer;

export async function open() {
  layer = await openMap('<geo-layer></geo-layer>', VIEW);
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
