import type { Feature, Geometry } from 'geojson';
import { Subject, type Observable } from 'rxjs';
import type { Column } from '../base/column.js';
import type { DateReader } from '../base/dates.js';
import { inSteps, runAtOnce, type Work } from '../base/slices.js';
import { FeatureBatch } from '../formats/feature-batch.js';
import type { FeatureId } from '../formats/id-column.js';
import type { Box } from '../geo/box.js';
import type { GeometryColumn } from '../geo/geometry-column.js';
import type { Position } from '../geo/position.js';
import { FeatureStates } from './feature-states.js';
import { dateReaderOf, fieldsOf, type FieldInfo } from './fields.js';
import { Filters } from './filters.js';
import type { Keys } from './key-column.js';
import { countKeys } from './masks.js';
import { Rows, type StoredFeature } from './rows.js';
import { Selection } from './selection.js';
import { SlotOrder } from './slot-order.js';

/** Either everything was replaced, or the listed slots were filled, changed or emptied. */
export type TableChange = { reset: true } | { reset: false; slots: readonly number[] };

/** One edit, by id. */
export type TableEdit = [kind: 'added' | 'updated' | 'removed', id: FeatureId];

/**
 * An ordered collection of features with unique ids, held as columns, with its filters, its
 * selection and its feature states. Every view of some data reads the same table.
 *
 * Each feature keeps one *slot*, a small integer, for as long as it is in the table, so a view can
 * keep typed arrays by slot. A GeoJSON feature is made only when it is asked for.
 */
export class FeatureTable {
  readonly #changes = new Subject<TableChange>();
  readonly changes: Observable<TableChange> = this.#changes.asObservable();
  /** @internal The edits of each change that is no reset, just before it. */
  readonly edits = new Subject<TableEdit[]>();

  #rows = new Rows();
  #order = new SlotOrder(this.#rows);
  #fields: FieldInfo[] | undefined;
  #dates: { column: unknown; read: DateReader | undefined } | undefined;

