import type { Feature, FeatureCollection, GeoJSON, Geometry, Point } from 'geojson';
import { checkNumber, GeoError, quote } from '../base/error.js';
import { copyData } from '../base/plain-data.js';
import { BoxBuilder, type Box } from './box.js';
import { checkedFeatures } from './geojson.js';
import { checkPosition, type Position } from './position.js';
import { bearing, distance, groundDistance, interpolate, nearestFraction } from './sphere.js';

export interface PathOptions {
  name?: string;
  /** Named places that go with the path. They need not lie on it. */
  waypoints?: Feature<Point>[];
  /** The time at each position, in milliseconds since 1970. */
  times?: number[];
}

function linesIn(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  if (geometry?.type === 'MultiLineString') return geometry.coordinates;
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(linesIn) : [];
}

const toMilliseconds = (time: unknown): number =>
  typeof time === 'number' ? time : Date.parse(String(time));

/** A route or a track: positions joined by great circles. A path never changes. */
export class Path {
  readonly name: string | undefined;
  /** In metres. As in `distance`, climbs count where positions have altitudes. */
  readonly length: number;

  readonly #positions: Position[];
  readonly #waypoints: Feature<Point>[];
  readonly #times: number[] | undefined;
  /** Metres from the start to each position. */
  readonly #along: number[] = [0];

  constructor(positions: Position[], { name, waypoints = [], times }: PathOptions = {}) {
    if (!Array.isArray(positions) || positions.length === 0) {
      throw new GeoError(
        'invalid-path',
        `A path needs a list of positions, not ${quote(positions)}.`,
      );
    }
    positions.forEach(checkPosition);
    if (times && (times.length !== positions.length || !times.every(Number.isFinite))) {
      throw new GeoError(
        'invalid-path',
        `times must be ${positions.length} numbers, one for each position.`,
      );
    }

    checkedFeatures(waypoints);

    this.name = name;
    this.#positions = copyData(positions);
    this.#waypoints = copyData(waypoints);
    this.#times = times && [...times];
    for (let i = 1; i < positions.length; i++) {
      this.#along.push(this.#along[i - 1] + distance(positions[i - 1], positions[i]));
    }
    this.length = this.#along[positions.length - 1];
  }

  /** Joins all lines in order, and keeps the points as waypoints. With no line, it joins the points. */
  static fromGeoJSON(geojson: GeoJSON | Feature[]): Path {
    const features = checkedFeatures(geojson);
    const waypoints = features.filter(
      (feature): feature is Feature<Point> => feature.geometry?.type === 'Point',
    );
    const lines = features.filter(({ geometry }) => linesIn(geometry).length > 0);
    if (lines.length + waypoints.length === 0) {
      throw new GeoError('invalid-path', 'There is no line and no point to make a path of.');
    }

    const positions = lines.flatMap(({ geometry }) => linesIn(geometry).flat());
    const given = lines.flatMap(({ properties, geometry }) =>
      [properties?.coordinateProperties?.times ?? properties?.coordTimes]
        .flat(2)
        .slice(0, linesIn(geometry).flat().length),
    );
    const hasLines = lines.length > 0;
    const times = (hasLines ? given : waypoints.map(({ properties }) => properties?.time)).map(
      toMilliseconds,
    );
    const all = hasLines ? positions : waypoints.map(({ geometry }) => geometry.coordinates);

    return new Path(all, {
      name: lines
        .map(({ properties }) => properties?.name)
        .find((name) => typeof name === 'string'),
      waypoints,
      times: times.length === all.length && times.every(Number.isFinite) ? times : undefined,
    });
  }

  get positions(): Position[] {
    return copyData(this.#positions);
  }

  get waypoints(): Feature<Point>[] {
    return copyData(this.#waypoints);
  }

  /** The time at each position in milliseconds, if every position has one. */
  get times(): number[] | undefined {
    return this.#times && [...this.#times];
  }

  /** The box around the path, with the bulge of each long edge towards its pole. */
  get bbox(): Box {
    const line = this.#positions.flatMap((to, i) => {
      const from = this.#positions[i - 1];
      if (!from || groundDistance(from, to) < 1000) return [to];

      const extremes = [90, -90].map((pole) => nearestFraction(from, to, [0, pole]));
      return [...extremes.sort().map((fraction) => interpolate(from, to, fraction)), to];
    });

    // The cast holds because a path always has a position.
    return new BoxBuilder().addLine(line).build() as Box;
  }

  /** The position so many metres from the start. Past an end, it is that end. */
  positionAtDistance(metres: number): Position {
    const [edge, fraction] = this.#edgeAt(metres);
    return interpolate(
      this.#positions[edge],
      this.#positions[edge + 1] ?? this.#positions[edge],
      fraction,
    );
  }

