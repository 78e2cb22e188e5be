import { GeoError, quote, storageCodeOf } from '../../src/index.js';
import type { FenceSources } from './fence-sources.js';
import type { MarkerSubjects } from './marker-subjects.js';
import { readState } from './rules/saved-state.js';
import { TabMerge, type SharedState } from './tab-merge.js';

/** The fewest milliseconds between writes, since each one writes every fence. */
const PAUSE = 500;

/** Keeps fences and visits in `localStorage`, together with the other tabs that use the same name. */
export class FenceStorage {
  readonly #name: string;
  readonly #sources: FenceSources;
  readonly #markers: MarkerSubjects;
  readonly #onProblem: (error: GeoError | undefined) => void;
  /** False until the stored data has been read, so that what cannot be read is never overwritten. */
  #isWritable = false;
  /** What was last read or written. */
  #last: { text: string; state: SharedState } | undefined;
  #merge = new TabMerge();
  #isDirty = false;
  #isFailing = false;
  #pause: number | undefined;

  /** `onProblem` gets `undefined` when a problem is over. */
  constructor(
    name: string,
    sources: FenceSources,
    markers: MarkerSubjects,
    onProblem: (error: GeoError | undefined) => void,
  ) {
    this.#name = name;
    this.#sources = sources;
    this.#markers = markers;
    this.#onProblem = onProblem;
  }

  get #key(): string {
    return `geo-map-elements:fence:${this.#name}`;
  }

  /** Restores what is stored. */
  open(): void {
    let text: string | null;
    try {
      text = localStorage.getItem(this.#key);
    } catch (cause) {
      return this.#fail(cause);
    }

    try {
      if (text !== null) this.#restore(text);
    } catch (cause) {
      return this.#giveUp(cause);
    }
    this.#isWritable = true;
    this.touch();
  }

  /** Takes over what another tab has stored. */
  hear({ key }: StorageEvent): void {
    if (key === this.#key && this.#isWritable) this.#catchUp();
  }

  /** Notes a change. It is written at the end of this task, or else of the pause. */
  touch(): void {
    this.#isDirty = true;
    if (this.#pause !== undefined) return;

    queueMicrotask(() => this.flush());
    this.#pause = window.setTimeout(() => {
      this.#pause = undefined;
      if (this.#isDirty) this.touch();
    }, PAUSE);
  }

  /** Writes now, if anything has changed. */
  flush(): void {
    const isDue = this.#isDirty && this.#isWritable;
    this.#isDirty = false;
    if (!isDue) return;

    this.#catchUp();
    if (!this.#isWritable) return;

    try {
      const own = { ...this.#sources.save(), markers: this.#markers.save() };
      this.#merge.write(own, this.#last?.state, (state) => {
        const text = JSON.stringify(state);
        localStorage.setItem(this.#key, text);
        this.#last = { text, state };
      });
    } catch (cause) {
      return this.#fail(cause);
    }
    if (this.#isFailing) this.#onProblem(undefined);
    this.#isFailing = false;
  }

  #restore(text: string): void {
    const state = JSON.parse(text);
    this.#sources.restore(state);
    this.#markers.restore(Array.isArray(state.markers) ? state.markers : []);
    this.#last = { text, state };
    this.#merge = new TabMerge(state);
  }

  /** A newer release in another tab may have written since, so the check of opening is made again. */
  #catchUp(): void {
    let state: SharedState;
    try {
      const text = localStorage.getItem(this.#key);
      if (text === null) this.#last = undefined;
      if (text === null || text === this.#last?.text) return;

      state = JSON.parse(text);
      readState(state);
      this.#last = { text, state };
    } catch (cause) {
      return cause instanceof DOMException ? this.#fail(cause) : this.#giveUp(cause);
    }

    const { edits, isOverwritten } = this.#merge.read(state, this.#sources.save());
    this.#sources.adopt(edits);
    if (isOverwritten) this.touch();
  }

  #giveUp(cause: unknown): void {
    const reason = cause instanceof GeoError ? cause.message : 'It is not JSON.';
    const message = `What is stored as ${quote(this.#key)} was left as it is, and nothing is saved. ${reason} Remove it, or give persist another name.`;
    this.#isWritable = false;
    this.#onProblem(new GeoError('storage-unreadable', message, { cause }));
  }

  #fail(cause: unknown): void {
    if (this.#isFailing) return;

    const message = "The fences cannot be remembered: the browser's storage is full or blocked.";
    this.#isFailing = true;
    this.#onProblem(new GeoError(storageCodeOf(cause), message, { cause }));
  }
}
