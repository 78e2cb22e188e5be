import type { GeoJSON, Geometry } from 'geojson';
import { GeoError } from '../base/error.js';
import { boundsOf, checkBox, type Box } from '../geo/box.js';
import { checkedFeatures } from '../geo/geojson.js';
import type { Path } from '../geo/path.js';
import type { Position } from '../geo/position.js';

/** A box, any GeoJSON, an area or a path. */
export type Shape = Box | GeoJSON | { readonly bbox: Box; toGeoJSON(): GeoJSON } | Path;

export interface Outline {
  box: Box;
  /** Its positions, which frame it more closely than its box does on a turned map. */
  positions(): Position[];
}

function positionsOf(geometry: Geometry | null): Position[] {
  if (!geometry) return [];
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(positionsOf);

  const flatten = (list: unknown[]): Position[] =>
    typeof list[0] === 'number' ? [list.map(Number)] : list.filter(Array.isArray).flatMap(flatten);
  return flatten(geometry.coordinates);
}

/** `from` and `to` choose a stretch of a path, in metres. */
export function outlineOf(
  shape: Shape | null,
  { from, to }: { from?: number; to?: number },
): Outline {
  const isObject = typeof shape === 'object' && shape !== null;
  if (isObject && 'sliceByDistance' in shape) {
    const stretch = shape.sliceByDistance(from ?? 0, to);
    return { box: stretch.bbox, positions: () => stretch.positions };
  }
  if (from !== undefined || to !== undefined) {
    throw new GeoError(
      'invalid-argument',
      'from and to choose a stretch of a Path, and this is not one.',
    );
  }
  if (isObject && 'toGeoJSON' in shape) return { box: shape.bbox, positions: () => [] };
  if (Array.isArray(shape)) {
    checkBox(shape);
    return { box: shape, positions: () => [] };
  }

  const features = shape === null ? [] : checkedFeatures(shape);
  const box = boundsOf({ type: 'FeatureCollection', features });
  if (!box) throw new GeoError('invalid-argument', 'There is nothing to fit: the data is empty.');
  return { box, positions: () => features.flatMap(({ geometry }) => positionsOf(geometry)) };
}
