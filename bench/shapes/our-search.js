// Markers from a file, with a search box.
import { VIEW } from '../markers/page.js';
import { drawn, map, openMap } from './our-map.js';

export { timed } from './page.js';

let markers;

export async function open() {
  markers = await openMap('<geo-markers></geo-markers><geo-search></geo-search>', VIEW);
}

export async function load(url) {
  markers.src = url;
  await drawn();
}

export const placed = () => markers.store.geometries.kinds.filter(Boolean).length;

/** Until the options are in the page. The first text waits for the index, and for the places. */
export async function type(text) {
  const search = map.querySelector('geo-search');
  const input = search.shadowRoot.querySelector('input');
  input.value = text;
  input.dispatchEvent(new Event('input'));
  while (search.readyState === 'loading') await new Promise((resolve) => setTimeout(resolve));
  await search.updateComplete;
}

export const options = () =>
  map.querySelector('geo-search').shadowRoot.querySelectorAll('[role=option]').length;
