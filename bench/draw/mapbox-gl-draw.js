import MapboxDraw from '@mapbox/mapbox-gl-draw';
import { openMapLibre } from './maplibre.js';
import { eventAt, polygons, timeDrag } from './page.js';

const HOT = 'mapbox-gl-draw-hot';

export async function drag(count, moves) {
  const map = await openMapLibre();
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
