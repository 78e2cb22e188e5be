import { GeoError, quote, type FeatureId, type FeatureTable } from '../../../src/index.js';

/** Makes the id of a new feature. */
export type IdStrategy = () => FeatureId;

/** A version 4 UUID. `crypto.randomUUID` exists only on secure pages. */
export function uuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);

  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Gives out ids that no feature has, each of them once. */
export class Ids {
  readonly #store: FeatureTable;
  readonly #strategy: () => IdStrategy | undefined;
  readonly #given = new Set<string>();

  constructor(store: FeatureTable, strategy: () => IdStrategy | undefined) {
    this.#store = store;
    this.#strategy = strategy;
  }

  /** `taken` has the ids, as text, of features that are on their way into the store. */
  next(taken?: ReadonlySet<string>): FeatureId {
    const strategy = this.#strategy();
    if (!strategy) return uuid();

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
