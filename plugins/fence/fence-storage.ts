import { GeoError, quote, storageCodeOf } from '../../src/index.js';
import type { FenceSources } from './fence-sources.js';
import type { MarkerSubjects } from './marker-subjects.js';

/** The fewest milliseconds between writes, since each one writes every fence. */
const PAUSE = 500;

/** Keeps fences and visits in `localStorage`. */
export class FenceStorage {
  readonly #name: string;
  readonly #sources: FenceSources;
  readonly #markers: MarkerSubjects;
  readonly #onProblem: (error: GeoError | undefined) => void;
  /** False until the stored data has been read, so that what cannot be read is never overwritten. */
  #isWritable = false;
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
      const reason = cause instanceof GeoError ? cause.message : 'It is not JSON.';
      const message = `What is stored as ${quote(this.#key)} was left as it is, and nothing is saved. ${reason} Remove it, or give persist another name.`;
      return this.#onProblem(new GeoError('storage-unreadable', message, { cause }));
    }
    this.#isWritable = true;
    this.touch();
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

    try {
      const state = { ...this.#sources.save(), markers: this.#markers.save() };
      localStorage.setItem(this.#key, JSON.stringify(state));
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
  }

  #fail(cause: unknown): void {
    if (this.#isFailing) return;

    const message = "The fences cannot be remembered: the browser's storage is full or blocked.";
    this.#isFailing = true;
    this.#onProblem(new GeoError(storageCodeOf(cause), message, { cause }));
  }
}
