import type { Geometry } from 'geojson';
import { picked, resized, withRoom } from '../base/typed-arrays.js';
import type { Position } from './position.js';

/** A row's kind is the index of its type here. */
export const KINDS = [
  null,
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
  'GeometryCollection',
] as const;

export const [NO_GEOMETRY, POINT] = [0, 1];

/** What a path is to its geometry. A `SHELL` begins a polygon, and its holes follow it. */
export const [POINTS, LINE, SHELL, HOLE] = [0, 1, 2, 3];

/** A path's flags are its role, and `LAST` on the last path of a row. */
export const [ROLE, LAST] = [3, 4];

/**
 * A geometry for each row, in typed arrays as in GeoArrow. A point is one vertex. Any other geometry
 * is a run of paths, and each path a run of vertices. An edit appends, and leaves the rest in place.
 */
export class GeometryColumn {
  /** By row. */
  kinds = new Uint8Array(0);
  /** By row: the vertex of a point, and otherwise the first path. */
  starts = new Uint32Array(0);

  pathStarts = new Uint32Array(0);
  pathEnds = new Uint32Array(0);
  pathFlags = new Uint8Array(0);
  pathCount = 0;

  /** The x and the y of each vertex. */
  coordinates = new Float64Array(0);
  /** By vertex, once any has a height. NaN where one has none. */
  heights: Float64Array | undefined;
  vertexCount = 0;

  /** The geometries that the arrays can draw but not give back: collections, measures, foreign members. */
  #exact = new Map<number, Geometry>();
  /** By row: a vertex that stands for an area which was found by its name. */
  #anchors = new Map<number, number>();
  #isExact = true;
  /** Vertices that no row uses any more. */
  #waste = 0;

