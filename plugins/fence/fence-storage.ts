import { GeoError, quote } from '../../src/index.js';
import type { FenceSources } from './fence-sources.js';

/** The fewest milliseconds between writes, since each one writes every fence. */
const PAUSE = 500;

/** Keeps fences and visits in `localStorage`. */
export class FenceStorage {
  readonly #name: string;
  readonly #sources: FenceSources;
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
    onProblem: (error: GeoError | undefined) => void,
  ) {
    this.#name = name;
    this.#sources = sources;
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
      if (text !== null) this.#sources.restore(JSON.parse(text));
    } catch (cause) {
      const reason = cause instanceof GeoError ? cause.message : 'It is not JSON.';
      const message = `What is stored as ${quote(this.#key)} was left as it is, and nothing is saved. ${reason}`;
      return this.#onProblem(new GeoError('invalid-state', message, { cause }));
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
      localStorage.setItem(this.#key, JSON.stringify(this.#sources.save()));
    } catch (cause) {
      return this.#fail(cause);
    }
    if (this.#isFailing) this.#onProblem(undefined);
    this.#isFailing = false;
  }

  #fail(cause: unknown): void {
    if (this.#isFailing) return;

    const message = "The fences cannot be remembered: the browser's storage is full or blocked.";
    this.#isFailing = true;
    this.#onProblem(new GeoError('storage', message, { cause }));
  }
}
