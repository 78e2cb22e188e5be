import type { Feature, Geometry } from 'geojson';
import type { Work } from '../../base/slices.js';

/** Makes an `id` column the features' ids, if no value in it is repeated. */
export class Ids {
  readonly #name: string | undefined;
  /** Rising numbers, the usual case, are unique without a second pass. Infinity once they are not. */
  #last = -Infinity;

  constructor(names: string[]) {
    this.#name = names.find((name) => name.toLowerCase() === 'id');
  }

  featureOf(properties: Record<string, unknown>, geometry: Geometry): Feature {
    const id = this.#name && properties[this.#name];
    if (typeof id === 'number' && id > this.#last) {
      this.#last = id;
      return { type: 'Feature', properties, geometry, id };
    }
    this.#last = Infinity;
    return { type: 'Feature', properties, geometry };
  }

  /** Call this once the columns have their types. */
  *settle(features: Feature[]): Work {
    const name = this.#name;
    if (!name || this.#last < Infinity) return;

    const isUnique = yield* isUniqueIn(features, name);
    for (let i = 0; i < features.length; i++) {
      if (i % 8192 === 8191) yield;
      const id = features[i].properties?.[name];
      if (isUnique && id !== undefined) features[i].id = id;
      else delete features[i].id;
    }
  }
}

function* isUniqueIn(features: Feature[], name: string): Work<boolean> {
  const seen = new Set<unknown>();
  for (let i = 0; i < features.length; i++) {
    if (i % 4096 === 4095) yield;
    const id = features[i].properties?.[name];
    if (typeof id === 'boolean' || seen.has(id)) return false;
    if (id !== undefined) seen.add(id);
  }
  return true;
}
