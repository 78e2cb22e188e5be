import { map, type Observable } from 'rxjs';
import type { FeatureId, FeatureTable, Position } from '../../src/index.js';
import { idChanges } from './store-link.js';

/** Where a subject is now. One that is gone has no position. */
export type Move = [subject: FeatureId, position?: Position];

/** The subjects that are points of another element. */
export class MarkerSubjects {
  /** The keys of those that were seen on this page. */
  readonly #seen = new Set<string>();
  /** The keys from the last page load. They stay until the markers have loaded again. */
  #remembered = new Set<string>();

  /** The moves of a store's points, starting with where they are and with who is no longer there. */
  follow(store: FeatureTable): Observable<Move[]> {
    return idChanges(store).pipe(
      map(({ reset, ids }, index) => {
        // A store that is empty at first sight has not loaded yet.
        const isLoaded = reset && (index > 0 || store.size > 0);
        const known = [...(reset ? this.#seen : []), ...(isLoaded ? this.#remembered : [])];
        const gone = known.filter((key) => !store.has(key));
        return [...gone, ...ids].flatMap((id) => this.#move(id, store.pointAt(store.slotOf(id))));
      }),
    );
  }

  /** The moves by which all that were seen go. */
  release(): Move[] {
    return [...this.#seen].flatMap((key) => this.#move(key, undefined));
  }

  save(): string[] {
    return [...this.#seen, ...this.#remembered];
  }

  restore(keys: string[]): void {
    this.#remembered = new Set(keys.map(String).filter((key) => !this.#seen.has(key)));
  }

  #move(id: FeatureId, position: Position | undefined): Move[] {
    const key = String(id);
    const wasRemembered = this.#remembered.delete(key);
    if (!position) return this.#seen.delete(key) || wasRemembered ? [[id]] : [];

    this.#seen.add(key);
    return [[id, position]];
  }
}
