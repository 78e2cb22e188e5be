import { distance, wrapLongitude, type Position } from '../../../src/geo/index.js';
import type { Id } from './checks.js';
import type { EventQueue, Transition } from './events.js';
import type { FenceIndex } from './fence-index.js';
import type { Fence } from './fence.js';

export interface FenceOptions {
  /** Milliseconds inside before `dwell`, for fences with no time of their own. */
  dwell?: number;
  /** Metres by which a change must clear the boundary, unless the fix's accuracy is more. */
  tolerance?: number;
  /** Milliseconds that a change must last. */
  hold?: number;
  /** Fixes whose accuracy is more metres than this are ignored. */
  maxAccuracy?: number;
  /** The most fences that the engine takes. */
  maxFences?: number;
}

/** A subject's stay in a fence, from the moment that it is about to enter. */
export interface Visit {
  readonly subject: Tracked;
  fence: Fence;
  /** When it entered, unless that is still due. */
  since: number | undefined;
  /** When it will enter or exit, if no fix says otherwise. */
  due: number | undefined;
  hasDwelt: boolean;
}

/** Most subjects are in no fence. A list that they share is always in the processor's cache. */
const NO_VISITS: readonly Visit[] = [];

/** What is known of a subject. Its last fix is kept as bare numbers, so a fix allocates little. */
export class Tracked {
  readonly id: Id;
  x = NaN;
  y = NaN;
  altitude: number | undefined;
  accuracy = 0;
  time = -Infinity;
  /** The latest time that it has reached. A timer or an edit takes it past the last fix. */
  clock = -Infinity;
  /** Whether its fixes follow the wall clock, so that time passes between them. */
  isLive = false;
  visits = NO_VISITS;
  timer: ReturnType<typeof setTimeout> | undefined;
  wakesAt = Infinity;

  constructor(id: Id) {
    this.id = id;
  }

  get position(): Position {
    return this.altitude === undefined ? [this.x, this.y] : [this.x, this.y, this.altitude];
  }

  moveTo(position: Position, time: number, accuracy: number): void {
    this.x = wrapLongitude(position[0]);
    this.y = position[1];
    this.altitude = position[2] ?? undefined;
    this.time = time;
    this.accuracy = accuracy;
  }
}

/** Milliseconds. A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const NONE: readonly Fence[] = [];

/** The rules by which subjects enter, dwell in, leave and cross fences. */
export class Tracker {
  options: FenceOptions = {};
  readonly subjects = new Map<string, Tracked>();
  /** By the key of the fence. */
  readonly visits = new Map<string, Set<Visit>>();

  readonly #index: FenceIndex;
  readonly #queue: EventQueue;

  constructor(index: FenceIndex, queue: EventQueue) {
    this.#index = index;
    this.#queue = queue;
  }

  /** Takes a fix that is known to be good and in order. */
  move(subject: Tracked, position: Position, time: number, accuracy: number): void {
    const { x, y, accuracy: earlierAccuracy } = subject;
    if (subject.visits.length > 0) this.#runUntil(subject, time);
    subject.moveTo(position, time, accuracy);
    const now = (subject.clock = Math.max(subject.clock, time));

    const holding = this.#index.at(subject.x, subject.y);
    let crossed = NONE;
    if (!Number.isNaN(x) && (x !== subject.x || y !== subject.y)) {
      const margin = Math.max(accuracy, earlierAccuracy, this.options.tolerance ?? 0);
      crossed = this.#index.crossedBy([x, y, subject.x, subject.y], margin, holding);
      if (crossed.length > 0) crossed = surelyCrossed(crossed, subject, [x, y], earlierAccuracy);
    }
    if (holding.length + crossed.length + subject.visits.length === 0) return;

    this.#judge(subject, holding, now + (this.options.hold ?? 0));
    this.#fire(subject, now, crossed);
    this.schedule(subject);
  }

  /** Looks again at the subjects that an edit concerns. The index has the edit already. */
  review(changed: Fence[], deleted: string[]): void {
    if (this.subjects.size === 0) return;

    const concerned = new Set<Tracked>();
    for (const key of [...deleted, ...changed.map((fence) => fence.key)]) {
      for (const { subject } of this.visits.get(key) ?? []) concerned.add(subject);
    }

    // For one fence, asking it is quicker than asking the index.
    const fences = new Set(changed);
    const isOne = changed.length === 1 && changed[0].parts.length === 1;
    for (const subject of changed.length > 0 ? this.subjects.values() : []) {
      const { x, y } = subject;
      if (
        isOne ? changed[0].holds(x, y) : this.#index.at(x, y).some((fence) => fences.has(fence))
      ) {
        concerned.add(subject);
      }
    }

    for (const subject of concerned) {
      const now = this.#catchUp(subject);
      for (const visit of subject.visits) {
        const fence = this.#index.byKey.get(visit.fence.key);
        if (fence) visit.fence = fence;
        else this.#end(visit, now);
      }

      // An edit is no noise, so what it changes need not hold.
      this.#judge(subject, this.#index.at(subject.x, subject.y), now, fences);
      this.#fire(subject, now);
      this.schedule(subject);
    }
  }

  forget(subject: Tracked): void {
    const now = this.#catchUp(subject);
    for (const visit of subject.visits) this.#end(visit, now);
    this.schedule(subject);
    this.subjects.delete(String(subject.id));
  }

  /** Drops every subject, with no events. */
  clear(): void {
    for (const { timer } of this.subjects.values()) clearTimeout(timer);
    this.subjects.clear();
    this.visits.clear();
  }

