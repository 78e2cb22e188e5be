import type { Feature } from 'geojson';
import { Subject, type Observable } from 'rxjs';
import { BoxBuilder, type Box } from '../geo/box.js';
import { inSteps, runAtOnce, type Work } from '../geo/slices.js';

export type FeatureId = string | number;

/** A feature that is known to have an id. */
export type StoredFeature = Feature & { id: FeatureId };

/** Either everything was replaced, or the listed slots were filled, changed or emptied. */
export type StoreChange = { reset: true } | { reset: false; slots: readonly number[] };

/** The id 7 and the id "7" are the same id: attributes and spreadsheets only have text. */
function keyOf(id: FeatureId): FeatureId {
  if (typeof id !== 'string' || id.charCodeAt(0) > 57) return id;
  const number = Number(id);
  return String(number) === id ? number : id;
}

function randomPrefix(): string {
  return `${Math.random().toString(36).slice(2, 8).padStart(7, 'f')}-`;
}

/**
 * An ordered collection of features with unique ids, built to hold millions.
 *
 * Each feature keeps one *slot*, a small integer, for as long as it is in the store, so an index
 * can be typed arrays by slot. The store holds the objects that it is given and never changes
 * them. One that came with no id is not copied: its id is made from its slot when asked for.
 */
export class FeatureStore {
  readonly #changes = new Subject<StoreChange>();
  readonly changes: Observable<StoreChange> = this.#changes.asObservable();

  #features: (Feature | undefined)[] = [];
  /** Leaves out the ids that can be told from the slot: generated ones, and `slot + #firstId`. */
  #slots = new Map<FeatureId, number>();
  #firstId = 0;
  #prefix = randomPrefix();
  #nextId = 0;
  /** Slots in collection order, or `undefined` while that is the order of the slots themselves. */
  #order: number[] | undefined;
  /** Emptied slots that `#order` still lists. They become free when it is next tidied. */
  #emptied: number[] = [];
  #free: number[] = [];
  #size = 0;
  #bounds: Box | null | undefined;

  get size(): number {
    return this.#size;
  }

  /** One more than the highest slot. */
  get slotCount(): number {
    return this.#features.length;
  }

  /** The stored object, which may have no `id`. Do not change it. */
  atSlot(slot: number): Feature | undefined {
    return this.#features[slot];
  }

  idAtSlot(slot: number): FeatureId {
    return this.#features[slot]?.id ?? this.#prefix + slot;
  }

  /** The slot of a feature, or -1. */
  slotOf(id: FeatureId): number {
    const key = keyOf(id);
    const listed = this.#slots.get(key);
    if (listed !== undefined) return listed;

    const slot =
      typeof key === 'number' ? key - this.#firstId : Number(key?.slice?.(this.#prefix.length));
    return this.#features[slot] && keyOf(this.idAtSlot(slot)) === key ? slot : -1;
  }

  has(id: FeatureId): boolean {
    return this.slotOf(id) >= 0;
  }

  /** The feature in a slot that is in use, with its id. It shares the stored geometry and properties. */
  readSlot(slot: number): StoredFeature {
    // The cast holds because the slot is in use.
    const feature = this.#features[slot] as Feature;
    const { properties, geometry } = feature;
    const id = this.idAtSlot(slot);
    return { ...feature, id, properties: properties ?? {}, geometry: geometry ?? null };
  }

  get(id: FeatureId): StoredFeature | undefined {
    const slot = this.slotOf(id);
    return slot < 0 ? undefined : this.readSlot(slot);
  }

  /** The slots in use, in collection order. Do not change the list. */
  order(): readonly number[] {
    return this.#tidyOrder();
  }

  /** Every feature, in collection order. */
  all(): StoredFeature[] {
    return this.order().map((slot) => this.readSlot(slot));
  }

