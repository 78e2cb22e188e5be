// Any geometry as lists of positions, so that one piece of code edits every type.
import type { Geometry, Position } from 'geojson';

export interface Line {
  /** What comes before the index in the path of a vertex: `1.0.` in a multi-polygon's `1.0.3`. */
  prefix: string;
  kind: 'points' | 'line' | 'outline' | 'hole';
  /** A ring does not repeat its first position here. */
  positions: Position[];
}

export interface Parts {
  points: Position[];
  lines: Position[][];
  polygons: Position[][][];
}

const FEWEST = { points: 1, line: 2, outline: 3, hole: 3 };

export const isRing = ({ kind }: Line): boolean => kind === 'outline' || kind === 'hole';

export const isSamePlace = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

export const closed = (corners: Position[]): Position[] => [...corners, [...corners[0]]];

export const isClosed = (ring: Position[]): boolean => isSamePlace(ring[0], ring[ring.length - 1]);

/**
 * A geometry with each of its lines changed, and its rings closed. A line that is cut too short
 * goes, and so does a polygon that loses its outline. `null` if nothing is left.
 */
export function mapLines(
  geometry: Geometry | null,
  change: (line: Line) => Position[],
  prefix = '',
): Geometry | null {
  const line = (kind: Line['kind'], positions: Position[], at: string): Position[] | null => {
    const changed = change({ prefix: at, kind, positions });
    return changed.length < Math.min(FEWEST[kind], positions.length) ? null : changed;
  };
  const polygon = (rings: Position[][], at: string): Position[][] | null => {
    const changed = rings.map((ring, i) =>
      line(i ? 'hole' : 'outline', isClosed(ring) ? ring.slice(0, -1) : ring, `${at}${i}.`),
    );
    return changed[0] ? changed.filter((ring) => ring !== null).map(closed) : null;
  };
  const each = <Member>(
    members: Member[],
    map: (member: Member, at: string) => Member | null,
  ): Member[] | null => {
    const kept = members.map((member, i) => map(member, `${prefix}${i}.`));
    return kept.some(Boolean) ? kept.filter((member) => member !== null) : null;
  };
  const rebuilt = (coordinates: unknown): Geometry | null =>
    // The cast holds because each case below keeps the depth of its type's coordinates.
    coordinates ? ({ type: geometry?.type, coordinates } as Geometry) : null;

  switch (geometry?.type) {
    case 'Point':
      return rebuilt(line('points', [geometry.coordinates], prefix)?.[0]);
    case 'MultiPoint':
      return rebuilt(line('points', geometry.coordinates, prefix));
    case 'LineString':
      return rebuilt(line('line', geometry.coordinates, prefix));
    case 'MultiLineString':
      return rebuilt(each(geometry.coordinates, (member, at) => line('line', member, at)));
    case 'Polygon':
      return rebuilt(polygon(geometry.coordinates, prefix));
    case 'MultiPolygon':
      return rebuilt(each(geometry.coordinates, polygon));
    case 'GeometryCollection': {
      const geometries = each(geometry.geometries, (member, at) => mapLines(member, change, at));
      return geometries && { type: geometry.type, geometries };
    }
    default:
      return null;
  }
}

export function linesOf(geometry: Geometry | null): Line[] {
  const lines: Line[] = [];
  mapLines(geometry, (line) => {
    lines.push(line);
    return line.positions;
  });
  return lines;
}

/** The points, lines and polygons of a geometry. They are shared with it. */
export function partsOf(geometry: Geometry | null): Parts {
  const none: Parts = { points: [], lines: [], polygons: [] };

  switch (geometry?.type) {
    case 'Point':
      return { ...none, points: [geometry.coordinates] };
    case 'MultiPoint':
      return { ...none, points: geometry.coordinates };
    case 'LineString':
      return { ...none, lines: [geometry.coordinates] };
    case 'MultiLineString':
      return { ...none, lines: geometry.coordinates };
    case 'Polygon':
      return geometry.coordinates[0] ? { ...none, polygons: [geometry.coordinates] } : none;
    case 'MultiPolygon':
      return { ...none, polygons: geometry.coordinates.filter((rings) => rings[0]) };
    case 'GeometryCollection': {
      const members = geometry.geometries.map(partsOf);
      return {
        points: members.flatMap(({ points }) => points),
        lines: members.flatMap(({ lines }) => lines),
        polygons: members.flatMap(({ polygons }) => polygons),
      };
    }
    default:
      return none;
  }
}
