import MapboxDraw from '@mapbox/mapbox-gl-draw';
import { Map as MapLibreMap } from '/node_modules/maplibre-gl/dist/maplibre-gl.mjs';
import { addBox } from '../markers/page.js';
import { eventAt, polygons, timeDrag, VIEW } from './page.js';

const HOT = 'mapbox-gl-draw-hot';

export async function drag(count, moves) {
  // MapLibre counts zoom in tiles of 512 pixels.
  const map = new MapLibreMap({
    container: addBox(),
    center: VIEW.center,
    zoom: VIEW.zoom - 1,
    fadeDuration: 0,
    attributionControl: false,
    style: { version: 8, sources: {}, layers: [] },
  });
  await map.once('load');

  const draw = new MapboxDraw({ displayControlsDefault: false });
  map.addControl(draw);
  draw.add(polygons(count));
  draw.changeMode('direct_select', { featureId: 'edited' });
  await map.once('draw.render');
  await map.once('idle');

  const canvas = map.getCanvas();
  const vertex = () => draw.get('edited').geometry.coordinates[0][0];
  const { x, y } = map.project(vertex());

  return timeDrag(
    {
      vertex,
      from: [x, y],
      send: (phase, pixel) =>
        canvas.dispatchEvent(new MouseEvent(`mouse${phase}`, eventAt(canvas, phase, pixel))),
      async shown() {
        await map.once('draw.render');
        do await map.once('render');
        while (!map.isSourceLoaded(HOT));
      },
    },
    moves,
  );
}
