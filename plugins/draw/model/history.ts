import type { StoredFeature } from '../../../src/index.js';

/** Some features, as they are on one side of an edit. */
export interface Side {
  features: StoredFeature[];
  /** By id as text, the places in the collection of those that the other side lacks. */
  places?: Map<string, number>;
}

export interface Edit {
  before: Side;
  after: Side;
  /** Whether the sides are the whole collection. */
  isWhole?: boolean;
}

/** A page that replaces the data every second must not fill the memory. */
const MOST_STEPS = 1000;

/** The steps that can be undone and redone. A step is the edits of one gesture or one call. */
export class History {
  #done: Edit[][] = [];
  #undone: Edit[][] = [];

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Records an edit as a new step, or as a part of the last one. */
  record(edit: Edit, joins: boolean): void {
    const last = joins ? this.#done.at(-1) : undefined;
    if (last) last.push(edit);
    else if (this.#done.push([edit]) > MOST_STEPS) this.#done.shift();
    this.#undone = [];
  }

  /** The edits that take the last step back. */
  undo(): Edit[] {
    const step = this.#done.pop();
    if (step) this.#undone.push(step);
    return (step ?? [])
      .map((edit) => ({ ...edit, before: edit.after, after: edit.before }))
      .reverse();
  }

  redo(): Edit[] {
    const step = this.#undone.pop();
    if (step) this.#done.push(step);
    return step ?? [];
  }

  /** Forgets the steps that would overwrite these features, and all that lie beyond them. */
  forget(keys: ReadonlySet<string>): void {
    if (keys.size === 0) return;

    const touches = ({ before, after, isWhole }: Edit): boolean =>
      isWhole ||
      [before, after].some(({ features }) => features.some(({ id }) => keys.has(`${id}`)));
    const cut = (steps: Edit[][]): Edit[][] =>
      steps.slice(steps.findLastIndex((step) => step.some(touches)) + 1);
    this.#done = cut(this.#done);
    this.#undone = cut(this.#undone);
  }

  clear(): void {
    this.#done = [];
    this.#undone = [];
  }
}