  /** The box around every feature, or `null`. */
  bounds(): Box | null {
    if (this.#bounds === undefined) {
      const builder = new BoxBuilder();
      for (const feature of this.#features) builder.add(feature?.geometry ?? null);
      this.#bounds = builder.build();
    }
    return this.#bounds;
  }

  /**
   * Adds valid features, or replaces those whose id is known. New ones go to the end, or to
   * `index` in the collection's order.
   */
  put(features: readonly Feature[], index?: number): FeatureId[] {
    const slots: number[] = [];
    const added: number[] = [];

    for (const feature of features) {
      const id = feature.id ?? this.#newId();
      let slot = this.slotOf(id);
      if (slot < 0) {
        slot = this.#free.pop() ?? this.#features.length;
        this.#slots.set(keyOf(id), slot);
        added.push(slot);
      }
      this.#features[slot] = feature.id == null ? { ...feature, id } : feature;
      slots.push(slot);
    }
    this.#size += added.length;
    this.#place(added, index);

    const ids = slots.map((slot) => this.idAtSlot(slot));
    this.#announce(slots);
    return ids;
  }

  /** Removes features. Unknown ids are ignored. */
  delete(ids: readonly FeatureId[]): void {
    const slots: number[] = [];

    for (const id of ids) {
      const slot = this.slotOf(id);
      if (slot < 0) continue;

      this.#slots.delete(keyOf(id));
      this.#features[slot] = undefined;
      this.#emptied.push(slot);
      slots.push(slot);
    }
    this.#size -= slots.length;

    if (this.#emptied.length > this.#size) this.#tidyOrder();
    this.#announce(slots);
  }

  /** Replaces everything with valid features. A repeated id gets a new one; they are returned. */
  replace(features: readonly Feature[]): FeatureId[] {
    return runAtOnce(this.replacing(features));
  }

  /** `replace`, as work for `runInSlices`. The store changes in the last step only. */
  *replacing(features: readonly Feature[]): Work<FeatureId[]> {
    const stored = features.slice();
    const slots = new Map<FeatureId, number>();
    const firstKey = keyOf(stored[0]?.id ?? 0);
    const firstId = typeof firstKey === 'number' && Number.isInteger(firstKey) ? firstKey : 0;
    const repeated: FeatureId[] = [];
    const bounds = new BoxBuilder();

    yield* inSteps(stored.length, (slot) => {
      const { id, geometry } = stored[slot];
      bounds.add(geometry);
      if (id == null) return;

      const key = keyOf(id);
      const own = typeof key === 'number' ? key - firstId : -1;
      const isTaken =
        (slots.size > 0 && slots.has(key)) ||
        (own >= 0 && own < slot && keyOf(stored[own]?.id ?? '') === key);
      if (isTaken) {
        repeated.push(id);
        stored[slot] = { ...stored[slot], id: undefined };
      } else if (own !== slot) {
        slots.set(key, slot);
      }
    });

    this.#features = stored;
    this.#slots = slots;
    this.#firstId = firstId;
    this.#prefix = randomPrefix();
    this.#order = undefined;
    this.#emptied = [];
    this.#free = [];
    this.#size = stored.length;
    this.#bounds = bounds.build();
    this.#changes.next({ reset: true });
    return repeated;
  }

  #newId(): string {
    return `${this.#prefix}n${this.#nextId++}`;
  }

  #place(added: number[], index: number | undefined): void {
    if (added.length === 0) return;

    for (const slot of added) this.#order?.push(slot);
    if (index === undefined) return;

    const order = this.#tidyOrder();
    const earlier = order.slice(0, order.length - added.length);
    this.#order = earlier.slice(0, index).concat(added, earlier.slice(index));
  }

  #tidyOrder(): number[] {
    if (!this.#order) {
      this.#order = new Array<number>(this.#features.length);
      for (let slot = 0; slot < this.#features.length; slot++) this.#order[slot] = slot;
    }
    if (this.#emptied.length > 0) {
      this.#order = this.#order.filter((slot) => this.#features[slot]);
      this.#free = this.#free.concat(this.#emptied);
      this.#emptied = [];
    }
    return this.#order;
  }

  #announce(slots: number[]): void {
    if (slots.length === 0) return;
    this.#bounds = undefined;
    this.#changes.next({ reset: false, slots });
  }
}
