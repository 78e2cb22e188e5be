import type { GeoJSON, Position } from 'geojson';
import { GeoError, quote } from '../base/error.js';
import { stepTo, wrapLongitude } from './position.js';

/** `[west, south, east, north]` in degrees. West is greater than east across the date line. */
export type Box = [west: number, south: number, east: number, north: number];

/** Throws a `GeoError` that gives the reason, unless `value` is a box. */
export function checkBox(value: unknown): asserts value is Box {
  const refuse = (reason: string): never => {
    throw new GeoError('invalid-box', `${quote(value)} is not a box: ${reason}.`);
  };

  if (!Array.isArray(value) || value.length !== 4 || !value.every(Number.isFinite)) {
    return refuse('write [west, south, east, north] as numbers');
  }
  const [west, south, east, north] = value;
  if (Math.max(Math.abs(south), Math.abs(north)) > 90) refuse('latitudes run from -90 to 90');
  if (Math.max(Math.abs(west), Math.abs(east)) > 720) refuse('longitudes run from -180 to 180');
  if (south > north) refuse('south is above north');
}

/** Degrees of longitude from the west side to the east side. */
export function boxWidth([west, , east]: Box): number {
  return Math.min(360, east >= west ? east - west : east - west + 360);
}

/** The box that starts at any longitude and spans `width` degrees eastward. */
export function boxFrom(west: number, width: number, south: number, north: number): Box {
  if (width >= 360) return [-180, south, 180, north];

  const start = wrapLongitude(west);
  const side = start === 180 && width > 0 ? -180 : start;
  return [side, south, wrapLongitude(side + width), north];
}

/**
 * Gathers positions, lines and boxes into one box. The box crosses the date line when something in
 * it does, or when that makes it fit in half the world; worldwide data keeps its usual frame.
 */
export class BoxBuilder {
  // The westmost and eastmost longitude met in each degree: enough to find the widest gap.
  readonly #wests = new Float64Array(360).fill(Infinity);
  readonly #easts = new Float64Array(360).fill(-Infinity);
  #south = Infinity;
  #north = -Infinity;
  #crosses = false;

  addPosition(position: Position): this {
    return this.addPoint(position[0], position[1]);
  }

  /** @internal */
  addPoint(longitude: number, latitude: number): this {
    this.#mark(wrapLongitude(longitude));
    if (latitude < this.#south) this.#south = latitude;
    if (latitude > this.#north) this.#north = latitude;
    return this;
  }

  /** @internal A box whose east side is never less than its west side. */
  addSpan(west: number, south: number, east: number, north: number): this {
    this.addPoint(west, south).addPoint(east, north).#cover(west, east);
    return this;
  }

  addBox(box: Box): this {
    this.addPosition([box[0], box[1]]).addPosition([box[2], box[3]]);
    this.#cover(box[0], box[0] + boxWidth(box));
    return this;
  }

  addLine(line: Position[], isRing = false): this {
    if (line.length === 0) return this;

    let longitude = line[0][0];
    let west = longitude;
    let east = longitude;
    let latitudes = 0;
    for (let i = 0; i < line.length; i++) {
      this.addPosition(line[i]);
      if (i > 0) longitude += stepTo(line, i);
      if (longitude < west) west = longitude;
      if (longitude > east) east = longitude;
      latitudes += line[i][1];
    }
    this.#cover(west, east);

    const circlesPole = isRing && Math.abs(longitude - line[0][0]) > 359;
    return circlesPole ? this.addPosition([0, latitudes < 0 ? -90 : 90]) : this;
  }

  add(geojson: GeoJSON | null): this {
    switch (geojson?.type) {
      case 'Point':
        return this.addPosition(geojson.coordinates);
      case 'Feature':
        return this.add(geojson.geometry);
      case 'LineString':
        return this.addLine(geojson.coordinates);
      case 'Polygon':
        return this.addLine(geojson.coordinates[0] ?? [], true);
      case 'MultiPoint':
        for (const position of geojson.coordinates) this.addPosition(position);
        break;
      case 'MultiLineString':
        for (const line of geojson.coordinates) this.addLine(line);
        break;
      case 'MultiPolygon':
        for (const rings of geojson.coordinates) this.addLine(rings[0] ?? [], true);
        break;
      case 'GeometryCollection':
        for (const geometry of geojson.geometries) this.add(geometry);
        break;
      case 'FeatureCollection':
        for (const feature of geojson.features) this.add(feature.geometry);
    }
    return this;
  }

  /** The box, or `null` if nothing was added. */
  build(): Box | null {
    if (this.#south > this.#north) return null;

    let west = Infinity;
    let east = -Infinity;
    let gapStart = 0;
    let gapEnd = 0;
    for (let degree = 0; degree < 360; degree++) {
      const next = this.#wests[degree];
      if (next === Infinity) continue;

      if (west === Infinity) west = next;
      else if (next - east > gapEnd - gapStart) [gapStart, gapEnd] = [east, next];
      east = this.#easts[degree];
    }

    const south = Math.max(-90, this.#south);
    const north = Math.min(90, this.#north);
    const gap = gapEnd - gapStart;
    if (gap <= 360 - (east - west) || (gap < 180 && !this.#crosses)) {
      return [west, south, east, north];
    }
    if (gapStart === -180) return [gapEnd, south, 180, north];
    return [gapEnd === 180 ? -180 : gapEnd, south, gapStart, north];
  }

  #mark(longitude: number): void {
    const degree = Math.min(359, Math.floor(longitude + 180));
    if (longitude < this.#wests[degree]) this.#wests[degree] = longitude;
    if (longitude > this.#easts[degree]) this.#easts[degree] = longitude;
  }

  /** Marks every whole meridian strictly inside a span, on both of its sides. */
  #cover(west: number, east: number): void {
    const end = east - west > 360 - 1e-9 ? west + 361 : east - 1e-9;
    for (let meridian = Math.floor(west + 1e-9) + 1; meridian < end; meridian++) {
      const degree = (((meridian + 180) % 360) + 360) % 360;
      const before = (degree + 359) % 360;
      this.#mark(degree - 180);
      this.#easts[before] = before - 179;
      this.#wests[before] = Math.min(this.#wests[before], before - 179);
      if (degree === 0) this.#crosses = true;
    }
  }
}

/** The bounding box of any GeoJSON, or `null` if it has no position. */
export function boundsOf(geojson: GeoJSON): Box | null {
  return new BoxBuilder().add(geojson).build();
}
