import type { Feature, GeoJSON } from 'geojson';
import { boundsOf, checkPosition, type Box, type Position } from '../../src/geo/index.js';
import {
  GeoDataElement,
  GeoError,
  quote,
  settings,
  type FeatureId,
  type StoredFeature,
} from '../../src/index.js';
import { checkIndex, Marker } from './model/marker.js';
import {
  checkedChanges,
  overridden,
  restyled,
  STYLE_SETTINGS,
  styleOf,
  type LabelPosition,
  type MarkerStyle,
  type StyleChanges,
} from './model/style.js';

/** GeoJSON, or markers that were built with `Marker`. */
export type MarkerInput = GeoJSON | Marker | (Feature | Marker)[];

function toGeoJSON(input: MarkerInput): GeoJSON | Feature[] {
  if (!Array.isArray(input)) return input instanceof Marker ? input.toGeoJSON() : input;
  return input.map((item) => (item instanceof Marker ? item.toGeoJSON() : item));
}

/** The part of `<geo-markers>` that needs no map: an ordered collection of markers and its style. */
export abstract class MarkerCollection extends GeoDataElement {
  static override properties = settings(STYLE_SETTINGS);

  protected static override takesPoints = true;

  /** For pages on the CDN loader, which have no module to import it from. */
  static readonly Marker = Marker;

  declare color: string;
  declare icon: string;
  declare iconSize: number | string | undefined;
  declare iconScale: number;
  declare iconAnchor: number[] | undefined;
  declare iconRotation: number | undefined;
  declare stroke: string | undefined;
  declare strokeWidth: number | string;
  declare strokeOpacity: number;
  declare strokeTexture: string | undefined;
  declare outline: string;
  declare outlineWidth: number | string;
  declare arrows: boolean;
  declare arrowColor: string;
  declare arrowOutline: string | undefined;
  declare fill: string | undefined;
  declare fillOpacity: number | undefined;
  declare fillTexture: string | undefined;
  declare labels: boolean;
  declare labelPosition: LabelPosition;
  declare labelColor: string | undefined;
  declare labelSize: number | string;

  /** The number of markers, shown or not. */
  get size(): number {
    this.settle();
    return this.store.size;
  }

  /** Adds markers at the end, and returns their ids. One with a known id replaces the old one. */
  override add(markers: MarkerInput): FeatureId[] {
    return super.add(toGeoJSON(markers));
  }

  /** Replaces all markers, and returns their ids. */
  override set(markers: MarkerInput): FeatureId[] {
    return super.set(toGeoJSON(markers));
  }

  /** As `add`, but new markers go before the one that is at `index` now. */
  insert(index: number, markers: MarkerInput): FeatureId[] {
    checkIndex('index', index, this.size + 1);
    return this.put(this.admit(toGeoJSON(markers)), index);
  }

  /** A copy of the marker at an index. A negative one counts from the end. */
  at(index: number): StoredFeature | undefined {
    this.settle();
    const slot = this.store.order().at(index);
    return slot === undefined ? undefined : this.get(this.store.idAtSlot(slot));
  }

  /** The ids of the selected markers. */
  override getSelected(): FeatureId[] {
    this.settle();
    return this.store.selection.ids();
  }

  /** The place of a marker in the collection, or -1. */
  indexOf(id: FeatureId): number {
    return this.has(id) ? this.store.indexOfSlot(this.store.slotOf(id)) : -1;
  }

  /** Moves a marker that is one point. It is quick enough for thousands in every frame. */
  move(id: FeatureId, position: Position): this {
    checkPosition(position);
    const feature = this.read(id);
    if (feature.geometry && !this.store.pointAt(this.store.slotOf(id))) {
      const message = `The marker ${quote(id)} is not one point. Edit it through getMarker().`;
      throw new GeoError('invalid-argument', message);
    }

    feature.geometry = { type: 'Point', coordinates: position.slice() };
    if (feature.bbox) delete feature.bbox;
    this.put([feature]);
    return this;
  }

  /** A live handle on a marker, to edit its name, its properties and its parts. */
  getMarker(id: FeatureId): Marker | undefined {
    if (!this.has(id)) return undefined;
    return new Marker({ read: () => this.read(id), write: (feature) => void this.add(feature) });
  }

  /** The box around one marker or around all, or `null` if there is no position. */
  getBounds(id?: FeatureId): Box | null {
    this.settle();
    const box = id === undefined ? this.store.bounds() : boundsOf(this.read(id));
    return box && [...box];
  }

  /** The style in force for a marker, or with no id that of the collection. Sizes are in pixels. */
  getStyle(id?: FeatureId): MarkerStyle {
    const properties = id === undefined ? null : this.read(id).properties;
    return structuredClone(overridden(styleOf(this), properties));
  }

  /** Changes the style of one marker, or with no id that of the collection. `null` resets a value. */
  setStyle(changes: StyleChanges, id?: FeatureId): this {
    if (id === undefined) return Object.assign(this, Object.fromEntries(checkedChanges(changes)));

    const feature = this.read(id);
    this.put([{ ...feature, properties: restyled(feature.properties, changes) }]);
    return this;
  }

  /** @internal */
  protected read(id: FeatureId): StoredFeature {
    this.settle();
    const feature = this.store.get(id);
    if (feature) return feature;

    const message = `There is no marker with the id ${quote(id)}. Check with has() first.`;
    throw new GeoError('unknown-id', message);
  }
}
