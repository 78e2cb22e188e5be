// The tags and texts of XML or HTML, one at a time and straight from the bytes. A sheet has millions
// of tags, and a parser that makes strings and objects of them spends most of its time on that.
import type { Work } from '../../base/slices.js';
import { textOf } from '../../base/text-pool.js';
import { decodeEntities } from './entities.js';

export const [OPEN, CLOSE, TEXT] = [0, 1, 2];

const [SPACE, BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH] = [32, 33, 34, 38, 39, 47];
const [COLON, LESS, EQUALS, GREATER, QUESTION] = [58, 60, 61, 62, 63];

/** Tags and texts between two chances to pause. */
const STRIDE = 4096;

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** Names are without their prefix, and are asked for in lower case. It does not check how tags nest. */
export class Markup {
  readonly bytes: Uint8Array;
  /** An empty element opens and then closes. */
  kind = TEXT;
  /** The bytes of a text, or of the value that `find` found. */
  start = 0;
  end = 0;

  #at = 0;
  #nameStart = 0;
  #nameEnd = 0;
  #tagEnd = 0;
  #isEmpty = false;
  #isLiteral = false;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Calls back at each tag and text. */
  *walk(visit: () => void, progress?: (done: number, total: number) => void): Work {
    while (this.#walkSome(visit)) yield progress?.(this.#at, this.bytes.length);
  }

  is(name: string): boolean {
    return this.#nameEnd - this.#nameStart === name.length && this.#has(name, this.#nameStart);
  }

  /** Moves `start` and `end` to the value of an attribute, if the opening tag has it. */
  find(name: string): boolean {
    const { bytes } = this;
    const tagEnd = this.#tagEnd;

    for (let at = this.#nameEnd; at < tagEnd; at++) {
      while (at < tagEnd && bytes[at] <= SPACE) at++;
      let first = at;
      for (; at < tagEnd && bytes[at] !== EQUALS && bytes[at] > SPACE; at++)
        if (bytes[at] === COLON) first = at + 1;
      const isWanted = at - first === name.length && this.#has(name, first);

      while (at < tagEnd && bytes[at] <= SPACE) at++;
      if (bytes[at] !== EQUALS) {
        at -= at < tagEnd ? 1 : 0;
        continue;
      }

      for (at++; at < tagEnd && bytes[at] <= SPACE;) at++;
      const quote = bytes[at] === QUOTE || bytes[at] === APOSTROPHE ? bytes[at++] : 0;
      this.start = at;
      while (at < tagEnd && (quote ? bytes[at] !== quote : bytes[at] > SPACE)) at++;
      this.end = at;
      if (isWanted) return true;
    }
    return false;
  }

  attribute(name: string): string | undefined {
    return this.find(name) ? this.text() : undefined;
  }

  /** An attribute that is a whole number. */
  count(name: string, otherwise: number): number {
    return this.find(name) ? this.digits(otherwise) : otherwise;
  }

  /** The whole number from `start` to `end`. */
  digits(otherwise: number): number {
    let count = 0;
    for (let i = this.start; i < this.end; i++) {
      const digit = this.bytes[i] - 48;
      if (digit < 0 || digit > 9) return otherwise;
      count = 10 * count + digit;
    }
    return this.end > this.start ? count : otherwise;
  }

  text(): string {
    const text = textOf(this.bytes, this.start, this.end);
    return this.#isLiteral || !this.holds(AMPERSAND) ? text : decodeEntities(text);
  }

  /** Whether there is such a byte from `start` to `end`. */
  holds(byte: number): boolean {
    for (let i = this.start; i < this.end; i++) if (this.bytes[i] === byte) return true;
    return false;
  }

  /** Passes over the content of an element that holds no markup, such as a script. */
  skipContent(name: string): void {
    if (!this.#isEmpty) this.#at = this.#indexOf(`</${name}`, this.#at);
  }

  #walkSome(visit: () => void): boolean {
    for (let count = 0; count < STRIDE; count++) {
      if (!this.#isEmpty && this.#at >= this.bytes.length) return false;
      if (this.#next()) visit();
    }
    return true;
  }

  /** Returns `false` for a comment, a declaration or a tag that is cut off. */
  #next(): boolean {
    if (this.#isEmpty) {
      this.#isEmpty = false;
      this.kind = CLOSE;
      return true;
    }

    const { bytes } = this;
    const at = this.#at;
    this.#isLiteral = false;
    if (bytes[at] === LESS && at + 1 < bytes.length) {
      const second = bytes[at + 1];
      if (second === SLASH || isLetter(second)) return this.#readTag(at);
      if (second === BANG || second === QUESTION) return this.#readSpecial(at);
    }

    let end = at + 1;
    while (end < bytes.length && bytes[end] !== LESS) end++;
    this.kind = TEXT;
    this.start = at;
    this.#at = this.end = end;
    return true;
  }

  #readTag(from: number): boolean {
    const { bytes } = this;
    const { length } = bytes;
    this.kind = bytes[from + 1] === SLASH ? CLOSE : OPEN;

    let at = (this.#nameStart = from + (this.kind === CLOSE ? 2 : 1));
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === GREATER || byte <= SPACE || byte === SLASH) break;
      if (byte === COLON) this.#nameStart = at + 1;
    }
    this.#nameEnd = at;

    for (; at < length && bytes[at] !== GREATER; at++) {
      if (bytes[at] !== EQUALS || at + 1 === length) continue;
      const quote = bytes[at + 1];
      if (quote === QUOTE || quote === APOSTROPHE)
        for (at += 2; at < length && bytes[at] !== quote;) at++;
    }

    this.#at = at + 1;
    this.#isEmpty = at < length && this.kind === OPEN && bytes[at - 1] === SLASH;
    this.#tagEnd = this.#isEmpty ? at - 1 : at;
    return at < length;
  }

  #readSpecial(at: number): boolean {
    const isLiteral = (this.#isLiteral = this.#has('<![cdata[', at));
    const closer = isLiteral ? ']]>' : this.#has('<!--', at) ? '-->' : '>';
    this.kind = TEXT;
    this.start = at + '<![CDATA['.length;
    this.end = this.#indexOf(closer, at + 2);
    this.#at = this.end + closer.length;
    return isLiteral;
  }

  /** Whether a text stands at an offset, in either case. */
  #has(text: string, at: number): boolean {
    for (let i = 0; i < text.length; i++)
      if ((this.bytes[at + i] | 32) !== (text.charCodeAt(i) | 32)) return false;
    return true;
  }

  /** The end of the bytes, if the text does not occur. */
  #indexOf(text: string, from: number): number {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    let at = from;
    while (at < bytes.length && !(bytes[at] === first && this.#has(text, at))) at++;
    return at;
  }
}
