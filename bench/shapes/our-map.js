// The map that each of our contestants fills.
import { addBox, rasterize } from './page.js';

export let map;

export async function drawn() {
  await map.whenIdle();
  rasterize(map.ol.getViewport());
}

/** Gives the first of the children, once the map is at rest. */
export async function openMap(children, { center: [lon, lat], zoom }) {
  map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  map.innerHTML = children;
  await Promise.all(
    [map, ...map.children].map(({ localName }) => customElements.whenDefined(localName)),
  );
  await Object.assign(map, { lon, lat, zoom }).whenIdle();
  return map.firstElementChild;
}
