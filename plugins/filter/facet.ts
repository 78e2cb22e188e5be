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
