import { withRoom } from '../../base/typed-arrays.js';
import { measureVertices } from '../../geo/geometry-bounds.js';
import {
  GeometryColumn,
  HOLE,
  LINE as LINE_PATH,
  POINT,
  POINTS,
  ROLE,
  SHELL,
} from '../../geo/geometry-column.js';
import { MERCATOR_LATITUDE, mercatorX, mercatorY } from '../../geo/mercator.js';
import { unwrapGeometry } from '../../geo/position.js';
import { RADIANS } from '../../geo/sphere.js';
import { AREA, DOT, LINE, SLIVER, TILE, type Fragments } from './fragments.js';
import { emitShape, fillRing, reachOf, strokeLine } from './rasterizer.js';
import type { ShapeStyle } from './shape-style.js';
import { stampDot, stampSpeck } from './stamps.js';
import type { Matrix } from './tile-level.js';

/** The geometry to draw, and how it lies on the plane that a frame's matrix starts from. */
export interface Surface {
  geometries: GeometryColumn;
  /** Degrees that become the Mercator square; degrees as they are; or the units of a plane that does not repeat. */
  units: 'mercator' | 'degrees' | 'plane';
}

/** A block of tiles, row by row. One that is not to be drawn has no fragments. */
export interface Target {
  left: number;
  top: number;
  columns: number;
  rows: number;
  fragments: (Fragments | undefined)[];
}

/** Device pixels. A vertex nearer than this to the last one adds nothing that can be seen. */
const DETAIL = 0.4;

/** Device pixels. A shape no larger than this has no form, and is drawn as a speck. */
const SPECK = 1.5;

/** CSS pixels. Nor has a compact area up to this size, if its outline is half as wide as it is. */
const BLOB = 3;

/** The width of an area that is too thin to cover anything and has no outline. */
const HAIRLINE = 0.5;

const box = new Float64Array(4);

/** Whether a ring fills at least half of `box`. */
function isCompact({ coordinates, pathStarts, pathEnds }: GeometryColumn, path: number): boolean {
  let twiceArea = 0;
  for (let i = 2 * pathStarts[path] + 2, end = 2 * pathEnds[path]; i < end; i += 2)
    twiceArea +=
      (coordinates[i] - coordinates[i - 2]) *
      (coordinates[i + 1] + coordinates[i - 1] - 2 * box[1]);
  return Math.abs(twiceArea) >= (box[2] - box[0]) * (box[3] - box[1]);
}

/** Takes features to device pixels, and has them rasterised into each tile that they reach. */
export class Tracer {
  /** A rough count of the work done, by which a caller knows when to pause. */
  effort = 0;

  readonly #surface: Surface;
  readonly #style: ShapeStyle;
  readonly #target: Target;
  readonly #ratio: number;
  readonly #isMercator: boolean;
  /** The matrix, to the pixels of the target's first tile. */
  readonly #m: Float64Array;
  /** Pixels for a unit of the plane. */
  readonly #scale: number;
  /** The units after which the world repeats, or 0. */
  readonly #period: number;

  /** The pixels of the shape in hand, and for each of its paths where it ends and its sign as a ring. */
  #points = new Float64Array(1024);
  readonly #ends: number[] = [];
  readonly #signs: number[] = [];
  #pathCount = 0;
  #area = 0;
  /** Near the shape in hand, its plane's `v` is a parabola in the latitude: the origin, and three terms. */
  readonly #curve = new Float64Array(4);

  constructor(surface: Surface, matrix: Matrix, ratio: number, style: ShapeStyle, target: Target) {
    const [a, b, c, d, e, f] = matrix;
    this.#surface = surface;
    this.#style = style;
    this.#target = target;
    this.#ratio = ratio;
    this.#isMercator = surface.units === 'mercator';
    this.#m = Float64Array.of(a, b, c, d, e - target.left * TILE, f - target.top * TILE);
    this.#scale = Math.hypot(a, b);
    this.#period = { mercator: 1, degrees: 360, plane: 0 }[surface.units];
  }

