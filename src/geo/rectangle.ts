import type { Feature, Polygon as PolygonGeometry } from 'geojson';
import type { Area } from './area.js';
import { boxFrom, boxWidth, checkBox, type Box } from './box.js';
import { Circle } from './circle.js';
import { checkNumber } from './error.js';
import { Polygon } from './polygon.js';
import { checkPosition, eastwardStep, wrapLongitude, type Position } from './position.js';
import { EARTH_RADIUS, groundDistance, RADIANS } from './sphere.js';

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
