import { inSteps, type Work } from '../../base/slices.js';
import { withRoom } from '../../base/typed-arrays.js';
import type { FeatureTable } from '../../data/feature-table.js';
import type { Rgba } from '../../style/simple-style.js';

/** A colour as one number: premultiplied bytes, in the order of a canvas's pixels. */
export function packed([red, green, blue, alpha]: Rgba): number {
  const byte = (value: number): number => Math.round(value * alpha);
  return byte(red) | (byte(green) << 8) | (byte(blue) << 16) | (byte(255) << 24);
}

/** The same for all features, or a function of the slot. */
export type Source = number | ((slot: number) => number);

/** One value of a style, for every slot. */
export class Channel {
  /** The largest value that it has had. */
  greatest = 0;
  readonly #source: Source;
  #values: Int32Array | Float32Array;
  /** 0 where all slots share the first value. */
  readonly #mask: number;

  constructor(source: Source, values: Int32Array | Float32Array) {
    this.#source = source;
    this.#values = values;
    this.#mask = typeof source === 'number' ? 0 : -1;
    if (typeof source === 'number') this.greatest = values[0] = source;
  }

  get varies(): boolean {
    return this.#mask !== 0;
  }

  at(slot: number): number {
    return this.#values[slot & this.#mask];
  }

  reach(slotCount: number): void {
    if (this.varies) this.#values = withRoom(this.#values, slotCount);
  }

  /** Returns whether the value is another. */
  update(slot: number): boolean {
    if (typeof this.#source === 'number') return false;

    const before = this.#values[slot];
    const value = (this.#values[slot] = this.#source(slot));
    if (value > this.greatest) this.greatest = value;
    return this.#values[slot] !== before;
  }
}

/** Where the values of a style come from. Colours are packed, and sizes are CSS pixels. */
export interface StyleSources {
  /** 0 for a feature that the layer's own filter leaves out. */
  shown: Source;
  fill: Source;
  stroke: Source;
  outline: Source;
  lineWidth: Source;
  outlineWidth: Source;
  dot: Source;
  rim: Source;
  rimWidth: Source;
  /** 0 draws no dot. */
  radius: Source;
  /** Whether all strokes lie above all fills. Otherwise an outline lies under the areas after it. */
  isLayered: boolean;
  /** Whether a small area's outline takes its fill, so that a crowd of them keeps the colours of the legend. */
  hasSoftOutlines?: boolean;
  /** Whether small dots lie on large ones, whatever the table's order. */
  isSorted?: boolean;
  usesZoom: boolean;
  usesState: boolean;
}

/** The style of every feature of a table, as numbers by slot. */
export class ShapeStyle {
  readonly table: FeatureTable;
  readonly sources: StyleSources;
  readonly isLayered: boolean;
  readonly fill: Channel;
  readonly stroke: Channel;
  readonly outline: Channel;
  readonly dot: Channel;
  readonly rim: Channel;
  readonly shown: Channel;
  readonly lineWidth: Channel;
  readonly outlineWidth: Channel;
  readonly rimWidth: Channel;
  readonly radius: Channel;

  readonly #colors: Channel[];
  /** What the coverage of a feature depends on. */
  readonly #sizes: Channel[];
  readonly #varying: Channel[];

  constructor(table: FeatureTable, sources: StyleSources) {
    const color = (source: Source): Channel => new Channel(source, new Int32Array(1));
    const size = (source: Source): Channel => new Channel(source, new Float32Array(1));
    this.table = table;
    this.sources = sources;
    this.isLayered = sources.isLayered;

    this.#colors = [sources.fill, sources.stroke, sources.outline, sources.dot, sources.rim].map(
      color,
    );
    [this.fill, this.stroke, this.outline, this.dot, this.rim] = this.#colors;
    this.#sizes = [
      sources.shown,
      sources.lineWidth,
      sources.outlineWidth,
      sources.rimWidth,
      sources.radius,
    ].map(size);
    [this.shown, this.lineWidth, this.outlineWidth, this.rimWidth, this.radius] = this.#sizes;
    this.#varying = [...this.#colors, ...this.#sizes].filter(({ varies }) => varies);
  }

  /** The CSS pixels that a line or an outline reaches from its geometry at most, and that a dot does. */
  get reach(): number {
    const stroke = Math.max(this.lineWidth.greatest, this.outlineWidth.greatest) / 2;
    return Math.max(stroke, this.radius.greatest + this.rimWidth.greatest / 2);
  }

  *evaluate(): Work {
    const [varying, { table }] = [this.#varying, this];
    if (varying.length === 0) return;

    for (const channel of varying) channel.reach(table.slotCount);
    yield* inSteps(table.slotCount, (slot) => {
      for (let i = 0; i < varying.length && table.geometries.kinds[slot] > 0; i++)
        varying[i].update(slot);
    });
  }

  /** The slots in the order in which they are drawn. */
  order(): ArrayLike<number> {
    const order = this.table.order();
    if (!this.sources.isSorted) return order;

    // A counting sort, by quarters of a pixel.
    const largest = Math.ceil(4 * this.radius.greatest);
    const binOf = (slot: number): number => largest - Math.round(4 * this.radius.at(slot) || 0);
    const starts = new Uint32Array(largest + 2);
    for (let i = 0; i < order.length; i++) starts[binOf(order[i]) + 1]++;
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];

    const sorted = new Uint32Array(order.length);
    for (let i = 0; i < order.length; i++) sorted[starts[binOf(order[i])]++] = order[i];
    return sorted;
  }

  /** Evaluates a slot again. Returns whether it covers other pixels, if its geometry is the same. */
  update(slot: number): boolean {
    if (!this.table.geometries.kinds[slot]) return true;

    for (const channel of this.#varying) channel.reach(this.table.slotCount);
    for (const channel of this.#colors) channel.update(slot);
    return this.#sizes.filter((channel) => channel.update(slot)).length > 0;
  }

  /** Whether every feature covers the same pixels in both, so that only colours differ. */
  hasSizesOf(other: ShapeStyle): boolean {
    return this.#sizes.every((own, i) => {
      const theirs = other.#sizes[i];
      const count = own.varies || theirs.varies ? this.table.slotCount : 1;
      for (let slot = 0; slot < count; slot++) {
        if (
          own.at(slot) !== theirs.at(slot) &&
          (count === 1 || this.table.geometries.kinds[slot] > 0)
        )
          return false;
      }
      return true;
    });
  }
}
