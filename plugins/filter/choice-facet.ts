import {
  expected,
  foldText,
  type FeatureFilter,
  type FeatureTable,
  type Work,
} from '../../src/index.js';
import type { Facet } from './facet.js';

export interface Choice {
  /** As it is in the data. `null` stands for the empty cells. */
  value: unknown;
  text: string;
  count: number;
}

const textOf = (value: unknown): string =>
  value == null ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);

/** A checkbox for each value of a column. */
export class ChoiceFacet implements Facet {
  readonly #column: string;
  /** By their codes, which are kept for as long as the facet is. */
  readonly #values: unknown[] = [];
  readonly #codes = new Map<string, number>();
  /** The codes that some feature has, in the order in which they are listed. */
  #listed: number[] = [];
  #counts: Uint32Array = new Uint32Array(0);

  readonly #codeOf = (value: unknown): number => {
    const text = textOf(value);
    const code = this.#codes.get(text) ?? this.#values.push(text ? value : null) - 1;
    this.#codes.set(text, code);
    return code;
  };

  constructor(column: string) {
    this.#column = column;
  }

  get size(): number {
    return this.#listed.length;
  }

  /** A value as the list that it stands for. */
  static listOf(value: unknown): unknown[] {
    const list = value === undefined || value === '' ? [] : [value].flat();
    return list.every((item) => item === null || typeof item !== 'object')
      ? list
      : expected('a list of values');
  }

  filterFor(value: unknown): FeatureFilter | null {
    const codes = new Set(ChoiceFacet.listOf(value).map(this.#codeOf));
    const isTicked = Uint8Array.from({ length: Math.max(-1, ...codes) + 1 }, (_, code) =>
      Number(codes.has(code)),
    );
    return codes.size > 0
      ? { column: this.#column, key: this.#codeOf, test: (code) => isTicked[Number(code)] === 1 }
      : null;
  }

  *survey(table: FeatureTable): Work {
    yield* table.keysOf(this.#column, this.#codeOf);
    const totals = Array.from(
      table.countKeys(this.#column, this.#codeOf, this.#values.length, table.usedMask()),
    );

    // A few are listed by the alphabet. Of many, the most frequent come first, since not all can show.
    const present = totals.flatMap((total, code) => (total > 0 ? code : []));
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const [values, isFew] = [this.#values, present.length <= 500];
    this.#listed = present.sort((a, b) =>
      isFew
        ? Number(values[a] === null) - Number(values[b] === null) ||
          compare(textOf(values[a]), textOf(values[b]))
        : totals[b] - totals[a],
    );
  }

  count(table: FeatureTable, mask: Uint8Array): void {
    this.#counts = table.countKeys(this.#column, this.#codeOf, this.#values.length, mask);
  }

  /** At most `most` of those that hold a text, and always those that are ticked. `hasMore` if some were left out. */
  choices(
    search: string,
    ticked: unknown[],
    most: number,
  ): { choices: Choice[]; hasMore: boolean } {
    const wanted = foldText(search.trim());
    const codes = new Set<number>();
    let hasMore = false;

    for (const code of this.#listed) {
      if (wanted && !foldText(textOf(this.#values[code])).includes(wanted)) continue;
      if ((hasMore = codes.size >= most)) break;
      codes.add(code);
    }

    const unlisted = wanted ? [] : ticked.map(this.#codeOf).filter((code) => !codes.has(code));
    const choices = [...new Set([...unlisted, ...codes])].map((code) => {
      const value = this.#values[code];
      return { value, text: textOf(value), count: this.#counts[code] ?? 0 };
    });
    return { choices, hasMore };
  }

  isTicked({ text }: Choice, ticked: unknown[]): boolean {
    return ticked.some((value) => textOf(value) === text);
  }
}
