// One tab's part in a stored state that other tabs write too.
import type { FenceFeature, FenceState } from './engine.js';
import type { StoredState } from './fence-sources.js';

export interface SharedState extends StoredState {
  markers: string[];
  /** Counts the writes that edited fences. It is absent before the first. */
  revision?: number;
}

type Subject = FenceState['subjects'][number];

/** As JSON, by id as text. */
type Texts = Map<string, string>;

const textsOf = (items: { id: unknown }[]): Texts =>
  new Map(items.map((item) => [String(item.id), JSON.stringify(item)]));

/** The fences that methods made. The others come from each page's own data. */
const addedIn = ({ fences, origins }: StoredState): FenceFeature[] =>
  fences.filter((_, i) => (origins?.[i] ?? 'method') === 'method');

const differing = (a: Texts, b: Texts): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));

/**
 * Merges by fence and by subject. A tab takes over the fences of the others. Their subjects it only
 * keeps in the storage, since one that it took over would enter and leave with no event here.
 */
export class TabMerge {
  /** The added fences as they were last seen in the storage. */
  #stored: Texts = new Map();
  /** This tab's added fences and its subjects, when it last had nothing to write. */
  #fences: Texts = new Map();
  #subjects: Texts = new Map();
  /** The revision in which this tab last edited a fence. */
  readonly #edits = new Map<string, number>();
  #revision = 0;

  /** `stored` is what the tab has started from, if anything. */
  constructor(stored?: SharedState) {
    if (!stored) return;
    this.#stored = textsOf(addedIn(stored));
    this.#fences = new Map(this.#stored);
    this.#subjects = textsOf(stored.subjects);
  }

  /** The edits of other tabs to take over, and whether one of them has written over an edit of this tab. */
  read(
    stored: SharedState,
    own: StoredState,
  ): { edits: { key: string; feature?: FenceFeature }[]; isOverwritten: boolean } {
    const texts = textsOf(addedIn(stored));
    const unsaved = new Set(differing(this.#fences, textsOf(addedIn(own))));
    const changed = differing(this.#stored, texts);
    this.#stored = texts;

    // Storage reaches other tabs a moment late, so a write may come from one that had not seen ours.
    const isLost = (key: string): boolean => (this.#edits.get(key) ?? -1) >= (stored.revision ?? 0);
    const edits = changed
      .filter((key) => !unsaved.has(key) && !isLost(key))
      .map((key) => ({ key, feature: JSON.parse(texts.get(key) ?? 'null') ?? undefined }));

    for (const key of changed.filter((one) => !unsaved.has(one))) {
      const text = texts.get(key);
      if (text) this.#fences.set(key, text);
      else this.#fences.delete(key);
    }
    return { edits, isOverwritten: changed.some(isLost) };
  }

  /** Hands `write` this tab's state with what others have stored. If that throws, nothing counts as written. */
  write(
    own: SharedState,
    stored: SharedState | undefined,
    write: (state: SharedState) => void,
  ): void {
    const fences = textsOf(addedIn(own));
    const edited = differing(this.#fences, fences);
    const known = Math.max(this.#revision, stored?.revision ?? 0);
    const revision = known + (edited.length > 0 ? 1 : 0);

    const keys = new Set(own.fences.map(({ id }) => String(id)));
    const subjects = this.#mergeSubjects(own.subjects, stored?.subjects).map((subject) => ({
      ...subject,
      visits: subject.visits.filter(({ fence }) => keys.has(String(fence))),
    }));
    const ids = new Set(subjects.map(({ id }) => String(id)));
    const theirs = Array.isArray(stored?.markers) ? stored.markers.filter((id) => ids.has(id)) : [];
    const markers = [...new Set([...own.markers, ...theirs])];
    write({ ...own, subjects, markers, ...(revision > 0 && { revision }) });

    for (const key of edited) this.#edits.set(key, revision);
    this.#revision = revision;
    this.#stored = fences;
    this.#fences = new Map(fences);
    this.#subjects = textsOf(own.subjects);
  }

  #mergeSubjects(own: Subject[], stored = own): Subject[] {
    const merged = new Map(stored.map((subject) => [String(subject.id), subject]));
    const mine = new Map(own.map((subject) => [String(subject.id), subject]));

    for (const key of differing(this.#subjects, textsOf(own))) {
      const [subject, other] = [mine.get(key), merged.get(key)];
      const isTheirs = other && JSON.stringify(other) !== this.#subjects.get(key);
      if (!subject) merged.delete(key);
      else if (!isTheirs || subject.time >= other.time) merged.set(key, subject);
    }
    return [...merged.values()];
  }
}
