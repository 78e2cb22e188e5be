// Well-known binary, as ISO writes it and as PostGIS extends it.
import type { Geometry, Position } from 'geojson';
import { GeoError } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import { alongArcs, joinLines } from './arcs.js';

export interface Wkb {
  /** `null` for an empty one. Heights are kept, measures dropped, and arcs made of straight pieces. */
  geometry: Geometry | null;
  srid?: number;
}

/** The flags of extended WKB. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

/** An arc of 32 bytes unfolds into as many as 90 positions. */
const MOST_ARC_POINTS = 50_000;

function refuse(cause: string): never {
  throw new GeoError('invalid-wkb', `The WKB is broken: ${cause}.`);
}

interface Coordinates {
  Point: Position;
  LineString: Position[];
  Polygon: Position[][];
}

function coordinatesOf<Type extends keyof Coordinates>(
  members: Geometry[],
  type: Type,
): Coordinates[Type][] {
  // The cast holds because the member is of that type.
  return members.map((member) =>
    member.type === type
      ? (Reflect.get(member, 'coordinates') as Coordinates[Type])
      : refuse(`it has a ${member.type} in place of a ${type}`),
  );
}

/** The geometry that a type code of WKB makes of its members. FlatGeobuf has the same codes. */
export function assemble(type: number, members: Geometry[]): Geometry | null {
  if (members.length === 0) return null;

  switch (type) {
    case 4:
      return { type: 'MultiPoint', coordinates: coordinatesOf(members, 'Point') };
    case 5:
    case 11: // MultiCurve
      return { type: 'MultiLineString', coordinates: coordinatesOf(members, 'LineString') };
    case 6:
    case 12: // MultiSurface
    case 15: // PolyhedralSurface
    case 16: // TIN
      return { type: 'MultiPolygon', coordinates: coordinatesOf(members, 'Polygon') };
    case 9: // CompoundCurve
      return { type: 'LineString', coordinates: joinLines(coordinatesOf(members, 'LineString')) };
    case 10: // CurvePolygon
      return { type: 'Polygon', coordinates: coordinatesOf(members, 'LineString') };
    default:
      return { type: 'GeometryCollection', geometries: members };
  }
}

class WkbParser {
  srid: number | undefined;
  at = 0;

  readonly #view: DataView;
  #isLittle = true;
  #hasHeight = false;
  /** Bytes for each position. */
  #stride = 16;
  #arcPoints = 0;

  constructor(bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  geometry(depth: number): Geometry | null {
    if (depth >= MAX_DEPTH) refuse(`it nests more than ${MAX_DEPTH} deep`);
    const type = this.#header();

    if (type === 1) {
      const coordinates = this.#position();
      return Number.isNaN(coordinates[0]) ? null : { type: 'Point', coordinates };
    }
    if (type === 2 || type === 8) {
      const points = this.#line();
      if (type === 8 && (this.#arcPoints += points.length) > MOST_ARC_POINTS)
        refuse(`its arcs have more than ${MOST_ARC_POINTS} points`);
      const coordinates = type === 8 ? alongArcs(points) : points;
      return points.length > 0 ? { type: 'LineString', coordinates } : null;
    }
    if (type === 3 || type === 17) {
      const coordinates = this.#list(4, () => this.#line()).filter((ring) => ring.length > 0);
      return coordinates.length > 0 ? { type: 'Polygon', coordinates } : null;
    }

    const members = this.#list(9, () => this.geometry(depth + 1));
    return assemble(
      type,
      members.filter((member) => member !== null),
    );
  }

  #header(): number {
    const order = this.#view.getUint8(this.#take(1));
    if (order > 1) refuse(`${order} is no byte order`);
    this.#isLittle = order === 1;

    const word = this.#word();
    const code = word & 0x0fffffff;
    const [type, dimensions] = [code % 1000, Math.floor(code / 1000)];
    if (type < 1 || type > 17 || type === 13 || type === 14 || dimensions > 3)
      refuse(`${code} is no geometry type`);

    const hasMeasure = (word & HAS_M) !== 0 || dimensions >= 2;
    this.#hasHeight = (word & HAS_Z) !== 0 || dimensions % 2 === 1;
    this.#stride = 16 + (this.#hasHeight ? 8 : 0) + (hasMeasure ? 8 : 0);
    const srid = word & HAS_SRID ? this.#word() : 0;
    if (srid > 0) this.srid ??= srid;
    return type;
  }

  #take(length: number): number {
    if (this.at + length > this.#view.byteLength) refuse('it is cut off');
    return (this.at += length) - length;
  }

  #word(): number {
    return this.#view.getUint32(this.#take(4), this.#isLittle);
  }

  /** The count is tested first, so that a wrong one cannot ask for gigabytes. */
  #list<Item>(leastBytes: number, read: () => Item): Item[] {
    const count = this.#word();
    if (this.at + count * leastBytes > this.#view.byteLength) refuse('it is cut off');

    const items: Item[] = [];
    for (let i = 0; i < count; i++) items.push(read());
    return items;
  }

  #line(): Position[] {
    return this.#list(this.#stride, () => this.#position());
  }

  #position(): Position {
    const at = this.#take(this.#stride);
    const x = this.#view.getFloat64(at, this.#isLittle);
    const y = this.#view.getFloat64(at + 8, this.#isLittle);
    const height = this.#hasHeight ? this.#view.getFloat64(at + 16, this.#isLittle) : NaN;
    return Number.isFinite(height) ? [x, y, height] : [x, y];
  }
}

/** Throws `invalid-wkb` unless the bytes are exactly one geometry. Its positions are not checked. */
export function parseWkb(bytes: Uint8Array): Wkb {
  const parser = new WkbParser(bytes);
  const geometry = parser.geometry(0);
  if (parser.at < bytes.length) refuse('more bytes follow its end');
  return parser.srid === undefined ? { geometry } : { geometry, srid: parser.srid };
}
