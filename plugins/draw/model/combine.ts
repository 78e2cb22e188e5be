// Features of one kind into one multi-geometry, and back.
import type { Feature, Geometry } from 'geojson';
import { figureOf } from './figures.js';
import { partsOf } from './lines.js';

const kindOf = ({ geometry }: Feature): string => geometry?.type.replace('Multi', '') ?? '';

export function canCombine(features: Feature[]): boolean {
  if (features.length < 2) return false;

  const kind = kindOf(features[0]);
  return (
    ['Point', 'LineString', 'Polygon'].includes(kind) &&
    features.every((feature) => kindOf(feature) === kind)
  );
}

export const canSplit = ({ geometry }: Feature): boolean =>
  /^Multi|Collection$/.test(geometry?.type ?? '');

/** One feature with the parts of all, and the properties of the first. */
export function combined(features: Feature[]): Feature {
  const { points, lines, polygons } = partsOf({
    type: 'GeometryCollection',
    geometries: features.map(({ geometry }) => geometry),
  });
  let geometry: Geometry = { type: 'MultiPolygon', coordinates: polygons };
  if (points.length > 0) geometry = { type: 'MultiPoint', coordinates: points };
  if (lines.length > 0) geometry = { type: 'MultiLineString', coordinates: lines };

  // What described the first as a circle or a rectangle is not true of the whole.
  const properties = { ...features[0].properties };
  const figure = figureOf(features[0]);
  if (figure) delete properties.shape;
  if (figure?.shape === 'circle') {
    delete properties.center;
    delete properties.radius;
  }
  return { type: 'Feature', properties, geometry };
}

/** A feature for each part, all with the same properties. */
export function split({ geometry, properties }: Feature): Feature[] {
  const { points, lines, polygons } = partsOf(geometry);
  return [
    ...points.map((coordinates): Geometry => ({ type: 'Point', coordinates })),
    ...lines.map((coordinates): Geometry => ({ type: 'LineString', coordinates })),
    ...polygons.map((coordinates): Geometry => ({ type: 'Polygon', coordinates })),
  ].map((part) => ({ type: 'Feature', properties, geometry: part }));
}
