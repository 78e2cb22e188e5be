// How a point lies to a shape, on a plane. Layers, markers and drawing all find their hits by this.

type Point = readonly number[];

/** A geometry as it is drawn. */
export interface FlatShape {
  points?: readonly Point[];
  /** Lines, and the outlines of the areas. */
  strokes?: readonly (readonly Point[])[];
  /** The rings of each area. */
  areas?: readonly (readonly (readonly Point[])[])[];
}

/** Distances are in the shape's own units, and `Infinity` where it has no such part. */
export interface ShapeHit {
  isInside: boolean;
  toStroke: number;
  toPoint: number;
}

/** The point of an edge that is nearest to another. */
export function nearestOnEdge(point: Point, from: Point, to: Point): [x: number, y: number] {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0;
  const share = Math.max(0, Math.min(1, along));
  return [from[0] + dx * share, from[1] + dy * share];
}

/** By the even-odd rule. A ring may be open or closed. */
function isInRings(rings: readonly (readonly Point[])[], [x, y]: Point): boolean {
  let isInside = false;

  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const from = ring[(i || ring.length) - 1];
      const to = ring[i];
      if (from[1] > y === to[1] > y) continue;
      if (x < from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]))
        isInside = !isInside;
    }
  }
  return isInside;
}

export function hitShape(
  { points = [], strokes = [], areas = [] }: FlatShape,
  point: Point,
): ShapeHit {
  const squareTo = (other: Point): number =>
    (other[0] - point[0]) ** 2 + (other[1] - point[1]) ** 2;
  let toPoint = Infinity;
  let toStroke = Infinity;

  for (const other of points) toPoint = Math.min(toPoint, squareTo(other));
  for (const line of strokes) {
    for (let i = 1; i < line.length; i++)
      toStroke = Math.min(toStroke, squareTo(nearestOnEdge(point, line[i - 1], line[i])));
  }
  return {
    isInside: areas.some((rings) => isInRings(rings, point)),
    toStroke: Math.sqrt(toStroke),
    toPoint: Math.sqrt(toPoint),
  };
}
