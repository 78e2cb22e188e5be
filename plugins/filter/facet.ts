// What a filter panel is, with no DOM: a value, the filter that it makes, and the counts that it shows.
import type { FeatureFilter, FeatureTable, Work } from '../../src/index.js';

export interface Facet {
  /** The filter for a value, or `null` if it lets everything pass. It throws for a value of the wrong kind. */
  filterFor(value: unknown): FeatureFilter | null;
  /** Looks at the data again. */
  survey(table: FeatureTable): Work;
  /** Counts the features of a mask: those that pass the other filters. */
  count(table: FeatureTable, mask: Uint8Array): void;
}

/** Letters that are no base letter with a mark, and that people still type as one. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};

/** A text in lower case and without accents. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -~]/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\u064b-\u065f]/g, '')
    .replace(/[ßæœøłđðþıς’]/g, (letter) => PLAIN_LETTERS[letter]);
}
