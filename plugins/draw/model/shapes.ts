// The edits that modes make. Each gives a new feature and leaves the old one as it is.
import type { Feature, Geometry, Position } from 'geojson';
import { destination, unwrapLine, wrapLongitude } from '../../../src/geo/index.js';
import { circle, figureOf, groundDistance, rectangle, stretched } from './figures.js';
import { isRing, linesOf, mapLines, partsOf, type Line } from './lines.js';
import { polygonOf } from './measure.js';

export interface Vertex {
  /** The indexes that lead to it in the coordinates, with dots between them: `0.2`. */
  path: string;
  position: Position;
  /** The other end of the edge that starts here, if a vertex can be added on that edge. */
  next?: Position;
}

/** Degrees to the east and to the north. */
export type Shift = [east: number, north: number];

/** Degrees. Moving stops where Web Mercator ends, unless the feature is beyond that already. */
const LAST_LATITUDE = 85.05;

function withGeometry<Given extends Feature>(feature: Given, geometry: Geometry | null): Given {
  const changed = { ...feature, geometry: geometry ?? feature.geometry };
  delete changed.bbox;
  return changed;
}

function withCircle<Given extends Feature>(
  feature: Given,
  center: Position,
  radius: number,
): Given {
  const { geometry, properties } = circle(center, radius);
  const outline = geometry.coordinates[0].slice(0, -1);
  const changed = mapLines(feature.geometry, (line) =>
    line.kind === 'outline' ? outline : line.positions,
  );
  return {
    ...withGeometry(feature, changed),
    properties: { ...feature.properties, center, radius: properties?.radius },
  };
}

/** The vertices that can be edited. A circle has four, on its rim. */
function verticesOf(feature: Feature): Vertex[] {
  const figure = figureOf(feature);

  return linesOf(feature.geometry).flatMap((line): Vertex[] => {
    const { prefix, kind, positions } = line;
    if (kind === 'outline' && figure?.shape === 'circle') {
      return [0, 1, 2, 3].map((quarter) => ({
        path: prefix + quarter,
        position: destination(figure.center, figure.radius, 90 * quarter),
      }));
    }

    const isFixed = kind === 'points' || (kind === 'outline' && figure);
    const last = isRing(line) ? positions[0] : undefined;
    return positions.map((position, i) => ({
      path: prefix + i,
      position,
      next: isFixed ? undefined : (positions[i + 1] ?? last),
    }));
  });
}

/** Puts vertices, by path, at new places. They keep their altitudes, and a figure its shape. */
function moveVertices<Given extends Feature>(feature: Given, to: Map<string, Position>): Given {
  const figure = figureOf(feature);
  const corner = figure ? [0, 1, 2, 3].find((i) => to.has(`0.${i}`)) : undefined;
  const target = corner === undefined ? undefined : to.get(`0.${corner}`);

  const move = ({ prefix, kind, positions }: Line): Position[] => {
    if (kind === 'outline' && figure) {
      if (figure.shape === 'circle' || !target) return positions;
      return [0, 1, 2, 3].reduce((corners, i) => {
        const place = to.get(prefix + i);
        return place ? stretched(corners, i, place) : corners;
      }, positions);
    }
    return positions.map((position, i) => {
      const place = to.get(prefix + i);
      return place ? [place[0], place[1], ...position.slice(2)] : position;
    });
  };

  const moved = withGeometry(feature, mapLines(feature.geometry, move));
  if (figure?.shape !== 'circle' || !target) return moved;
  return withCircle(moved, figure.center, groundDistance(figure.center, target));
}

/** Adds a vertex after the one at `path`. Between two altitudes, it gets their mean. */
function insertVertex<Given extends Feature>(feature: Given, path: string, at: Position): Given {
  const insert = ({ prefix, positions }: Line): Position[] =>
    positions.flatMap((position, i) => {
      if (prefix + i !== path) return [position];

      const altitude = (position[2] + positions[(i + 1) % positions.length][2]) / 2;
      return [position, Number.isFinite(altitude) ? [at[0], at[1], altitude] : [at[0], at[1]]];
    });
  return withGeometry(feature, mapLines(feature.geometry, insert));
}

/** Takes vertices away, except those of a figure. `null` if too few are left to be a feature. */
function deleteVertices<Given extends Feature>(feature: Given, paths: string[]): Given | null {
  const isFigure = figureOf(feature) !== undefined;
  const doomed = new Set(paths);
  const geometry = mapLines(feature.geometry, ({ prefix, kind, positions }) =>
    isFigure && kind === 'outline'
      ? positions
      : positions.filter((_, i) => !doomed.has(prefix + i)),
  );
  return geometry && withGeometry(feature, geometry);
}

/** The shift from one position to another, the short way round. */
function shiftBetween(from: Position, to: Position): Shift {
  return [wrapLongitude(to[0] - from[0]), to[1] - from[1]];
}

function shifted(position: Position, [east, north]: Shift): Position {
  const latitude = Math.max(-90, Math.min(90, position[1] + north));
  return [wrapLongitude(position[0] + east), latitude, ...position.slice(2)];
}

/** Moves features together. A circle keeps its radius in metres. */
function moveFeatures<Given extends Feature>(features: Given[], [east, wanted]: Shift): Given[] {
  let north = wanted;
  for (const { positions } of features.flatMap(({ geometry }) => linesOf(geometry))) {
    for (const [, latitude] of positions) {
      north = Math.min(north, Math.max(0, LAST_LATITUDE - latitude));
      north = Math.max(north, Math.min(0, -LAST_LATITUDE - latitude));
    }
  }

  const move = ({ kind, positions }: Line): Position[] => {
    const spansWorld =
      kind !== 'points' &&
      unwrapLine(positions).some((at, i, all) => i > 0 && Math.abs(at[0] - all[i - 1][0]) > 180);

    // An edge from -180 to 180 would have no length anywhere else.
    return positions.map((position) => shifted(position, [spansWorld ? 0 : east, north]));
  };
  return features.map((feature) => {
    const figure = figureOf(feature);
    const moved = withGeometry(feature, mapLines(feature.geometry, move));
    if (figure?.shape !== 'circle') return moved;
    return withCircle(moved, shifted(figure.center, [east, north]), figure.radius);
  });
}

/** Cuts a closed ring out of the polygon that it starts in. `null` if it starts in none. */
function cutHole<Given extends Feature>(feature: Given, ring: Position[]): Given | null {
  const { geometry } = feature;
  if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return null;

  const { polygons } = partsOf(geometry);
  const host = polygons.find((rings) => polygonOf(rings)?.contains(ring[0]));
  if (!host) return null;

  const cut = polygons.map((rings) => (rings === host ? [...rings, ring] : rings));
  return withGeometry(
    feature,
    geometry.type === 'Polygon'
      ? { type: 'Polygon', coordinates: cut[0] }
      : { type: 'MultiPolygon', coordinates: cut },
  );
}

export const shapes = Object.freeze({
  rectangle,
  circle,
  verticesOf,
  moveVertices,
  insertVertex,
  deleteVertices,
  shiftBetween,
  shifted,
  moveFeatures,
  cutHole,
});
