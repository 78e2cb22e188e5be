// The engine's state as plain data.
import { GeoError, isPosition, type Position } from '../../../src/geo/index.js';
import { isAmount, isId, shown, type Id } from './checks.js';
import { Fence, type FenceFeature } from './fence.js';
import { Tracked, type Visit } from './tracker.js';

interface SavedVisit {
  fence: Id;
  since?: number;
  due?: number;
  dwelt: boolean;
}

interface SavedSubject {
  id: Id;
  position: Position;
  time: number;
  accuracy: number;
  live: boolean;
  visits: SavedVisit[];
}

/** Fences, subjects and visits, in a form that survives `JSON.stringify`. */
export interface FenceState {
  version: 1;
  fences: FenceFeature[];
  subjects: SavedSubject[];
}

export function writeState(fences: Iterable<Fence>, subjects: Iterable<Tracked>): FenceState {
  return {
    version: 1,
    fences: Array.from(fences, (fence) => fence.copy()),
    subjects: Array.from(subjects, ({ id, position, time, accuracy, isLive, visits }) => ({
      ...{ id, position, time, accuracy, live: isLive },
      visits: visits.map(({ fence, since, due, hasDwelt }) => ({
        fence: fence.id,
        ...(since !== undefined && { since }),
        ...(due !== undefined && { due }),
        dwelt: hasDwelt,
      })),
    })),
  };
}

function refuse(reason: string): never {
  throw new GeoError('invalid-state', `The saved fences cannot be read: ${reason}.`);
}

/** Checks all of a state. The visits are not yet listed in their subjects. */
export function readState(state: FenceState): {
  fences: Fence[];
  subjects: Tracked[];
  visits: Visit[];
} {
  if (state?.version !== 1)
    refuse(`their version is ${shown(state?.version)}, and only 1 is known`);
  if (!Array.isArray(state.fences) || !Array.isArray(state.subjects)) {
    refuse('"fences" and "subjects" must be lists');
  }

  const fences = new Map(state.fences.map((item) => [String(item?.id), readFence(item)]));
  const subjects = new Map<string, Tracked>();
  const visits: Visit[] = [];

  for (const saved of state.subjects) {
    const subject = readSubject(saved);
    if (subjects.has(String(subject.id))) refuse(`the subject ${shown(subject.id)} is there twice`);
    subjects.set(String(subject.id), subject);

    const visited = new Set<Fence>();
    for (const visit of saved.visits) {
      const fence = fences.get(String(visit?.fence));
      const times = [visit?.since, visit?.due].filter((time) => time !== undefined);
      if (!fence || visited.has(fence) || times.length === 0 || !times.every(Number.isFinite)) {
        refuse(`the visit of ${shown(subject.id)} to ${shown(visit?.fence)} is damaged`);
      }
      visited.add(fence);
      visits.push({ subject, fence, since: visit.since, due: visit.due, hasDwelt: !!visit.dwelt });
      subject.clock = Math.max(subject.clock, visit.since ?? -Infinity);
    }
  }
  return { fences: [...fences.values()], subjects: [...subjects.values()], visits };
}

function readFence(saved: FenceFeature): Fence {
  try {
    return new Fence(saved, saved?.id);
  } catch {
    refuse(`the fence ${shown(saved?.id)} is damaged`);
  }
}

function readSubject(saved: SavedSubject): Tracked {
  const isWhole =
    isId(saved?.id) &&
    isPosition(saved.position) &&
    Number.isFinite(saved.time) &&
    isAmount(saved.accuracy) &&
    Array.isArray(saved.visits);
  if (!isWhole) refuse(`the subject ${shown(saved?.id)} is damaged`);

  const subject = new Tracked(saved.id);
  subject.moveTo(saved.position, saved.time, saved.accuracy);
  subject.clock = saved.time;
  subject.isLive = saved.live === true;
  return subject;
}