  readonly states = new FeatureStates();
  readonly selection = new Selection(this.states);
  readonly filters = new Filters(this.#rows);

  /** @internal Emits when `preview` is another. */
  readonly previews = new Subject<void>();
  /** @internal While its first file is loading: what has arrived, to be drawn and for nothing else. */
  preview: FeatureTable | undefined;

  /** For rows that were placed by name: the areas that have no row. They are only to be drawn. */
  blanks: FeatureTable | undefined;

  /** For rows that were placed by name: whose the places are. A view that draws them shows it. */
  get credit(): { text: string; href: string } | undefined {
    return this.#rows.batch.credit;
  }

  get size(): number {
    return this.#rows.size;
  }

  /** One more than the highest slot. */
  get slotCount(): number {
    return this.#rows.slotCount;
  }

  /** The geometry of every slot, in typed arrays. It is another object after a reset. Do not change it. */
  get geometries(): GeometryColumn {
    return this.#rows.batch.geometries;
  }

  /** @internal */
  get rows(): Rows {
    return this.#rows;
  }

  /** The feature in a slot as it was given, so perhaps with no `id`. */
  atSlot(slot: number): Feature | undefined {
    return this.#rows.isUsed(slot) ? this.#rows.batch.featureAt(slot) : undefined;
  }

  idAtSlot(slot: number): FeatureId {
    return this.#rows.idAt(slot);
  }

  /** The slot of a feature, or -1. */
  slotOf(id: FeatureId): number {
    return this.#rows.slotOf(id);
  }

  has(id: FeatureId): boolean {
    return this.slotOf(id) >= 0;
  }

  /** Whether a slot holds a feature. */
  isUsed(slot: number): boolean {
    return this.#rows.isUsed(slot);
  }

  /** Whether a slot holds a feature that passes the filters. */
  isShown(slot: number): boolean {
    return this.#rows.isUsed(slot) && this.filters.passes(slot);
  }

  /** A copy of the feature in a slot that is in use, with its id. */
  readSlot(slot: number): StoredFeature {
    return this.#rows.featureAt(slot);
  }

  get(id: FeatureId): StoredFeature | undefined {
    const slot = this.slotOf(id);
    return slot < 0 ? undefined : this.readSlot(slot);
  }

  /** A slot's properties, without the cost of its geometry. Do not change what is nested in them. */
  propertiesAt(slot: number): Record<string, unknown> {
    return this.#rows.batch.propertiesAt(slot);
  }

  /** A slot's geometry, without the cost of its properties. Do not change it. */
  geometryAt(slot: number): Geometry | null {
    return this.geometries.get(slot);
  }

  /** The position of a feature that is one point, or one inside an area that was placed by name. */
  pointAt(slot: number): Position | undefined {
    const vertex = this.geometries.pointOf(slot);
    return vertex < 0 ? undefined : this.geometries.positionAt(vertex);
  }

  /** One property of every slot, by its exact name. It is another object after a reset. */
  column(name: string): Pick<Column, 'get' | 'mapper'> | undefined {
    return this.#rows.batch.column(name);
  }

  /**
   * The number that `key` makes of one property, such as its class, by slot. The numbers are kept by
   * the identity of `key`, so asking again is quick. They are only to be read, and hold until an edit.
   */
  keysOf(column: string, key: (value: unknown) => number): Work<Keys> {
    return this.#rows.keysOf(column, key);
  }

  /** A new array by slot, with 1 for each feature, shown or not. */
  usedMask(): Uint8Array {
    return this.#rows.used();
  }

  /** How many features of a mask, such as `filters.mask()`, have each of the keys from 0 to `length - 1`. */
  countKeys(
    column: string,
    key: (value: unknown) => number,
    length: number,
    mask: Uint8Array,
  ): Uint32Array {
    return countKeys(mask, runAtOnce(this.keysOf(column, key)), length);
  }

  /** How the texts of a column become milliseconds since 1970, if they are dates. */
  dateReaderOf(name: string): DateReader | undefined {
    const column = this.column(name);
    if (column && this.#dates?.column !== column)
      this.#dates = { column, read: dateReaderOf(column, this.slotCount) };
    return column && this.#dates?.read;
  }

  /** The properties that any feature has, with their types. */
  fields(): FieldInfo[] {
    return (this.#fields ??= fieldsOf(this.#rows)).map((field) => ({ ...field }));
  }

  /** The slots in use, in collection order. Do not change the list. */
  order(): readonly number[] {
    return this.#order.list();
  }

  /** A number that grows along the collection's order. Later features are drawn on top. */
  rankOf(slot: number): number {
    return this.#order.rankOf(slot);
  }

  /** The place in the collection of a slot that is in use. */
  indexOfSlot(slot: number): number {
    return this.#order.indexOf(slot);
  }

  /** Slots that are in use, each once, in collection order. */
  inOrder(slots: ArrayLike<number>): Uint32Array {
    return this.#order.sort(slots);
  }

  /** The slots whose box meets one or all but meets it, in collection order. Filters do not count. */
  search(box: Box): Uint32Array {
    const found: number[] = [];
    this.#rows.search(box, (slot) => found.push(slot));
    return this.inOrder(found);
  }

  /** Every feature, in collection order. */
  all(): StoredFeature[] {
    return this.order().map((slot) => this.readSlot(slot));
  }

  /** The box around every feature, or `null`. */
  bounds(): Box | null {
    return this.#rows.bounds();
  }

  /**
   * Adds valid features, or replaces those whose id is known. New ones go to the end, or to
   * `index` in the collection's order.
   */
  put(features: readonly Feature[], index?: number): FeatureId[] {
    return this.putAsGiven(
      features.map((feature) =>
        feature.id == null ? { ...feature, id: this.#rows.newId() } : feature,
      ),
      index,
    );
  }

  /** @internal The same, where a feature with no id gets only that of its slot, as one from a file does. */
  putAsGiven(features: readonly Feature[], index?: number): FeatureId[] {
    const rows = this.#rows;
    const sizeBefore = rows.size;
    const slots: number[] = [];
    const edits: TableEdit[] = [];

    for (const feature of features) {
      const known = feature.id == null ? -1 : rows.slotOf(feature.id);
      const slot = known < 0 ? this.#order.take() : known;

      rows.write(slot, feature);
      slots.push(slot);
      edits.push([known < 0 ? 'added' : 'updated', rows.idAt(slot)]);
    }

    const added = rows.size - sizeBefore;
    if (added > 0 && index !== undefined) this.#order.moveLast(added, index);
    this.#announce(slots, edits);
    return edits.map(([, id]) => id);
  }

  /** Removes features. Unknown ids are ignored. */
  delete(ids: readonly FeatureId[]): void {
    const slots: number[] = [];
    const edits: TableEdit[] = [];

    for (const id of ids) {
      const slot = this.slotOf(id);
      if (slot < 0) continue;

      edits.push(['removed', this.idAtSlot(slot)]);
      slots.push(slot);
      this.#rows.write(slot, undefined);
    }
    this.#order.release(slots);

    const wasSelected = this.selection.drop(edits.map(([, id]) => id));
    this.#announce(slots, edits);
    if (wasSelected) this.selection.announce({});
  }

  /** Replaces everything with valid features. A repeated id gets a new one; they are returned. */
  replace(features: readonly Feature[]): FeatureId[] {
    return runAtOnce(this.replacing(features));
  }

  /** `replace`, as work for `runInSlices`. The table changes in the last step only. */
  *replacing(features: readonly Feature[]): Work<FeatureId[]> {
    const given = features.slice();
    const batch = new FeatureBatch();
    batch.reserve(given.length);
    yield* inSteps(given.length, (i) => batch.add(given[i]));
    return yield* this.adopting(batch);
  }

  /** @internal The same for what a reader has filled, which becomes the table's own. */
  *adopting(batch: FeatureBatch): Work<FeatureId[]> {
    const rows = new Rows(batch);
    const repeated = yield* rows.indexing();
    yield* this.adoptingBlanks(batch);
    const judgement = yield* this.filters.judging(rows);

    this.preview = this.#fields = undefined;
    this.#rows = rows;
    this.#order = new SlotOrder(rows);
    this.filters.reset(rows, judgement);

    const wasSelected = this.selection.drop(this.selection.ids().filter((id) => !this.has(id)));
    this.#changes.next({ reset: true });
    if (wasSelected) this.selection.announce({});
    return repeated;
  }

  /** @internal */
  *adoptingBlanks({ blanks }: FeatureBatch): Work {
    if (blanks) yield* (this.blanks ??= new FeatureTable()).adopting(blanks);
    else this.blanks = undefined;
  }

  /** @internal Shows the rows that a reader has filled so far, or with none, stops showing any. */
  *previewing(batch?: FeatureBatch): Work {
    const preview = batch && new FeatureTable();
    if (preview) {
      const rows = (preview.#rows = new Rows(batch));
      preview.#order = new SlotOrder(rows);
      yield* rows.measuring();
    }
    if (preview === this.preview) return;

    this.preview = preview;
    this.previews.next();
  }

  #announce(slots: number[], edits: TableEdit[]): void {
    if (slots.length === 0) return;

    this.#fields = this.#dates = undefined;
    this.filters.edited(slots);
    this.edits.next(edits);
    this.#changes.next({ reset: false, slots });
  }
}
