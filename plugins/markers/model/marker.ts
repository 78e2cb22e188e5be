import type { Feature } from 'geojson';
import {
  boundsOf,
  checkPosition,
  Circle,
  GeoError,
  Rectangle,
  type Area,
  type Box,
  type Position,
} from '../../../src/geo/index.js';
import { quote, type FeatureId } from '../../../src/index.js';
import { geometryOf, MARKER_TYPES, partsOf, type MarkerType, type Part } from './parts.js';

export interface MarkerOptions {
  id?: FeatureId;
  name?: string;
  properties?: Record<string, unknown>;
}

/** `markerType` is there only while the geometry does not tell it, as for a polygon of two corners. */
type MarkerFeature = Feature & { markerType?: MarkerType };

/** Where a marker keeps its feature. */
export interface MarkerHome {
  read(): MarkerFeature;
  write(feature: MarkerFeature): void;
}

/** Throws unless `index` is a whole number below `limit`. */
export function checkIndex(name: string, index: number, limit: number): void {
  if (Number.isInteger(index) && index >= 0 && index < limit) return;

  const remedy = limit > 0 ? `Give a whole number from 0 to ${limit - 1}.` : 'There are none.';
  throw new GeoError('out-of-range', `There is no ${name} ${quote(index)}. ${remedy}`);
}

function ownPosition(position: Position): Position {
  checkPosition(position);
  return [...position];
}

function ownPositions(positions: Position[]): Position[] {
  if (Array.isArray(positions)) return Array.from(positions, ownPosition);
  throw new GeoError('invalid-argument', `Expected a list of positions, not ${quote(positions)}.`);
}

function withParts(feature: MarkerFeature, parts: Part[], type: MarkerType): MarkerFeature {
  const { markerType: _markerType, bbox: _bbox, ...rest } = feature;
  const geometry = geometryOf(parts);
  const read = partsOf(geometry);
  const isTold = read.length > 0 && read.every((part, i) => part.type === parts[i].type);
  const isUniform = parts.every((part) => part.type === type);
  return { ...rest, geometry, ...(!isTold && isUniform && { markerType: type }) };
}

/**
 * One marker, to build or to edit: an id, a name, properties, and parts that are lists of
 * positions. One from `getMarker()` is live, and its edits show on the map at once. One from a
 * `from…` method stands alone; `add()` puts a copy of it into a collection.
 */
export class Marker {
  readonly #home: MarkerHome;

  /** @internal */
  constructor(home: MarkerHome) {
    this.#home = home;
  }

  /** A marker with one part. It is drawn as points, unless `type` says otherwise. */
  static fromPositions(
    positions: Position[],
    { type = 'point', ...options }: MarkerOptions & { type?: MarkerType } = {},
  ): Marker {
    if (!MARKER_TYPES.includes(type)) {
      const message = `${quote(type)} is not a type of marker. Use ${MARKER_TYPES.join(', ')}.`;
      throw new GeoError('invalid-argument', message);
    }
    return Marker.#from([{ type, positions: ownPositions(positions) }], type, options);
  }

  /** A polygon around a centre. The radius is in metres. */
  static fromCircle(center: Position, radius: number, options?: MarkerOptions): Marker {
    return Marker.fromArea(new Circle(center, radius), options);
  }

  static fromRectangle(box: Box, options?: MarkerOptions): Marker {
    return Marker.fromArea(new Rectangle(box), options);
  }

  /** A polygon with the outline of a `Circle`, a `Rectangle` or a `Polygon`. */
  static fromArea(area: Area, options: MarkerOptions = {}): Marker {
    if (typeof area?.toGeoJSON !== 'function') {
      const message = `${quote(area)} is not an area. Give a Circle, a Rectangle or a Polygon.`;
      throw new GeoError('invalid-argument', message);
    }
    return Marker.#from(partsOf(area.toGeoJSON().geometry), 'polygon', options);
  }

  static #from(parts: Part[], type: MarkerType, { id, name, properties }: MarkerOptions): Marker {
    const blank: Feature = {
      type: 'Feature',
      ...(id !== undefined && { id }),
      properties: { ...properties, ...(name !== undefined && { name }) },
      geometry: geometryOf([]),
    };
    let feature = withParts(blank, parts, type);
    return new Marker({ read: () => feature, write: (changed) => void (feature = changed) });
  }

  get id(): FeatureId | undefined {
    return this.#home.read().id;
  }

  /** The `name` among its properties. */
  get name(): string | undefined {
    return this.properties.name?.toString();
  }

  set name(name: string | undefined) {
    this.properties = { ...this.properties, name };
  }

  /** A copy. Assign an object to change them. */
  get properties(): Record<string, unknown> {
    return { ...this.#home.read().properties };
  }

  set properties(properties: Record<string, unknown>) {
    if (typeof properties !== 'object' || Array.isArray(properties)) {
      const message = `Properties must be an object, not ${quote(properties)}.`;
      throw new GeoError('invalid-argument', message);
    }
    this.#home.write({ ...this.#home.read(), properties: { ...properties } });
  }

  /** How its parts are drawn. If they differ, as in some KML, this is the type of the first. */
  get type(): MarkerType {
    return this.#home.read().markerType ?? this.#parts()[0]?.type ?? 'point';
  }

  /** A copy of the positions of each part. A polygon's first position is not repeated. */
  get parts(): Position[][] {
    return this.#parts().map(({ positions }) => ownPositions(positions));
  }

  /** Puts a position before the one at `index`, or at the end if that is the part's length. */
  insertPosition(part: number, index: number, position: Position): this {
    return this.#splice(part, index, 0, [ownPosition(position)]);
  }

  setPosition(part: number, index: number, position: Position): this {
    return this.#splice(part, index, 1, [ownPosition(position)]);
  }

  deletePosition(part: number, index: number): this {
    return this.#splice(part, index, 1, []);
  }

  /** Adds a part at the end, and returns its index. */
  addPart(positions: Position[] = []): number {
    const parts = [...this.#parts(), { type: this.type, positions: ownPositions(positions) }];
    this.#save(parts);
    return parts.length - 1;
  }

  deletePart(part: number): this {
    const parts = this.#parts();
    checkIndex('part', part, parts.length);
    return this.#save(parts.toSpliced(part, 1));
  }

  /** The box around one part or around all, or `null` if there is no position. */
  getBounds(part?: number): Box | null {
    const parts = this.#parts();
    if (part !== undefined) checkIndex('part', part, parts.length);
    return boundsOf(geometryOf(part === undefined ? parts : [parts[part]]));
  }

  toGeoJSON(): Feature {
    const feature = this.#home.read();
    return { ...feature, properties: this.properties, geometry: structuredClone(feature.geometry) };
  }

  #parts(): Part[] {
    const { geometry, markerType } = this.#home.read();
    return partsOf(geometry).map((part) => ({ ...part, type: markerType ?? part.type }));
  }

  #splice(part: number, index: number, removed: number, added: Position[]): this {
    const parts = this.#parts();
    checkIndex('part', part, parts.length);

    const { positions } = parts[part];
    checkIndex('position', index, positions.length + 1 - removed);
    parts[part].positions = positions.toSpliced(index, removed, ...added);
    return this.#save(parts);
  }

  #save(parts: Part[]): this {
    this.#home.write(withParts(this.#home.read(), parts, this.type));
    return this;
  }
}
