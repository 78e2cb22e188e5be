import type { ReadWarning } from './types.js';

/** Past this many, warnings are only counted. */
const MOST_KEPT = 1000;

/** Collects the warnings of one file. */
export class Warnings {
  readonly #kept: ReadWarning[] = [];
  #count = 0;

  get count(): number {
    return this.#count;
  }

  /** Whether further warnings are only counted, so that their lines need not be worked out. */
  get isFull(): boolean {
    return this.#count >= MOST_KEPT;
  }

  add(cause: string, line?: number): void {
    if (!this.isFull) {
      this.#kept.push(line ? { message: `Line ${line}: ${cause}`, line } : { message: cause });
    }
    this.#count++;
  }

  list(): ReadWarning[] {
    const more = this.#count - this.#kept.length;
    return more > 0 ? [...this.#kept, { message: `There are ${more} more warnings.` }] : this.#kept;
  }
}
