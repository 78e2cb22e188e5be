import type { PropertyDeclaration, PropertyDeclarations } from 'lit';
import { GeoError, quote } from '../base/error.js';

/** An attribute and its property. Both pass through `parse`, which throws to refuse a value. */
export interface Setting<Value = unknown> extends PropertyDeclaration {
  parse(value: unknown): Value;
  /** The value while the attribute is absent. */
  initial?: Value;
}

/** For a `parse` function: refuses a value, by saying what was expected. */
export function expected(what: string): never {
  throw new GeoError('invalid-attribute', `expected ${what}`);
}

/** Reads a number as people type it, with a decimal point or a decimal comma. NaN if it is none. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string') return NaN;

  const text = value.trim().replace('\u2212', '-').replace(',', '.');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/** The kinds of setting, for `settings()`. */
export const setting = {
  text: (initial?: string): Setting<string | undefined> => ({
    initial,
    parse: (value) => (typeof value === 'object' ? expected('text') : String(value)),
  }),

  /** Present means true. So that a template can write it out, "false" means false. */
  flag: (): Setting<boolean> => ({
    initial: false,
    parse: (value) => value !== false && value !== 'false' && value !== 0,
  }),

  number: (min = -Infinity, max = Infinity, initial?: number): Setting<number | undefined> => ({
    initial,
    parse(value) {
      if (isBlank(value)) return initial;

      const number = toNumber(value);
      if (min >= 0 && number * 1000 <= max && /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(String(value)))
        return expected(
          `${Math.round(number * 1000)} or ${number}, since the comma could mean either`,
        );
      if (Number.isFinite(number) && number >= min && number <= max) return number;
      if (max < Infinity) return expected(`a number from ${min} to ${max}`);
      return expected(min > -Infinity ? `a number, ${min} or more` : 'a number');
    },
  }),

  /** One of some words. The first is the default. */
  choice: <Word extends string>(...words: Word[]): Setting<Word> => ({
    initial: words[0],
    parse(value) {
      const text = String(value).trim().toLowerCase() || words[0];
      return words.find((word) => word === text) ?? expected(`one of ${words.join(', ')}`);
    },
  }),

  color: (initial?: string): Setting<string | undefined> => ({
    initial,
    parse(value) {
      if (isBlank(value)) return initial;

      const text = String(value)
        .trim()
        .replace(/^none$/i, 'transparent');
      // A canvas cannot resolve a value that depends on the cascade.
      const isPlain = !/var\(|^(inherit|initial|unset|revert|currentcolor)/i.test(text);
      return isPlain && CSS.supports('color', text) ? text : expected('a CSS colour, like #d33');
    },
  }),

  /** An object, or JSON text in the attribute. `check` gives the value to keep, or throws. */
  json: <Value>(check: (value: unknown) => Value): Setting<Value | undefined> => ({
    parse(value) {
      if (isBlank(value)) return undefined;
      return check(typeof value === 'string' ? JSON.parse(value) : value);
    },
  }),

  /** A function. It is a property, with no attribute. */
  callback: (): Setting => ({
    attribute: false,
    parse: (value) => (typeof value === 'function' ? value : expected('a function')),
  }),

  /** `count` numbers: an array, or text with commas or spaces between them. */
  numbers: (count: number, what: string): Setting<number[] | undefined> => ({
    parse(value) {
      if (isBlank(value)) return undefined;

      const items = typeof value === 'string' ? value.match(/[^\s,[\]]+/g) : value;
      const numbers = Array.isArray(items) ? items.map(toNumber) : [];
      return numbers.length === count && numbers.every(Number.isFinite) ? numbers : expected(what);
    },
  }),
};

function attributeName(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Lit's `static properties` from settings. The attribute of `minZoom` is `min-zoom`. */
export function settings(declared: Record<string, Setting>): PropertyDeclarations {
  return Object.fromEntries(
    Object.entries(declared).map(([name, item]) => [
      name,
      { attribute: attributeName(name), ...item },
    ]),
  );
}

/** The error for a refused value, naming the element, the attribute and the value. */
export function refusal(element: Element, name: string, value: unknown, cause: Error): GeoError {
  const place = `<${element.localName} ${attributeName(name)}=${quote(value)}>`;
  const reason = cause.message.replace(/\.?$/, '.');
  return new GeoError('invalid-attribute', `${place}: ${reason}`, { cause });
}
