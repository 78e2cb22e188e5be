// What the tests of the legend, the filter and the list share.
import { sendKeys } from '@web/test-runner-commands';
import { click } from './input.js';
import { mount } from './page.js';

export const VIEW = 'lat="0" lon="0" zoom="4"';

export const csv = (text) => `<script type="text/csv">${text}</script>`;

/** Four shops along the equator, one of them of no kind. */
export const SHOPS = csv(`id,name,kind,seats,opened,lat,lon
a,Café Zoë,cafe,10,2024-01-01,0,-9
b,Bruno,bar,20,2024-01-02,0,-2
c,Carla,cafe,40,2024-01-03,0,5
d,Dora,,30,2024-01-04,0,12`);

export const partsOf = (panel, part) => [...panel.shadowRoot.querySelectorAll(`[part~=${part}]`)];

export const textsOf = (panel, part) =>
  partsOf(panel, part).map(({ textContent }) => textContent.trim().replace(/\s+/g, ' '));

export const checkbox = (panel, name) =>
  panel.shadowRoot.querySelector(`[type=checkbox][aria-label="${name}"]`);

export const type = (text) => sendKeys({ type: text });

/** Clicks, and waits for what follows. */
export async function clickIn(map, element) {
  await click(element);
  await map.whenIdle();
}

/** The ids of the features that pass the filters. */
export const shownBy = async (holder) => (await holder.queryFeatures({})).map(({ id }) => id);

/** An idle map as wide as a phone. */
export async function mountPhone(children, attributes = '') {
  const box = mount(`<geo-map ${VIEW} basemap="none" ${attributes}>${children}</geo-map>`);
  box.style.width = '360px';
  await box.firstElementChild.whenIdle();
  return box.firstElementChild;
}

export const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
