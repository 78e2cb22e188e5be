// The geometries of a Shapefile.
import type { Geometry, Position } from 'geojson';
import { KINDS, LINE, SHELL, type GeometryColumn } from '../../geo/geometry-column.js';
import type { Crs } from '../crs/crs.js';
import { damaged } from '../damage.js';
import { lineStringsOf, polygonsOf } from '../rings.js';

/** A type with heights is 10 more, and one with measures 20 more. */
const [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT, MULTIPATCH] = [0, 1, 3, 5, 8, 31];
const TYPES = new Set([0, 1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31]);

/** The kinds of part of a multipatch. */
const [STRIP, FAN, INNER_RING, RING] = [0, 1, 3, 5];

const HEADER = 100;
const [LINE_KIND, POLYGON_KIND] = [KINDS.indexOf('LineString'), KINDS.indexOf('Polygon')];

/** A height below this stands for none. */
const NO_DATA = -1e38;

/** A cursor over the records. It throws a `RangeError` where the file is not whole. */
export class Shp {
  readonly #view: DataView;
  readonly #index: DataView | undefined;
  readonly #length: number;
  #count = 0;
  #end = HEADER;
  #bytesRead = 0;

  // The record in hand.
  #type = NULL_SHAPE;
  #parts = 0;
  #points = 0;
  #partsAt = 0;
  #pointsAt = 0;
  /** 0 if it has none. */
  #heightsAt = 0;

