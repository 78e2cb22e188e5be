// Finds entries by the starts of their words, among a million, within a keystroke.
import { foldText, typosBetween, type Work } from '../../src/index.js';

/** An entry's names, and other words by which it can be narrowed. */
export type Entry = [names: string[], rest: string];

export interface Match {
  index: number;
  /** 0 is a whole name, 1 the start of one, 2 words anywhere, and from 3 on the same after a typo. */
  grade: number;
}

/**
 * Some entries as one text, and a Bloom filter of their names and of the starts of their words and names. A search skips most
 * blocks by the filter, and reads the rest with `indexOf`. That takes a byte or two for each letter,
 * where an inverted index would take objects for each word.
 */
interface Block {
  text: string;
  starts: Uint32Array;
}

const BLOCK = 512;
const FILTER_BITS = 2 ** 15;

/** Letters of a word that the filter knows, and different words that are kept for finding typos. */
const [LONGEST_START, MOST_WORDS] = [10, 300_000];

/** Characters of an entry's text that count. */
const LONGEST_TEXT = 300;

const [NAME, REST] = ['\u0001', '\u0002'];

/** Scripts with no spaces between their words. Each letter counts as one. */
const UNSPACED = /[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]/g;

/** Words with one space between them. The marks of an entry's parts stay. */
function tidied(text: string): string {
  const folded = foldText(text).replaceAll("'", '');
  return /[^\0-\x7f]/.test(folded)
    ? // eslint-disable-next-line no-control-regex -- the marks are control characters, which no text has
      folded.replace(UNSPACED, ' $& ').replace(/[^\p{L}\p{M}\p{N}\n\u0001\u0002]+/gu, ' ')
    : // eslint-disable-next-line no-control-regex -- as above
      folded.replace(/[^a-z0-9\n\u0001\u0002]+/g, ' ');
}

const wordsOf = (text: string): string[] => tidied(text).match(/[^\0- ]+/g) ?? [];
const hashed = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1) + 1;
const bitOf = (hash: number): number => (hash >>> 12) % FILTER_BITS;

/** Where the hashes of names start, so that their bits are not those of words. */
const NAME_SEED = 7;

/** The hash of each start of a text. */
function hashesOf(text: string, hash = 0): number[] {
  return Array.from({ length: text.length }, (_, i) => (hash = hashed(hash, text.charCodeAt(i))));
}

const startBits = (hashes: number[]): number[] => hashes.slice(0, LONGEST_START).map(bitOf);

/** A whole name has two, since no others back them up. */
const wholeBit = (hash: number, which: 1 | 2): number => bitOf(hashed(hash, which));

/** One typo leaves all the letters but one in their place, or next to it. That is quick to rule out. */
function mayBeMeant(word: string, typed: string): boolean {
  if (word.length < typed.length - 1) return false;
  for (let [i, strays] = [0, 0]; i < typed.length; i++) {
    const code = typed.charCodeAt(i);
    let at = Math.max(0, i - 1);
    const end = Math.min(word.length, i + 2);
    while (at < end && word.charCodeAt(at) !== code) at++;
    if (at >= end && ++strays > 1) return false;
  }
  return true;
}

export class TextIndex {
  readonly #entryAt: (index: number) => Entry | undefined;
  readonly #blocks: (Block | undefined)[] = [];
  /** The words that have no digits. */
  readonly #words = new Set<string>();
  #count = 0;

  constructor(entryAt: (index: number) => Entry | undefined) {
    this.#entryAt = entryAt;
  }

  /** Notes that an entry has changed. */
  forget(index: number): void {
    this.#blocks[Math.floor(index / BLOCK)] = undefined;
  }

  /** Reads the entries that it does not have, up to `count`. */
  *catchUp(count: number): Work {
    this.#count = count;
    for (let i = 0; i * BLOCK < count; i++)
      if (!this.#blocks[i]) yield (this.#blocks[i] = this.#read(i));
  }

  /** The best matches, and of equal ones the first. What follows a comma narrows, as in "Paris, Texas". */
  *search(
    query: string,
    limit: number,
    accepts: (index: number) => boolean = () => true,
  ): Work<Match[]> {
    const [head, tail] = [/^[^,]*/.exec(query)?.[0] ?? '', query.replace(/^[^,]*/, '')].map(
      wordsOf,
    );
    const found = new Map<number, number>();
    if (head.length + tail.length === 0) return [];

    const run = function* (this: TextIndex, name: string[], rest: string[], grade: number): Work {
      const start = `${NAME} ${name.join(' ')}`;
      const [words, others] = [[...name, ...rest], rest.map((word) => ` ${word}`)];
      const ofWords = words.flatMap((word) => startBits(hashesOf(word)));
      const ofName = hashesOf(name.join(''), NAME_SEED);
      const whole = ofName.slice(-1).flatMap((hash) => [wholeBit(hash, 1), wholeBit(hash, 2)]);
      const passes: [needles: string[], bits: number[]][] = [
        [
          [`${start} ${NAME}`, ...others],
          [...whole, ...startBits(ofName)],
        ],
        [[start, ...others], startBits(ofName)],
        [words.map((word) => ` ${word}`), []],
      ];

      for (const [pass, [needles, bits]] of passes.entries()) {
        for (const block of this.#blocksWith([...bits, ...ofWords])) {
          if (found.size >= limit) return;
          yield this.#scan(block, needles, (index) => {
            if (!found.has(index) && accepts(index)) found.set(index, grade + pass);
            return found.size < limit;
          });
        }
      }
    };

