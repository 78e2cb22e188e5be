import {
  sameData,
  type Box,
  type FeatureId,
  type FeatureTable,
  type StoredFeature,
  type TableChange,
} from '../../../src/index.js';

/** What became of one feature. It was created if it has no `before`, and deleted with no `after`. */
export interface Difference {
  id: FeatureId;
  before?: StoredFeature;
  after?: StoredFeature;
}

/**
 * The features of a table as objects, which the history and the picture know by their identity. It
 * tells what each change of the table did to them.
 */
export class FeatureIndex {
  readonly #store: FeatureTable;
  #bySlot: (StoredFeature | undefined)[] = [];
  /** By slot: the order as it was before a reset. */
  #ranks: number[] = [];
  #nextRank = 0;

  constructor(store: FeatureTable) {
    this.#store = store;
  }

  /** A feature, as the same object for as long as it does not change. */
  get(id: FeatureId): StoredFeature | undefined {
    return this.#bySlot[this.#store.slotOf(id)];
  }

  all(): StoredFeature[] {
    return this.#store.order().flatMap((slot) => this.#bySlot[slot] ?? []);
  }

  /** The features that may reach into a box, bottom first. */
  search(box: Box): StoredFeature[] {
    return [...this.#store.search(box)].flatMap((slot) => this.#bySlot[slot] ?? []);
  }

  /** Catches up with the order, after features were put anywhere but at the end. */
  rerank(): void {
    for (const slot of this.#store.order()) this.#ranks[slot] = this.#nextRank++;
  }

  /** Catches up with a change. A feature that only changed its place in the order is listed too. */
  follow(change: TableChange): Difference[] {
    return change.reset ? this.#rebuild() : this.#update(new Set(change.slots));
  }

  #update(slots: Set<number>): Difference[] {
    return [...slots].flatMap((slot) => {
      const before = this.#bySlot[slot];
      const after = this.#store.isUsed(slot) ? this.#store.readSlot(slot) : undefined;
      const id = (after ?? before)?.id;
      if (id === undefined || sameData(before, after)) return [];

      this.#bySlot[slot] = after;
      if (!before) this.#ranks[slot] = this.#nextRank++;
      return { id, before, after };
    });
  }

  #rebuild(): Difference[] {
    const left = new Map<string, { feature: StoredFeature; rank: number }>();
    this.#bySlot.forEach(
      (feature, slot) =>
        feature && left.set(String(feature.id), { feature, rank: this.#ranks[slot] }),
    );

    const differences: Difference[] = [];
    let highest = -1;
    this.#bySlot = [];

    for (const slot of this.#store.order()) {
      const after = this.#store.readSlot(slot);
      const old = left.get(String(after.id));
      const isSame = old !== undefined && sameData(old.feature, after);

      left.delete(String(after.id));
      if (!isSame || old.rank < highest)
        differences.push({ id: after.id, before: old?.feature, after });
      highest = Math.max(highest, old?.rank ?? -1);
      this.#bySlot[slot] = isSame ? old.feature : after;
    }
    for (const { feature } of left.values()) differences.push({ id: feature.id, before: feature });

    this.rerank();
    return differences;
  }
}
