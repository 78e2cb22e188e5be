import type { Feature } from 'geojson';
import { inSteps, runAtOnce, type Work } from '../base/slices.js';
import { withRoom } from '../base/typed-arrays.js';
import { FeatureBatch } from '../formats/feature-batch.js';
import type { FeatureId } from '../formats/id-column.js';
import { IdIndex } from '../formats/id-index.js';
import { BoxBuilder, boxWidth, type Box } from '../geo/box.js';
import { addRowToBox, measureInDegrees } from '../geo/geometry-bounds.js';
import { wrapLongitude } from '../geo/position.js';
import { SpatialIndex } from '../geo/spatial-index.js';
import { KeyColumn, type Keys } from './key-column.js';
import { subtract } from './masks.js';

/** A feature that is known to have an id. */
export type StoredFeature = Feature & { id: FeatureId };

/** Columns whose keys are kept at a time. */
const MOST_KEYED = 12;

function randomPrefix(): string {
  return `${Math.random().toString(36).slice(2, 8).padStart(7, 'f')}-`;
}

/** The contents of a table between two resets: its columns, with the indexes by id and by place. */
export class Rows {
  readonly batch: FeatureBatch;
  readonly spatialIndex: SpatialIndex;
  /** The number of slots in use. */
  size: number;

  readonly #ids: IdIndex;
  readonly #isIndexed: boolean;
  /** A row that came with no id gets this and its slot. */
  readonly #prefix = randomPrefix();
  #nextId = 0;
  readonly #keys: KeyColumn[] = [];
  #hasOwnIdsOnly = false;
  #isEmptied = new Uint8Array(0);
  #bounds: Box | null | undefined;
  /** A batch that is still being read has more. */
  #slotCount: number;

  /** Unless the batch is empty, `indexing` must run before the rows are used. */
  constructor(batch = new FeatureBatch()) {
    this.batch = batch;
    this.size = this.#slotCount = batch.size;
    const { index } = batch.ids;
    batch.ids.index = undefined;
    this.#isIndexed = index instanceof IdIndex;
    this.#ids = index instanceof IdIndex ? index : new IdIndex(batch.ids, batch.size);
    this.spatialIndex = new SpatialIndex(
      (slot, box) => measureInDegrees(batch.geometries, slot, box),
      () => this.#slotCount,
    );
  }

  /** One more than the highest slot. */
  get slotCount(): number {
    return this.#slotCount;
  }

  /** Indexes the ids, and gives those that were repeated. Their later rows get new ones. */
  *indexing(): Work<FeatureId[]> {
    const { ids } = this.batch;
    const repeated: FeatureId[] = [];

    if (!this.#isIndexed)
      yield* this.#ids.addAll(this.slotCount, (slot) => {
        repeated.push(this.idAt(slot));
        ids.set(slot, undefined);
        return true;
      });
    yield* this.measuring();
    return repeated;
  }

  /** Works out `bounds` ahead. */
  *measuring(): Work {
    const builder = new BoxBuilder();
    yield* inSteps(this.slotCount, (slot) => addRowToBox(builder, this.batch.geometries, slot));
    this.#bounds = builder.build();
  }

  isUsed(slot: number): boolean {
    return (
      slot >= 0 &&
      slot < this.#slotCount &&
      !(slot < this.#isEmptied.length && this.#isEmptied[slot])
    );
  }

  idAt(slot: number): FeatureId {
    return this.batch.ids.get(slot) ?? this.#prefix + slot;
  }

  slotOf(id: FeatureId): number {
    if (typeof id !== 'string' && typeof id !== 'number') return -1;

    const found = this.#ids.find(id);
    if (found >= 0 || typeof id !== 'string' || !id.startsWith(this.#prefix)) return found;

    const slot = Number(id.slice(this.#prefix.length));
    return Number.isInteger(slot) && this.isUsed(slot) && this.idAt(slot) === id ? slot : -1;
  }

  featureAt(slot: number): StoredFeature {
    // The cast holds for any table but one that was appended to.
    return this.batch.featureAt(
      slot,
      this.#hasOwnIdsOnly ? undefined : this.idAt(slot),
    ) as StoredFeature;
  }

  /** `key` of a column's value, by slot. The keys that were last asked for are kept. */
  keysOf(name: string, key: (value: unknown) => number): Work<Keys> {
    const at = this.#keys.findIndex((other) => other.name === name && other.key === key);
    const column = at < 0 ? new KeyColumn(this.batch, name, key) : this.#keys.splice(at, 1)[0];
    if (this.#keys.push(column) > MOST_KEYED) this.#keys.shift();
    return column.keys(this.#slotCount);
  }

  /** A new mask of the slots in use. */
  used(): Uint8Array {
    const mask = new Uint8Array(this.#slotCount).fill(1);
    subtract(mask, this.#isEmptied);
    return mask;
  }

  newId(): string {
    return `${this.#prefix}n${this.#nextId++}`;
  }

  /** Adds a feature as it is, for a table in which nothing is looked up by id. */
  append(feature: Feature): void {
    this.batch.add(feature);
    this.size = ++this.#slotCount;
    this.#hasOwnIdsOnly = true;
  }

  /** Fills a slot that is in use, an emptied one, or the next. With no feature, it empties the slot. */
  write(slot: number, feature: Feature | undefined): void {
    const wasUsed = this.isUsed(slot);
    const keepsId = wasUsed && feature?.id !== undefined && feature.id === this.batch.ids.get(slot);

    if (wasUsed && !keepsId) this.#ids.remove(slot);
    if (slot === this.#slotCount) this.batch.size = ++this.#slotCount;
    this.batch.write(slot, feature);
    if (feature && !keepsId) this.#ids.add(slot);

    if (!feature) this.#isEmptied = withRoom(this.#isEmptied, slot + 1);
    if (slot < this.#isEmptied.length) this.#isEmptied[slot] = feature ? 0 : 1;
    this.size += Number(feature !== undefined) - Number(wasUsed);
    this.spatialIndex.update(slot);
    for (const keys of this.#keys) keys.edited(slot);
    this.#bounds = undefined;
  }

  /** The bounds if they cost nothing, as they do until the first edit. */
  get knownBounds(): Box | null | undefined {
    return this.#bounds;
  }

  bounds(): Box | null {
    if (this.#bounds === undefined) runAtOnce(this.measuring());
    return this.#bounds ?? null;
  }

  /** Visits the slots whose box meets one, in any copy of the world. A slot may come more than once. */
  search(box: Box, visit: (slot: number) => void): void {
    const width = boxWidth(box);
    if (width >= 360) return this.spatialIndex.search(-Infinity, box[1], Infinity, box[3], visit);

    const west = wrapLongitude(box[0]);
    for (const turn of [-360, 0, 360])
      this.spatialIndex.search(west + turn, box[1], west + width + turn, box[3], visit);
  }
}
