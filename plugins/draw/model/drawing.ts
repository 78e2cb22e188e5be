import type { Feature } from 'geojson';
import { Subject } from 'rxjs';
import {
  sameData,
  type FeatureId,
  type FeatureTable,
  type StoredFeature,
  type TableChange,
} from '../../../src/index.js';
import { FeatureIndex, type Difference } from './feature-index.js';
import { History, type Edit } from './history.js';
import { Ids, type IdSettings } from './ids.js';
import { isClosed, mapLines, partsOf } from './lines.js';

/** The way into the store. An element has its own, which also minds a file that is still loading. */
export interface Writer {
  put(features: Feature[], index?: number): unknown;
  delete(ids: FeatureId[]): unknown;
  replace(features: Feature[]): unknown;
}

export interface DrawingOptions {
  settings: IdSettings;
  report(error: unknown): void;
}

export interface DrawingChange {
  differences: Difference[];
  /** Whether it came past the drawing's methods: from `src`, `data` or the markup. */
  isLoad: boolean;
  /** Whether everything was replaced, which may have changed the order. */
  isWhole: boolean;
}

const hasOpenRing = ({ geometry }: Feature): boolean =>
  partsOf(geometry).polygons.some((rings) => !rings.every(isClosed));

/** An edit's result, with the properties that others have set since and that the edit leaves alone. */
function rebased(after: StoredFeature, before?: StoredFeature, now?: StoredFeature): StoredFeature {
  if (!before || !now || sameData(before.properties, now.properties)) return after;

  const [old, next] = [before.properties ?? {}, after.properties ?? {}];
  const isKept = (name: string): boolean => sameData(old[name], next[name]);
  const properties = Object.fromEntries([
    ...Object.entries(now.properties ?? {}).filter(([name]) => isKept(name)),
    ...Object.entries(next).filter(([name]) => !isKept(name)),
  ]);
  return { ...after, properties };
}

/** The features, with their index and their history. */
export class Drawing {
  readonly changes = new Subject<DrawingChange>();
  readonly history = new History();
  readonly store: FeatureTable;
  readonly index: FeatureIndex;
  readonly ids: Ids;
  /** What the next edit is in the history: a new step, a part of the last, or nothing. */
  recording: 'step' | 'join' | 'off' = 'step';

  readonly #writer: Writer;
  readonly #options: DrawingOptions;
  /** What the write that is under way has done so far. */
  #written: Difference[][] | undefined;

  constructor(store: FeatureTable, writer: Writer, options: DrawingOptions) {
    this.store = store;
    this.index = new FeatureIndex(store);
    this.ids = new Ids(store, options.settings);
    this.#writer = writer;
    this.#options = options;
    store.changes.subscribe((change) => this.#follow(change));
  }

  /** Valid features as the drawing keeps them: with an id, with properties and with closed rings. */
  complete(features: Feature[], newId = this.ids.next.bind(this.ids)): StoredFeature[] {
    const taken = new Set(features.flatMap(({ id }) => (id == null ? [] : String(id))));

    return features.map((feature) => ({
      ...feature,
      id: feature.id ?? newId(taken),
      properties: feature.properties ?? {},
      geometry:
        (hasOpenRing(feature) && mapLines(feature.geometry, (line) => line.positions)) ||
        (feature.geometry ?? null),
    }));
  }

  /** Adds or replaces some features and removes others, as one edit. */
  commit(put: StoredFeature[], remove: FeatureId[] = []): Difference[] {
    const { index, store } = this;
    const latest = new Map(put.map((feature) => [String(feature.id), feature]));
    const after = [...latest.values()].filter((next) => !sameData(next, index.get(next.id)));
    const removed = new Set(remove.map((id) => store.slotOf(id)).filter((slot) => slot >= 0));
    if (after.length + removed.size === 0) return [];

    const before = after.flatMap(({ id }) => index.get(id) ?? []);
    const places = new Map<string, number>();
    (removed.size > 0 ? store.order() : []).forEach((slot, place) => {
      if (!removed.has(slot)) return;
      before.push(store.readSlot(slot));
      places.set(String(store.idAtSlot(slot)), place);
    });
    return this.#record({ before: { features: before, places }, after: { features: after } });
  }

  /** Replaces everything, as one edit. Of two features with one id, the later gets a new one. */
  replace(given: Feature[]): Difference[] {
    const seen = new Set<string>();
    const features = this.complete(
      given.map((feature) => {
        const isRepeated = feature.id != null && seen.has(String(feature.id));
        seen.add(String(feature.id));
        return isRepeated ? { ...feature, id: undefined } : feature;
      }),
    );
    const before = { features: this.index.all() };
    return this.#record({ before, after: { features }, isWhole: true });
  }

  /** Makes a change that is not the user's to undo, such as another tab's. */
  unrecorded(change: () => Difference[]): void {
    const { recording } = this;
    this.recording = 'off';
    try {
      this.#outdate(change());
    } finally {
      this.recording = recording;
    }
  }

  undo(): Difference[] {
    return this.#replay(this.history.undo());
  }

  redo(): Difference[] {
    return this.#replay(this.history.redo());
  }

  #replay(edits: Edit[]): Difference[] {
    const isWhole = edits.some((edit) => edit.isWhole);
    return this.#publish({ differences: this.#write(edits), isLoad: false, isWhole });
  }

