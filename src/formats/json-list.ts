// A JSON text with one long list, which is parsed in parts so that the page stays responsive.
import { quote } from '../base/error.js';
import { MAX_DEPTH } from '../base/plain-data.js';
import type { Work } from '../base/slices.js';
import type { ReadJob } from './job.js';
import { findFault, outline, parseJson } from './json-scan.js';
import { lineFinder } from './lines.js';

/** Characters to parse at a time. */
const BATCH = 2 ** 17;

export const TOO_DEEP = `It nests more than ${MAX_DEPTH} deep.`;

export const NOT_A_NUMBER =
  'JSON has no NaN or Infinity, so each was read as an empty value. Write null instead.';

export class JsonList {
  /** The root, with its list empty. */
  root: unknown;

  readonly #text: string;
  readonly #job: ReadJob;
  readonly #lineAt: (offset: number) => number;
  #cuts: number[] = [];
  /** The cut at which the items begin that are not parsed yet. */
  #next = 0;
  #peeked: unknown[] = [];
  #hasWarned = false;

  constructor(text: string, job: ReadJob) {
    this.#text = text;
    this.#job = job;
    this.#lineAt = lineFinder(text);
  }

  get hasList(): boolean {
    return this.#cuts.length > 0;
  }

  /** Finds the list, which is the root or its member of this name, and parses what is around it. */
  *open(member: string): Work {
    const text = this.#text;
    const { cuts, tooDeep } = yield* outline(text, member);
    if (tooDeep !== undefined) this.#job.fail('too-deep', TOO_DEEP, this.#lineAt(tooDeep));

    this.#cuts = cuts;
    const shell = this.hasList ? text.slice(0, cuts[0] + 1) + text.slice(cuts.at(-1)) : text;
    const gap = text.length - shell.length;
    this.root = yield* this.#parse(shell, (at) => (at > cuts[0] ? at + gap : at));
  }

  /** At least so many of the first items, if there are. `visit` gives the same objects again. */
  *peek(count: number): Work<unknown[]> {
    while (this.#peeked.length < count && this.#hasMore)
      this.#peeked = this.#peeked.concat(yield* this.#nextItems());
    return this.#peeked;
  }

  /** Visits the items, which can be done once. Gives how many there were. */
  *visit(take: (item: unknown, index: number) => void): Work<number> {
    let count = 0;
    for (const item of this.#peeked) yield take(item, count++);
    while (this.#hasMore) for (const item of yield* this.#nextItems()) take(item, count++);
    return count;
  }

  /** The root with its list. */
  *whole(member: string): Work<unknown> {
    const items: unknown[] = [];
    yield* this.visit((item) => items.push(item));
    if (!this.hasList) return this.root;
    return Array.isArray(this.root) ? items : { ...Object(this.root), [member]: items };
  }

  /** The line of an item, or of the root if there is no list. */
  lineOf(index: number): number {
    const start = (this.#cuts[index] ?? -1) + 1;
    return this.#lineAt(start + this.#text.slice(start).search(/\S/));
  }

  get #hasMore(): boolean {
    return this.#next < this.#cuts.length - 1;
  }

  *#nextItems(): Work<unknown[]> {
    const [text, cuts, first] = [this.#text, this.#cuts, this.#next];
    yield this.#job.progress(cuts[first], text.length);
    do this.#next++;
    while (this.#hasMore && cuts[this.#next] - cuts[first] < BATCH);

    // The cast holds because the part is in brackets.
    const part = `[${text.slice(cuts[first] + 1, cuts[this.#next])}]`;
    const items = (yield* this.#parse(part, (at) => cuts[first] + at)) as unknown[];
    if (items.length < this.#next - first && cuts.length > 2) yield* this.#refuse();
    return items;
  }

  *#parse(part: string, offsetOf: (inPart: number) => number): Work<unknown> {
    let parsed;
    try {
      parsed = parseJson(part);
    } catch {
      return yield* this.#refuse();
    }

    if (parsed.notNumbers.length > 0 && !this.#hasWarned) {
      this.#job.warnings.add(NOT_A_NUMBER, this.#lineAt(offsetOf(parsed.notNumbers[0])));
      this.#hasWarned = true;
    }
    return parsed.value;
  }

  *#refuse(): Work<never> {
    const text = this.#text;
    const { offset, expected } = yield* findFault(text);
    const found =
      offset < text.length
        ? quote(text.slice(offset, offset + 20).split(/[\r\n]/)[0])
        : 'the end of the file';
    return this.#job.fail(
      'invalid-json',
      `The JSON is broken: expected ${expected}, and found ${found}.`,
      this.#lineAt(Math.min(offset, text.trimEnd().length)),
    );
  }
}
