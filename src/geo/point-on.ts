import type { Geometry } from 'geojson';
import { unwrapPolygon, wrapLongitude, type Position } from './position.js';

/** The middle of the widest stretch of a polygon, halfway up it. Unlike a centroid, it is always inside. */
function inside(given: Position[][]): { position: Position; width: number } {
  const rings = unwrapPolygon(given);
  const [south, north] = [Math.min, Math.max].map((pick) =>
    rings[0].reduce((end, [, y]) => pick(end, y), rings[0][0][1]),
  );
  const y = (south + north) / 2;

  const crossings = rings
    .flatMap((ring) =>
      ring.flatMap((to, i) => {
        const from = ring[i - 1] ?? to;
        return from[1] > y === to[1] > y
          ? []
          : from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]);
      }),
    )
    .sort((a, b) => a - b);

  let best = { position: given[0][0], width: 0 };
  for (let i = 1; i < crossings.length; i += 2) {
    const width = crossings[i] - crossings[i - 1];
    if (width > best.width)
      best = { position: [wrapLongitude(crossings[i] - width / 2), y], width };
  }
  return best;
}

/** A position that lies on a geometry, such as one inside an area. */
export function positionOn(geometry: Geometry | null): Position | undefined {
  switch (geometry?.type) {
    case 'Point':
      return geometry.coordinates;
    case 'MultiPoint':
    case 'LineString':
      return geometry.coordinates[geometry.coordinates.length >> 1];
    case 'MultiLineString':
      return geometry.coordinates.flat().find((_, i, all) => i === all.length >> 1);
    case 'Polygon':
    case 'MultiPolygon': {
      const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
      return polygons
        .filter(({ length }) => length > 0)
        .map(inside)
        .sort((a, b) => b.width - a.width)[0]?.position;
    }
    default:
      return geometry?.geometries.map(positionOn).find(Boolean);
  }
}
