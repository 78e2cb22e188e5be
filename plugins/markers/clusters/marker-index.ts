import type { Feature } from 'geojson';
import { boundsOf, type Box, type Position } from '../../../src/geo/index.js';
import type { FeatureStore, StoreChange, StoredFeature, Work } from '../../../src/index.js';
import { gridX, gridY } from './grid.js';
import { PointTree } from './point-tree.js';

export type MarkerFilter = (feature: StoredFeature) => boolean;

export type ZoomRange = [min: number, max: number];

/** Slots between two chances to pause. */
const STRIDE = 4096;

/** The position of a marker that is one point. Only such markers cluster. */
export function pointOf(feature: Feature | undefined): Position | undefined {
  const geometry = feature?.geometry;
  if (geometry?.type === 'Point') return geometry.coordinates;

  const isSingle = geometry?.type === 'MultiPoint' && geometry.coordinates.length === 1;
  return isSingle ? geometry.coordinates[0] : undefined;
}

/** A marker's own `min-zoom` and `max-zoom`, if it has either. */
export function zoomRangeOf({ properties }: Feature): ZoomRange | undefined {
  const min = properties?.['min-zoom'];
  const max = properties?.['max-zoom'];
  if (min == null && max == null) return undefined;

  const highest = parseFloat(max);
  return [parseFloat(min) || 0, Number.isNaN(highest) ? Infinity : highest];
}

export function isInRange([min, max]: ZoomRange, zoom: number): boolean {
  // A zoom that went through a resolution and back is not exact.
  return zoom >= min - 1e-9 && zoom <= max + 1e-9;
}

/** The markers of a store that pass the filter and show at the zoom, found by place. */
export class MarkerIndex {
  readonly store: FeatureStore;
  /** The markers that are one point. */
  points = new PointTree();
  /** The box of each of the others, by slot. */
  readonly shapes = new Map<number, Box>();
  /** Goes up with every change. */
  version = 0;

  /** The markers that pass the filter and have a zoom range, in range or not. */
  readonly #ranges = new Map<number, ZoomRange>();
  #zoom = 0;
  #filter: MarkerFilter | undefined;
  #work: Work | undefined;
  /** While everything is being indexed anew: the slots that changed meanwhile. */
  #backlog: number[] | undefined;
  #ranks = { order: [] as readonly number[], length: 0, bySlot: new Uint32Array() };

  constructor(store: FeatureStore) {
    this.store = store;
  }

  /** Whether it is empty only because the store's new contents are still being indexed. */
  get isRebuilding(): boolean {
    return this.#backlog !== undefined;
  }

  /** Takes note of a change of the store. Edits apply at once; a reset leaves work for `catchUp`. */
  follow(change: StoreChange): void {
    this.version++;

    if (change.reset) {
      this.#restart();
    } else {
      for (const slot of change.slots) {
        if (this.#backlog) this.#backlog.push(slot);
        else this.#refresh(slot);
      }
    }
  }

  /** Leaves work for `catchUp`, which adds and removes only the markers whose verdict changed. */
  setFilter(filter: MarkerFilter | undefined): void {
    this.#filter = filter;
    if (this.#backlog) this.#restart();
    else this.#work = this.#refilter();
  }

  setZoom(zoom: number): void {
    const before = this.#zoom;
    if (zoom === before || this.#backlog) return;

    this.#zoom = zoom;

    // Refreshing a slot lists it anew, so the loop needs a copy.
    for (const [slot, range] of [...this.#ranges]) {
      if (isInRange(range, zoom) === isInRange(range, before)) continue;
      this.#refresh(slot);
      this.version++;
    }
  }

  /** The outstanding work. Several of these may run at once: they share it. */
  *catchUp(): Work {
    for (let work = this.#work; work; work = this.#work) {
      if (work.next().done && work === this.#work) this.#work = undefined;
      yield;
    }
  }

  isShown(slot: number): boolean {
    return this.points.has(slot) || this.shapes.has(slot);
  }

  /** Whether a marker shows at some zoom. */
  canShow(slot: number): boolean {
    return this.isShown(slot) || this.#ranges.has(slot);
  }

  /** The place of each slot in the collection's order. */
  ranks(): Uint32Array {
    // The store appends to its list, and makes a new one for any other change of order.
    const order = this.store.order();
    if (order !== this.#ranks.order || order.length !== this.#ranks.length) {
      const bySlot = new Uint32Array(this.store.slotCount);
      for (let rank = 0; rank < order.length; rank++) bySlot[order[rank]] = rank;
      this.#ranks = { order, length: order.length, bySlot };
    }
    return this.#ranks.bySlot;
  }

  /** The same slots, in the collection's order. */
  inOrder(slots: number[]): number[] {
    if (slots.length < 2) return slots;

    const ranks = this.ranks();
    const sorted = new Uint32Array(slots).map((slot) => ranks[slot]).sort();
    const { order } = this.#ranks;
    return slots.map((_, i) => order[sorted[i]]);
  }

  #restart(): void {
    this.points = new PointTree();
    this.shapes.clear();
    this.#ranges.clear();
    this.#backlog = [];
    this.#work = this.#rebuild(this.#backlog);
  }

  *#rebuild(backlog: number[]): Work {
    const { slotCount } = this.store;
    const points = new PointTree(slotCount);
    const slots = new Uint32Array(slotCount);
    let count = 0;

    // A plain function, because engines optimise a loop in a generator late or never.
    const read = (start: number, end: number): void => {
      for (let slot = start; slot < end; slot++) {
        const position = this.#admit(slot);
        if (!position) continue;

        points.xs[slot] = gridX(position[0]);
        points.ys[slot] = gridY(position[1]);
        slots[count++] = slot;
      }
    };
    for (let start = 0; start < slotCount; start += STRIDE) {
      read(start, Math.min(slotCount, start + STRIDE));
      yield;
    }
    yield* points.load(slots.subarray(0, count));

    this.points = points;
    this.#backlog = undefined;
    for (const slot of backlog) this.#refresh(slot);
    this.version++;
  }

  *#refilter(): Work {
    for (let slot = 0; slot < this.store.slotCount; slot++) {
      this.#refresh(slot);
      if (slot % STRIDE === STRIDE - 1) yield;
    }
    this.version++;
  }

  #refresh(slot: number): void {
    if (this.shapes.size > 0) this.shapes.delete(slot);
    if (this.#ranges.size > 0) this.#ranges.delete(slot);

    const position = this.#admit(slot);
    if (position) this.points.put(slot, gridX(position[0]), gridY(position[1]));
    else this.points.remove(slot);
  }

  /** Notes a marker's range and shape. Gives its position if it belongs among the points. */
  #admit(slot: number): Position | undefined {
    const feature = this.store.atSlot(slot);
    if (!feature?.geometry) return undefined;
    if (this.#filter && !this.#filter(this.store.readSlot(slot))) return undefined;

    const range = zoomRangeOf(feature);
    if (range) this.#ranges.set(slot, range);
    if (range && !isInRange(range, this.#zoom)) return undefined;

    const position = pointOf(feature);
    const box = position ? null : boundsOf(feature);
    if (box) this.shapes.set(slot, box);
    return position;
  }
}
