import type { Feature, GeoJSON } from 'geojson';
import {
  checkPosition,
  GeoError,
  unwrapLine,
  wrapLongitude,
  type Position,
} from '../../../src/geo/index.js';
import { Capsule } from '../shapes/capsule.js';
import type { Holds, Part } from '../shapes/part.js';
import { Patch } from '../shapes/patch.js';
import { isAmount, isId, shown, type Id } from './checks.js';

/** A fence as GeoJSON. */
export type FenceFeature = Feature & { id: Id };

const MINUTE = 60_000;

/** A fix counts for any fence up to this accuracy in metres, and beyond it up to so many times the fence's depth. */
const [FAIR_ACCURACY, MOST_DEPTHS] = [100, 10];

/** The features of a collection, a list, a feature or a bare geometry. They are not checked. */
export function listFeatures(geojson: GeoJSON | Feature[]): Feature[] {
  if (Array.isArray(geojson)) return geojson;
  if (geojson?.type === 'Feature') return [geojson];
  if (geojson?.type === 'FeatureCollection') {
    if (Array.isArray(geojson.features)) return geojson.features;
  } else if (geojson?.type) {
    return [{ type: 'Feature', properties: {}, geometry: geojson }];
  }
  throw new GeoError('invalid-geojson', `Expected GeoJSON, not ${shown(geojson)}.`);
}

/** A property as a number. Spreadsheets and KML have only text, so that may hold one too. */
function amountOf({ properties }: Feature, name: string): number | undefined {
  const given: unknown = properties?.[name];
  if (given == null || given === '') return undefined;

  const amount = typeof given === 'string' && given.trim() ? Number(given) : given;
  if (isAmount(amount)) return amount;
  throw new Error(`"${name}" must be a number, 0 or more, not ${shown(given)}.`);
}

/** The metres round a Point or a LineString. */
export function radiusOf(feature: Feature): number {
  const radius = amountOf(feature, 'radius') ?? amountOf(feature, 'MBX_GEOFENCE_POINT_RADIUS');
  if (radius) return radius;
  throw new Error(`A ${feature.geometry.type} needs the property "radius": metres, more than 0.`);
}

function listOf<Item>(list: Item[], fewest: number, needs: string): Item[] {
  if (Array.isArray(list) && list.length >= fewest) return list;
  throw new Error(needs);
}

function closedRing(given: Position[]): Position[] {
  const needs = 'A ring needs at least three corners.';
  for (const position of listOf(given, 3, needs)) checkPosition(position);

  const [first, last] = [given[0], given[given.length - 1]];
  return listOf(first[0] === last[0] && first[1] === last[1] ? given : [...given, first], 4, needs);
}

function patchOf(rings: Position[][]): Patch {
  return new Patch(listOf(rings, 1, 'A polygon needs a ring.').map(closedRing));
}

function partsOf(feature: Feature): Part[] {
  const { geometry } = feature;
  switch (geometry?.type) {
    case 'Polygon':
      return [patchOf(geometry.coordinates)];
    case 'MultiPolygon':
      return listOf(geometry.coordinates, 1, 'A MultiPolygon needs a polygon.').map(patchOf);
    case 'Point': {
      checkPosition(geometry.coordinates);
      const [x, y] = geometry.coordinates;
      return [new Capsule([x, y, x, y], radiusOf(feature))];
    }
    case 'LineString': {
      const given = listOf(geometry.coordinates, 2, 'A line needs at least two positions.');
      for (const position of given) checkPosition(position);

      const [line, radius] = [unwrapLine(given), radiusOf(feature)];
      return line.slice(1).map(([x, y], i) => new Capsule([line[i][0], line[i][1], x, y], radius));
    }
    default:
      throw new Error(
        `It must be a Polygon, a MultiPolygon, a Point or a LineString, not ${shown(geometry?.type ?? geometry)}.`,
      );
  }
}

/** One version of a fence, checked and ready for questions. An update makes a new one. */
export class Fence {
  readonly id: Id;
  readonly key: string;
  /** The feature as JSON, which no caller can change and which is quick to compare. */
  readonly text: string;
  readonly parts: Part[];
  /** Milliseconds, if it has a time of its own. */
  readonly dwell: number | undefined;
  /** Its places in the index. */
  slots: number[] = [];

  #feature: FenceFeature | undefined;

  /** Throws a `GeoError` that says why, if the feature is no fence. */
  constructor(feature: Feature, id: Id) {
    try {
      if (feature?.type !== 'Feature') {
        throw new Error(`Expected a Feature, not ${shown(feature?.type ?? feature)}.`);
      }
      if (!isId(id)) throw new Error('An id must be text or a number.');

      const properties = feature.properties ?? {};
      if (typeof properties !== 'object') throw new Error('"properties" must be an object.');

      const minutes = amountOf(feature, 'MBX_GEOFENCE_DWELL_TIME');
      this.id = id;
      this.key = String(id);
      this.dwell = amountOf(feature, 'dwell') ?? (minutes && minutes * MINUTE);
      this.parts = partsOf(feature);
      this.text = JSON.stringify({ ...feature, id, properties });
    } catch (cause) {
      const name = feature?.id == null ? 'A fence' : `The fence ${shown(feature.id)}`;
      const reason = cause instanceof Error ? cause.message : cause;
      throw new GeoError('invalid-fence', `${name} was refused. ${reason}`, { cause });
    }
  }

  /** The copy that its events share. */
  get feature(): FenceFeature {
    return (this.#feature ??= this.copy());
  }

  copy(): FenceFeature {
    return JSON.parse(this.text);
  }

  /** Asks each part in turn, where the index finds the few that matter. */
  holds(longitude: number, y: number): boolean {
    return this.parts.some((part) => {
      if (y < part.south || y > part.north) return false;

      const middle = (part.west + part.east) / 2;
      const x = middle + wrapLongitude(longitude - middle);
      return x >= part.west && x <= part.east && part.holds(x, y);
    });
  }

  /** `holds`, to hand to a part. */
  get holder(): Holds {
    return (x, y) => this.holds(x, y);
  }

  /** Whether a fix of this accuracy can tell that someone is in it, and not merely somewhere around. */
  isResolvedBy(accuracy: number): boolean {
    return (
      accuracy <= FAIR_ACCURACY ||
      this.parts.some((part) => accuracy <= MOST_DEPTHS * part.depth(this.holder))
    );
  }

  /** Whether a position outside it is closer than `margin` metres. */
  isNear(x: number, y: number, margin: number): boolean {
    return margin > 0 && this.parts.some((part) => part.isNear(x, y, margin));
  }
}
