import type { ColumnRule } from './layer-style.js';

/** What a class holds, for its label. */
export type ClassMeaning =
  | { kind: 'value'; value: unknown }
  /** From `low` up to `high`, which belongs to the next class unless this is the last. */
  | { kind: 'range'; low: number; high: number }
  | { kind: 'other' | 'none' };

export interface ColorClass {
  /** The same for as long as the class means the same. */
  key: string;
  color: string;
  meaning: ClassMeaning;
}

/** A column's values in classes, each with a colour. */
export interface ColorScale extends ColumnRule<string> {
  /** Lowest first. The last is for no data. */
  readonly classes: readonly ColorClass[];
  classOf(value: unknown): number;
  /** Set where the colour is continuous: some colours along it, and the numbers at its ends. */
  readonly ramp?: { colors: string[]; low: number; high: number };
}

export const isEmpty = (value: unknown): boolean => value == null || value === '';
