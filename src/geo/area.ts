// The three kinds of area. Each can be turned into the others, so they share a file.
import type { Feature, Polygon as PolygonGeometry } from 'geojson';
import { checkNumber, GeoError, quote } from '../base/error.js';
import { BoxBuilder, boxFrom, boxWidth, checkBox, type Box } from './box.js';
import { centerOfMass, checkRings, locate, refuse, toClosedRing } from './polygon.js';
import {
  checkPosition,
  eastwardStep,
  unwrapPolygon,
  wrapLongitude,
  type Position,
} from './position.js';
import { signedRingSurface } from './ring.js';
import { destination, EARTH_RADIUS, groundDistance, RADIANS } from './sphere.js';

/** What `Rectangle`, `Circle` and `Polygon` have in common. An area never changes. */
export interface Area {
  readonly bbox: Box;
  readonly center: Position;
  /** In square metres. */
  readonly surface: number;
  /** Whether the position is inside. The boundary counts as inside. */
  contains(position: Position): boolean;
  /** The smallest rectangle around the area. */
  toRectangle(): Rectangle;
  /** A circle about the centre that holds the whole area. */
  toCircle(): Circle;
  toPolygon(): Polygon;
  toGeoJSON(): Feature<PolygonGeometry>;
}

/** Degrees: what adding and removing 360 can cost a longitude. */
const SLACK = 1e-11;

/** Degrees to travel east from one meridian to another, from 0 up to 360. */
function eastOf(from: number, to: number): number {
  const step = (((to - from) % 360) + 360) % 360;
  return step > 360 - SLACK ? 0 : step;
}

/** An area between two meridians and two parallels. */
export class Rectangle implements Area {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;

  constructor(box: Box) {
    checkBox(box);

    const isPlain = Math.abs(box[0]) <= 180 && Math.abs(box[2]) <= 180;
    [this.west, this.south, this.east, this.north] = isPlain
      ? box
      : boxFrom(box[0], boxWidth(box), box[1], box[3]);
  }

  /** From any two opposite corners, the short way round the world. */
  static fromCorners(a: Position, b: Position): Rectangle {
    checkPosition(a);
    checkPosition(b);

    const [west, east] = eastwardStep(a[0], b[0]) >= 0 ? [a[0], b[0]] : [b[0], a[0]];
    const south = Math.min(a[1], b[1]);
    return new Rectangle([wrapLongitude(west), south, wrapLongitude(east), Math.max(a[1], b[1])]);
  }

  /** From the centre and the metres to its east and north sides. It stops at a pole. */
  static fromCenter(center: Position, radii: { east: number; north: number }): Rectangle {
    checkPosition(center);
    checkNumber('The east radius', radii?.east, 0);
    checkNumber('The north radius', radii.north, 0);

    const [longitude, latitude] = center;
    const metresPerDegree = EARTH_RADIUS * RADIANS;
    const halfHeight = radii.north / metresPerDegree;
    const halfWidth = radii.east / (metresPerDegree * Math.cos(latitude * RADIANS));
    const south = Math.max(-90, latitude - halfHeight);
    const north = Math.min(90, latitude + halfHeight);
    return new Rectangle(boxFrom(longitude - halfWidth, 2 * halfWidth, south, north));
  }

  get bbox(): Box {
    return [this.west, this.south, this.east, this.north];
  }

