import type { Feature, Polygon as PolygonGeometry } from 'geojson';
import type { Area } from './area.js';
import { boxFrom, type Box } from './box.js';
import { checkNumber, GeoError } from './error.js';
import { Polygon } from './polygon.js';
import { checkPosition, type Position } from './position.js';
import { Rectangle } from './rectangle.js';
import { destination, EARTH_RADIUS, groundDistance, RADIANS } from './sphere.js';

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
