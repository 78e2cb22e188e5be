// A frame on <geo-globe>, beside bare MapLibre with the same buildings and the same turn of the camera.
import { LOADER } from '../test/support/site.mjs';
import { median, untilQuiet } from './measure.mjs';

const ROUNDS = 5;

const PAINT = { 'fill-extrusion-height': ['get', 'height'], 'fill-extrusion-color': '#c8ccd4' };

/** Runs in the page. Gives the milliseconds from one finished frame to the next. */
async function measure({ side, paint }) {
  const data = await (await fetch('/demo/generated/town.geojson')).json();
  const layer = { type: 'fill-extrusion', filter: ['has', 'height'], paint };
  const box = document.querySelector('main');
  let engine;
  let turn;

  if (side === 'ours') {
    box.innerHTML =
      '<geo-map basemap="none" style="height:100%"><geo-globe flat></geo-globe><geo-layer></geo-layer></geo-map>';
    await customElements.whenDefined('geo-layer');
    const map = box.firstChild;
    Object.assign(map.lastChild, layer, { data });
    await map.camera.moveTo({ center: [10, 50], zoom: 16, pitch: 60 });
    await map.whenIdle();
    engine = map.firstChild.maplibre;
    turn = (bearing) => map.camera.moveTo({ bearing });
  } else {
    const { Map } = await import('/node_modules/maplibre-gl/dist/maplibre-gl.mjs');
    const style = {
      version: 8,
      sources: { town: { type: 'geojson', data } },
      layers: [{ id: 'town', source: 'town', ...layer }],
    };
    engine = new Map({
      container: box,
      style,
      center: [10, 50],
      zoom: 15,
      pitch: 60,
      attributionControl: false,
    });
    await engine.once('idle');
    turn = (bearing) => engine.jumpTo({ bearing });
  }

  // Reading a pixel back makes the graphics driver finish the frame.
  const gl = engine.getCanvas().getContext('webgl2');
  const frames = async (count) => {
    const start = performance.now();
    for (let i = 1; i <= count; i++) {
      turn(i * 3);
      await engine.once('render');
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    }
    return (performance.now() - start) / count;
  };
  await frames(20);
  return frames(60);
}

export default async function ({ site, report }) {
  const body = `${LOADER}<link rel="stylesheet" href="/node_modules/maplibre-gl/dist/maplibre-gl.css"><main style="width:780px;height:580px"></main>`;
  const runs = { ours: [], theirs: [] };

  for (let round = 0; round < ROUNDS; round++) {
    for (const side of Object.keys(runs)) {
      const page = await site.open(body);
      await untilQuiet();
      runs[side].push(await page.evaluate(measure, { side, paint: PAINT }));
      await page.close();
    }
  }

  const [ours, theirs] = Object.values(runs).map(median);
  report('a frame among buildings', ours, 'ms');
  report('a frame among buildings, bare MapLibre', theirs, 'ms');
  report('a frame, ours over theirs', ours / theirs, '×', { atMost: 1.2 });
}