  get center(): Position {
    return [wrapLongitude(this.west + this.#width / 2), (this.south + this.north) / 2];
  }

  get surface(): number {
    const band = Math.sin(this.north * RADIANS) - Math.sin(this.south * RADIANS);
    return EARTH_RADIUS ** 2 * this.#width * RADIANS * band;
  }

  get #width(): number {
    return boxWidth(this.bbox);
  }

  /** Whether a position, or all of another rectangle, is inside. */
  contains(other: Position | Rectangle): boolean {
    if (other instanceof Rectangle) {
      const isWithinBand = other.south >= this.south && other.north <= this.north;
      return isWithinBand && this.#spans(other.west, other.#width);
    }

    checkPosition(other);
    if (other[1] < this.south || other[1] > this.north) return false;
    return Math.abs(other[1]) === 90 || this.#spans(other[0], 0);
  }

  /** Whether the two share any position. */
  intersects(other: Rectangle): boolean {
    return this.intersection(other) !== null;
  }

  /** What the two share, or `null`. If they overlap at both ends, the wider overlap. */
  intersection(other: Rectangle): Rectangle | null {
    const south = Math.max(this.south, other.south);
    const north = Math.min(this.north, other.north);
    if (south > north) return null;

    let widest: Rectangle | null = null;
    for (const [outer, inner] of [
      [this, other],
      [other, this],
    ]) {
      if (!outer.#spans(inner.west, 0)) continue;

      const east = outer.#spans(inner.west, inner.#width) ? inner.east : outer.east;
      const overlap = new Rectangle([inner.west, south, east, north]);
      if (!widest || overlap.#width > widest.#width) widest = overlap;
    }
    return widest;
  }

  /** The smallest rectangle that holds both. */
  union(other: Rectangle): Rectangle {
    const south = Math.min(this.south, other.south);
    const north = Math.max(this.north, other.north);

    return [
      [this.west, this.east],
      [other.west, other.east],
      [this.west, other.east],
      [other.west, this.east],
      [-180, 180],
    ]
      .map(([west, east]) => new Rectangle([west, south, east, north]))
      .filter((candidate) => candidate.contains(this) && candidate.contains(other))
      .reduce((best, candidate) => (candidate.#width < best.#width ? candidate : best));
  }

  toRectangle(): Rectangle {
    return this;
  }

  toCircle(): Circle {
    const { center, south, north, west } = this;

    // On a very wide rectangle the furthest point lies along a side, between the corners.
    const latitude = center[1] * RADIANS;
    const spread = Math.cos(latitude) * Math.cos((this.#width / 2) * RADIANS);
    const furthest = Math.atan2(-Math.sin(latitude), -spread) / RADIANS;
    const latitudes = [south, north, Math.min(north, Math.max(south, furthest))];
    const radius = Math.max(...latitudes.map((side) => groundDistance(center, [west, side])));
    return new Circle(center, radius);
  }

  toPolygon(): Polygon {
    return new Polygon(this.toGeoJSON().geometry.coordinates[0]);
  }

  toGeoJSON(): Feature<PolygonGeometry> {
    // An edge goes the short way round, so a wide rectangle needs corners along its sides.
    const steps = this.#width >= 180 ? 3 : 1;
    const longitudes = Array.from({ length: steps }, (_, step) =>
      wrapLongitude(this.west + (this.#width * step) / steps),
    ).concat(this.east);

    const ring = [
      ...longitudes.map((longitude) => [longitude, this.south]),
      ...longitudes.reverse().map((longitude) => [longitude, this.north]),
      [this.west, this.south],
    ];
    return { type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates: [ring] } };
  }

  #spans(west: number, width: number): boolean {
    return this.#width === 360 || eastOf(this.west, west) + width <= this.#width + SLACK;
  }
}

/** Everything within `radius` metres of a centre, measured along the ground. */
export class Circle implements Area {
  readonly radius: number;
  readonly #center: Position;

  constructor(center: Position, radius: number) {
    checkPosition(center);
    checkNumber('The radius in metres', radius, 0, Math.ceil(Math.PI * EARTH_RADIUS));
    this.#center = [...center];
    this.radius = radius;
  }

  get center(): Position {
    return [...this.#center];
  }

  get bbox(): Box {
    const [longitude, latitude] = this.#center;
    const angle = this.radius / EARTH_RADIUS;
    const south = latitude - angle / RADIANS;
    const north = latitude + angle / RADIANS;
    if (south <= -90 || north >= 90) return [-180, Math.max(-90, south), 180, Math.min(90, north)];

    const halfWidth = Math.asin(Math.sin(angle) / Math.cos(latitude * RADIANS)) / RADIANS;
    return boxFrom(longitude - halfWidth, 2 * halfWidth, south, north);
  }

  get surface(): number {
    return 4 * Math.PI * (EARTH_RADIUS * Math.sin(this.radius / EARTH_RADIUS / 2)) ** 2;
  }

  contains(position: Position): boolean {
    checkPosition(position);

    // A micrometre of slack keeps a computed boundary position inside.
    return groundDistance(this.#center, position) <= this.radius + 1e-6;
  }

  toRectangle(): Rectangle {
    return new Rectangle(this.bbox);
  }

  toCircle(): Circle {
    return this;
  }

  /** A polygon whose `vertices` corners lie on the circle. */
  toPolygon(vertices = 64): Polygon {
    return new Polygon(this.toGeoJSON(vertices).geometry.coordinates[0]);
  }

  /** A polygon feature, with `center` and `radius` as properties. */
  toGeoJSON(vertices = 64): Feature<PolygonGeometry> {
    checkNumber('The number of vertices', vertices, 3, 100_000);
    if (this.contains([0, 90]) && this.contains([0, -90])) {
      const message = `A circle of ${this.radius} m holds both poles, so no ring can describe it.`;
      throw new GeoError('invalid-area', message);
    }

    const count = Math.round(vertices);
    const ring = Array.from({ length: count }, (_, i) =>
      destination(this.#center, this.radius, (-360 * i) / count),
    );
    return {
      type: 'Feature',
      properties: { center: this.center, radius: this.radius },
      geometry: { type: 'Polygon', coordinates: [[...ring, [...ring[0]]]] },
    };
  }
}

/**
 * An outline with any number of holes. As in GeoJSON, edges are straight in longitude and latitude.
 * They go the short way round the world, and a ring that circles a pole holds the nearer pole.
 */
export class Polygon implements Area {
  readonly #rings: Position[][];
  readonly #plane: Position[][];

  /** Rings may be open or closed, and may wind either way. */
  constructor(outline: Position[], holes: Position[][] = []) {
    this.#rings = [
      toClosedRing(outline, 'A polygon'),
      ...holes.map((hole, i) => toClosedRing(hole, `Hole ${i + 1}`)),
    ];
    this.#plane = unwrapPolygon(this.#rings);

    checkRings(this.#plane);
  }

  /** From a GeoJSON polygon, or a feature that has one. */
  static fromGeoJSON(geojson: PolygonGeometry | Feature<PolygonGeometry>): Polygon {
    const geometry = geojson?.type === 'Feature' ? geojson.geometry : geojson;
    if (geometry?.type !== 'Polygon') refuse(`Expected a Polygon, not ${quote(geometry?.type)}.`);
    return new Polygon(geometry.coordinates[0], geometry.coordinates.slice(1));
  }

  /** The closed outer ring. */
  get outline(): Position[] {
    return structuredClone(this.#rings[0]);
  }

  get holes(): Position[][] {
    return structuredClone(this.#rings.slice(1));
  }

  get bbox(): Box {
    // The cast holds because a polygon always has positions.
    return new BoxBuilder().addLine(this.#plane[0]).build() as Box;
  }

  /** The centre of mass. It may lie outside a concave polygon. */
  get center(): Position {
    return centerOfMass(this.#plane);
  }

  get surface(): number {
    const [outer, ...holes] = this.#plane.map((ring) => Math.abs(signedRingSurface(ring)));
    return holes.reduce((left, hole) => left - hole, outer);
  }

  contains(position: Position): boolean {
    checkPosition(position);

    const [outer] = this.#plane;
    const isPole = Math.abs(position[1]) === 90;
    if (isPole ? !outer.some(([, y]) => y === position[1]) : locate(outer, position) < 0) {
      return false;
    }
    return this.#plane.every((_, index) => index === 0 || !this.#isInHole(index, position));
  }

  toRectangle(): Rectangle {
    return new Rectangle(this.bbox);
  }

  toCircle(): Circle {
    const { center } = this;
    const ring = this.#plane[0];
    let radius = 0;

    // An edge that is straight in degrees is curved on the ground, so long ones are sampled.
    for (let i = 1; i < ring.length; i++) {
      const [x, y] = ring[i - 1];
      const [dx, dy] = [ring[i][0] - x, ring[i][1] - y];
      const steps = Math.ceil(Math.abs(dx) * 10) || 1;
      for (let step = 0; step < steps; step++) {
        const sample = [x + (dx * step) / steps, y + (dy * step) / steps];
        radius = Math.max(radius, groundDistance(center, sample));
      }
    }
    return new Circle(center, radius);
  }

  toPolygon(): Polygon {
    return this;
  }

  /** A feature whose rings wind as RFC 7946 asks: the outline anticlockwise, the holes clockwise. */
  toGeoJSON(): Feature<PolygonGeometry> {
    const coordinates = structuredClone(this.#rings).map((ring, index) =>
      signedRingSurface(this.#plane[index]) > 0 === (index === 0) ? ring : ring.reverse(),
    );
    return { type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates } };
  }

  /** A hole round a pole has a seam where it was closed. The seam is not part of its boundary. */
  #isInHole(index: number, position: Position): boolean {
    const hole = this.#plane[index];
    if (hole.length === this.#rings[index].length) return locate(hole, position) > 0;

    const pole = hole[hole.length - 2][1];
    const latitude = position[1] - Math.sign(pole) * 1e-11;
    return locate(hole, [position[0], latitude]) >= 0;
  }
}
