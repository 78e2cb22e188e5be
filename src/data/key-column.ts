import type { Work } from '../base/slices.js';
import { withRoom } from '../base/typed-arrays.js';
import type { FeatureBatch } from '../formats/feature-batch.js';

/** Bytes for as long as every key is one, since a pass over those is several times quicker. */
export type Keys = Uint8Array | Float64Array;

/** Slots between two chances to pause. */
const STRIDE = 8192;

/** The numbers that a function makes of a column's values. Each is worked out once, until its slot is edited. */
export class KeyColumn {
  readonly name: string;
  readonly key: (value: unknown) => number;

  readonly #batch: FeatureBatch;
  #keys: Keys = new Uint8Array(0);
  /** The slots below this are known, but for the edited ones. */
  #known = 0;
  #edited: number[] = [];

  constructor(batch: FeatureBatch, name: string, key: (value: unknown) => number) {
    this.#batch = batch;
    this.name = name;
    this.key = key;
  }

  edited(slot: number): void {
    if (slot < this.#known && this.#edited.push(slot) > this.#known / 2)
      [this.#known, this.#edited] = [0, []];
  }

  /** The keys by slot, of at least the first `count` slots. */
  *keys(count: number): Work<Keys> {
    this.#keys = withRoom(this.#keys, count);
    while (this.#known < count) {
      this.#fill(Math.min(count, this.#known + STRIDE));
      yield;
    }

    const column = this.#batch.column(this.name);
    for (const slot of this.#edited) this.#set(slot, this.key(column?.get(slot)));
    this.#edited = [];
    return this.#keys;
  }

  #fill(end: number): void {
    const keyAt = this.#batch.column(this.name)?.mapper(this.key) ?? (() => this.key(undefined));
    for (let slot = this.#known; slot < end; slot++) this.#set(slot, keyAt(slot));
    this.#known = end;
  }

  #set(slot: number, key: number): void {
    if ((key & 255) !== key && this.#keys instanceof Uint8Array)
      this.#keys = new Float64Array(this.#keys);
    this.#keys[slot] = key;
  }
}
