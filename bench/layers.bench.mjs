// Loading, panning and hover on many polygons, beside hand-written OpenLayers doing the same.
// GEO_POLYGONS shrinks it for a smoke run.
import { LOADER } from '../test/support/site.mjs';
import { median, untilQuiet } from './measure.mjs';

const COUNT = Number(process.env.GEO_POLYGONS ?? 10_000);
const ROUNDS = process.env.GEO_POLYGONS ? 1 : 3;

/** Runs in the page. Gives the milliseconds of a load, of a frame of panning and of a hover. */
async function measure({ side, count }) {
  const ol = await import('/dist/cdn/ol.js');
  const host = document.querySelector('geo-map');
  const OlMap = host.ol.constructor;
  const View = host.ol.getView().constructor;

  const columns = Math.ceil(Math.sqrt(count));
  const features = Array.from({ length: count }, (_, id) => {
    const step = 40 / columns;
    const [x, y] = [(id % columns) * step - 20, Math.floor(id / columns) * step * 0.7 - 14];
    const ring = Array.from({ length: 13 }, (_, i) => {
      const angle = ((i % 12) * Math.PI) / 6;
      return [x + 0.48 * step * Math.cos(angle), y + 0.33 * step * Math.sin(angle)];
    });
    return {
      type: 'Feature',
      id,
      properties: { name: `Area ${id}` },
      geometry: { type: 'Polygon', coordinates: [ring] },
    };
  });
  const url = URL.createObjectURL(
    new Blob([JSON.stringify({ type: 'FeatureCollection', features })]),
  );

  const sides = {
    async ours() {
      host.append(Object.assign(document.createElement('geo-layer'), { src: url, hover: true }));
      await host.whenIdle();
      return host.ol;
    },
    async theirs() {
      const style = (fill, color, width) =>
        new ol.Style({
          fill: new ol.Fill({ color: fill }),
          stroke: new ol.Stroke({ color, width }),
        });
      const source = new ol.VectorSource({ url, format: new ol.GeoJSON() });
      const layer = new ol.VectorLayer({ source, style: style('#2563eb33', '#2563eb', 1.5) });
      const marked = new ol.VectorSource();
      const overlay = new ol.VectorLayer({
        source: marked,
        style: style('#f59e0b2e', '#f59e0b', 2),
      });
      const map = new OlMap({
        target: 'plain',
        controls: [],
        interactions: [],
        layers: [layer, overlay],
        view: new View({ center: [0, 0], zoom: 4.7 }),
      });

      let hovered;
      map.on('pointermove', ({ pixel }) => {
        const feature = map.forEachFeatureAtPixel(pixel, (hit) => hit, {
          hitTolerance: 3,
          layerFilter: (one) => one === layer,
        });
        if (feature === hovered) return;
        marked.clear();
        if ((hovered = feature)) marked.addFeature(feature);
      });
      await new Promise((resolve) => source.once('featuresloadend', resolve));
      await new Promise((resolve) => map.once('rendercomplete', resolve));
      return map;
    },
  };
  (side === 'ours' ? document.getElementById('plain') : host).style.display = 'none';

  /** Reading a pixel back makes the canvas finish its drawing. */
  const draw = (map) => {
    map.renderSync();
    const probe = new OffscreenCanvas(1, 1).getContext('2d');
    probe.drawImage(map.getViewport().querySelector('canvas'), 0, 0);
    probe.getImageData(0, 0, 1, 1);
  };
  const timed = async (times, act) => {
    const start = performance.now();
    for (let i = 0; i < times; i++) await act(i);
    return (performance.now() - start) / times;
  };

  let map;
  const load = await timed(1, async () => draw((map = await sides[side]())));

  const { left, top } = map.getViewport().getBoundingClientRect();
  const hover = await timed(10, async (i) => {
    const init = {
      clientX: left + 200 + i * 37,
      clientY: top + 200 + i * 17,
      pointerType: 'mouse',
    };
    const event = new PointerEvent('pointermove', { ...init, bubbles: true, composed: true });
    map.getViewport().querySelector('canvas').dispatchEvent(event);
    await Promise.resolve();
    draw(map);
  });

  map.getView().beginInteraction();
  const pan = await timed(10, () => {
    map.getView().adjustCenter([20_000, 5000]);
    draw(map);
  });
  return { load, pan, hover };
}

export default async function ({ site, report }) {
  const size = 'style="width:780px;height:580px"';
  const body = `${LOADER}<div id="plain" ${size}></div>
    <geo-map basemap="none" lat="0" lon="0" zoom="4.7" ${size}>
      <geo-layer src='data:application/json,{"type":"Point","coordinates":[170,80]}'></geo-layer>
    </geo-map>`;
  const runs = { ours: [], theirs: [] };

  for (let round = 0; round < ROUNDS; round++) {
    for (const side of Object.keys(runs)) {
      // The first layer brings in the scripts, so that neither side is timed fetching code.
      const page = await site.open(body);
      await page.waitForFunction(() => document.querySelector('geo-layer').loaded);
      await page
        .locator('geo-map')
        .evaluate((map) => map.whenIdle().then(() => map.replaceChildren()));
      await untilQuiet();
      runs[side].push(await page.evaluate(measure, { side, count: COUNT }));
      await page.close();
    }
  }

  for (const task of ['load', 'pan', 'hover']) {
    const [ours, theirs] = Object.values(runs).map((all) => median(all.map((run) => run[task])));
    report(`${COUNT} polygons, ${task}`, ours, 'ms');
    report(`${COUNT} polygons, ${task}, hand-written OpenLayers`, theirs, 'ms');
    report(`${task}, ours over theirs`, ours / theirs, '×', { atMost: 1.1 });
  }
}
