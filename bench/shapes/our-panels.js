// A page of tags alone: markers coloured by a column, with a legend, two filters and a list.
import { VIEW } from '../markers/page.js';
import { addBox, nextFrame, rasterize } from './page.js';

export { timed } from './page.js';

let map, markers;

const inside = (host, selector) => map.querySelector(host).shadowRoot.querySelectorAll(selector);

async function drawn() {
  await map.whenIdle();
  rasterize(map.ol.getViewport());
}

export async function open() {
  map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  map.innerHTML = `<geo-markers color-by="kind"></geo-markers>
    <geo-legend></geo-legend>
    <geo-filter column="kind"></geo-filter>
    <geo-filter column="staff"></geo-filter>
    <geo-list sort="-staff"></geo-list>`;
  markers = map.firstElementChild;
  await Promise.all(
    [map, ...map.children].map(({ localName }) => customElements.whenDefined(localName)),
  );
  Object.assign(map, { lon: VIEW.center[0], lat: VIEW.center[1], zoom: VIEW.zoom });
  await map.whenIdle();
}

export async function load(url) {
  markers.src = url;
  await drawn();
}

export function tick(kind) {
  inside('[column=kind]', `input[aria-label=${kind}]`)[0].click();
  return drawn();
}

export function step(least) {
  const [slider] = inside('[column=staff]', '[type=range]');
  slider.value = least;
  slider.dispatchEvent(new Event('input'));
  return drawn();
}

/** How many features the legend counts. */
export const shown = () => markers.getLegend().reduce((sum, { count }) => sum + count, 0);

export function naturalBreaks() {
  Object.assign(markers, { colorBy: 'staff', breaks: 'natural' });
  return drawn();
}

/** Sixty frames of a fast scroll. */
export async function scroll() {
  const [scroller] = inside('geo-list', '[part=scroller]');
  for (let frame = 0; frame < 60; frame++) {
    scroller.scrollTop += 200;
    await nextFrame();
  }
}
