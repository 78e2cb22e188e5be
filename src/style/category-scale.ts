import { inSteps, type Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import { isEmpty, type ColorClass, type ColorScale } from './color-scale.js';
import { CATEGORY_COLORS, NO_DATA, OTHER, toHex, type Ramp } from './color-schemes.js';

/** More different values than this are names. Those that come later are not counted. */
const MOST_COUNTED = 5000;

/** The texts of a column, the most frequent first. */
function* valuesIn(table: FeatureTable, column: string): Work<string[]> {
  const tallies = new Map<string, { count: number }>();
  const tallyOf = table.column(column)?.mapper((value) => {
    const text = isEmpty(value) ? undefined : String(value);
    const tally = (text !== undefined && tallies.get(text)) || { count: 0 };
    if (text !== undefined && tallies.size < MOST_COUNTED) tallies.set(text, tally);
    return tally;
  });

  yield* inSteps(tallyOf ? table.slotCount : 0, (slot) => tallyOf && tallyOf(slot).count++);
  return [...tallies].sort(([, a], [, b]) => b.count - a.count).map(([text]) => text);
}

const collator = new Intl.Collator(undefined, { numeric: true });
const loose = (text: string): string => text.trim().toLowerCase();

/** Gives colours to the values of a column, and lets each keep its own as the data changes. */
export class Categories {
  readonly #column: string;
  readonly #colors: Ramp | readonly string[] | Record<string, string>;
  /** By value: its place among the colours. */
  readonly #places = new Map<string, number>();
  /** A ramp is cut into as many colours as the first data needs. */
  #palette: readonly string[] | undefined;

  constructor(
    column: string,
    colors: Ramp | readonly string[] | Record<string, string> = CATEGORY_COLORS,
  ) {
    this.#column = column;
    this.#colors = colors;
  }

  /** `unused` has the values that were given a colour by name and that the column does not have. */
  *scaleFor(table: FeatureTable): Work<ColorScale & { values: string[]; unused: string[] }> {
    const values = yield* valuesIn(table, this.#column);
    const given = this.#colors;
    const named =
      typeof given === 'function' || Array.isArray(given) ? undefined : Object.entries(given);

    const colored = named
      ? named.flatMap(([name, color]) => {
          const meant = values.includes(name)
            ? [name]
            : values.filter((value) => loose(value) === loose(name));
          return meant.map((value) => [value, color]);
        })
      : this.#assign(values);
    const classes = colored.map(([value, color]): ColorClass => ({
      key: `=${value}`,
      color,
      meaning: { kind: 'value', value },
    }));
    const indexes = new Map(colored.map(([value], index) => [value, index]));
    const other = classes.length;

    classes.push(
      { key: 'other', color: OTHER, meaning: { kind: 'other' } },
      { key: 'none', color: NO_DATA, meaning: { kind: 'none' } },
    );
    const classOf = (value: unknown): number =>
      isEmpty(value) ? other + 1 : (indexes.get(String(value)) ?? other);

    return {
      column: this.#column,
      classes,
      classOf,
      values,
      unused:
        named
          ?.map(([name]) => name)
          .filter((name) => !values.some((value) => loose(value) === loose(name))) ?? [],
      valueOf: (value) => classes[classOf(value)].color,
      express: (convert) => [
        ...['match', ['to-string', ['get', this.#column]], '', convert(NO_DATA)],
        ...[...indexes].flatMap(([value, index]) => [value, convert(classes[index].color)]),
        convert(OTHER),
      ],
    };
  }

  /** Pairs of a value and its colour, in the order of the alphabet. */
  #assign(values: string[]): string[][] {
    const palette = this.#paletteFor(values.length);
    const places = this.#places;
    const present = new Set(values);

    // With more values than colours, the last colour is not handed out, so that "Other" never stands for one value.
    const room =
      values.length > palette.length && this.#colors === CATEGORY_COLORS
        ? palette.length - 1
        : palette.length;
    const newcomers = values.filter((value) => !places.has(value));
    const taken = (): Set<number> => new Set(places.values());

    // A value that has gone keeps its colour for its return, until another needs it.
    for (const value of [...places.keys()])
      if (places.size + newcomers.length > room && !present.has(value)) places.delete(value);

    const chosen = newcomers.slice(0, Math.max(0, room - places.size));
    for (const value of this.#colors === CATEGORY_COLORS ? chosen : chosen.sort(collator.compare)) {
      const used = taken();
      places.set(
        value,
        palette.findIndex((_, place) => !used.has(place)),
      );
    }
    return [...places]
      .filter(([value]) => present.has(value))
      .sort(([a], [b]) => collator.compare(a, b))
      .map(([value, place]) => [value, palette[place]]);
  }

  #paletteFor(count: number): readonly string[] {
    const colors = this.#colors;
    if (typeof colors !== 'function') return Object.values(colors);

    const length = Math.min(CATEGORY_COLORS.length, count);
    if (length > (this.#palette?.length ?? -1)) {
      this.#places.clear();
      this.#palette = Array.from({ length }, (_, i) =>
        toHex(colors(length > 1 ? i / (length - 1) : 0.5)),
      );
    }
    return this.#palette ?? [];
  }
}
