import type { Feature } from 'geojson';
import { setOwn } from '../../geo/plain-data.js';
import type { Work } from '../../geo/slices.js';

/** A leading zero or a plus marks a code, and past 15 digits a number would lose some. */
const WITH_POINT = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$|^-?\d(?:\.\d+)?e[+-]\d+$/;
const WITH_COMMA = /^-?(?:0|[1-9]\d{0,14})(?:,\d+)?$/;
const BOOLEAN = /^(?:true|false)$/i;

/** Either 1.234 or 1234, depending on the country. */
const AMBIGUOUS = /^-?[1-9]\d{0,2}(?:[.,]\d{3})?$/;

/** How a writer keeps a spreadsheet from taking text as a formula. */
const GUARDED = /^'+[=+\-@\t\r]/;

/** One column of properties. It becomes numbers only if every cell in it is one. */
export class Column {
  readonly name: string;
  readonly index: number;
  #mayHavePoints = true;
  #mayHaveCommas = true;
  #mayBeBoolean = true;
  #isAmbiguous = true;

  constructor(name: string, index: number) {
    this.name = name;
    this.index = index;
  }

  /** Puts a row's cell into its properties, as text. An empty cell is left out. */
  read(row: string[], properties: Record<string, unknown>): void {
    let text = row[this.index]?.trim();
    if (!text) return;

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
    const isWhole = this.#mayHavePoints && this.#mayHaveCommas;
    let convert: (text: string) => unknown;

    if (isWhole || (this.#mayHavePoints && !(hasDecimalCommas && this.#isAmbiguous)))
      convert = Number;
    else if (this.#mayHaveCommas && (hasDecimalCommas || !this.#isAmbiguous))
      convert = (text) => Number(text.replace(',', '.'));
    else if (this.#mayBeBoolean) convert = (text) => text.length === 4;
    else return;

    const { name } = this;
    const isInherited = name in Object.prototype;
    for (let i = 0; i < features.length; i++) {
      if (i % 8192 === 8191) yield;

      const properties = features[i].properties ?? {};
      if (isInherited ? Object.hasOwn(properties, name) : properties[name] !== undefined) {
        setOwn(properties, name, convert(properties[name]));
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

/** Makes an `id` column the features' ids, if no value in it is repeated. */
export function* assignIds(features: Feature[], columns: Column[]): Work {
  const name = columns.find((column) => column.name.toLowerCase() === 'id')?.name;
  if (!name) return;

  // Rising numbers, the usual case, are unique without the cost of a set.
  let rising = 0;
  for (let last = -Infinity; rising < features.length; rising++) {
    const id = features[rising].properties?.[name];
    if (typeof id !== 'number' || id <= last) break;
    last = id;
  }

  const seen = new Set<unknown>();
  for (let i = rising < features.length ? 0 : rising; i < features.length; i++) {
    if (i % 4096 === 4095) yield;
    const id = features[i].properties?.[name];
    if (typeof id === 'boolean' || seen.has(id)) return;
    if (id !== undefined) seen.add(id);
  }

  for (let i = 0; i < features.length; i++) {
    if (i % 8192 === 8191) yield;
    const id = features[i].properties?.[name];
    if (id !== undefined) features[i].id = id;
  }
}
