// What the contestants' pages share: the data, the view and the clocks.
import { median, nextFrame } from '../markers/page.js';

export const VIEW = { center: [0, 0], zoom: 10 };

/** Degrees between polygons. A grid of 100 × 100 fits the map. */
const CELL = 0.0098;

function hexagon(id, [lon, lat], radius) {
  const ring = [0, 1, 2, 3, 4, 5, 0].map((corner) => [
    lon + radius * Math.cos((corner * Math.PI) / 3),
    lat + radius * Math.sin((corner * Math.PI) / 3),
  ]);
  return {
    type: 'Feature',
    id,
    properties: {},
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
}

/** Hexagons that are all in view. The last one, `edited`, is large enough to take hold of. */
export function polygons(count) {
  const side = Math.ceil(Math.sqrt(count));
  const features = Array.from({ length: count - 1 }, (_, i) => {
    const cell = [i % side, Math.floor(i / side)].map((n) => ((n + 0.5) / side - 0.5) * 100 * CELL);
    return hexagon(`p${i}`, cell, 0.4 * CELL);
  });
  return { type: 'FeatureCollection', features: [...features, hexagon('edited', [0, 0], 0.1)] };
}

/**
 * Drags the first vertex of `edited` round in circles. `send(phase, pixel)` gives the contestant a
 * pointer event, and `shown()` resolves when a frame with the next change has been drawn.
 *
 * `work` is the mean milliseconds of the main thread for a move: the event and all animation
 * frame callbacks. `total` is the processor time of the whole browser, workers and rasterising
 * included. `delay` is the median milliseconds from the move to its picture.
 */
export async function timeDrag({ from, send, shown, vertex }, moves) {
  const warmUp = Math.ceil(moves / 5);
  const request = window.requestAnimationFrame;
  const start = vertex();
  const delays = [];
  let work = 0;
  let before;

  window.requestAnimationFrame = (callback) =>
    request((time) => {
      const begun = performance.now();
      callback(time);
      work += performance.now() - begun;
    });

  send('down', from);
  let pixel;
  for (let step = 0; step < warmUp + moves; step++) {
    if (step === warmUp) before = await window.browserTime();
    await nextFrame();
    if (step === warmUp) work = 0;
    pixel = [from[0] + 40 + 20 * Math.cos(step / 3), from[1] + 20 * Math.sin(step / 3)];

    const picture = shown();
    const begun = performance.now();
    send('move', pixel);
    await Promise.resolve();
    work += performance.now() - begun;
    await picture;
    if (step >= warmUp) delays.push(performance.now() - begun);
  }
  const result = { work: work / moves, delay: median(delays) };
  result.total = ((await window.browserTime()) - before) / moves;

  send('up', pixel);
  if (!(vertex()[0] > start[0])) throw new Error('The drag did not move the vertex.');
  return result;
}

/** The members of a mouse or pointer event at a pixel of an element. */
export function eventAt(element, phase, [x, y]) {
  const { left, top } = element.getBoundingClientRect();
  return {
    ...{ bubbles: true, composed: true, cancelable: true },
    ...{ clientX: left + x, clientY: top + y, buttons: phase === 'up' ? 0 : 1 },
    ...{ pointerId: 1, pointerType: 'mouse', isPrimary: true },
  };
}
