// The geometries of a Shapefile.
import type { Geometry, Position } from 'geojson';
import {
  HOLE,
  KINDS,
  LINE,
  NO_GEOMETRY,
  POINT as POINT_KIND,
  SHELL,
  type GeometryColumn,
} from '../../geo/geometry-column.js';
import type { Crs } from '../crs/crs.js';
import { damaged } from '../damage.js';
import { lineStringsOf, polygonsOf } from '../rings.js';

/** A type with heights is 10 more, and one with measures 20 more. */
const [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT, MULTIPATCH] = [0, 1, 3, 5, 8, 31];
const TYPES = new Set([0, 1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31]);

/** The kinds of part of a multipatch. */
const [STRIP, FAN, INNER_RING, RING] = [0, 1, 3, 5];

const HEADER = 100;

/** The kind of several is the next one. */
const [LINE_KIND, POLYGON_KIND] = [KINDS.indexOf('LineString'), KINDS.indexOf('Polygon')];

/** Positions of a shell that are held against each hole. Past that, an index is quicker. */
const MOST_COMPARED = 512;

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
    const view = this.#view;
    const index = this.#index;
    const entry = HEADER + 8 * this.#count;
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
   * Writes a point, lines, or rings whose roles are plain, with no object in between. It writes nothing
   * and gives `false` for any other record, and for one with a position that needs a closer look.
   */
  writeSimple(column: GeometryColumn, row: number, crs: Crs | undefined): boolean {
    const { vertexCount, pathCount } = column;
    const kind = this.#type === POINT ? POINT_KIND : this.#simpleKind();
    if (kind === NO_GEOMETRY) return false;

    for (let part = 0; part < (this.#parts || 1); part++) {
      const first = column.vertexCount;
      if (!this.#writeVertices(column, this.#startOf(part), this.#startOf(part + 1), crs)) {
        Object.assign(column, { vertexCount, pathCount });
        return false;
      }
      const isHole = kind === POLYGON_KIND && part > 0;
      if (kind !== POINT_KIND)
        column.addPath(first, this.#type === POLYLINE ? LINE : isHole ? HOLE : SHELL);
    }

    if (kind !== POINT_KIND) column.setPaths(row, kind, pathCount);
    else {
      const vertex = --column.vertexCount;
      column.setPoint(
        row,
        column.coordinates[2 * vertex],
        column.coordinates[2 * vertex + 1],
        this.#heightAt(0),
      );
    }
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

    const parts = Array.from({ length: this.#parts }, (_, i) =>
      this.#range(this.#startOf(i), this.#startOf(i + 1)),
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
    const x = this.#xAt(i);
    const y = this.#yAt(i);
    const height = this.#heightAt(i);
    return Number.isNaN(height) ? [x, y] : [x, y, height];
  }

  #heightAt(i: number): number {
    const height = this.#heightsAt ? this.#view.getFloat64(this.#heightsAt + 8 * i, true) : NaN;
    return Math.abs(height) < -NO_DATA ? height : NaN;
  }

  #startOf(part: number): number {
    if (part > 0 && part >= this.#parts) return this.#points;
    return this.#parts > 0 ? this.#view.getUint32(this.#partsAt + 4 * part, true) : 0;
  }

  /** The kind of lines, of shells alone, or of one shell followed by its holes. Otherwise none. */
  #simpleKind(): number {
    const type = this.#type;
    const parts = this.#parts;
    if (parts === 0 || type === MULTIPATCH) return NO_GEOMETRY;

    let shells = 0;
    let shellArea = 0;
    for (let part = 0; part < parts; part++) {
      const first = this.#startOf(part);
      const end = this.#startOf(part + 1);
      if (end > this.#points || end - first < (type === POLYGON ? 4 : 2)) return NO_GEOMETRY;
      if (type === POLYLINE) continue;

      const area = this.#clockwiseArea(first, end);
      if (part === 0) shellArea = parts === 1 ? Math.abs(area) : area;
      if (!(shellArea > 0 && -area <= shellArea)) return NO_GEOMETRY;
      if (area > 0 || part === 0) shells++;
      else if (!this.#startsInside(first, this.#startOf(1))) return NO_GEOMETRY;
    }

    if (type === POLYLINE) return parts === 1 ? LINE_KIND : LINE_KIND + 1;
    return shells === 1 ? POLYGON_KIND : shells === parts ? POLYGON_KIND + 1 : NO_GEOMETRY;
  }

  /** Whether a point lies within the extent of the first ring. An island wound the wrong way does not. */
  #startsInside(point: number, ringEnd: number): boolean {
    const x = this.#xAt(point);
    const y = this.#yAt(point);
    let sides = 0;
    for (let i = 0; i < Math.min(ringEnd, MOST_COMPARED) && sides !== 15; i++)
      sides |= (this.#xAt(i) < x ? 1 : 2) | (this.#yAt(i) < y ? 4 : 8);
    return sides === 15;
  }

  /** Twice the area of a ring, or NaN if it is not closed. */
  #clockwiseArea(first: number, end: number): number {
    const x = this.#xAt(first);
    const y = this.#yAt(first);
    let sum = 0;
    let lastX = 0;
    let lastY = 0;

    for (let i = first + 1; i < end; i++) {
      const east = this.#xAt(i) - x;
      const north = this.#yAt(i) - y;
      sum += east * lastY - lastX * north;
      lastX = east;
      lastY = north;
    }
    return lastX === 0 && lastY === 0 ? sum : NaN;
  }

  #writeVertices(
    column: GeometryColumn,
    first: number,
    end: number,
    crs: Crs | undefined,
  ): boolean {
    for (let i = first; i < end; i++) {
      let x = this.#xAt(i);
      let y = this.#yAt(i);
      if (crs) [x, y] = crs.toLonLat([x, y]) ?? [NaN, NaN];
      if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90)) return false;
      column.addVertex(x, y, this.#heightAt(i));
    }
    return true;
  }

  #xAt(i: number): number {
    return this.#view.getFloat64(this.#pointsAt + 16 * i, true);
  }

  #yAt(i: number): number {
    return this.#view.getFloat64(this.#pointsAt + 16 * i + 8, true);
  }
}