  begin(visit: Visit): void {
    const { key } = visit.fence;
    visit.subject.visits = [...visit.subject.visits, visit];
    this.visits.set(key, (this.visits.get(key) ?? new Set<Visit>()).add(visit));
  }

  /** Sets the timer of a live subject for the next thing that is due. */
  schedule(subject: Tracked): void {
    const next = subject.isLive ? this.#nextTime(subject) : Infinity;
    if (next === subject.wakesAt) return;

    clearTimeout(subject.timer);
    subject.wakesAt = next;
    if (next === Infinity) return;

    const wake = (): void => {
      subject.wakesAt = Infinity;
      this.#fire(subject, this.#catchUp(subject));
      this.schedule(subject);
      this.#queue.flush();
    };
    subject.timer = setTimeout(wake, Math.max(0, Math.min(LONGEST_TIMER, next - Date.now())));
  }

  /** Makes due the changes that the last fix calls for, and calls off those that it does not. */
  #judge(subject: Tracked, holding: Fence[], due: number, only?: Set<Fence>): void {
    const { x, y } = subject;
    const margin = Math.max(subject.accuracy, this.options.tolerance ?? 0);
    const isNew = holding.some((fence) => visitTo(subject, fence)?.since === undefined);
    const deep =
      margin > 0 && isNew
        ? this.#index.at(x, y, margin).filter((fence) => fence.isResolvedBy(subject.accuracy))
        : holding;

    for (const visit of subject.visits) {
      const { fence } = visit;
      if (only && !only.has(fence)) continue;

      if (visit.since === undefined) {
        if (!deep.includes(fence)) this.#drop(visit);
      } else if (holding.includes(fence) || fence.isNear(x, y, margin)) {
        visit.due = undefined;
      } else {
        visit.due ??= due;
      }
    }
    for (const fence of deep) {
      if (visitTo(subject, fence) || (only && !only.has(fence))) continue;
      this.begin({ subject, fence, since: undefined, due, hasDwelt: false });
    }
  }

  /** Brings a subject up to its present, and returns that. */
  #catchUp(subject: Tracked): number {
    if (subject.isLive) this.#runUntil(subject, Date.now());
    return (subject.clock = Math.max(subject.clock, subject.isLive ? Date.now() : -Infinity));
  }

  /** Fires what is due before `end`. What is due at that very time waits for the fix. */
  #runUntil(subject: Tracked, end: number): void {
    for (let time = this.#nextTime(subject); time < end; time = this.#nextTime(subject)) {
      subject.clock = Math.max(subject.clock, time);
      this.#fire(subject, subject.clock);
    }
  }

  /** Fires what is due by `time`: exits, then crossings, then entries, then dwells. */
  #fire(subject: Tracked, time: number, crossed = NONE): void {
    for (const visit of subject.visits) {
      if (visit.since !== undefined && (visit.due ?? Infinity) <= time) this.#end(visit, time);
    }
    for (const fence of crossed) this.#emit('cross', subject, fence, time);

    for (const visit of subject.visits) {
      if ((visit.due ?? Infinity) > time) continue;
      visit.since = time;
      visit.due = undefined;
      this.#emit('enter', subject, visit.fence, time);
    }
    for (const visit of subject.visits) {
      if (this.#dwellTime(visit) > time) continue;
      visit.hasDwelt = true;
      this.#emit('dwell', subject, visit.fence, time);
    }
  }

  #nextTime({ visits }: Tracked): number {
    let next = Infinity;
    for (const visit of visits)
      next = Math.min(next, visit.due ?? Infinity, this.#dwellTime(visit));
    return next;
  }

  #dwellTime({ fence, since, hasDwelt }: Visit): number {
    if (since === undefined || hasDwelt) return Infinity;
    return since + (fence.dwell ?? this.options.dwell ?? Infinity);
  }

  #end(visit: Visit, time: number): void {
    this.#drop(visit);
    if (visit.since !== undefined) this.#emit('exit', visit.subject, visit.fence, time);
  }

  /** The subject gets a new list, so a loop over the old one carries on. */
  #drop(visit: Visit): void {
    const { subject, fence } = visit;
    const visits = this.visits.get(fence.key);
    subject.visits =
      subject.visits.length > 1 ? subject.visits.filter((other) => other !== visit) : NO_VISITS;
    visits?.delete(visit);
    if (visits?.size === 0) this.visits.delete(fence.key);
  }

  #emit(type: Transition, { id, position }: Tracked, { feature }: Fence, time: number): void {
    this.#queue.push({ type, subject: id, fence: feature, time, position });
  }
}

/** Of the fences on a subject's last step, those that the error of its two fixes cannot explain. */
function surelyCrossed(
  met: readonly Fence[],
  subject: Tracked,
  from: Position,
  fromAccuracy: number,
): Fence[] {
  const { x, y } = subject;
  const accuracy = Math.max(subject.accuracy, fromAccuracy);

  // A fix that is too poor to leave a fence is no journey, and nor is the way back from it.
  const isStray = subject.visits.some(({ fence }) =>
    fence.holds(x, y)
      ? !fence.holds(from[0], from[1]) &&
        met.every((other) => other.isNear(from[0], from[1], fromAccuracy))
      : fence.isNear(x, y, subject.accuracy),
  );
  if (isStray || (accuracy > 0 && distance(from, [x, y]) <= accuracy)) return [];
  return met.filter((fence) => !visitTo(subject, fence) && fence.isResolvedBy(accuracy));
}

function visitTo({ visits }: Tracked, fence: Fence): Visit | undefined {
  return visits.find((visit) => visit.fence === fence);
}
