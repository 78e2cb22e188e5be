import type { Feature, GeoJSON } from 'geojson';
import type { Observable } from 'rxjs';
import { checkPosition, GeoError, wrapLongitude, type Position } from '../../../src/geo/index.js';
import { isAmount, isId, refuseArgument, shown, type Id } from './checks.js';
import { EventQueue, type FenceEvent } from './events.js';
import { FenceIndex } from './fence-index.js';
import { Fence, listFeatures, type FenceFeature } from './fence.js';
import { readState, writeState, type FenceState } from './saved-state.js';
import { Tracked, Tracker, type FenceOptions } from './tracker.js';

export interface TrackOptions {
  /** Who is there. The default is `"me"`. */
  subject?: Id;
  /** Milliseconds since 1970. The default is now. */
  time?: number;
  /** Metres. */
  accuracy?: number;
}

/** A subject that is in a fence. */
export interface Occupant {
  subject: Id;
  /** The time of its `enter`. */
  since: number;
  /** Whether this visit has had its `dwell`. */
  dwelling: boolean;
}

export interface EditOptions {
  /** Is told of each feature that is refused, and the others are taken. Without it, the call throws. */
  onRefused?: (error: GeoError) => void;
}

export const OPTION_NAMES = ['dwell', 'tolerance', 'hold', 'maxAccuracy', 'maxFences'] as const;

const DEFAULT_SUBJECT = 'me';

/** Milliseconds. A fix that is further than this from the wall clock is part of a replay. */
const LIVE_WITHIN = 60_000;

export function tooMany(id: Id | undefined, most: number): GeoError {
  const name = id === undefined ? 'A fence' : `The fence ${shown(id)}`;
  const message = `${name} was refused. The limit is ${most}: delete a fence, or raise max-fences.`;
  return new GeoError('too-many-fences', message);
}

/** Geofencing with no DOM: give it fences and positions, and it tells who enters, stays and leaves. */
export class FenceEngine {
  readonly #index = new FenceIndex();
  readonly #queue = new EventQueue();
  readonly #tracker = new Tracker(this.#index, this.#queue);
  #nextId = 1;

  /** `enter`, `exit`, `dwell` and `cross`, and `error` when an observer throws. */
  readonly events: Observable<FenceEvent> = this.#queue.events;

  constructor(options: FenceOptions = {}) {
    this.configure(options);
  }

  /** The number of fences. */
  get size(): number {
    return this.#index.byKey.size;
  }

