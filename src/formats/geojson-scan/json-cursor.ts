import { MAX_DEPTH } from '../../base/plain-data.js';

export const [QUOTE, COMMA, COLON, BACKSLASH] = [34, 44, 58, 92];
export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const [PLUS, MINUS, POINT, ZERO] = [43, 45, 46, 48];

/** Each is exact as a double. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What the rounding of `a * b` has lost (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return (
    aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)
  );
}

/**
 * `(head * shift + tail) / divisor`, rounded as `Number` would, for the 16 to 19 digits that programs
 * write. It is NaN where the result is too near the middle of two doubles to be sure.
 */
function divideLong(head: number, shift: number, tail: number, divisor: number): number {
  const whole = head * shift;
  const quotient = whole / divisor;
  const back = quotient * divisor;
  const rest =
    whole -
    back -
    productError(quotient, divisor, back) +
    (productError(head, shift, whole) + tail);

  const result = quotient + (rest / divisor) * (1 + 1e-9);
  return result === quotient + (rest / divisor) * (1 - 1e-9) ? result : NaN;
}

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Reads JSON from bytes of UTF-8. A zero byte follows the last one, so that no loop needs to look for the end. */
export class JsonCursor {
  bytes = new Uint8Array(1);
  end = 0;
  at = 0;
  /** The line of `at`, counted from 1. */
  line = 1;
  /** Of the last text: whether it is its bytes as they are. Of the last number: whether a double holds it. */
  isPlain = true;

  /** Drops what lies before `at`, and adds more. */
  append(chunk: Uint8Array): void {
    const kept = this.end - this.at;
    if (kept + chunk.length < this.bytes.length) {
      if (this.at > 0) this.bytes.copyWithin(0, this.at, this.end);
    } else {
      const larger = new Uint8Array(2 * (kept + chunk.length));
      larger.set(this.bytes.subarray(this.at, this.end));
      this.bytes = larger;
    }

    this.bytes.set(chunk, kept);
    this.at = 0;
    this.end = kept + chunk.length;
    this.bytes[this.end] = 0;
  }

  /** The next byte that is no white space. */
  peek(): number {
    const { bytes } = this;
    let byte = bytes[this.at];
    while (byte <= 32 && (byte === 32 || byte === 10 || byte === 13 || byte === 9)) {
      if (byte === 10) this.line++;
      byte = bytes[++this.at];
    }
    return byte;
  }

  /** Passes the next byte if it is this one. */
  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte && this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Passes these bytes if they come next. */
  takeWord(word: Uint8Array): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word[i]) return false;
    this.at += word.length;
    return true;
  }

  /** Passes a text, whose opening quote comes next. Returns `false` if it has no end. */
  passText(): boolean {
    const { bytes } = this;
    let at = this.at + 1;
    let all = 0;
    this.isPlain = true;

    for (let byte; (byte = bytes[at]) !== QUOTE; at++) {
      if (byte < 32) return false;
      all |= byte;
      if (byte !== BACKSLASH) continue;

      this.isPlain = false;
      if (bytes[++at] < 32) return false;
    }
    if (all >= 128 && !isUtf8(bytes, this.at, at)) this.isPlain = false;
    this.at = at + 1;
    return true;
  }

  /** The number that comes next, or NaN. */
  number(): number {
    const { bytes } = this;
    const start = this.at;
    const isNegative = bytes[start] === MINUS;
    let at = isNegative ? start + 1 : start;
    let head = 0;
    let digit = bytes[at] - ZERO;

    const first = at;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) head = head * 10 + digit;
    const wholeDigits = at - first;
    if (wholeDigits === 0 || (wholeDigits > 1 && bytes[first] === ZERO)) return NaN;

    let decimals = 0;
    let tail = 0;
    let tailDigits = 0;
    if (digit === POINT - ZERO) {
      const from = ++at;
      const headEnd = from + 15 - wholeDigits;
      for (
        digit = bytes[at] - ZERO;
        digit >= 0 && digit <= 9 && at < headEnd;
        digit = bytes[++at] - ZERO
      )
        head = head * 10 + digit;
      for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO, tailDigits++)
        tail = tail * 10 + digit;
      if ((decimals = at - from) === 0) return NaN;
    }

    this.at = at;
    this.isPlain = true;
    if ((bytes[at] | 32) === 101 || wholeDigits > 15 || tailDigits > 6)
      return this.#slowNumber(start);

    const value =
      tailDigits === 0
        ? head / POWERS[decimals]
        : divideLong(head, POWERS[tailDigits], tail, POWERS[decimals]);
    if (Number.isNaN(value)) return this.#slowNumber(start);
    return isNegative ? -value : value;
  }

  /** Passes any value without checking it. Returns `false` if it has no end, and throws if it nests too deep. */
  passValue(depth: number): boolean {
    for (let open = 0; ;) {
      const byte = this.peek();
      if (byte === QUOTE) {
        if (!this.passText()) return false;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        if (depth + ++open > MAX_DEPTH) throw new SyntaxError('It nests too deep.');
        this.at++;
      } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT || byte === COMMA) {
        if (open === 0) return true;
        if (byte !== COMMA) open--;
        this.at++;
      } else if (byte === 0) {
        return false;
      } else {
        this.at++;
        continue;
      }
      if (open === 0) return true;
    }
  }

  /** Throws a `TypeError` for bytes that are not UTF-8. */
  textFrom(start: number, end = this.at): string {
    return decoder.decode(this.bytes.subarray(start, end));
  }

  #slowNumber(start: number): number {
    const { bytes } = this;
    if ((bytes[this.at] | 32) === 101) {
      if (bytes[++this.at] === PLUS || bytes[this.at] === MINUS) this.at++;
      while (bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9) this.at++;
    }

    const text = this.textFrom(start);
    const value = Number(text);
    this.isPlain = Number.isSafeInteger(value) || !/^-?\d+$/.test(text);
    return value;
  }
}

/** Whether some bytes are well-formed UTF-8. */
function isUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end;) {
    const lead = bytes[at++];
    if (lead < 128) continue;
    if (lead < 0xc2 || lead > 0xf4) return false;

    // The second byte rules out what is too long a form, a surrogate, or past the last code point.
    const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at] < low || bytes[at] > high) return false;

    const next = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    while (++at < next) if ((bytes[at] & 0xc0) !== 0x80) return false;
  }
  return true;
}

/** The bytes of a text in ASCII. */
export const wordOf = (text: string): Uint8Array =>
  Uint8Array.from(text, (character) => character.charCodeAt(0));
