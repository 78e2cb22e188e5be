import RBush, { type BBox } from 'rbush';
import { unwrapLine, unwrapPolygon, wrapLongitude } from '../../../src/geo/index.js';
import {
  sameData,
  type Box,
  type FeatureId,
  type FeatureStore,
  type Position,
  type StoreChange,
  type StoredFeature,
} from '../../../src/index.js';
import { partsOf } from './lines.js';

/** What became of one feature. It was created if it has no `before`, and deleted with no `after`. */
export interface Difference {
  id: FeatureId;
  before?: StoredFeature;
  after?: StoredFeature;
}

interface Entry {
  feature: StoredFeature;
  /** Grows with the place in the collection. */
  rank: number;
  boxes: Leaf[];
}

/** The box of one part. Its west side is from -180 to 180, and its east side may lie beyond. */
type Leaf = BBox & { entry: Entry };

function leafOf(entry: Entry, positions: Position[]): Leaf {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of positions) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
  }
  const turns = wrapLongitude(minX) - minX;
  return { minX: minX + turns, minY, maxX: maxX + turns, maxY, entry };
}

function entryOf(feature: StoredFeature, rank: number): Entry {
  const entry: Entry = { feature, rank, boxes: [] };
  const { points, lines, polygons } = partsOf(feature.geometry);
  entry.boxes = [
    ...points.map((point) => [point]),
    ...lines.map(unwrapLine),
    ...polygons.map((rings) => unwrapPolygon(rings).flat()),
  ].map((positions) => leafOf(entry, positions));
  return entry;
}

/** Follows a store: finds its features by place, and tells what each change did to them. */
export class FeatureIndex {
  readonly #store: FeatureStore;
  readonly #tree = new RBush<Leaf>();
  #bySlot: (Entry | undefined)[] = [];
  #nextRank = 0;

  constructor(store: FeatureStore) {
    this.#store = store;
  }

  /** A feature, as the same object for as long as it does not change. */
  get(id: FeatureId): StoredFeature | undefined {
    return this.#bySlot[this.#store.slotOf(id)]?.feature;
  }

  all(): StoredFeature[] {
    return this.#store.order().flatMap((slot) => this.#bySlot[slot]?.feature ?? []);
  }

  /** The features that may reach into a box, bottom first. */
  search([west, minY, east, maxY]: Box): StoredFeature[] {
    const found = new Set<Entry>();
    const end = east < west ? east + 360 : east;

    for (const turn of [-360, 0, 360]) {
      const leaves = this.#tree.search({ minX: west + turn, minY, maxX: end + turn, maxY });
      for (const { entry } of leaves) found.add(entry);
    }
    return [...found].sort((a, b) => a.rank - b.rank).map(({ feature }) => feature);
  }

  /** Catches up with the order, after features were put anywhere but at the end. */
  rerank(): void {
    for (const slot of this.#store.order()) {
      const entry = this.#bySlot[slot];
      if (entry) entry.rank = this.#nextRank++;
    }
  }

  /** Catches up with a change. A feature that only changed its place in the order is listed too. */
  follow(change: StoreChange): Difference[] {
    return change.reset ? this.#rebuild() : this.#update(new Set(change.slots));
  }

  #update(slots: Set<number>): Difference[] {
    return [...slots].flatMap((slot) => {
      const old = this.#bySlot[slot];
      const after = this.#store.atSlot(slot) && this.#store.readSlot(slot);
      const id = (after ?? old?.feature)?.id;
      if (id === undefined || sameData(old?.feature, after)) return [];

      const entry = after && entryOf(after, old?.rank ?? this.#nextRank++);
      for (const leaf of old?.boxes ?? []) this.#tree.remove(leaf);
      this.#tree.load(entry?.boxes ?? []);
      this.#bySlot[slot] = entry;
      return { id, before: old?.feature, after };
    });
  }

  #rebuild(): Difference[] {
    const left = new Map<string, Entry>();
    for (const entry of this.#bySlot) if (entry) left.set(String(entry.feature.id), entry);

    const differences: Difference[] = [];
    let highest = -1;
    this.#bySlot = [];

    for (const slot of this.#store.order()) {
      const after = this.#store.readSlot(slot);
      const old = left.get(String(after.id));
      const isSame = old !== undefined && sameData(old.feature, after);
      left.delete(String(after.id));

      if (!isSame || old.rank < highest) {
        differences.push({ id: after.id, before: old?.feature, after });
      }
      highest = Math.max(highest, old?.rank ?? -1);
      this.#bySlot[slot] = isSame ? old : entryOf(after, 0);
    }
    for (const { feature } of left.values()) differences.push({ id: feature.id, before: feature });

    this.rerank();
    this.#tree.clear().load(this.#bySlot.flatMap((entry) => entry?.boxes ?? []));
    return differences;
  }
}
