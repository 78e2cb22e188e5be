import type { Feature } from 'geojson';
import { GeoError, quote, type FeatureId, type FeatureTable } from '../../../src/index.js';

/** Makes the id of a new feature. */
export type IdStrategy = () => FeatureId;

export interface IdSettings {
  idStrategy?: IdStrategy;
  isValidId?: (id: FeatureId) => boolean;
}

/** A version 4 UUID. `crypto.randomUUID` exists only on secure pages. */
function uuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);

  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Gives out ids that no feature has, each of them once, and checks those that the page gives. */
export class Ids {
  readonly #store: FeatureTable;
  readonly #settings: IdSettings;
  readonly #given = new Set<string>();

  constructor(store: FeatureTable, settings: IdSettings) {
    this.#store = store;
    this.#settings = settings;
  }

  /** Why `isValidId` refuses an id. It is not asked about one that was given out here. */
  problemOf(id: FeatureId | null | undefined): GeoError | undefined {
    const { isValidId } = this.#settings;
    if (id == null || !isValidId || this.#given.has(String(id)) || isValidId(id)) return undefined;

    const message = `isValidId refuses the id ${quote(id)}. Give the feature another, or none.`;
    return new GeoError('invalid-id', message);
  }

  /** Throws if a feature that is not in the drawing yet has an id that is refused. */
  check(features: Pick<Feature, 'id'>[]): void {
    for (const { id } of this.#settings.isValidId ? features : []) {
      const problem = id != null && !this.#store.has(id) && this.problemOf(id);
      if (problem) throw problem;
    }
  }

  /** An id that does not depend on `idStrategy`. */
  random(): FeatureId {
    const id = uuid();
    this.#given.add(id);
    return id;
  }

  /** `taken` has the ids, as text, of features that are on their way into the store. */
  next(taken?: ReadonlySet<string>): FeatureId {
    const strategy = this.#settings.idStrategy;
    if (!strategy) return this.random();

    // A counter that starts again after a reload has to get past every id in use.
    let id: unknown;
    for (let left = this.#store.size + this.#given.size + (taken?.size ?? 0); left >= 0; left--) {
      id = strategy();
      if (typeof id !== 'string' && (typeof id !== 'number' || !Number.isFinite(id))) break;

      const key = String(id);
      if (this.#store.has(id) || this.#given.has(key) || taken?.has(key)) continue;
      this.#given.add(key);
      return id;
    }
    const message = `idStrategy gave ${quote(id)}. It must give text or a number that is not in use.`;
    throw new GeoError('invalid-id', message);
  }
}
