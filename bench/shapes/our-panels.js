// A page of tags alone: markers coloured by a column, with a legend, two filters and a list.
import { VIEW } from '../markers/page.js';
import { drawn, map, openMap } from './our-map.js';
import { nextFrame } from './page.js';

export { timed } from './page.js';

let markers;

const inside = (host, selector) => map.querySelector(host).shadowRoot.querySelectorAll(selector);

const TAGS = `<geo-markers color-by="kind"></geo-markers>
  <geo-legend></geo-legend>
  <geo-filter column="kind"></geo-filter>
  <geo-filter column="staff"></geo-filter>
  <geo-list sort="-staff"></geo-list>`;

export async function open() {
  markers = await openMap(TAGS, VIEW);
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
