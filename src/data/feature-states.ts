import { Subject, type Observable } from 'rxjs';
import { GeoError, quote } from '../base/error.js';
import { copyData, sameData } from '../base/plain-data.js';
import type { FeatureId } from '../formats/id-column.js';

/** What `["feature-state", name]` reads. */
export type FeatureState = Record<string, unknown>;

export interface StateEntry {
  id: FeatureId;
  /** For a feature of vector tiles. */
  sourceLayer?: string;
  /** The whole state. It is empty after a removal. */
  state: Readonly<FeatureState>;
}

/** The states of one source's features, by id. They outlive tiles, zooms and reloads. */
export class FeatureStates {
  readonly #changes = new Subject<StateEntry>();
  readonly changes: Observable<StateEntry> = this.#changes.asObservable();

  readonly #entries = new Map<string, StateEntry>();

  /** How many features have a state. */
  get size(): number {
    return this.#entries.size;
  }

  /** Every feature that has a state. */
  all(): StateEntry[] {
    return [...this.#entries.values()];
  }

  get(id: FeatureId, sourceLayer = ''): Readonly<FeatureState> | undefined {
    return this.#entries.size > 0 ? this.#entries.get(`${sourceLayer}\n${id}`)?.state : undefined;
  }

  /** Merges values into a feature's state. */
  set(id: FeatureId | undefined, state: FeatureState, sourceLayer?: string): void {
    if ((typeof id !== 'string' && typeof id !== 'number') || Object(state) !== state) {
      const message = `A feature state needs an id and an object, not ${quote(id)} and ${quote(state)}.`;
      throw new GeoError('invalid-argument', message);
    }
    this.#put({ id, sourceLayer, state: { ...this.get(id, sourceLayer), ...copyData(state) } });
  }

  /** Removes one value or the whole state, from one feature or, with no id, from all. */
  remove(id?: FeatureId, name?: string, sourceLayer?: string): void {
    const entries =
      id === undefined
        ? this.all().filter((entry) => !sourceLayer || entry.sourceLayer === sourceLayer)
        : [{ id, sourceLayer, state: this.get(id, sourceLayer) ?? {} }];

    for (const entry of entries) {
      const kept = Object.entries(entry.state).filter(([key]) => key !== (name ?? key));
      this.#put({ ...entry, state: Object.fromEntries(kept) });
    }
  }

  #put(entry: StateEntry): void {
    const key = `${entry.sourceLayer ?? ''}\n${entry.id}`;
    if (sameData(entry.state, this.#entries.get(key)?.state ?? {})) return;

    if (Object.keys(entry.state).length > 0) this.#entries.set(key, entry);
    else this.#entries.delete(key);
    this.#changes.next(entry);
  }
}
