// A track is a line whose positions carry values: `coordinateProperties` has a list of each kind,
// nested as the coordinates are. Other readers of GPX and KML use the same layout.
import type { Feature, Geometry, Position } from 'geojson';
import { setOwn } from '../base/plain-data.js';

export interface TrackPoint {
  position: Position;
  /** By the name of their list: `times`, `heart`, `speeds` and so on. */
  values: Record<string, unknown>;
}

/** Each kind of value costs a list as long as the track, so a file cannot have any number. */
const MOST_KINDS = 64;

/** A line, or several. A track of one point is a point, with that point's time. */
export function trackFeature(given: TrackPoint[][], properties: Record<string, unknown>): Feature {
  const filled = given.filter((points) => points.length > 0);
  if (filled.length === 1 && filled[0].length === 1) {
    const [{ position, values }] = filled[0];
    const geometry: Geometry = { type: 'Point', coordinates: position };
    return {
      type: 'Feature',
      properties: values.times ? { ...properties, time: values.times } : properties,
      geometry,
    };
  }

  // A line needs two positions, so a lone point stands after the lines, in a collection with them.
  const lines = filled.filter((points) => points.length > 1);
  const lone = filled.filter((points) => points.length === 1);
  const segments = [...lines, ...lone];
  const nested = <Value>(pick: (point: TrackPoint) => Value): Value[] | Value[][] =>
    segments.length === 1 ? segments[0].map(pick) : segments.map((points) => points.map(pick));

  const names = new Set<string>();
  for (const points of segments) {
    for (const { values } of points) {
      for (const name in values)
        if (values[name] != null && names.size < MOST_KINDS) names.add(name);
    }
  }
  const coordinateProperties = {};
  for (const name of names)
    setOwn(
      coordinateProperties,
      name,
      nested(({ values }) => values[name] ?? null),
    );

  const coordinates = lines.map((points) => points.map(({ position }) => position));
  const line: Geometry =
    lines.length === 1
      ? { type: 'LineString', coordinates: coordinates[0] }
      : { type: 'MultiLineString', coordinates };
  const points = lone.map(([{ position }]): Geometry => ({ type: 'Point', coordinates: position }));
  return {
    type: 'Feature',
    properties: names.size > 0 ? { ...properties, coordinateProperties } : properties,
    geometry:
      lone.length === 0
        ? line
        : { type: 'GeometryCollection', geometries: lines.length > 0 ? [line, ...points] : points },
  };
}

function linesIn(geometry: Geometry | null): Position[][] {
  switch (geometry?.type) {
    case 'LineString':
      return [geometry.coordinates];
    case 'MultiLineString':
    case 'Polygon':
      return geometry.coordinates;
    case 'MultiPolygon':
      return geometry.coordinates.flat();
    case 'GeometryCollection':
      return geometry.geometries.flatMap(linesIn);
    default:
      return [];
  }
}

export function pointsIn(geometry: Geometry | null): Position[] {
  if (geometry?.type === 'Point') return [geometry.coordinates];
  if (geometry?.type === 'MultiPoint') return geometry.coordinates;
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(pointsIn) : [];
}

/** A feature's lines and rings, with the values of each position. */
export function segmentsOf({ geometry, properties }: Feature): TrackPoint[][] {
  const all = { times: properties?.coordTimes, ...properties?.coordinateProperties };
  const lists = Object.entries(all).flatMap(([name, list]) =>
    Array.isArray(list) ? [{ name, items: list.flat() }] : [],
  );

  let index = -1;
  return linesIn(geometry).map((line) =>
    line.map((position) => {
      index++;
      const entries = lists.map(({ name, items }) => [name, items[index]]);
      return { position, values: Object.fromEntries(entries.filter(([, value]) => value != null)) };
    }),
  );
}
