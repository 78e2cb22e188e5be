import { Subject, type Observable } from 'rxjs';
import { inSteps, runAtOnce, type Work } from '../base/slices.js';
import { withRoom } from '../base/typed-arrays.js';
import type { Rows } from './rows.js';

/** A filter that is ready to run. It gives the test of a slot, which must not throw. */
export type RowFilter = (rows: Rows) => (slot: number) => boolean;

interface Verdicts {
  passes: (slot: number) => boolean;
  /** By slot: 1 where the filter fails. */
  fails: Uint8Array;
}

/** What each filter says of some rows. */
export type Judgement = Map<RowFilter, Verdicts>;

function* judge(filter: RowFilter, rows: Rows): Work<Verdicts> {
  const passes = filter(rows);
  const fails = new Uint8Array(rows.slotCount);
  yield* inSteps(fails.length, (slot) => {
    if (rows.isUsed(slot) && !passes(slot)) fails[slot] = 1;
  });
  return { passes, fails };
}

/** The named filters of a table. A feature shows if it passes every one. */
export class Filters {
  readonly #changes = new Subject<void>();
  /** Emits when a filter was set or removed. What an edit does to a feature comes with the edit. */
  readonly changes: Observable<void> = this.#changes.asObservable();

  #rows: Rows;
  readonly #named = new Map<string, RowFilter>();
  #judgement: Judgement = new Map();
  /** By name: the slots that were edited while its new filter is being worked out. */
  readonly #pending = new Map<string, number[]>();
  /** By slot: how many filters it fails. */
  #failures = new Uint32Array(0);
  #hiddenCount = 0;

  /** @internal */
  constructor(rows: Rows) {
    this.#rows = rows;
  }

  /** The names of the filters in force. */
  get names(): string[] {
    return [...this.#named.keys()];
  }

  /** How many features pass. */
  get count(): number {
    return this.#rows.size - this.#hiddenCount;
  }

  /** Whether a slot that is in use passes every filter. */
  passes(slot: number): boolean {
    return this.#hiddenCount === 0 || !this.#failures[slot];
  }

  /** The same test with one filter left out, as that filter's own counts need. It holds until the next change. */
  without(name: string): (slot: number) => boolean {
    const filter = this.#named.get(name);
    const own = filter && this.#judgement.get(filter)?.fails;
    if (own && this.#named.size === 1) return () => true;

    const failures = this.#failures;
    return own ? (slot) => failures[slot] === own[slot] : (slot) => this.passes(slot);
  }

  /** Removes a filter from a table that its element no longer shows. Otherwise `setFilter` does that. */
  remove(name: string): void {
    runAtOnce(this.setting(name, undefined));
  }

  /** @internal Sets or removes a filter. Nothing changes before the last step, and a later call wins. */
  *setting(name: string, given: RowFilter | undefined): Work {
    // Each name has verdicts of its own, even where two have the same filter.
    const filter: RowFilter | undefined = given && ((rows) => given(rows));
    const edited: number[] = [];
    this.#pending.set(name, edited);

    let verdicts: Verdicts | undefined;
    for (let rows; filter && rows !== this.#rows;) {
      rows = this.#rows;
      edited.length = 0;
      for (const work = judge(filter, rows); ; yield) {
        const step = work.next();
        if (this.#pending.get(name) !== edited) return;
        if (!step.done) continue;
        verdicts = step.value;
        break;
      }
    }
    this.#pending.delete(name);

    const old = this.#named.get(name);
    if (old) this.#judgement.delete(old);
    if (filter && verdicts) {
      this.#named.set(name, filter);
      this.#judgement.set(filter, verdicts);
      this.#rejudge(verdicts, edited);
    } else if (!this.#named.delete(name)) return;

    this.#tally();
    this.#changes.next();
  }

  /** @internal Runs the filters on rows that are about to replace the present ones. */
  *judging(rows: Rows): Work<Judgement> {
    const judgement: Judgement = new Map();
    for (const filter of this.#named.values()) judgement.set(filter, yield* judge(filter, rows));
    return judgement;
  }

  /** @internal */
  reset(rows: Rows, judgement: Judgement): void {
    this.#rows = rows;
    this.#judgement = new Map(
      [...this.#named.values()].map((filter) => [
        filter,
        judgement.get(filter) ?? runAtOnce(judge(filter, rows)),
      ]),
    );
    this.#tally();
  }

  /** @internal */
  edited(slots: readonly number[]): void {
    for (const list of this.#pending.values()) for (const slot of slots) list.push(slot);
    if (this.#named.size === 0) return;

    for (const verdicts of this.#judgement.values()) this.#rejudge(verdicts, slots);
    this.#failures = withRoom(this.#failures, this.#rows.slotCount);

    for (const slot of slots) {
      let failures = 0;
      for (const { fails } of this.#judgement.values()) failures += fails[slot];
      this.#hiddenCount += Math.sign(failures) - Math.sign(this.#failures[slot]);
      this.#failures[slot] = failures;
    }
  }

  #rejudge(verdicts: Verdicts, slots: readonly number[]): void {
    const rows = this.#rows;
    verdicts.fails = withRoom(verdicts.fails, rows.slotCount);
    for (const slot of slots)
      verdicts.fails[slot] = rows.isUsed(slot) && !verdicts.passes(slot) ? 1 : 0;
  }

  #tally(): void {
    const count = this.#named.size > 0 ? this.#rows.slotCount : 0;
    const failures = (this.#failures = new Uint32Array(count));
    let hidden = 0;

    for (const { fails } of this.#judgement.values()) {
      for (let slot = 0; slot < count; slot++) {
        if (fails[slot] === 1 && failures[slot]++ === 0) hidden++;
      }
    }
    this.#hiddenCount = hidden;
  }
}
