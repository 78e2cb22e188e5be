import type { Feature } from 'geojson';
import { setOwn } from '../../base/plain-data.js';
import type { Work } from '../../base/slices.js';

/** A leading zero or a plus marks a code, and past 15 digits a number would lose some. */
const WITH_POINT = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$|^-?\d(?:\.\d+)?[eE][+-]\d+$/;
const WITH_COMMA = /^-?(?:0|[1-9]\d{0,14})(?:,\d+)?$/;
const BOOLEAN = /^(?:true|false)$/i;

/** Either 1.234 or 1234, depending on the country. */
const AMBIGUOUS = /^-?[1-9]\d{0,2}(?:[.,]\d{3})?$/;

/** How a writer keeps a spreadsheet from taking text as a formula. */
const GUARDED = /^'+[=+\-@\t\r]/;

/** A count of up to nine digits, written as `String` would write it. Otherwise -1. */
function countIn(text: string): number {
  if (text.length > 9 || (text.length > 1 && text.charCodeAt(0) === 48)) return -1;

  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    count = count * 10 + digit;
  }
  return count;
}

/** One column of properties. It becomes numbers only if every cell in it is one. */
export class Column {
  readonly name: string;
  readonly index: number;
  /** While a column holds only counts, as ids do, they are stored as numbers at once. */
  #isCounts = true;
  #hasCounts = false;
  #mayHavePoints = true;
  #mayHaveCommas = true;
  #mayBeBoolean = true;
  #isAmbiguous = true;

  constructor(name: string, index: number) {
    this.name = name;
    this.index = index;
  }

  /** Puts a row's cell into its properties. An empty cell is left out. */
  read(row: string[], properties: Record<string, unknown>): void {
    let text = row[this.index]?.trim();
    if (!text) return;

    const count = this.#isCounts ? countIn(text) : -1;
    if (count >= 0) {
      this.#hasCounts = true;
      this.#mayBeBoolean = false;
      this.#isAmbiguous &&= count > 0 && count < 1000;
      return setOwn(properties, this.name, count);
    }
    this.#isCounts = false;

    this.#mayHavePoints &&= WITH_POINT.test(text);
    this.#mayHaveCommas &&= WITH_COMMA.test(text);
    this.#mayBeBoolean &&= BOOLEAN.test(text);
    this.#isAmbiguous &&= AMBIGUOUS.test(text);

    if (!this.#mayHavePoints) {
      if (text.charCodeAt(0) === 39 && GUARDED.test(text)) text = text.slice(1);
      if (text.includes('\r')) text = text.replace(/\r+\n/g, '\n');
    }
    setOwn(properties, this.name, text);
  }

  /** Once all is read: gives the cells their type. A mark that the file does not use for decimals may be for thousands. */
  *convert(features: Feature[], hasDecimalCommas: boolean): Work {
    if (this.#isCounts) return;

    const isWhole = this.#mayHavePoints && this.#mayHaveCommas;
    let convert: (text: string) => unknown;

    if (isWhole || (this.#mayHavePoints && !(hasDecimalCommas && this.#isAmbiguous)))
      convert = Number;
    else if (this.#mayHaveCommas && (hasDecimalCommas || !this.#isAmbiguous))
      convert = (text) => Number(text.replace(',', '.'));
    else if (this.#mayBeBoolean) convert = (text) => text.length === 4;
    else if (this.#hasCounts) convert = String;
    else return;

    const { name } = this;
    const isInherited = name in Object.prototype;
    for (let i = 0; i < features.length; i++) {
      if (i % 8192 === 8191) yield;

      const properties = features[i].properties ?? {};
      if (isInherited ? Object.hasOwn(properties, name) : properties[name] !== undefined) {
        setOwn(properties, name, convert(String(properties[name])));
      }
    }
  }
}

/** A column for each header but those in `taken`. A name that is empty or repeated gets a number. */
export function columnsOf(headers: string[], taken: number[]): Column[] {
  const names = new Set<string>();

  return headers.flatMap((header, index) => {
    if (taken.includes(index)) return [];

    const base =
      (GUARDED.test(header) ? header.slice(1) : header).replace(/\s+/g, ' ') ||
      `column ${index + 1}`;
    let name = base;
    for (let count = 2; names.has(name); count++) name = `${base} ${count}`;
    names.add(name);
    return new Column(name, index);
  });
}
