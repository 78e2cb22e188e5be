import type { GeoJsonProperties } from 'geojson';
import {
  radiusFor,
  sameData,
  widthFor,
  type ColumnStyle,
  type FeatureTable,
  type TableChange,
} from '../../../src/index.js';
import type { MarkerIndex } from '../clusters/marker-index.js';
import { tierOf, type ClusterStyle } from '../model/cluster-style.js';
import { nameOf, overridden, type MarkerStyle } from '../model/style.js';
import { ClusterRings } from './cluster-rings.js';
import type { Images } from './images.js';
import { CIRCLE, Sprites, type Sprite } from './sprites.js';

interface ResolvedStyle {
  style: MarkerStyle;
  /** What the style was read from. The look of the collection has none. */
  properties?: GeoJsonProperties;
  sprite?: Sprite;
  /** The `StyleCache.version` that the sprite was made at. */
  version?: number;
}

const MOST_REMEMBERED = 200_000;

/** The style and the sprite of each marker, worked out when it is first drawn. */
export class StyleCache {
  /** Goes up whenever a sprite may have changed. */
  version = 0;
  /** Set while a column colours the markers. */
  rings: ClusterRings | undefined;

  readonly #store: FeatureTable;
  readonly #index: MarkerIndex;
  readonly #columns: ColumnStyle;
  readonly #images: Images;
  readonly #sprites: Sprites;
  readonly #bySlot = new Map<number, ResolvedStyle>();
  /** By tier, until the next `prepare`. */
  #bubbles: (Sprite | undefined)[] = [];
  #shared: ResolvedStyle;
  #bearing = 0;
  #conditions = '';
  #hasOwnLabels = false;

  constructor(index: MarkerIndex, images: Images, style: MarkerStyle, columns: ColumnStyle) {
    this.#index = index;
    this.#columns = columns;
    this.#store = index.store;
    this.#images = images;
    this.#sprites = new Sprites(images);
    this.#shared = { style };
  }

  /** Whether any marker that has been drawn asks for a label. */
  get hasLabels(): boolean {
    return this.#shared.style.labels || this.#hasOwnLabels || this.#columns.label !== undefined;
  }

  restyle(style: MarkerStyle): void {
    this.#shared = { style };
    this.rings = this.#columns.color && new ClusterRings(this.#index, this.#columns.color);
    this.#bySlot.clear();
    this.version++;
  }

  follow(change: TableChange): void {
    if (change.reset) return this.#bySlot.clear();

    // A marker that only moved keeps its sprite.
    for (const slot of change.slots) {
      const properties = this.#bySlot.get(slot)?.properties;
      if (!properties || !sameData(properties, this.#store.propertiesAt(slot)))
        this.#bySlot.delete(slot);
    }
  }

  /** To be called before sprites are asked for. */
  prepare(bearing: number, pixelRatio: number): void {
    this.#bubbles = [];

    const conditions = `${bearing} ${pixelRatio} ${this.#images.version}`;
    if (conditions === this.#conditions) return;

    this.#conditions = conditions;
    this.#bearing = bearing;
    this.#sprites.pixelRatio = pixelRatio;
    this.version++;
  }

  /** What a marker is called in its label. */
  labelOf(slot: number): string {
    const { label } = this.#columns;
    const properties = this.#store.propertiesAt(slot);
    return nameOf(label === undefined ? properties : { name: properties[label] });
  }

  styleOf(slot: number): MarkerStyle {
    return this.#resolve(slot).style;
  }

  spriteOf(slot: number): Sprite | undefined {
    const resolved = this.#resolve(slot);
    if (resolved.version !== this.version) {
      resolved.sprite = this.#sprites.marker(resolved.style, this.#bearing);
      resolved.version = this.version;
    }
    return resolved.sprite;
  }

  bubbleOf(style: ClusterStyle, count: number): Sprite | undefined {
    const tier = tierOf(style, count);
    return (this.#bubbles[tier] ??= this.#bubble(style, tier));
  }

  #bubble(style: ClusterStyle, tier: number): Sprite | undefined {
    const { clusterIcons, clusterColors, clusterSizes, clusterRadius } = style;

    // Centres are only sure to be a radius apart, so a small radius gets small bubbles.
    const size = Math.min(clusterSizes[tier], Math.max(24, clusterRadius));
    return this.#sprites.bubble(clusterIcons?.[tier], clusterColors[tier], size);
  }

  #byColumns(style: MarkerStyle, properties: Record<string, unknown>): MarkerStyle {
    const { color, size, label } = this.#columns;
    if (!(color ?? size ?? label)) return style;

    const styled = { ...style, labels: style.labels || label !== undefined };
    if (color) styled.color = styled.stroke = styled.fill = color.valueOf(properties[color.column]);
    if (size) {
      const share = size.valueOf(properties[size.column]);
      Object.assign(styled, {
        iconSize: 2 * radiusFor(share),
        iconScale: 1,
        strokeWidth: widthFor(share),
      });
      if (/^(pin|dot|)$/.test(style.icon)) styled.icon = CIRCLE;
    }
    return styled;
  }

  #resolve(slot: number): ResolvedStyle {
    let resolved = this.#bySlot.get(slot);
    if (resolved) return resolved;

    const properties = this.#store.propertiesAt(slot);
    const style = this.#byColumns(overridden(this.#shared.style, properties), properties);
    resolved = style === this.#shared.style ? this.#shared : { style, properties };
    this.#hasOwnLabels ||= style.labels && resolved !== this.#shared;

    if (this.#bySlot.size >= MOST_REMEMBERED) this.#bySlot.clear();
    this.#bySlot.set(slot, resolved);
    return resolved;
  }
}
