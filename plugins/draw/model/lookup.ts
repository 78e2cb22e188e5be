// Features by position, in metres and with no map.
import { Circle, EARTH_RADIUS, wrapLongitude } from '../../../src/geo/index.js';
import type { Position, StoredFeature } from '../../../src/index.js';
import type { FeatureIndex } from './feature-index.js';
import { partsOf } from './lines.js';
import { polygonOf } from './measure.js';

const METRES_IN_A_DEGREE = (EARTH_RADIUS * Math.PI) / 180;

/** Metres from a position to an edge that is straight in degrees, on a plane that touches there. */
function metresTo([longitude, latitude]: Position, from: Position, to: Position): number {
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  const east = wrapLongitude(to[0] - from[0]);
  const [dx, dy] = [east * squeeze, to[1] - from[1]];
  const x = (wrapLongitude(longitude - from[0] - east / 2) + east / 2) * squeeze;
  const y = latitude - from[1];

  const share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - dx * share, y - dy * share) * METRES_IN_A_DEGREE;
}

/** The features that hold a position or pass within `metres` of it, topmost first. */
export function featuresOn(
  index: FeatureIndex,
  position: Position,
  metres: number,
): StoredFeature[] {
  const passes = (line: Position[]): boolean =>
    line.some((to, i) => metresTo(position, line[i - 1] ?? to, to) <= metres);

  return index
    .search(new Circle(position, metres).bbox)
    .filter(({ geometry }) => {
      const { points, lines, polygons } = partsOf(geometry);
      return (
        polygons.some((rings) => polygonOf(rings)?.contains(position)) ||
        [...points.map((point) => [point]), ...lines, ...polygons.flat()].some(passes)
      );
    })
    .reverse();
}
