import { Subject, type Subscription } from 'rxjs';
import { GeoError, type FeatureId, type FeatureTable } from '../../src/index.js';
import type { FenceEngine, FenceFeature, FenceState } from './engine.js';
import { idChanges, type IdChange } from './store-link.js';

/** Where a fence came from: the element's `src`, `data` or inline script, a method, or `from`. */
type Origin = 'data' | 'method' | 'from';

/** What `persist` stores: the engine's state, and the origin of each of its fences, in order. */
export interface StoredState extends FenceState {
  origins: Origin[];
}

/**
 * Keeps an engine's fences equal to those of the element, of its `from`, and of the last page load.
 * For one id, they win in that order. A remembered fence stays until its origin has loaded again,
 * so that its visits carry on.
 */
export class FenceSources {
  /** The ids of fences that may have changed in the engine. */
  readonly changes = new Subject<FeatureId[]>();
  /** Why the last edit was not taken whole, or `undefined` if it was. */
  readonly refusals = new Subject<GeoError | undefined>();

  readonly #engine: FenceEngine;
  readonly #own: FeatureTable;
  readonly #remembered = new Map<string, { feature: FenceFeature; origin: Origin }>();
  /** The keys of the element's fences that came with its data. */
  #loaded = new Set<string>();
  #isSetting = false;
  #lender: FeatureTable | undefined;
  #lending: Subscription | undefined;

  constructor(engine: FenceEngine, own: FeatureTable) {
    this.#engine = engine;
    this.#own = own;

    idChanges(own).subscribe((change) => {
      const origin = change.reset && !this.#isSetting ? 'data' : 'method';
      if (change.reset) this.#loaded = new Set();
      for (const key of change.ids.map(String)) {
        if (origin === 'data') this.#loaded.add(key);
        else this.#loaded.delete(key);
      }
      this.#isSetting = false;
      this.#follow(own, change, origin);
    });
  }

  /** Follows another store, or none. */
  borrow(store: FeatureTable | undefined): void {
    if (store === this.#lender && !(store && this.#lending?.closed)) return;

    // Also those that the last store lost during a pause.
    const returned = this.#lender
      ? this.#engine
          .getAll()
          .features.map(({ id }) => id)
          .filter((id) => !this.#remembered.has(String(id)))
      : [];
    let isFirst = true;
    this.#lending?.unsubscribe();
    this.#lender = store;
    if (!store) return this.#update(returned, true);

    this.#lending = idChanges(store).subscribe((change) => {
      const ids = isFirst ? [...returned, ...change.ids] : change.ids;

      // A store that is empty at first sight has not loaded yet.
      const reset = change.reset && !(isFirst && store.size === 0);
      isFirst = false;
      this.#follow(store, { reset, ids }, 'from');
    });
  }

  /** Stops following the other store until `borrow`, but keeps its fences and so their visits. */
  pause(): void {
    this.#lending?.unsubscribe();
  }

  /** Says that the next reset of the element's store is a call of `set`, and no load. */
  expectSet(): void {
    this.#isSetting = true;
  }

  /** How many fences stay when all of the element's own are replaced. */
  get borrowedCount(): number {
    return this.#lender?.all().filter(({ id }) => this.#engine.has(id)).length ?? 0;
  }

