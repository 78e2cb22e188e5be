import { VIEW } from '../markers/page.js';
import { drawn, map, openMap } from './our-map.js';

export { timed } from './page.js';

let markers;

export async function open() {
  markers = await openMap('<geo-markers></geo-markers>', VIEW);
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
