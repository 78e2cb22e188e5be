import type { FeatureId, StoredFeature } from '../../../src/index.js';
import type { FeatureIndex } from '../model/feature-index.js';

/** The selected features, in the order in which they were selected. */
export class Selection {
  readonly #index: FeatureIndex;
  #ids = new Map<string, FeatureId>();

  constructor(index: FeatureIndex) {
    this.#index = index;
  }

  get ids(): FeatureId[] {
    return [...this.#ids.values()];
  }

  get features(): StoredFeature[] {
    return this.ids.flatMap((id) => this.#index.get(id) ?? []);
  }

  has(id: FeatureId): boolean {
    return this.#ids.has(String(id));
  }

  /** Unknown ids are left out. */
  set(ids: FeatureId[]): void {
    const known = ids.flatMap((id) => this.#index.get(id)?.id ?? []);
    this.#ids = new Map(known.map((id) => [String(id), id]));
  }
}