  /** Drops remembered fences. */
  forget(ids: FeatureId[]): void {
    const dropped = ids.filter((id) => this.#remembered.delete(String(id)));
    if (dropped.length > 0) this.#update(dropped, false);
  }

  /** Takes over what another tab's methods did to a fence. With no `feature`, they deleted it. */
  adopt(edits: { key: string; feature?: FenceFeature }[]): void {
    for (const { key, feature } of edits) {
      if (this.#own.has(key) && feature) this.#own.put([feature]);
      else if (this.#own.has(key)) this.#own.delete([key]);
      else if (feature) this.#remembered.set(key, { feature, origin: 'method' });
      else this.#remembered.delete(key);
    }
    if (edits.length > 0)
      this.#update(
        edits.map(({ key }) => key),
        false,
      );
  }

  /** Offers every fence to the engine again. */
  refresh(): void {
    this.#update([], true);
  }

  save(): StoredState {
    const state = this.#engine.save();
    return { ...state, origins: state.fences.map(({ id }) => this.#originOf(id)) };
  }

  /** It throws, and changes nothing, if the state cannot be read. */
  restore(state: StoredState): void {
    const before = this.#engine.getAll().features.map(({ id }) => id);
    this.#engine.restore(state);
    this.#remembered.clear();
    for (const [i, feature] of state.fences.entries()) {
      this.#remembered.set(String(feature.id), { feature, origin: state.origins?.[i] ?? 'method' });
    }

    const ids = [...before, ...this.#remembered.keys()];
    if (this.#loaded.size > 0) ids.push(...this.#supersede(this.#own, ['data']));
    if (this.#lender?.size) ids.push(...this.#supersede(this.#lender, ['from']));
    this.#update(ids, true);
  }

  #originOf(id: FeatureId): Origin {
    if (this.#own.has(id)) return this.#loaded.has(String(id)) ? 'data' : 'method';
    return this.#remembered.get(String(id))?.origin ?? 'from';
  }

  #follow(store: FeatureTable, { reset, ids }: IdChange, origin: Origin): void {
    for (const id of ids) this.#remembered.delete(String(id));

    const origins: Origin[] = origin === 'method' ? ['data', 'method', 'from'] : [origin];
    this.#update(reset ? [...ids, ...this.#supersede(store, origins)] : ids, reset);
  }

  /** Drops the remembered fences of origins that a store now speaks for, and returns their keys. */
  #supersede(store: FeatureTable, origins: Origin[]): string[] {
    const dropped = [...this.#remembered].filter(([, { origin }]) => origins.includes(origin));
    for (const [key] of dropped) this.#remembered.delete(key);

    const gone = dropped.map(([, { feature }]) => feature).filter(({ id }) => !store.has(id));
    if (gone.length > 0) this.#handOver(gone, store);
    return dropped.map(([key]) => key);
  }

  /** A feature with no id gets a new one at each page load, so its visits are found by its shape. */
  #handOver(gone: FenceFeature[], store: FeatureTable): void {
    const byShape = new Map(gone.map(({ id, geometry }) => [JSON.stringify(geometry), id]));
    const heirs = new Map<FeatureId, FeatureId>();
    for (const slot of store.order()) {
      const feature = store.atSlot(slot);
      const old = feature?.id == null ? byShape.get(JSON.stringify(feature?.geometry)) : undefined;
      if (old !== undefined) heirs.set(old, store.idAtSlot(slot));
    }
    if (heirs.size === 0) return;

    const state = this.#engine.save();
    for (const fence of state.fences) fence.id = heirs.get(fence.id) ?? fence.id;
    for (const visit of state.subjects.flatMap(({ visits }) => visits)) {
      visit.fence = heirs.get(visit.fence) ?? visit.fence;
    }
    this.#engine.restore(state);
  }

  /** `isWhole` replaces all fences in one step, so that every exit comes before any entry. */
  #update(changed: FeatureId[], isWhole: boolean): void {
    const all = isWhole ? [...this.#own.all(), ...(this.#lender?.all() ?? [])] : [];
    const ids = isWhole
      ? [...all.map(({ id }) => id), ...this.#remembered.keys(), ...changed]
      : changed;
    const keys = [...new Set(ids.map(String))];
    const find = (key: string): FenceFeature | undefined =>
      this.#own.get(key) ?? this.#lender?.get(key) ?? this.#remembered.get(key)?.feature;

    const refused: GeoError[] = [];
    const options = { onRefused: (error: GeoError) => refused.push(error) };
    if (!isWhole) this.#engine.delete(keys.filter((key) => !find(key)));
    this.#engine[isWhole ? 'set' : 'add'](
      keys.flatMap((key) => find(key) ?? []),
      options,
    );
    if (keys.length === 0) return;

    const [first, ...others] = refused;
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    this.changes.next(keys);
    this.refusals.next(first && new GeoError(first.code, first.message + more));
  }
}
