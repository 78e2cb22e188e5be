import type { ReadWarning } from './types.js';

/** Past this many, warnings are only counted. */
const MOST_KEPT = 1000;

const warningOf = (cause: string, line?: number): ReadWarning =>
  line ? { message: `Line ${line}: ${cause}`, line } : { message: cause };

/** Collects the warnings of one file. */
export class Warnings {
  readonly #kept: ReadWarning[] = [];
  readonly #first: ReadWarning[] = [];
  #count = 0;

  get count(): number {
    return this.#count;
  }

  /** Whether further warnings are only counted, so that their lines need not be worked out. */
  get isFull(): boolean {
    return this.#count >= MOST_KEPT;
  }

  add(cause: string, line?: number): void {
    if (!this.isFull) this.#kept.push(warningOf(cause, line));
    this.#count++;
  }

  /** For a guess that could make much of the map wrong. A map shows only the first warning. */
  addFirst(cause: string, line?: number): void {
    this.#first.push(warningOf(cause, line));
  }

  list(): ReadWarning[] {
    const more = this.#count - this.#kept.length;
    const rest = more > 0 ? [{ message: `There are ${more} more warnings.` }] : [];
    return [...this.#first, ...this.#kept, ...rest];
  }
}
