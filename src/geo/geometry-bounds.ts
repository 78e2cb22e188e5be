// The boxes of the rows of a geometry column, with no object for a row.
import { BoxBuilder, boxWidth } from './box.js';
import { POINT, POINTS, ROLE, type GeometryColumn } from './geometry-column.js';

/**
 * Writes the least and the greatest x and y of some vertices to `box`. Returns the longest step in x
 * between two of them: more than 180 degrees means that a path crosses the date line.
 */
export function measureVertices(
  coordinates: Float64Array,
  start: number,
  end: number,
  box: Float64Array,
): number {
  let last = coordinates[2 * start];
  let west = last;
  let east = last;
  let south = coordinates[2 * start + 1];
  let north = south;
  let step = 0;

  for (let i = start + 1; i < end; i++) {
    const x = coordinates[2 * i];
    const y = coordinates[2 * i + 1];
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
    if (Math.abs(x - last) > step) step = Math.abs(x - last);
    last = x;
  }
  box[0] = west;
  box[1] = south;
  box[2] = east;
  box[3] = north;
  return step;
}

/** Writes the box of a row on a plane. Returns `false` if the row has no position. */
export function measureOnPlane(
  geometries: GeometryColumn,
  row: number,
  box: Float64Array,
): boolean {
  const count = geometries.vertexCountOf(row);
  const first = geometries.firstVertexOf(row);
  if (count > 0) measureVertices(geometries.coordinates, first, first + count, box);
  return count > 0;
}

/** The same in degrees. The west side is from -180 to 180, and the east side may lie beyond. */
export function measureInDegrees(
  geometries: GeometryColumn,
  row: number,
  box: Float64Array,
): boolean {
  if (!measureOnPlane(geometries, row, box)) return false;

  const exact = box[2] - box[0] > 180 && new BoxBuilder().add(geometries.get(row)).build();
  if (exact) box.set([exact[0], exact[1], exact[0] + boxWidth(exact), exact[3]]);

  const turns = box[0] < -180 || box[0] > 180 ? 360 * Math.round(box[0] / 360) : 0;
  box[0] -= turns;
  box[2] -= turns;
  return true;
}

const pathBox = new Float64Array(4);

/** Adds a row to a box, as `BoxBuilder.add` would add its geometry. */
export function addRowToBox(builder: BoxBuilder, geometries: GeometryColumn, row: number): void {
  const { kinds, starts, coordinates, pathStarts, pathEnds, pathFlags } = geometries;
  if (kinds[row] === POINT)
    return void builder.addPoint(coordinates[2 * starts[row]], coordinates[2 * starts[row] + 1]);
  if (!kinds[row]) return;

  for (let path = starts[row], end = geometries.endOf(row); path < end; path++) {
    const isPlain =
      (pathFlags[path] & ROLE) !== POINTS &&
      measureVertices(coordinates, pathStarts[path], pathEnds[path], pathBox) <= 180;
    if (!isPlain) return void builder.add(geometries.get(row));
    builder.addSpan(pathBox[0], pathBox[1], pathBox[2], pathBox[3]);
  }
}