  /** A file that was edited in place has gaps, which only its index, the .shx file, tells. */
  constructor(bytes: Uint8Array, index?: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#index = index && new DataView(index.buffer, index.byteOffset, index.length);
    this.#length = 2 * this.#view.getUint32(24);

    const isWhole = this.#length >= HEADER && this.#length <= bytes.length;
    if (this.#view.getUint32(0) !== 9994 || !isWhole) damaged('it is cut off');
  }

  /** Moves to the next record, if there is one. */
  next(): boolean {
    const [view, index, entry] = [this.#view, this.#index, HEADER + 8 * this.#count];
    if (index ? entry >= index.byteLength : this.#end >= this.#length) return false;

    const start = (index ? 2 * index.getUint32(entry) : this.#end) + 8;
    const size = 2 * view.getUint32(start - 4);
    const type = size > 0 ? view.getUint32(start, true) : NULL_SHAPE;
    this.#count++;
    this.#end = start + size;
    this.#type = type === MULTIPATCH ? type : type % 10;

    const hasParts = this.#type === POLYLINE || this.#type === POLYGON || type === MULTIPATCH;
    this.#parts = hasParts ? view.getUint32(start + 36, true) : 0;
    this.#partsAt = start + 44;
    if (hasParts) {
      this.#points = view.getUint32(start + 40, true);
      this.#pointsAt = start + 44 + this.#parts * (type === MULTIPATCH ? 8 : 4);
    } else if (this.#type === MULTIPOINT) {
      this.#points = view.getUint32(start + 36, true);
      this.#pointsAt = start + 40;
    } else {
      this.#points = this.#type;
      this.#pointsAt = start + Math.min(size, 4);
    }

    // The range of the heights comes before them.
    const pointsEnd = this.#pointsAt + 16 * this.#points;
    const hasHeights = ((type > 10 && type < 20) || type === MULTIPATCH) && this.#points > 0;
    this.#heightsAt = hasHeights ? pointsEnd + (this.#type === POINT ? 0 : 16) : 0;

    // An index could name one large record a million times.
    const needed = hasHeights ? this.#heightsAt + 8 * this.#points : pointsEnd;
    const isSound = TYPES.has(type) && needed <= this.#end && this.#end <= view.byteLength;
    if (!isSound || (this.#bytesRead += size) > 2 * view.byteLength)
      damaged(`shape ${this.#count} is broken`);
    return true;
  }

  get pointCount(): number {
    return this.#points;
  }

  /** The first position of the record, as it is written. */
  get start(): Position | undefined {
    return this.#points > 0 ? this.#positionAt(0) : undefined;
  }

  /**
   * Writes a point, or one line or closed ring, with no object in between. It writes nothing and gives
   * `false` for any other record, and for one with a position that needs a closer look.
   */
  writeSimple(column: GeometryColumn, row: number, crs: Crs | undefined): boolean {
    const [view, type, count, at] = [this.#view, this.#type, this.#points, this.#pointsAt];
    const isLine = type === POLYLINE && count >= 2;
    const isRing = type === POLYGON && count >= 4 && this.#isClosed();
    if (type !== POINT && !(this.#parts === 1 && (isLine || isRing))) return false;

    const first = column.vertexCount;
    for (let i = 0; i < count; i++) {
      let x = view.getFloat64(at + 16 * i, true);
      let y = view.getFloat64(at + 16 * i + 8, true);
      if (crs) [x, y] = crs.toLonLat([x, y]) ?? [NaN, NaN];

      if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90)) {
        column.vertexCount = first;
        return false;
      }
      if (type === POINT) column.setPoint(row, x, y, this.#heightAt(i));
      else column.addVertex(x, y, this.#heightAt(i));
    }
    if (type === POINT) return true;

    column.addPath(first, isRing ? SHELL : LINE);
    column.setPaths(row, isRing ? POLYGON_KIND : LINE_KIND, column.pathCount - 1);
    return true;
  }

  /** The record's geometry, in the file's own coordinates. */
  geometry(): Geometry | null {
    if (this.#points === 0) return null;
    if (this.#type === MULTIPOINT)
      return { type: 'MultiPoint', coordinates: this.#range(0, this.#points) };
    if (this.#type === POINT) {
      const coordinates = this.#positionAt(0);
      return coordinates[0] > NO_DATA ? { type: 'Point', coordinates } : null;
    }

    const startOf = (part: number): number =>
      part < this.#parts ? this.#view.getUint32(this.#partsAt + 4 * part, true) : this.#points;
    const parts = Array.from({ length: this.#parts }, (_, i) =>
      this.#range(startOf(i), startOf(i + 1)),
    );
    if (this.#type === MULTIPATCH) return this.#patchesOf(parts);
    return this.#type === POLYGON ? polygonsOf(parts) : lineStringsOf(parts);
  }

  #patchesOf(parts: Position[][]): Geometry | null {
    const polygons: Position[][][] = [];
    parts.forEach((part, i) => {
      const kind = this.#view.getUint32(this.#partsAt + 4 * (this.#parts + i), true);
      if (kind === STRIP || kind === FAN) {
        for (let k = 2; k < part.length; k++) {
          const corner = part[kind === FAN ? 0 : k - 2];
          polygons.push([[corner, part[k - 1], part[k], corner].map((position) => [...position])]);
        }
      } else if ((kind === INNER_RING || kind === RING) && polygons.length > 0) {
        polygons[polygons.length - 1].push(part);
      } else {
        polygons.push([part]);
      }
    });
    return polygons.length > 0 ? { type: 'MultiPolygon', coordinates: polygons } : null;
  }

  #range(first: number, end: number): Position[] {
    if (first > end || end > this.#points) damaged(`shape ${this.#count} is broken`);

    const positions = new Array<Position>(end - first);
    for (let i = first; i < end; i++) positions[i - first] = this.#positionAt(i);
    return positions;
  }

  #positionAt(i: number): Position {
    const x = this.#view.getFloat64(this.#pointsAt + 16 * i, true);
    const y = this.#view.getFloat64(this.#pointsAt + 16 * i + 8, true);
    const height = this.#heightAt(i);
    return Number.isNaN(height) ? [x, y] : [x, y, height];
  }

  #heightAt(i: number): number {
    const height = this.#heightsAt ? this.#view.getFloat64(this.#heightsAt + 8 * i, true) : NaN;
    return Math.abs(height) < -NO_DATA ? height : NaN;
  }

  #isClosed(): boolean {
    const [view, first, last] = [
      this.#view,
      this.#pointsAt,
      this.#pointsAt + 16 * (this.#points - 1),
    ];
    return (
      view.getFloat64(first, true) === view.getFloat64(last, true) &&
      view.getFloat64(first + 8, true) === view.getFloat64(last + 8, true)
    );
  }
}