  /** The position at a share of the length, from 0 to 1. */
  positionAtFraction(fraction: number): Position {
    checkNumber('The fraction', fraction, 0, 1);
    return this.positionAtDistance(fraction * this.length);
  }

  /** The direction of travel so many metres from the start. */
  bearingAtDistance(metres: number): number {
    const [edge, fraction] = this.#edgeAt(metres);
    const [from, to = from] = this.#positions.slice(edge, edge + 2);
    const here = interpolate(from, to, fraction);
    return fraction < 0.5 ? bearing(here, to) : (bearing(here, from) + 180) % 360;
  }

  /** The metres from the start at which the path comes nearest to a position, looking from `after` on. */
  distanceAlong(position: Position, after = 0): number {
    checkPosition(position);
    let best = {
      gap: groundDistance(this.positionAtDistance(after), position),
      metres: Math.min(after, this.length),
    };

    for (let edge = this.#edgeAt(after)[0]; edge < this.#positions.length - 1; edge++) {
      const [from, to] = [this.#positions[edge], this.#positions[edge + 1]];
      const fraction = nearestFraction(from, to, position);
      const gap = groundDistance(interpolate(from, to, fraction), position);
      const metres = this.#along[edge] + fraction * (this.#along[edge + 1] - this.#along[edge]);

      // Of two passes that are as near, to a millimetre, the first counts.
      if (metres >= after && gap < best.gap - 1e-3) best = { gap, metres };
    }
    return best.metres;
  }

  /** The same way back. It has no times, since they would run backwards. */
  reversed(): Path {
    return new Path(this.#positions.toReversed(), {
      name: this.name,
      waypoints: this.#waypoints.toReversed(),
    });
  }

  /** The stretch between the places nearest to two positions. It runs backwards if `to` only comes before `from`. */
  slice(from: Position, to: Position): Path {
    const start = this.distanceAlong(from);
    const [anywhere, ahead] = [this.distanceAlong(to), this.distanceAlong(to, start)];
    const gapAt = (metres: number): number => groundDistance(this.positionAtDistance(metres), to);
    return this.sliceByDistance(start, gapAt(ahead) <= gapAt(anywhere) + 1e-3 ? ahead : anywhere);
  }

  /** The stretch between two distances from the start, in metres. */
  sliceByDistance(from: number, to = this.length): Path {
    if (from > to) return this.sliceByDistance(to, from).reversed();

    const [[first, startShare], [last, endShare]] = [this.#edgeAt(from), this.#edgeAt(to)];
    const isInside = (_: unknown, i: number): boolean =>
      this.#along[i] > from + 1e-6 && this.#along[i] < to - 1e-6 && i > first && i <= last;
    const times = this.#times;
    const timeAt = (all: number[], edge: number, share: number): number =>
      all[edge] + share * ((all[edge + 1] ?? all[edge]) - all[edge]);

    return new Path(
      [
        this.positionAtDistance(from),
        ...this.#positions.filter(isInside),
        this.positionAtDistance(to),
      ],
      {
        name: this.name,
        times: times && [
          timeAt(times, first, startShare),
          ...times.filter(isInside),
          timeAt(times, last, endShare),
        ],
      },
    );
  }

  /** The line, and then the waypoints. `writeGeo` makes GPX, KML or NMEA of it. */
  toGeoJSON(): FeatureCollection {
    const { name, positions } = this;
    const times = this.#times?.map((time) => new Date(time).toISOString());
    const twice = <Item>(items: Item[]): Item[] =>
      items.length === 1 ? [items[0], copyData(items[0])] : items;

    const properties = {
      ...(name !== undefined && { name }),
      ...(times && { coordinateProperties: { times: twice(times) } }),
    };
    const line: Feature = {
      type: 'Feature',
      properties,
      geometry: { type: 'LineString', coordinates: twice(positions) },
    };
    return { type: 'FeatureCollection', features: [line, ...this.waypoints] };
  }

  /** The edge that a distance falls on, and how far along it. */
  #edgeAt(metres: number): [edge: number, fraction: number] {
    checkNumber('The distance', metres);
    const along = this.#along;
    const target = Math.min(this.length, Math.max(0, metres));

    // The first edge that reaches the target and, unless the whole path is one spot, has a length.
    let [low, high] = [0, Math.max(0, along.length - 2)];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (along[middle + 1] < target || along[middle + 1] === 0) low = middle + 1;
      else high = middle;
    }
    return [low, (target - along[low]) / (along[low + 1] - along[low]) || 0];
  }
}