  /** Changes the options that are named. `undefined` turns one off. */
  configure(changes: FenceOptions): this {
    const options = { ...this.#tracker.options, ...changes };
    for (const [name, value] of Object.entries(options)) {
      if (!OPTION_NAMES.some((known) => known === name)) {
        refuseArgument('An option', `one of ${OPTION_NAMES.join(', ')}`, name);
      }
      if (value != null && value !== Infinity && !isAmount(value)) {
        refuseArgument(name, 'a number, 0 or more', value);
      }
    }

    this.#tracker.options = options;
    for (const subject of this.#tracker.subjects.values()) this.#tracker.schedule(subject);
    return this;
  }

  /** Adds fences, and returns their ids. One with a known id replaces the old one. */
  add(geojson: GeoJSON | Feature[], options: EditOptions = {}): Id[] {
    const fences = this.#read(listFeatures(geojson), [], options);
    this.#apply(fences, []);
    return fences.map(({ id }) => id);
  }

  /** Replaces all fences, and returns their ids. Visits to those whose id stays carry on. */
  set(geojson: GeoJSON | Feature[], options: EditOptions = {}): Id[] {
    const keys = new Set<string>();
    const features = listFeatures(geojson).map((feature) => {
      if (!isId(feature?.id)) return feature;

      // As in the elements, a feature that repeats an id gets a new one.
      if (keys.has(String(feature.id))) return { ...feature, id: undefined };
      keys.add(String(feature.id));
      return feature;
    });

    const deleted = [...this.#index.byKey.keys()].filter((key) => !keys.has(key));
    const fences = this.#read(features, deleted, options);
    this.#apply(fences, deleted);
    return fences.map(({ id }) => id);
  }

  /** A copy of a fence. */
  get(id: Id): FenceFeature | undefined {
    return this.#index.byKey.get(String(id))?.copy();
  }

  has(id: Id): boolean {
    return this.#index.byKey.has(String(id));
  }

  /** A copy of every fence. */
  getAll(): { type: 'FeatureCollection'; features: FenceFeature[] } {
    const features = Array.from(this.#index.byKey.values(), (fence) => fence.copy());
    return { type: 'FeatureCollection', features };
  }

  /** Removes one fence or several, and whoever is inside exits. Unknown ids are ignored. */
  delete(ids: Id | Id[]): this {
    this.#apply([], [ids].flat().map(String));
    return this;
  }

  deleteAll(): this {
    return this.delete([...this.#index.byKey.keys()]);
  }

  /** Takes a fix. Returns false if it was ignored: too inaccurate, or not later than the last. */
  track(position: Position, options: TrackOptions = {}): boolean {
    const { time } = options;
    const id = options.subject ?? DEFAULT_SUBJECT;
    const accuracy = options.accuracy ?? 0;
    checkPosition(position);
    if (!isId(id)) refuseArgument('subject', 'text or a number', id);
    if (time != null && !Number.isFinite(time))
      refuseArgument('time', 'milliseconds since 1970', time);
    if (!isAmount(accuracy)) refuseArgument('accuracy', 'metres, 0 or more', accuracy);

    const tracker = this.#tracker;
    const key = String(id);
    let subject = tracker.subjects.get(key);
    if (accuracy > (tracker.options.maxAccuracy ?? Infinity)) return false;
    if (subject && time != null && time <= subject.time) return false;
    if (!subject) tracker.subjects.set(key, (subject = new Tracked(id)));

    const now = Date.now();
    subject.isLive = time == null || Math.abs(time - now) <= LIVE_WITHIN;
    tracker.move(subject, position, time ?? Math.max(now, subject.time), accuracy);
    this.#queue.flush();
    return true;
  }

  /** Forgets a subject, which exits the fences that it is in. */
  forget(subject: Id = DEFAULT_SUBJECT): this {
    const tracked = this.#tracker.subjects.get(String(subject));
    if (tracked) this.#tracker.forget(tracked);
    this.#queue.flush();
    return this;
  }

  /** The ids of the fences that hold a position. The test is exact, and the boundary is inside. */
  fencesAt(position: Position): Id[] {
    checkPosition(position);
    return this.#index.idsAt(wrapLongitude(position[0]), position[1]);
  }

  /** The ids of the fences that a subject has entered and not left. */
  fencesOf(subject: Id = DEFAULT_SUBJECT): Id[] {
    const visits = this.#tracker.subjects.get(String(subject))?.visits ?? [];
    return visits.filter(({ since }) => since !== undefined).map(({ fence }) => fence.id);
  }

  /** Who has entered a fence and not left. */
  occupantsOf(fence: Id): Occupant[] {
    return [...(this.#tracker.visits.get(String(fence)) ?? [])].flatMap(
      ({ subject, since, hasDwelt }) =>
        since === undefined ? [] : { subject: subject.id, since, dwelling: hasDwelt },
    );
  }

  /** The fences, the subjects and their visits, as plain data. Options are not part of it. */
  save(): FenceState {
    return writeState(this.#index.byKey.values(), this.#tracker.subjects.values());
  }

  /** Replaces all state with what `save()` gave. It fires no events, and visits carry on. */
  restore(state: FenceState): this {
    const { fences, subjects, visits } = readState(state);
    const tracker = this.#tracker;
    const most = tracker.options.maxFences ?? Infinity;
    if (fences.length > most) throw tooMany(fences[Math.floor(most)].id, most);

    tracker.clear();
    this.deleteAll();
    for (const fence of fences) this.#index.put(fence);
    for (const visit of visits) tracker.begin(visit);
    for (const subject of subjects) {
      tracker.subjects.set(String(subject.id), subject);
      tracker.schedule(subject);
    }
    return this;
  }

  /** Drops all subjects with no events, stops their timers, and completes `events`. */
  dispose(): void {
    this.#tracker.clear();
    this.#queue.complete();
  }

  /** Checks features as fences, for which `deleted` makes room. It changes nothing. */
  #read(features: Feature[], deleted: string[], { onRefused }: EditOptions): Fence[] {
    const most = this.#tracker.options.maxFences ?? Infinity;
    const given = new Set(features.map((feature) => String(feature?.id)));
    const added = new Set<string>();

    return features.flatMap((feature) => {
      try {
        const fence = new Fence(feature, feature?.id ?? this.#newId(given));
        if (!this.has(fence.key) && !added.has(fence.key)) {
          if (this.size - deleted.length + added.size + 1 > most) throw tooMany(feature.id, most);
          added.add(fence.key);
        }
        return fence;
      } catch (error) {
        if (!onRefused || !(error instanceof GeoError)) throw error;
        onRefused(error);
        return [];
      }
    });
  }

  #newId(taken: Set<string>): string {
    for (;;) {
      const id = `fence-${this.#nextId++}`;
      if (!this.has(id) && !taken.has(id)) return id;
    }
  }

  #apply(fences: Fence[], deleted: string[]): void {
    const index = this.#index;
    const changed: Fence[] = [];

    for (const key of deleted) index.delete(key);
    for (const fence of fences) {
      if (index.byKey.get(fence.key)?.text === fence.text) continue;
      index.put(fence);
      changed.push(fence);
    }
    this.#tracker.review(changed, deleted);
    this.#queue.flush();
  }
}
