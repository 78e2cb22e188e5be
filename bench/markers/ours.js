import {
  addBox,
  clumped,
  iconUrl,
  inView,
  median,
  moves,
  nextFrame,
  rasterize,
  timeGesture,
  timeLoad,
  VIEW,
} from './page.js';

async function mount(settings = {}) {
  const [lon, lat] = VIEW.center;
  const map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  const markers = map.appendChild(document.createElement('geo-markers'));
  await Promise.all(['geo-map', 'geo-markers'].map((tag) => customElements.whenDefined(tag)));

  Object.assign(map, { lon, lat, zoom: VIEW.zoom });
  Object.assign(markers, settings);
  await map.whenIdle();
  return { map, markers };
}

export async function load(count) {
  const { map, markers } = await mount();
  const result = await timeLoad(async (data) => {
    markers.data = data;
    await map.whenIdle();
    rasterize(map.ol.getViewport());
  }, count);

  if (markers.getClusters().length === 0) throw new Error('Nothing was drawn.');
  return result;
}

export async function move(count, moved) {
  const data = clumped(count);
  const { map, markers } = await mount({ data });
  const times = [];

  for (let round = 0; round < 15; round++) {
    const changes = moves(data, moved, round);
    await nextFrame();

    const start = performance.now();
    for (const [id, position] of changes) markers.move(id, position);
    map.ol.renderSync();
    rasterize(map.ol.getViewport());
    times.push(performance.now() - start);
  }
  return median(times);
}

export async function travel(count) {
  const { map } = await mount({ data: clumped(count) });
  return timeGesture(map.ol, 'travel', 190);
}

export async function icons(count) {
  const { map } = await mount({ noCluster: true, icon: iconUrl(), data: inView(count) });
  return { pan: await timeGesture(map.ol, 'pan', 40), zoom: await timeGesture(map.ol, 'zoom', 20) };
}
