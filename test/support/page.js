// Maps on the test page, and what a user sees of them.
import { expect } from '@open-wc/testing';
import { devTools, frame } from './input.js';

const mounted = [];
const uncaught = [];

window.addEventListener('unhandledrejection', ({ reason }) => uncaught.push(reason));

// The first command also turns on the interception of other hosts.
before(() => devTools('Emulation.setFocusEmulationEnabled', { enabled: true }));

afterEach(async () => {
  for (const element of mounted.splice(0)) element.remove();
  window.scrollTo(0, 0);
  await Promise.resolve();
  expect(uncaught.splice(0).map(String), 'unhandled rejections').to.eql([]);
});

/** Puts markup on the page until the test ends. `errors` gathers the details of `geo-error`. */
export function mount(markup = '') {
  const box = document.createElement('div');
  box.style.width = '600px';
  box.errors = record(box, 'geo-error');
  mounted.push(box);
  document.body.append(box);
  box.innerHTML = markup;
  return box;
}

/** An idle map of 600 × 400 pixels, with no basemap unless `attributes` names one, and with `errors`. */
export async function mountMap(attributes = '', children = '') {
  const box = mount(`<geo-map ${attributes} basemap="none">${children}</geo-map>`);
  const map = Object.assign(box.firstElementChild, { errors: box.errors });
  await map.whenIdle();
  return map;
}

/** A list that fills with the details of an event. */
export function record(target, name) {
  const details = [];
  target.addEventListener(name, ({ detail }) => details.push(detail));
  return details;
}

/** A function from a pixel of an image to its `[red, green, blue]`. */
export async function colorsOf(blob) {
  const image = await createImageBitmap(blob);
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d', {
    willReadFrequently: true,
  });
  canvas.drawImage(image, 0, 0);
  return ([x, y]) => [...canvas.getImageData(Math.floor(x), Math.floor(y), 1, 1).data.slice(0, 3)];
}

/** Takes a real screenshot of a map once it is idle. Gives a function from a pixel to its colour. */
export async function look(map) {
  await map.whenIdle?.();
  await frame();
  const { left, top } = map.getBoundingClientRect();
  const { data } = await devTools('Page.captureScreenshot', { optimizeForSpeed: true });
  const colorAt = await colorsOf(await (await fetch(`data:image/png;base64,${data}`)).blob());
  return ([x, y]) => colorAt([left + x, top + y]);
}

/** What shows where nothing is drawn. */
export const BLANK = [233, 236, 239];

/** Asserts that two numbers, or two lists of numbers, are within a tolerance. */
export function expectNear(actual, expected, tolerance = 1e-6) {
  const [got, wanted] = [[actual].flat(9), [expected].flat(9)];
  const isNear =
    got.length === wanted.length &&
    got.every((value, i) => value !== null && Math.abs(value - wanted[i]) <= tolerance);
  expect(
    isNear,
    `${JSON.stringify(actual)} within ${tolerance} of ${JSON.stringify(expected)}`,
  ).to.equal(true);
}

/** The texts of the notices on a map. */
export async function noticesOf(map) {
  await map.updateComplete;
  return [...map.shadowRoot.querySelectorAll('[part=notice] span')].map((span) => span.textContent);
}

export const point = (coordinates, properties = {}, id) => ({
  type: 'Feature',
  ...(id !== undefined && { id }),
  properties,
  geometry: { type: 'Point', coordinates },
});

export const square = ([west, south, east, north], properties = {}, id) => ({
  ...point([], properties, id),
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  },
});

export const collection = (...features) => ({ type: 'FeatureCollection', features });

export const inline = (geojson) =>
  `<script type="application/geo+json">${JSON.stringify(geojson)}</script>`;