    yield* run.call(this, head, tail, 0);
    const isHopeless = found.size > 0 || head.length + tail.length > 6;
    for (const words of isHopeless ? [] : yield* this.#corrections([...head, ...tail]))
      yield* run.call(this, words.slice(0, head.length), words.slice(head.length), 3);
    return [...found].map(([index, grade]) => ({ index, grade }));
  }

  #read(block: number): Block {
    const lines: string[] = [];
    for (let index = block * BLOCK; index < Math.min(this.#count, (block + 1) * BLOCK); index++) {
      const [names, rest] = this.#entryAt(index) ?? [[], ''];
      const line = `${NAME} ${names.join(` ${NAME} `)} ${NAME} ${REST} ${rest.slice(0, LONGEST_TEXT)}`;
      lines.push(line.includes('\n') ? line.replaceAll('\n', ' ') : line);
    }

    const text = `${tidied(lines.join('\n'))}\n`;
    const starts = new Uint32Array(FILTER_BITS / 32);
    const set = (bit: number): void => void (starts[bit >> 5] |= 1 << bit);
    // Outside a name, its length is -1.
    let [nameLength, nameHash] = [-1, 0];

    for (let [at, length, hash, hasDigit] = [0, 0, 0, 0]; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 32) {
        if (nameLength > 0) for (const which of [1, 2] as const) set(wholeBit(nameHash, which));
        [nameLength, nameHash] = [text[at] === NAME ? 0 : -1, NAME_SEED];
      }

      if (code > 32) {
        if (code < 58) hasDigit = 1;
        if (length++ < LONGEST_START) set(bitOf((hash = hashed(hash, code))));
        if (nameLength < 0) continue;
        nameHash = hashed(nameHash, code);
        if (nameLength++ < LONGEST_START) set(bitOf(nameHash));
      } else if (length > 0) {
        if (length > 2 && !hasDigit && this.#words.size < MOST_WORDS)
          this.#words.add(text.slice(at - length, at));
        length = hash = hasDigit = 0;
      }
    }
    return { text, starts };
  }

  #blocksWith(bits: number[]): number[] {
    return this.#blocks.flatMap((block, i) =>
      block && bits.every((bit) => block.starts[bit >> 5] & (1 << bit)) ? i : [],
    );
  }

  /** Visits the entries of a block that have every needle, until `visit` gives `false`. */
  #scan(block: number, needles: string[], visit: (index: number) => boolean): void {
    const text = this.#blocks[block]?.text ?? '';
    let [from, line, counted] = [0, 0, 0];

    for (;;) {
      // No entry before the one in which the last needle turns up can have them all.
      let last = from;
      for (const needle of needles) {
        const at = text.indexOf(needle, from);
        if (at < 0) return;
        last = Math.max(last, at);
      }
      const start = text.lastIndexOf('\n', last) + 1;
      if (start > from) {
        from = start;
        continue;
      }

      for (; counted < start; line++) counted = text.indexOf('\n', counted) + 1;
      if (!visit(block * BLOCK + line)) return;
      from = text.indexOf('\n', last) + 1;
    }
  }

  /** The query with one of its words put right, in a few ways. Whole words come before the starts of words. */
  *#corrections(words: string[]): Work<string[][]> {
    const [whole, begun]: string[][][] = [[], []];
    let seen = 0;

    for (const [i, typed] of words.entries()) {
      if (typed.length < 4 || /\d/.test(typed) || this.#words.has(typed)) continue;

      for (const word of this.#words) {
        if (++seen % 8192 === 0) yield;
        if (!mayBeMeant(word, typed)) continue;

        const start = word.slice(0, typed.length);
        if (typosBetween(word, typed, 1) <= 1) whole.push(words.with(i, word));
        else if (typed.length > 4 && typosBetween(start, typed, 1) <= 1)
          begun.push(words.with(i, start));
      }
    }
    return [...new Map([...whole, ...begun].map((one) => [one.join(), one])).values()].slice(0, 6);
  }
}
