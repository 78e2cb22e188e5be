// A map with a <geo-draw>, and its features in pixels.
import '../../../entries/all.js';
import { click, sleep } from '../../../test/support/input.js';
import { mountMap } from '../../../test/support/page.js';

const EVENTS = 'create update delete combine uncombine selectionchange modechange change invalid';

export const VIEW = 'lat="0" lon="0" zoom="10"';

/** `log` fills with `[name, detail]` for the events above. `at` and `pixels` go between pixels and data. */
export async function mountDraw(attributes = '', { view = VIEW, before = '', children = '' } = {}) {
  const map = await mountMap(view, `${before}<geo-draw ${attributes}>${children}</geo-draw>`);
  return benchOf(map);
}

export function benchOf(map) {
  const draw = map.querySelector('geo-draw');
  const log = [];
  for (const name of EVENTS.split(' ')) {
    draw.addEventListener(`geo-draw-${name}`, ({ detail }) => log.push([name, detail]));
  }

  const at = (value) => (Array.isArray(value[0]) ? value.map(at) : map.camera.unproject(value));
  const shown = (value) => (Array.isArray(value[0]) ? value.map(shown) : map.camera.project(value));

  return {
    map,
    draw,
    log,
    at,
    /** The names of the events since the last call. */
    heard: () => log.splice(0).map(([name]) => name),
    pixels: (id = draw.getAll().features[0].id) => shown(draw.get(id).geometry.coordinates),
    /** Adds a feature whose coordinates are given in pixels. */
    put: (id, type, pixels, properties = {}) =>
      draw.add({ type: 'Feature', id, properties, geometry: { type, coordinates: at(pixels) } }),
    async clicks(...pixels) {
      for (const pixel of pixels) await click(map, pixel);
    },
    part: (name) => map.shadowRoot.querySelector(`[part~=${name}]`),
    button: (label) => map.shadowRoot.querySelector(`button[aria-label="${label}"]`),
    spoken: () => draw.shadowRoot.querySelector('[role=status]').textContent,
  };
}

/** Pixels as `x,y x,y …`. */
export const path = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));

export const ring = (text) => [...path(text), path(text)[0]];

export const box = (left, top, right, bottom) =>
  ring(`${left},${top} ${right},${top} ${right},${bottom} ${left},${bottom}`);

/** Waits until the next click is no longer the second of a double click. */
export const pause = () => sleep(380);

export function thrown(act) {
  try {
    act();
  } catch (error) {
    return error;
  }
  return undefined;
}
