import {
  HOLE,
  KINDS,
  LINE,
  NO_GEOMETRY,
  POINT,
  POINTS,
  SHELL,
  type GeometryColumn,
} from '../../geo/geometry-column.js';
import { MAX_LATITUDE, MAX_LONGITUDE } from '../../geo/position.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  wordOf,
  type JsonCursor,
} from './json-cursor.js';

const [TYPE, COORDINATES, NULL] = ['"type"', '"coordinates"', 'null'].map(wordOf);

/** By kind: its name in quotes, the lists around a number, and the role of its paths. */
const NAMES = KINDS.slice(0, -1).map((name) => wordOf(`"${name}"`));
const DEPTHS = [0, 1, 2, 2, 3, 3, 4];
const ROLES = [POINTS, POINTS, POINTS, LINE, LINE, SHELL, SHELL];

/** What `scan` gives for a geometry that is broken, cut off, or anything but plain. */
export const ODD = -1;

/** Reads a plain, valid geometry straight into the end of a geometry column. */
export class GeometryScanner {
  readonly #cursor: JsonCursor;
  readonly #geometries: GeometryColumn;
  #lastKind = POINT;

  constructor(cursor: JsonCursor, geometries: GeometryColumn) {
    this.#cursor = cursor;
    this.#geometries = geometries;
  }

  /** Adds the vertices and the paths, and gives the kind. After `ODD` the caller takes them back. */
  scan(): number {
    const cursor = this.#cursor;
    if (!cursor.take(OPEN_OBJECT)) return cursor.takeWord(NULL) ? NO_GEOMETRY : ODD;

    const firstPath = this.#geometries.pathCount;
    let kind = 0;
    let depth = 0;
    do {
      cursor.peek();
      if (kind === 0 && cursor.takeWord(TYPE) && cursor.take(COLON)) kind = this.#kind();
      else if (depth === 0 && cursor.takeWord(COORDINATES) && cursor.take(COLON))
        depth = this.#coordinates();
      else return ODD;
    } while (kind >= 0 && depth >= 0 && cursor.take(COMMA));

    const isWhole = kind > 0 && DEPTHS[kind] === depth && cursor.take(CLOSE_OBJECT);
    return isWhole && this.#settlePaths(firstPath, ROLES[kind]) ? kind : ODD;
  }

  #kind(): number {
    const cursor = this.#cursor;
    cursor.peek();
    if (cursor.takeWord(NAMES[this.#lastKind])) return this.#lastKind;

    const kind = NAMES.findIndex((name, index) => index > 0 && cursor.takeWord(name));
    return kind < 0 ? ODD : (this.#lastKind = kind);
  }

  /** Gives how deep the numbers lie. The type may not be known yet, so every path is taken for a ring. */
  #coordinates(): number {
    const cursor = this.#cursor;
    const geometries = this.#geometries;
    let depth = 0;
    while (depth < 4 && cursor.take(OPEN_LIST)) depth++;
    if (depth <= 1) return depth === 1 && this.#position() ? depth : ODD;

    for (let role = SHELL; ;) {
      const first = geometries.vertexCount;
      if (!this.#position()) return ODD;
      while (cursor.take(COMMA)) if (!cursor.take(OPEN_LIST) || !this.#position()) return ODD;
      geometries.addPath(first, role);

      let closed = 0;
      while (closed < depth - 1 && cursor.take(CLOSE_LIST)) closed++;
      if (closed === depth - 1) return depth;
      if (closed === 0 || !cursor.take(COMMA)) return ODD;

      for (let opened = 0; opened <= closed; opened++) if (!cursor.take(OPEN_LIST)) return ODD;
      role = closed === 1 ? HOLE : SHELL;
    }
  }

  /** From after its opening bracket to after its closing one. */
  #position(): boolean {
    const cursor = this.#cursor;
    cursor.peek();
    const x = cursor.number();
    if (!cursor.take(COMMA)) return false;

    cursor.peek();
    const y = cursor.number();
    if (!(Math.abs(x) <= MAX_LONGITUDE && Math.abs(y) <= MAX_LATITUDE)) return false;
    if (cursor.take(CLOSE_LIST)) {
      this.#geometries.addVertex(x, y);
      return true;
    }

    if (!cursor.take(COMMA)) return false;
    cursor.peek();
    const height = cursor.number();
    this.#geometries.addVertex(x, y, height);
    return Number.isFinite(height) && cursor.take(CLOSE_LIST);
  }

  /** Gives the paths their roles, and says whether each is valid in its own. */
  #settlePaths(firstPath: number, role: number): boolean {
    const { pathStarts, pathEnds, pathFlags, pathCount, coordinates } = this.#geometries;

    for (let path = firstPath; path < pathCount; path++) {
      const first = pathStarts[path];
      const last = pathEnds[path] - 1;
      if (role !== SHELL) pathFlags[path] = role;
      if (role === LINE && last === first) return false;

      const isRing =
        last - first >= 2 &&
        coordinates[2 * first] === coordinates[2 * last] &&
        coordinates[2 * first + 1] === coordinates[2 * last + 1];
      if (role === SHELL && !isRing) return false;
    }
    return true;
  }
}
