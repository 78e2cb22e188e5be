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

  /** Visits the first items of the list, or all. Gives how many there were. */
  *visit(take: (item: unknown, index: number) => void, most = Infinity): Work<number> {
    const [text, cuts] = [this.#text, this.#cuts];
    const end = Math.min(cuts.length - 1, most);
    let count = 0;

    for (let first = 0; first < end;) {
      let last = first + 1;
      while (last < end && cuts[last] - cuts[first] < BATCH) last++;

      const part = `[${text.slice(cuts[first] + 1, cuts[last])}]`;
      // The cast holds because the part is in brackets.
      const items = (yield* this.#parse(part, (at) => cuts[first] + at)) as unknown[];
      if (items.length < last - first && cuts.length > 2) yield* this.#refuse();

      for (const item of items) take(item, count++);
      yield this.#job.progress(cuts[last], text.length);
      first = last;
    }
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
