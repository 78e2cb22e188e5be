import type { Feature, Polygon as PolygonGeometry } from 'geojson';
import type { Area } from './area.js';
import { BoxBuilder, type Box } from './box.js';
import { Circle } from './circle.js';
import { GeoError, quote } from './error.js';
import { checkPosition, unwrapPolygon, wrapLongitude, type Position } from './position.js';
import { Rectangle } from './rectangle.js';
import { findCrossing, locateInRing, signedRingSurface } from './ring.js';
import { groundDistance, RADIANS } from './sphere.js';

function refuse(reason: string): never {
  throw new GeoError('invalid-area', reason);
}

function toClosedRing(positions: Position[], name: string): Position[] {
  if (!Array.isArray(positions)) refuse(`${name} must be a list of positions.`);
  positions.forEach(checkPosition);

  const corners = new Set(positions.map(([longitude, latitude]) => `${longitude},${latitude}`));
  if (corners.size < 3) {
    refuse(`${name} needs at least 3 different positions, and has ${corners.size}.`);
  }

  const ring = positions.map((position) => [...position]);
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, [...first]];
}

/** Locates a position in whichever copy of the world the unwrapped ring covers. */
function locate(ring: Position[], [longitude, latitude]: Position): number {
  const nearest = ring[0][0] + wrapLongitude(longitude - ring[0][0]);
  const shift = 360 * Math.round((nearest - longitude) / 360);
  return Math.max(
    ...[-360, 0, 360].map((copy) => locateInRing(ring, [longitude + (shift + copy), latitude])),
  );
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

    const crossing = findCrossing(this.#plane);
    if (crossing) {
      const place = [wrapLongitude(crossing[0]), crossing[1]].map((value) => +value.toFixed(6));
      refuse(`The polygon's edges cross at ${quote(place)}. Reorder or move its positions.`);
    }
    if (Math.abs(signedRingSurface(this.#plane[0])) < 1e-6 || this.#isFlat()) {
      refuse('The positions enclose no area: they lie on one line, or the edges cross.');
    }
    this.#checkHoles();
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
    const [originX, originY] = this.#plane[0][0];
    const sum = [0, 0, 0];

    // The mean of the unit vectors: the strip between each edge and the first vertex's parallel is
    // integrated exactly in latitude, and by Simpson's rule in longitude.
    this.#plane.forEach((ring, index) => {
      const sign = Math.sign(signedRingSurface(ring)) * (index === 0 ? -1 : 1);
      for (let i = 1; i < ring.length; i++) {
        const [x, y] = ring[i - 1];
        const [dx, dy] = [ring[i][0] - x, ring[i][1] - y];
        const steps = 2 * Math.ceil(Math.max(Math.abs(dx), Math.abs(dy), 1e-9));
        for (let step = 0; step <= steps; step++) {
          const simpson = step === 0 || step === steps ? 1 : 2 + 2 * (step % 2);
          const weight = (sign * simpson * dx) / steps;
          const longitude = (x - originX + (dx * step) / steps) * RADIANS;
          const rise = (y - originY + (dy * step) / steps) * RADIANS;
          const middle = 2 * originY * RADIANS + rise;
          const outward = rise + Math.cos(middle) * Math.sin(rise);
          sum[0] += weight * outward * Math.cos(longitude);
          sum[1] += weight * outward * Math.sin(longitude);
          sum[2] += weight * Math.sin(middle) * Math.sin(rise);
        }
      }
    });

    return [
      wrapLongitude(originX + Math.atan2(sum[1], sum[0]) / RADIANS),
      Math.atan2(sum[2], Math.hypot(sum[0], sum[1])) / RADIANS,
    ];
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

  #isFlat(): boolean {
    const ring = this.#plane[0];
    const [x, y] = ring[0];
    const [toX, toY] = ring.find((other) => other[0] !== x || other[1] !== y) ?? ring[0];
    return ring.every(
      (other) => Math.abs((toX - x) * (other[1] - y) - (toY - y) * (other[0] - x)) < 1e-20,
    );
  }

  #checkHoles(): void {
    const [outer, ...holes] = this.#plane;
    holes.forEach((hole, i) => {
      if (hole.some((position) => locate(outer, position) < 0)) {
        refuse(`Hole ${i + 1} is not inside the outline.`);
      }
      const host = holes.findIndex((other) => other !== hole && locate(other, hole[0]) > 0);
      if (host >= 0) refuse(`Hole ${i + 1} lies inside hole ${host + 1}.`);
    });
  }
}
