// What every contestant's page shares: the data, the view and the clocks.

export const VIEW = { center: [10, 25], zoom: 3, size: [1024, 768] };

function seeded(seed) {
  return () => (seed = (seed * 16807) % 2147483647) / 2147483647;
}

const toFeature = (coordinates, id) => ({
  type: 'Feature',
  id,
  properties: {},
  geometry: { type: 'Point', coordinates },
});

/** Points in 400 clumps of very different sizes, as people live. The clumps do not depend on `count`. */
export function clumped(count) {
  const random = seeded(20);
  const clumps = Array.from({ length: 400 }, () => [
    random() * 340 - 170,
    random() * 115 - 50,
    0.05 + 1.5 * random() ** 2,
  ]);

  const features = Array.from({ length: count }, (_, id) => {
    const [lon, lat, spread] = clumps[Math.floor(random() ** 2 * clumps.length)];
    const distance = spread * Math.sqrt(-2 * Math.log(random()));
    const angle = 2 * Math.PI * random();
    return toFeature([lon + distance * Math.cos(angle), lat + distance * Math.sin(angle)], id);
  });
  return { type: 'FeatureCollection', features };
}

/** Points that stay in view while the map pans a little. */
export function inView(count) {
  const random = seeded(21);
  const features = Array.from({ length: count }, (_, id) =>
    toFeature([-60 + random() * 140, -25 + random() * 85], id),
  );
  return { type: 'FeatureCollection', features };
}

/** New positions nearby, as `[id, position]`, for `count` of the points. */
export function moves({ features }, count, round) {
  const random = seeded(22 + round);
  const stride = Math.floor(features.length / count);

  return Array.from({ length: count }, (_, i) => {
    const { id, geometry } = features[i * stride + Math.floor(random() * stride)];
    return [id, geometry.coordinates.map((value) => value + 0.2 * (random() - 0.5))];
  });
}

/** A round icon of 16 pixels with a soft edge. */
export function iconUrl() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  const pen = Object.assign(canvas.getContext('2d'), { fillStyle: '#e5484d', strokeStyle: '#fff' });
  pen.arc(8, 8, 7, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  return canvas.toDataURL();
}

export function addBox(tag = 'div') {
  const box = document.createElement(tag);
  Object.assign(box.style, { width: `${VIEW.size[0]}px`, height: `${VIEW.size[1]}px` });
  return document.body.appendChild(box);
}

export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Makes the browser carry out the drawing that it has only recorded so far. */
export function rasterize(element) {
  for (const canvas of element.querySelectorAll('canvas')) {
    if (canvas.width > 0)
      void createImageBitmap(canvas, 0, 0, 1, 1).then((bitmap) => bitmap.close());
  }
}

/** The bytes in use after a collection. Chromium's figure includes typed arrays. */
async function heap() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return performance.memory.usedJSHeapSize;
}

/** Times `load(data)`, which resolves when the first frame with the data is finished. */
export async function timeLoad(load, count) {
  const data = clumped(count);
  const before = await heap();

  let stall = 0;
  let last = performance.now();
  const beat = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(beat, 1);

  // Tells the runner, which cannot ask a blocked page, that the clock is running.
  console.debug('started');
  const start = performance.now();
  const kept = await load(data);
  const time = performance.now() - start;
  beat();
  clearInterval(timer);

  globalThis.kept = [data, kept];
  return { time, stall, megabytes: ((await heap()) - before) / 1e6 };
}

/** The mean milliseconds of `draw(step)`, which must finish a whole frame. Slow frames count in full. */
export async function timeFrames(draw, count) {
  const warmUp = 10;
  let total = 0;

  for (let step = 0; step < warmUp + count; step++) {
    await nextFrame();
    const start = performance.now();
    draw(step);
    if (step >= warmUp) total += performance.now() - start;
  }
  return total / count;
}

/** Frames of an OpenLayers map during a gesture. Ours is one too, so both are driven alike. */
export async function timeGesture(map, gesture, count) {
  const view = map.getView();
  const [x, y] = view.getCenter();
  const resolution = view.getResolution();
  const steps = {
    // Ten pixels a frame, through several screens.
    travel: (step) => view.setCenter([x + 10.3 * step * resolution, y]),
    // To and fro, so that everything stays in view.
    pan: (step) =>
      view.setCenter([
        x + 90 * Math.sin(step / 8) * resolution,
        y + 40 * Math.sin(step / 5) * resolution,
      ]),
    zoom: (step) => view.setResolution(resolution * (1.1 + 0.1 * Math.sin(step / 8))),
  };

  view.beginInteraction();
  const time = await timeFrames((step) => {
    steps[gesture](step);
    map.renderSync();
    rasterize(map.getViewport());
  }, count);
  view.endInteraction(0);
  return time;
}