  trace(slot: number): void {
    this.effort += 16;
    if (this.#style.shown.at(slot) !== 0) this.#traceRow(this.#surface.geometries, slot, slot);
  }

  #traceRow(geometries: GeometryColumn, row: number, slot: number): void {
    const { kinds, starts, pathFlags, pathStarts, pathEnds, coordinates } = geometries;
    if (kinds[row] === POINT) return this.#traceDot(coordinates, starts[row], slot);
    if (!kinds[row]) return;

    const end = geometries.endOf(row);
    const isChecked = geometries !== this.#surface.geometries || this.#period === 0;
    if (!isChecked && this.#crossesDateLine(geometries, starts[row], end)) {
      const unwrapped = new GeometryColumn();
      const geometry = geometries.get(row);
      unwrapped.set(0, geometry && unwrapGeometry(geometry));
      return this.#traceRow(unwrapped, 0, slot);
    }

    for (let path = starts[row], next; path < end; path = next) {
      const role = pathFlags[path] & ROLE;
      for (next = path + 1; next < end && (pathFlags[next] & ROLE) === HOLE;) next++;

      if (role !== POINTS)
        this.#traceShape(
          geometries,
          path,
          next,
          slot,
          role !== LINE_PATH,
          !isChecked && end === starts[row] + 1,
        );
      else
        for (let vertex = pathStarts[path]; vertex < pathEnds[path]; vertex++)
          this.#traceDot(coordinates, vertex, slot);
    }
  }

  /** It leaves the box of the last path in `box`. */
  #crossesDateLine(
    { coordinates, pathStarts, pathEnds }: GeometryColumn,
    start: number,
    end: number,
  ): boolean {
    for (let path = start; path < end; path++) {
      if (measureVertices(coordinates, pathStarts[path], pathEnds[path], box) > 180) return true;
    }
    return false;
  }

  #traceDot(coordinates: Float64Array, vertex: number, slot: number): void {
    const radius = this.#style.radius.at(slot) * this.#ratio;
    const rim = this.#style.rimWidth.at(slot) * this.#ratio;
    if (!(radius > 0)) return;

    const m = this.#m;
    const u = this.#isMercator ? mercatorX(coordinates[2 * vertex]) : coordinates[2 * vertex];
    const v = this.#isMercator
      ? mercatorY(coordinates[2 * vertex + 1])
      : coordinates[2 * vertex + 1];
    const reach = radius + rim / 2 + 1;
    this.effort += reach * reach;
    this.#place(
      slot,
      DOT,
      m[0] * u + m[2] * v + m[4],
      m[1] * u + m[3] * v + m[5],
      radius,
      radius,
      rim,
      'dot',
    );
  }

  /** A line, or a shell with its holes. */
  #traceShape(
    geometries: GeometryColumn,
    path: number,
    end: number,
    slot: number,
    isArea: boolean,
    isMeasured: boolean,
  ): void {
    const width =
      (isArea ? this.#style.outlineWidth : this.#style.lineWidth).at(slot) * this.#ratio;
    if (!isArea && !(width > 0)) return;
    if (!isMeasured)
      measureVertices(
        geometries.coordinates,
        geometries.pathStarts[path],
        geometries.pathEnds[path],
        box,
      );

    const m = this.#m;
    const isCurved = this.#fitCurve();
    const u = this.#isMercator ? mercatorX((box[0] + box[2]) / 2) : (box[0] + box[2]) / 2;
    const halfU = (box[2] - box[0]) / (this.#isMercator ? 720 : 2);
    const low = isCurved ? this.#along(box[1]) : mercatorY(box[1]);
    const high = isCurved ? this.#along(box[3]) : mercatorY(box[3]);
    const v = (low + high) / 2;
    const halfV = Math.abs(high - low) / 2;

    const x = m[0] * u + m[2] * v + m[4];
    const y = m[1] * u + m[3] * v + m[5];
    const role = isArea ? AREA : LINE;
    const size = 2 * this.#scale * Math.max(halfU, halfV);
    const isBlob = isArea && size <= Math.min(2 * width, BLOB * this.#ratio) && end === path + 1;
    if (size <= SPECK || (isBlob && isCompact(geometries, path)))
      return this.#place(
        slot,
        role,
        x,
        y,
        this.#scale * halfU,
        this.#scale * halfV,
        width,
        'speck',
      );

    const halfX = Math.abs(m[0]) * halfU + Math.abs(m[2]) * halfV;
    const halfY = Math.abs(m[1]) * halfU + Math.abs(m[3]) * halfV;
    // A wide line hides a bend that a thin one would show.
    this.#project(
      geometries,
      path,
      end,
      isCurved,
      isArea ? DETAIL : Math.max(DETAIL, Math.min(1.5, width / 2)),
    );

    const isSliver = isArea && !(width > 0) && this.#area < (HAIRLINE / 2) * Math.max(halfX, halfY);
    this.#place(
      slot,
      isSliver ? SLIVER : role,
      x,
      y,
      halfX,
      halfY,
      isSliver ? HAIRLINE : width,
      'paths',
    );
  }

  /** Fits the parabola to `box`, and says whether it is true to a fiftieth of a pixel there. */
  #fitCurve(): boolean {
    const curve = this.#curve;
    const middle = (curve[0] = (box[1] + box[3]) / 2);
    if (!this.#isMercator) {
      curve[1] = middle;
      curve[2] = 1;
      return true;
    }
    if (box[3] >= MERCATOR_LATITUDE || box[1] <= -MERCATOR_LATITUDE) return false;

    const sine = Math.sin(middle * RADIANS);
    const secant = 1 / Math.sqrt(1 - sine * sine);
    const half = ((box[3] - box[1]) / 2) * RADIANS * secant;
    curve[1] = mercatorY(middle);
    curve[2] = -secant / 360;
    curve[3] = (curve[2] * sine * secant * RADIANS) / 2;
    return half < 0.1 && (this.#scale * half * half * half) / (3 * Math.PI) < 0.02;
  }

  #along(latitude: number): number {
    const curve = this.#curve;
    const step = latitude - curve[0];
    return curve[1] + step * (curve[2] + step * curve[3]);
  }

  #project(
    geometries: GeometryColumn,
    first: number,
    end: number,
    isCurved: boolean,
    detail: number,
  ): void {
    const { coordinates, pathStarts, pathEnds, pathFlags } = geometries;
    const m = this.#m;
    const count = pathEnds[end - 1] - pathStarts[first];
    const points = (this.#points = withRoom(this.#points, 2 * count + 2 * (end - first)));
    const factor = this.#isMercator ? 1 / 360 : 1;
    const shift = this.#isMercator ? 0.5 : 0;
    let length = 0;
    this.effort += 4 * count;
    this.#pathCount = end - first;

    for (let path = first; path < end; path++) {
      const start = length;
      const last = pathEnds[path] - 1;
      let twiceArea = 0;
      let lastX = Infinity;
      let lastY = Infinity;

      for (let vertex = pathStarts[path]; vertex <= last; vertex++) {
        const u = coordinates[2 * vertex] * factor + shift;
        const latitude = coordinates[2 * vertex + 1];
        const v = isCurved ? this.#along(latitude) : mercatorY(latitude);
        const x = m[0] * u + m[2] * v + m[4];
        const y = m[1] * u + m[3] * v + m[5];
        if ((x - lastX) ** 2 + (y - lastY) ** 2 < detail * detail && vertex < last) continue;

        if (length > start)
          twiceArea +=
            (lastX - points[start]) * (y - points[start + 1]) -
            (x - points[start]) * (lastY - points[start + 1]);
        points[length++] = lastX = x;
        points[length++] = lastY = y;
      }

      const role = pathFlags[path] & ROLE;
      if (role >= SHELL && (lastX !== points[start] || lastY !== points[start + 1])) {
        points[length++] = points[start];
        points[length++] = points[start + 1];
      }
      if (path === first) this.#area = Math.abs(twiceArea) / 2;
      this.#ends[path - first] = length;
      this.#signs[path - first] = twiceArea < 0 === (role === HOLE) ? -1 : 1;
    }
  }

  /** Draws in each copy of the world and each tile that a box around `x` and `y` reaches. */
  #place(
    slot: number,
    role: number,
    x: number,
    y: number,
    halfX: number,
    halfY: number,
    width: number,
    kind: 'dot' | 'speck' | 'paths',
  ): void {
    const { columns, rows, fragments } = this.#target;
    const reachX = halfX + width / 2 + 1;
    const reachY = halfY + width / 2 + 1;
    const stepX = this.#m[0] * this.#period;
    const stepY = this.#m[1] * this.#period;

    // The copies are found along the axis on which the world repeats faster.
    const isAcross = Math.abs(stepX) > Math.abs(stepY);
    const step = isAcross ? stepX : stepY;
    const side = (isAcross ? columns : rows) * TILE;
    const middle = step === 0 ? 0 : (side / 2 - (isAcross ? x : y)) / step;
    const spread = step === 0 ? 0 : (side / 2 + (isAcross ? reachX : reachY)) / Math.abs(step);

    for (let copy = Math.ceil(middle - spread); copy <= middle + spread; copy++) {
      const atX = x + copy * stepX;
      const atY = y + copy * stepY;
      const lastColumn = Math.min(columns - 1, Math.floor((atX + reachX) / TILE));
      const lastRow = Math.min(rows - 1, Math.floor((atY + reachY) / TILE));

      for (let row = Math.max(0, Math.floor((atY - reachY) / TILE)); row <= lastRow; row++) {
        for (
          let column = Math.max(0, Math.floor((atX - reachX) / TILE));
          column <= lastColumn;
          column++
        ) {
          const tile = fragments[row * columns + column];
          if (!tile) continue;

          const left = column * TILE;
          const top = row * TILE;
          if (kind === 'speck')
            stampSpeck(tile, slot, role, atX - left, atY - top, halfX, halfY, width, role === AREA);
          else if (kind === 'dot') stampDot(tile, slot, role, atX - left, atY - top, halfX, width);
          else this.#rasterize(tile, slot, role, left - copy * stepX, top - copy * stepY, width);
          this.effort += Math.min(TILE, reachX) * Math.min(TILE, reachY);
        }
      }
    }
  }

  #rasterize(
    tile: Fragments,
    slot: number,
    role: number,
    left: number,
    top: number,
    width: number,
  ): void {
    for (let path = 0, start = 0; path < this.#pathCount; start = this.#ends[path++]) {
      const end = this.#ends[path];
      if (role === AREA) fillRing(this.#points, start, end, left, top, this.#signs[path]);
      if (width > 0) strokeLine(this.#points, start, end, left, top, reachOf(width));
      this.effort += end - start;
    }
    emitShape(tile, slot, role, width);
  }
}
