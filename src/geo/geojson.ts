import type { Feature, GeoJSON, Geometry } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import { explainPosition, isPosition } from './position.js';

/** How many arrays lie around a position, and how many positions the innermost must hold. */
const SHAPES = new Map<unknown, [depth: number, fewest: number]>([
  ['Point', [0, 0]],
  ['MultiPoint', [1, 0]],
  ['LineString', [1, 2]],
  ['MultiLineString', [2, 2]],
  ['Polygon', [2, 3]],
  ['MultiPolygon', [3, 3]],
]);

export function isGeometryType(type: unknown): boolean {
  return SHAPES.has(type) || type === 'GeometryCollection';
}

function coordinatesProblem(value: unknown, depth: number, fewest: number): string | undefined {
  if (depth === 0) return isPosition(value) ? undefined : explainPosition(value);
  if (!Array.isArray(value)) return `Expected a list of coordinates, not ${quote(value)}.`;

  for (const item of value) {
    const problem = coordinatesProblem(item, depth - 1, fewest);
    if (problem) return problem;
  }
  if (depth === 1 && value.length < fewest) {
    const shape = fewest === 2 ? 'line' : 'ring';
    return `A ${shape} needs at least ${fewest} positions, and this one has ${value.length}.`;
  }
  return undefined;
}

/** Why a geometry cannot be used, or `undefined` if it can. */
function geometryProblem(geometry: Geometry, nesting = 0): string | undefined {
  if (geometry?.type === 'Point' && isPosition(geometry.coordinates)) return undefined;

  if (geometry?.type === 'GeometryCollection') {
    if (!Array.isArray(geometry.geometries)) return 'A GeometryCollection needs "geometries".';
    if (nesting >= MAX_DEPTH) return `Geometry collections nest more than ${MAX_DEPTH} deep.`;
    for (const member of geometry.geometries) {
      const problem = geometryProblem(member, nesting + 1);
      if (problem) return problem;
    }
    return undefined;
  }

  const shape = SHAPES.get(geometry?.type);
  if (!shape) return `${quote(geometry?.type ?? geometry)} is not a GeoJSON geometry type.`;
  return coordinatesProblem(geometry.coordinates, shape[0], shape[1]);
}

/** Why a feature cannot be used, or `undefined` if it can. One with no geometry can. */
export function featureProblem(feature: Feature): string | undefined {
  if (feature?.type !== 'Feature') {
    return `Expected a Feature, not ${quote(feature?.type ?? feature)}.`;
  }
  const { id, properties, geometry } = feature;
  if (id != null && typeof id !== 'string' && !Number.isFinite(id)) {
    return `An id must be text or a number, not ${quote(id)}.`;
  }
  if (properties != null && typeof properties !== 'object') {
    return `"properties" must be an object, not ${quote(properties)}.`;
  }
  return geometry == null ? undefined : geometryProblem(geometry);
}

/** The features of a collection, a list, a feature or a bare geometry. Not checked, not copied. */
export function featuresOf(geojson: GeoJSON | Feature[]): Feature[] {
  if (Array.isArray(geojson)) return geojson;
  if (geojson?.type === 'Feature') return [geojson];

  if (geojson?.type === 'FeatureCollection') {
    if (Array.isArray(geojson.features)) return geojson.features;
  } else if (isGeometryType(geojson?.type)) {
    return [{ type: 'Feature', properties: {}, geometry: geojson }];
  }
  const message = `${quote(geojson)} is not GeoJSON: give a FeatureCollection, a Feature or a geometry.`;
  throw new GeoError('invalid-geojson', message);
}

/** The features of any GeoJSON. Throws a `GeoError` that names the first bad one. */
export function checkedFeatures(geojson: GeoJSON | Feature[]): Feature[] {
  const features = featuresOf(geojson);
  for (let i = 0; i < features.length; i++) {
    const problem = featureProblem(features[i]);
    if (problem) {
      const place = features.length > 1 ? `Feature ${i + 1}: ` : '';
      throw new GeoError('invalid-geojson', place + problem);
    }
  }
  return features;
}
