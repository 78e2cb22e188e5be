import { TerraDraw, TerraDrawPolygonMode, TerraDrawSelectMode } from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';
import { openMapLibre } from './maplibre.js';
import { eventAt, polygons, timeDrag } from './page.js';

/** Terra Draw refuses coordinates with more than nine decimals. */
const rounded = (ring) => ring.map((position) => position.map((value) => +value.toFixed(9)));

export async function drag(count, moves) {
  const map = await openMapLibre();
  let nextId = 0;
  const draw = new TerraDraw({
    adapter: new TerraDrawMapLibreGLAdapter({ map }),
    idStrategy: { isValidId: () => true, getId: () => `handle${nextId++}` },
    modes: [
      new TerraDrawPolygonMode(),
      new TerraDrawSelectMode({
        // It would drop every fifth move, and each move must have a picture to be timed by.
        dragEventThrottle: Number.MAX_SAFE_INTEGER,
        flags: { polygon: { feature: { coordinates: { draggable: true, midpoints: true } } } },
      }),
    ],
  });
  draw.start();
  draw.addFeatures(
    polygons(count).features.map((feature) => ({
      ...feature,
      properties: { mode: 'polygon' },
      geometry: { type: 'Polygon', coordinates: feature.geometry.coordinates.map(rounded) },
    })),
  );
  draw.setMode('select');
  draw.selectFeature('edited');
  await map.once('render');
  await map.once('idle');

  const canvas = map.getCanvas();
  const vertex = () => draw.getSnapshotFeature('edited').geometry.coordinates[0][0];
  const { x, y } = map.project(vertex());
  const send = (phase, pixel) =>
    canvas.dispatchEvent(new PointerEvent(`pointer${phase}`, eventAt(canvas, phase, pixel)));

  return timeDrag(
    {
      vertex,
      from: [x, y],
      send(phase, pixel) {
        send(phase, pixel);

        // Its first move only takes hold of the vertex, and must stay near it.
        if (phase === 'down') send('move', [pixel[0] + 10, pixel[1]]);
      },
      async shown() {
        await map.once('dataloading');
        await map.once('idle');
      },
    },
    moves,
  );
}