  /** `geometry` must be valid. */
  set(row: number, geometry: Geometry | null | undefined): void {
    if (row >= this.kinds.length) this.reachRow(row);
    if (this.#exact.size > 0) this.#exact.delete(row);
    if (this.#anchors.size > 0) this.#anchors.delete(row);
    this.#isExact = true;

    if (geometry?.type === 'Point' && this.kinds[row] === POINT) {
      this.#write(this.starts[row], geometry.coordinates);
    } else {
      if (this.kinds[row] !== NO_GEOMETRY) this.#waste += this.vertexCountOf(row);
      this.#append(row, geometry);
    }

    if (geometry && !(this.#isExact && isBare(geometry))) this.#exact.set(row, geometry);
    if (this.#waste > 4096 && 2 * this.#waste > this.vertexCount) this.#compact();
  }

  /** A new object, or the stored one if the arrays cannot give it back. */
  get(row: number): Geometry | null {
    const type = KINDS[this.kinds[row] ?? NO_GEOMETRY];
    const exact = this.#exact.size > 0 && this.#exact.get(row);
    if (exact || !type) return exact || null;
    if (type === 'Point') return { type, coordinates: this.positionAt(this.starts[row]) };

    const polygons: Position[][][] = [];
    const paths: Position[][] = [];
    for (let path = this.starts[row], end = this.endOf(row); path < end; path++) {
      const positions = this.positionsOf(path);
      if ((this.pathFlags[path] & ROLE) === SHELL) polygons.push([]);
      (polygons.at(-1) ?? paths).push(positions);
    }

    if (type === 'MultiPolygon') return { type, coordinates: polygons };
    if (type === 'Polygon') return { type, coordinates: polygons[0] };
    if (type === 'MultiLineString') return { type, coordinates: paths };
    return type === 'GeometryCollection' ? null : { type, coordinates: paths[0] };
  }

  /** Whether `get` gives an object that the column keeps. */
  isShared(row: number): boolean {
    return this.#exact.size > 0 && this.#exact.has(row);
  }

  /** The vertex of a row that is one point or has an anchor, or -1. */
  pointOf(row: number): number {
    const kind = this.kinds[row];
    if (kind === POINT) return this.starts[row];
    if (KINDS[kind] !== 'MultiPoint') return this.#anchors.get(row) ?? -1;

    const first = this.pathStarts[this.starts[row]];
    return this.pathEnds[this.starts[row]] === first + 1 ? first : -1;
  }

  /** One more than the last path of a row that has paths. */
  endOf(row: number): number {
    let path = this.starts[row];
    while (!(this.pathFlags[path] & LAST)) path++;
    return path + 1;
  }

  /** A row's vertices lie together, from this one on. */
  firstVertexOf(row: number): number {
    return this.kinds[row] > POINT ? this.pathStarts[this.starts[row]] : this.starts[row];
  }

  vertexCountOf(row: number): number {
    const kind = this.kinds[row] ?? NO_GEOMETRY;
    return kind <= POINT ? kind : this.pathEnds[this.endOf(row) - 1] - this.firstVertexOf(row);
  }

  positionAt(vertex: number): Position {
    const { coordinates } = this;
    const height = this.heights ? this.heights[vertex] : NaN;
    return Number.isNaN(height)
      ? [coordinates[2 * vertex], coordinates[2 * vertex + 1]]
      : [coordinates[2 * vertex], coordinates[2 * vertex + 1], height];
  }

  positionsOf(path: number): Position[] {
    const first = this.pathStarts[path];
    const positions = new Array<Position>(this.pathEnds[path] - first);
    for (let i = 0; i < positions.length; i++) positions[i] = this.positionAt(first + i);
    return positions;
  }

  /** A column of some of the rows, in the given order. It takes over the vertices of this one. */
  pick(rows: ArrayLike<number>): GeometryColumn {
    const column = Object.assign(new GeometryColumn(), this);
    column.kinds = picked(this.kinds, rows);
    column.starts = picked(this.starts, rows);

    for (let i = 0; this.#anchors.size > 0 && i < rows.length; i++) {
      const anchor = this.#anchors.get(rows[i]);
      if (anchor !== undefined) column.#anchors.set(i, anchor);
    }
    for (let i = 0; this.#exact.size > 0 && i < rows.length; i++) {
      const exact = this.#exact.get(rows[i]);
      if (exact) column.#exact.set(i, exact);
    }
    return column;
  }

  // A reader that has no objects writes with the methods below.

  /** Gives a row that has no geometry a point. */
  setPoint(row: number, x: number, y: number, height = NaN): void {
    if (row >= this.kinds.length) this.reachRow(row);
    this.kinds[row] = POINT;
    this.starts[row] = this.vertexCount;
    this.addVertex(x, y, height);
  }

  /** Says where a marker for an area goes. */
  setAnchor(row: number, [x, y]: Position): void {
    this.#anchors.set(row, this.vertexCount);
    this.addVertex(x, y);
  }

  addVertex(x: number, y: number, height = NaN): void {
    const vertex = this.vertexCount++;
    if (2 * vertex >= this.coordinates.length) this.reserveVertices(Math.max(16, 2 * vertex));
    this.coordinates[2 * vertex] = x;
    this.coordinates[2 * vertex + 1] = y;
    if (this.heights || !Number.isNaN(height)) this.#setHeight(vertex, height);
  }

  /** Makes a path of the vertices from `first` to the last one added. */
  addPath(first: number, role: number): void {
    const path = this.pathCount++;
    if (path >= this.pathFlags.length) {
      this.pathFlags = withRoom(this.pathFlags, path + 1);
      this.pathStarts = withRoom(this.pathStarts, path + 1);
      this.pathEnds = withRoom(this.pathEnds, path + 1);
    }
    this.pathStarts[path] = first;
    this.pathEnds[path] = this.vertexCount;
    this.pathFlags[path] = role;
  }

  /** Gives a row that has no geometry the paths from `first` to the last one added. */
  setPaths(row: number, kind: number, first: number): void {
    if (row >= this.kinds.length) this.reachRow(row);
    this.kinds[row] = kind;
    this.starts[row] = first;
    this.pathFlags[this.pathCount - 1] |= LAST;
  }

  reachRow(row: number): void {
    this.kinds = withRoom(this.kinds, row + 1);
    this.starts = withRoom(this.starts, row + 1);
  }

  /** Makes room for so many vertices in all. Growing in one step spares the copies in between. */
  reserveVertices(count: number): void {
    if (2 * count <= this.coordinates.length) return;
    this.coordinates = resized(this.coordinates, 2 * count);
    this.heights &&= resized(this.heights, count);
  }

  #append(row: number, geometry: Geometry | null | undefined): void {
    if (!geometry) return void (this.kinds[row] = NO_GEOMETRY);

    if (geometry.type === 'Point') {
      this.kinds[row] = POINT;
      this.starts[row] = this.vertexCount;
      return this.#addPosition(geometry.coordinates);
    }

    const first = this.pathCount;
    this.#addPaths(geometry);
    if (this.pathCount === first) {
      this.#isExact = false;
      this.addPath(this.vertexCount, POINTS);
    }
    this.setPaths(row, KINDS.indexOf(geometry.type), first);
  }

  #addPaths(geometry: Geometry): void {
    switch (geometry.type) {
      case 'Point':
        return this.#addPositions([geometry.coordinates], POINTS);
      case 'MultiPoint':
        return this.#addPositions(geometry.coordinates, POINTS);
      case 'LineString':
        return this.#addPositions(geometry.coordinates, LINE);
      case 'MultiLineString':
        return geometry.coordinates.forEach((line) => this.#addPositions(line, LINE));
      case 'Polygon':
        return this.#addRings(geometry.coordinates);
      case 'MultiPolygon':
        return geometry.coordinates.forEach((rings) => this.#addRings(rings));
      case 'GeometryCollection':
        this.#isExact = false;
        return geometry.geometries.forEach((member) => this.#addPaths(member));
    }
  }

  #addRings(rings: Position[][]): void {
    if (rings.length === 0) this.#isExact = false;
    for (let i = 0; i < rings.length; i++) this.#addPositions(rings[i], i === 0 ? SHELL : HOLE);
  }

  #addPositions(positions: Position[], role: number): void {
    const first = this.vertexCount;
    for (let i = 0; i < positions.length; i++) this.#addPosition(positions[i]);
    this.addPath(first, role);
  }

  #addPosition(position: Position): void {
    this.addVertex(position[0], position[1]);
    if (position.length > 2) this.#write(this.vertexCount - 1, position);
  }

  #write(vertex: number, position: Position): void {
    const height = position[2] ?? NaN;
    this.coordinates[2 * vertex] = position[0];
    this.coordinates[2 * vertex + 1] = position[1];
    if (this.heights || !Number.isNaN(height)) this.#setHeight(vertex, height);
    if (position.length !== (Number.isNaN(height) ? 2 : 3)) this.#isExact = false;
  }

  #setHeight(vertex: number, height: number): void {
    this.heights ??= new Float64Array(this.coordinates.length / 2).fill(NaN, 0, this.vertexCount);
    this.heights[vertex] = height;
  }

  #compact(): void {
    const tight = new GeometryColumn();
    const copyVertices = (start: number, end: number): void => {
      for (let i = start; i < end; i++)
        tight.addVertex(this.coordinates[2 * i], this.coordinates[2 * i + 1], this.heights?.[i]);
    };
    tight.reachRow(this.kinds.length - 1);

    this.kinds.forEach((kind, row) => {
      const start = this.starts[row];
      tight.kinds[row] = kind;
      tight.starts[row] = kind === POINT ? tight.vertexCount : tight.pathCount;
      if (kind <= POINT) return copyVertices(start, start + kind);

      for (let path = start, end = this.endOf(row); path < end; path++) {
        const first = tight.vertexCount;
        copyVertices(this.pathStarts[path], this.pathEnds[path]);
        tight.addPath(first, this.pathFlags[path]);
      }
    });
    for (const [row, vertex] of this.#anchors) {
      this.#anchors.set(row, tight.vertexCount);
      copyVertices(vertex, vertex + 1);
    }
    Object.assign(this, tight, { heights: tight.heights });
    this.#waste = 0;
  }
}

/** Whether a geometry has no members but its type and its coordinates. */
function isBare(geometry: Geometry): boolean {
  for (const key in geometry) if (key !== 'type' && key !== 'coordinates') return false;
  return true;
}
