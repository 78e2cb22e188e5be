// A marker's parts, and the GeoJSON that holds them.
import type { Geometry } from 'geojson';
import type { Position } from '../../../src/geo/index.js';

export const MARKER_TYPES = ['point', 'polyline', 'polygon'] as const;

export type MarkerType = (typeof MARKER_TYPES)[number];

export interface Part {
  type: MarkerType;
  /** A polygon's first position is not repeated at its end. */
  positions: Position[];
  /** The closed inner rings of a polygon. */
  holes?: Position[][];
}

function polygonPart([shell = [], ...holes]: Position[][]): Part {
  const [first, last] = [shell[0], shell[shell.length - 1]];
  const isClosed = shell.length > 1 && first[0] === last[0] && first[1] === last[1];
  return { type: 'polygon', positions: isClosed ? shell.slice(0, -1) : shell, holes };
}

/** They share their positions with the geometry. */
export function partsOf(geometry: Geometry | null): Part[] {
  switch (geometry?.type) {
    case 'Point':
      return [{ type: 'point', positions: [geometry.coordinates] }];
    case 'MultiPoint':
      return [{ type: 'point', positions: geometry.coordinates }];
    case 'LineString':
      return [{ type: 'polyline', positions: geometry.coordinates }];
    case 'MultiLineString':
      return geometry.coordinates.map((positions) => ({ type: 'polyline', positions }));
    case 'Polygon':
      return [polygonPart(geometry.coordinates)];
    case 'MultiPolygon':
      return geometry.coordinates.map(polygonPart);
    case 'GeometryCollection':
      return geometry.geometries.flatMap(partsOf);
    default:
      return [];
  }
}

/** A part with too few positions for its type becomes the simpler geometry that they do make. */
function partGeometry({ type, positions, holes = [] }: Part): Geometry {
  if (type === 'polygon' && positions.length >= 3) {
    return { type: 'Polygon', coordinates: [[...positions, [...positions[0]]], ...holes] };
  }
  if (type !== 'point' && positions.length >= 2) {
    return { type: 'LineString', coordinates: positions };
  }
  if (positions.length === 1) return { type: 'Point', coordinates: positions[0] };
  return { type: 'MultiPoint', coordinates: positions };
}

/** The simplest valid geometry that keeps the parts apart. */
export function geometryOf(parts: Part[]): Geometry {
  const geometries = parts.map(partGeometry);
  if (geometries.length === 1) return geometries[0];

  if (geometries.length > 1 && geometries.every((part) => part.type === 'Polygon')) {
    return { type: 'MultiPolygon', coordinates: geometries.map((part) => part.coordinates) };
  }
  if (geometries.length > 1 && geometries.every((part) => part.type === 'LineString')) {
    return { type: 'MultiLineString', coordinates: geometries.map((part) => part.coordinates) };
  }
  return { type: 'GeometryCollection', geometries };
}
