import { addBox, rasterize } from '../markers/page.js';
import { eventAt, polygons, timeDrag, VIEW } from './page.js';

export async function drag(count, moves) {
  const map = addBox('geo-map');
  map.setAttribute('basemap', 'none');
  const draw = map.appendChild(document.createElement('geo-draw'));
  await Promise.all(['geo-map', 'geo-draw'].map((tag) => customElements.whenDefined(tag)));

  await map.camera.moveTo(VIEW);
  draw.add(polygons(count));
  draw.changeMode('direct_select', { featureId: 'edited' });
  await map.whenIdle();

  const surface = map.ol.getViewport();
  const vertex = () => draw.get('edited').geometry.coordinates[0][0];

  // A canvas only records its strokes. Carrying them out within the frame puts them on the clock.
  map.ol.on('postrender', () => rasterize(surface));
  return timeDrag(
    {
      vertex,
      from: map.camera.project(vertex()),
      send: (phase, pixel) =>
        surface.dispatchEvent(new PointerEvent(`pointer${phase}`, eventAt(map, phase, pixel))),
      shown: () =>
        new Promise((resolve) => draw.addEventListener('geo-draw-render', resolve, { once: true })),
    },
    moves,
  );
}
