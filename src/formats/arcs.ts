// GeoJSON has no curves, so circular arcs become short straight pieces.
import type { Position } from 'geojson';

/** Radians for each piece: four degrees, as in GDAL. */
const STEP = (4 * Math.PI) / 180;
const TURN = 2 * Math.PI;

/** The positions after `start` on the circle that leads through `middle` to `end`. */
function arcThrough(start: Position, middle: Position, end: Position): Position[] {
  const [ax, ay] = [middle[0] - start[0], middle[1] - start[1]];
  const [bx, by] = [end[0] - start[0], end[1] - start[1]];
  const [a, b, cross] = [ax * ax + ay * ay, bx * bx + by * by, 2 * (ax * by - ay * bx)];
  if (b > 0 && !(Math.abs(cross) > 1e-9 * (a + b))) return [middle, end];

  // An arc that ends where it starts is a whole circle, and its middle lies opposite.
  const [dx, dy] =
    b === 0 ? [ax / 2, ay / 2] : [(a * by - b * ay) / cross, (b * ax - a * bx) / cross];
  const [x, y, radius] = [start[0] + dx, start[1] + dy, Math.hypot(dx, dy)];
  const sense = cross < 0 ? -1 : 1;

  const part = (from: Position, to: Position): Position[] => {
    const [first, last] = [from, to].map((point) => Math.atan2(point[1] - y, point[0] - x));
    const sweep = (sense * (last - first) + TURN) % TURN;
    const count = Math.ceil(sweep / STEP) || 1;

    return Array.from({ length: count }, (_, i) => {
      if (i === count - 1) return to;
      const share = (i + 1) / count;
      const angle = first + sense * sweep * share;
      const point = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      return from.length > 2 ? [...point, from[2] + (to[2] - from[2]) * share] : point;
    });
  };
  return [...part(start, middle), ...part(middle, end)];
}

/** A line along arcs that are given by a start, and then a middle and an end for each. */
export function alongArcs(points: Position[]): Position[] {
  const line = points.slice(0, 1);
  for (let i = 2; i < points.length; i += 2)
    line.push(...arcThrough(points[i - 2], points[i - 1], points[i]));
  return line;
}

/** Lines that follow each other as one, without the position that two neighbours share. */
export function joinLines(lines: Position[][]): Position[] {
  return lines.flatMap((line, i) => {
    const before = lines[i - 1]?.at(-1);
    return before && before[0] === line[0]?.[0] && before[1] === line[0][1] ? line.slice(1) : line;
  });
}
