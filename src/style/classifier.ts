// From `color-by` and its settings to a scale. This file and its libraries load when a page uses it.
import { GeoError, quote } from '../base/error.js';
import type { Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import { findField } from '../data/fields.js';
import { Categories } from './category-scale.js';
import type { ColorScale } from './color-scale.js';
import { DIVERGING, rampThrough, SCHEME_NAMES, schemeNamed, type Ramp } from './color-schemes.js';
import {
  numberScale,
  numbersIn,
  sizeScale,
  type NumberOptions,
  type SizeScale,
} from './number-scale.js';
import type { ColorParser } from './simple-style.js';

export interface ClassifierOptions {
  colorBy?: string;
  colors?: string | readonly string[] | Record<string, string>;
  breaks?: NumberOptions['breaks'];
  classes?: number;
  sizeBy?: string;
  labelBy?: string;
}

/** With up to this many different numbers in a column, they stand for yes and no. */
const FEW_NUMBERS = 2;

function refuse(message: string): never {
  throw new GeoError('invalid-attribute', message);
}

/** The scales of one element. Each stays as it is for as long as it still suits the data. */
export class Classifier {
  readonly #options: ClassifierOptions;
  readonly #parse: ColorParser;
  #categories: Categories | undefined;
  /** The last scale of each kind, and the numbers that it was made for. */
  #color: { scale: ColorScale; sorted: Float64Array } | undefined;
  #size: { scale: SizeScale; sorted: Float64Array } | undefined;

  constructor(options: ClassifierOptions, parse: ColorParser) {
    this.#options = options;
    this.#parse = parse;
  }

  /** Other data has come, whose numbers get new classes. */
  reset(): void {
    this.#color = this.#size = undefined;
  }

  /** Throws a `GeoError` that says what would be right. `warn` gets what is only doubtful. */
  *colorScale(table: FeatureTable, warn: (message: string) => void): Work<ColorScale | undefined> {
    const { colorBy, breaks, classes } = this.#options;
    if (!colorBy) return undefined;

    const { name, type } = findField(table.fields(), colorBy, 'color-by');
    const colors = this.#colors();
    const isNamed = typeof colors === 'object' && !Array.isArray(colors);

    if (type === 'number' && !isNamed) {
      const sorted = yield* numbersIn(table, name);
      const isFlag =
        !breaks &&
        !classes &&
        sorted.length > 4 * FEW_NUMBERS &&
        new Set(sorted).size <= FEW_NUMBERS;
      // The cast holds because colours by name were ruled out.
      if (!isFlag) return this.#numberScale(name, sorted, colors as Ramp | string[] | undefined);
    } else if (breaks && !isNamed) {
      refuse(
        `breaks needs numbers, and ${quote(name)} is not all numbers. ${numberColumns(table)}`,
      );
    }

    const scale = yield* (this.#categories ??= new Categories(name, colors)).scaleFor(table);
    if (scale.unused.length > 0 && scale.classes.length - 2 < scale.values.length) {
      const values = scale.values.slice(0, 12).map(quote).join(', ');
      warn(
        `colors names ${scale.unused.map(quote).join(', ')}, which ${quote(name)} does not have. It has ${values}.`,
      );
    }
    return scale;
  }

  *sizeScale(table: FeatureTable): Work<SizeScale | undefined> {
    const { sizeBy } = this.#options;
    if (!sizeBy) return undefined;

    const { name, type } = findField(table.fields(), sizeBy, 'size-by');
    if (type !== 'number')
      refuse(
        `size-by needs numbers, and ${quote(name)} is not all numbers. ${numberColumns(table)}`,
      );

    const sorted = yield* numbersIn(table, name);
    if (!this.#size || hasOutgrown(this.#size.sorted, sorted))
      this.#size = { scale: sizeScale(name, sorted), sorted };
    return this.#size.scale;
  }

  *labelColumn(table: FeatureTable): Work<string | undefined> {
    const { labelBy } = this.#options;
    yield;
    return labelBy ? findField(table.fields(), labelBy, 'label-by').name : undefined;
  }

  #numberScale(
    name: string,
    sorted: Float64Array,
    colors: Ramp | string[] | undefined,
  ): ColorScale {
    if (this.#color && !hasOutgrown(this.#color.sorted, sorted)) return this.#color.scale;

    const { breaks = 'natural', classes, colors: given } = this.#options;
    const list = Array.isArray(colors) ? colors : undefined;
    const isListed = list !== undefined && !schemeNamed(String(given));
    const scale = numberScale(name, sorted, {
      breaks,
      classes: classes ?? (isListed && list.length > 2 ? list.length : 5),
      colors: list,
      ramp: list
        ? rampThrough(list, this.#parse)
        : typeof colors === 'function'
          ? colors
          : undefined,
      isDiverging: colors && DIVERGING.includes(String(given).toLowerCase()),
    });
    this.#color = { scale, sorted };
    return scale;
  }

  #colors(): Ramp | readonly string[] | Record<string, string> | undefined {
    const { colors } = this.#options;
    if (colors === undefined) return undefined;

    const scheme = typeof colors === 'string' && schemeNamed(colors.trim());
    const given =
      typeof colors === 'string' ? (colors.match(/[^\s,(]+(\([^)]*\))?/g) ?? []) : colors;
    const wrong = scheme
      ? undefined
      : Object.values(given).find((color) => !this.#parse(String(color)));
    if (wrong !== undefined)
      refuse(
        `colors has ${quote(wrong)}, which is neither a colour nor a scheme. The schemes are ${SCHEME_NAMES.join(', ')}.`,
      );
    return scheme || given;
  }
}

/** Whether edits have made a column so much longer or wider that its old classes say little. */
function hasOutgrown(before: Float64Array, now: Float64Array): boolean {
  const [low = 0, high = 0] = [before[0], before.at(-1)];
  const [least = 0, greatest = 0] = [now[0], now.at(-1)];
  return (
    now.length >= 3 * before.length || Math.max(low - least, greatest - high) > 2 * (high - low)
  );
}

function numberColumns(table: FeatureTable): string {
  const names = table.fields().flatMap(({ name, type }) => (type === 'number' ? quote(name) : []));
  return names.length > 0 ? `The columns of numbers are ${names.join(', ')}.` : 'No column is.';
}