  #record(edit: Edit): Difference[] {
    const differences = this.#write([edit]);
    if (differences.length > 0 && this.recording !== 'off') {
      this.history.record(edit, this.recording === 'join');
      this.recording = 'join';
    }
    return this.#publish({ differences, isLoad: false, isWhole: Boolean(edit.isWhole) });
  }

  #publish(change: DrawingChange): Difference[] {
    if (change.differences.length > 0) this.changes.next(change);
    return change.differences;
  }

  /** Makes edits, and gives what they did to each feature in all. */
  #write(edits: Edit[]): Difference[] {
    const written: Difference[][] = (this.#written = []);
    try {
      for (const edit of edits) this.#apply(edit);
    } finally {
      this.#written = undefined;
    }

    const net = new Map<string, Difference>();
    for (const difference of written.flat()) {
      const { before } = net.get(String(difference.id)) ?? difference;
      net.set(String(difference.id), { ...difference, before });
    }
    return [...net.values()].filter(({ before, after }) => before ?? after);
  }

  #apply({ before, after, isWhole }: Edit): void {
    if (isWhole) return void this.#writer.replace(after.features);

    const kept = new Set(after.features.map(({ id }) => String(id)));
    const placeOf = ({ id }: StoredFeature): number | undefined => after.places?.get(String(id));
    this.#writer.delete(before.features.map(({ id }) => id).filter((id) => !kept.has(String(id))));
    const old = new Map(before.features.map((feature) => [String(feature.id), feature]));
    this.#writer.put(
      after.features
        .filter((feature) => placeOf(feature) === undefined)
        .map((feature) =>
          rebased(feature, old.get(String(feature.id)), this.index.get(feature.id)),
        ),
    );

    // Putting features back costs a pass over the order, so neighbours go in together.
    const runs: { place: number; features: StoredFeature[] }[] = [];
    for (const feature of after.features) {
      const [place, run] = [placeOf(feature), runs.at(-1)];
      if (place === undefined) continue;
      if (run && run.place + run.features.length === place) run.features.push(feature);
      else runs.push({ place, features: [feature] });
    }
    for (const { place, features } of runs) this.#writer.put(features, place);
    if (runs.length > 0) this.index.rerank();
  }

  #follow(change: TableChange): void {
    if (this.#written) return void this.#written.push(this.index.follow(change));
    if (change.reset && this.#completeLoaded()) return;

    const differences = this.index.follow(change);
    this.#outdate(differences);
    this.#publish({ differences, isLoad: true, isWhole: change.reset });
  }

  /** Loads the data again if it lacks ids, has refused ones or has open rings, and says whether it did. */
  #completeLoaded(): boolean {
    const all = this.store.order().flatMap((slot) => this.store.atSlot(slot) ?? []);
    const problems = all.map(({ id }) => this.ids.problemOf(id));
    const loaded = all.filter((_, i) => !problems[i]);
    const refusal = problems.find(Boolean);
    if (refusal) this.#options.report(refusal);
    else if (!loaded.some((feature) => feature.id == null || hasOpenRing(feature))) return false;

    let features: StoredFeature[];
    try {
      features = this.complete(loaded);
    } catch (error) {
      this.#options.report(error);
      features = this.complete(loaded, () => this.ids.random());
    }
    this.store.replace(features);
    return true;
  }

  /** A page that controls the data may add properties to it without costing the user their undo. */
  #outdate(differences: Difference[]): void {
    const reshaped = differences.filter(
      ({ before, after }) => !sameData(before?.geometry, after?.geometry),
    );
    this.history.forget(new Set(reshaped.map(({ id }) => String(id))));
  }
}
