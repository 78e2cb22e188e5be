// What `JSON.parse` does not tell: where each feature lies, and where a text is broken.
import { MAX_DEPTH } from '../base/plain-data.js';
import type { Work } from '../base/slices.js';

export interface Outline {
  /** The offsets of the bracket, the commas and the closing bracket of the list of features. */
  cuts: number[];
  /** The offset at which the nesting passes the limit. */
  tooDeep?: number;
}

const [QUOTE, COMMA, BACKSLASH] = [34, 44, 92];

/** A run of plain lists. They are most of a file, and a pattern passes them quicker than a loop. */
const POSITIONS = /\[[^"[\]{}]{0,200}\](?:\s{0,200},\s{0,200}\[[^"[\]{}]{0,200}\]){0,500}/y;

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let escapes = 0;
    while (text.charCodeAt(end - 1 - escapes) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return end;
  }
  return text.length;
}

/** Finds the list of features, be it a member or the root, so that it can be parsed in parts. */
export function* outline(text: string, member = 'features'): Work<Outline> {
  const cuts: number[] = [];
  let depth = 0;
  let listDepth = -1;
  let lastKey = -1;

  for (let at = 0; at < text.length;) {
    for (const end = Math.min(text.length, at + 2 ** 16); at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        if (depth === 1) lastKey = at;
        at = endOfString(text, at);
      } else if (code === COMMA) {
        if (depth === listDepth) cuts.push(at);
      } else if (code === 91 || code === 123) {
        if (++depth > MAX_DEPTH) return { cuts, tooDeep: at };

        POSITIONS.lastIndex = at;
        if (code === 91 && depth > 3 && POSITIONS.test(text)) {
          at = POSITIONS.lastIndex - 1;
          depth--;
          continue;
        }

        const isList = depth === 1 || (depth === 2 && text.startsWith(`"${member}"`, lastKey));
        if (code === 91 && isList && cuts.length === 0) {
          cuts.push(at);
          listDepth = depth;
        }
      } else if ((code === 93 || code === 125) && depth-- === listDepth) {
        cuts.push(at);
        listDepth = -1;
      }
    }
    yield;
  }
  return { cuts: listDepth < 0 ? cuts : [] };
}

const SPACE = /[ \t\r\n]*/y;
const WORD =
  /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|-?(?:NaN|nan|Infinity|inf)/y;

/** The offset of the first fault in a text that `JSON.parse` refused, and what was expected there. */
export function* findFault(text: string): Work<{ offset: number; expected: string }> {
  const closers: string[] = [];
  let wanted: 'value' | 'key' | 'colon' | 'more' = 'value';
  let mayClose = false;

  for (let at = 0, tokens = 1; ; tokens++) {
    if (tokens % 4096 === 0) yield;
    SPACE.lastIndex = at;
    SPACE.test(text);
    const offset = (WORD.lastIndex = SPACE.lastIndex);
    const [character, closer] = [text[offset], closers.at(-1)];
    const couldClose: boolean = mayClose || wanted === 'more';
    mayClose = false;
    at = offset + 1;

    if (couldClose && closer && character === closer) {
      closers.pop();
      wanted = 'more';
    } else if (wanted === 'more') {
      if (!closer || character !== ',')
        return { offset, expected: closer ? `"," or "${closer}"` : 'the end' };
      wanted = closer === '}' ? 'key' : 'value';
    } else if (wanted === 'colon') {
      if (character !== ':') return { offset, expected: '":"' };
      wanted = 'value';
    } else if (character === '"') {
      at = endOfString(text, offset) + 1;
      if (!isJson(text.slice(offset, at)))
        return { offset, expected: 'a text that ends on its line, with valid escapes' };
      wanted = wanted === 'key' ? 'colon' : 'more';
    } else if (wanted === 'key') {
      return { offset, expected: 'a name in double quotes' };
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      wanted = character === '{' ? 'key' : 'value';
      mayClose = true;
    } else {
      if (!WORD.test(text)) return { offset, expected: 'a value' };
      at = WORD.lastIndex;
      wanted = 'more';
    }
  }
}

/** Where a quote, a word for no number, or a whole number of sixteen digits or more begins. */
const SUSPECT = /"|-?\b(?:NaN|nan|Infinity|inf)\b|(?<![\d.eE+-])-?\d{16,}(?:\.0+)?(?![\d.eE])/g;

const LONG_NUMBER = /[:,[]\s*-?\d{16}/;

export interface Parsed {
  value: unknown;
  /** The offsets of the bare `NaN` and `Infinity` that Python writes. */
  notNumbers: number[];
}

/** As `JSON.parse`, but a whole number that a double would round stays text, and `NaN` is `null`. */
export function parseJson(text: string): Parsed {
  const notNumbers: number[] = [];
  try {
    if (!LONG_NUMBER.test(text)) return { value: JSON.parse(text), notNumbers };
  } catch {
    // It may be whole once it is mended.
  }

  let [mended, done] = ['', (SUSPECT.lastIndex = 0)];
  for (let match; (match = SUSPECT.exec(text));) {
    const { 0: word, index } = match;
    if (word === '"') SUSPECT.lastIndex = endOfString(text, index) + 1;
    if (word === '"' || Number.isSafeInteger(Number(word))) continue;

    const isWhole = /\d/.test(word);
    if (!isWhole) notNumbers.push(index);
    mended += text.slice(done, index) + (isWhole ? `"${word.split('.')[0]}"` : 'null');
    done = index + word.length;
  }
  return { value: JSON.parse(mended + text.slice(done)), notNumbers };
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
