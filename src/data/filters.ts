import { Subject, type Observable } from 'rxjs';
import { inSteps, runAtOnce, type Work } from '../base/slices.js';
import { withRoom } from '../base/typed-arrays.js';
import { countOf, subtract } from './masks.js';
import type { Rows } from './rows.js';

/** The test of a slot. It must not throw. */
export interface SlotTest {
  (slot: number): boolean;
  /** Marks every slot that fails, more quickly than one by one. It gives `false` if it could not. */
  markAll?(fails: Uint8Array): Work<boolean>;
}

/** A filter that is ready to run. */
export type RowFilter = (rows: Rows) => SlotTest;

interface Verdicts {
  passes: SlotTest;
  /** By slot in use: 1 where the filter fails. */
  fails: Uint8Array;
}

/** What each filter says of some rows. */
export type Judgement = Map<RowFilter, Verdicts>;

function* judge(filter: RowFilter, rows: Rows): Work<Verdicts> {
  const passes = filter(rows);
  const fails = new Uint8Array(rows.slotCount);
  if (!passes.markAll || !(yield* passes.markAll(fails)))
    yield* inSteps(
      fails.length,
      (slot) => (fails[slot] = rows.isUsed(slot) && !passes(slot) ? 1 : 0),
    );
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
  /** While there is a filter: 1 for each slot that is in use and fails one. */
  #hidden: Uint8Array = new Uint8Array(0);
  #hiddenCount = 0;
  /** By the filter that is left out. */
  readonly #masks = new Map<string | undefined, Uint8Array>();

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
    return this.#hiddenCount === 0 || !this.#hidden[slot];
  }

  /**
   * By slot, 1 for each feature that passes. One filter can be left out, as its own counts need.
   * It is only to be read, and is the same array for as long as it holds.
   */
  mask(without?: string): Uint8Array {
    const name = without !== undefined && this.#named.has(without) ? without : undefined;
    let mask = this.#masks.get(name);
    if (mask) return mask;

    this.#masks.set(name, (mask = this.#rows.used()));
    const left = name === undefined ? undefined : this.#named.get(name);
    for (const [filter, { fails }] of this.#judgement) if (filter !== left) subtract(mask, fails);
    return mask;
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

    // What leaves this filter out has not changed.
    const own = this.#masks.get(old ? name : undefined);
    this.#masks.clear();
    if (own) this.#masks.set(filter ? name : undefined, own);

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
    this.#masks.clear();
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
    this.#masks.clear();
    for (const list of this.#pending.values()) for (const slot of slots) list.push(slot);
    if (this.#named.size === 0) return;

    for (const verdicts of this.#judgement.values()) this.#rejudge(verdicts, slots);
    this.#hidden = withRoom(this.#hidden, this.#rows.slotCount);

    for (const slot of slots) {
      let hidden = 0;
      for (const { fails } of this.#judgement.values()) hidden |= fails[slot];
      this.#hiddenCount += hidden - this.#hidden[slot];
      this.#hidden[slot] = hidden;
    }
  }

  #rejudge(verdicts: Verdicts, slots: readonly number[]): void {
    const rows = this.#rows;
    verdicts.fails = withRoom(verdicts.fails, rows.slotCount);
    for (const slot of slots)
      verdicts.fails[slot] = rows.isUsed(slot) && !verdicts.passes(slot) ? 1 : 0;
  }

  #tally(): void {
    this.#hidden = this.#named.size > 0 ? this.#rows.used() : new Uint8Array(0);
    if (this.#named.size > 0) subtract(this.#hidden, this.mask());
    this.#hiddenCount = countOf(this.#hidden);
  }
}
