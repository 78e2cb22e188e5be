import { Subject, Subscription } from 'rxjs';
import { GeoError } from '../base/error.js';
import { runInSlices, type Work } from '../base/slices.js';
import type { FeatureTable } from '../data/feature-table.js';
import { KINDS } from '../geo/geometry-column.js';
import { expected, setting, toNumber, type Setting } from '../map/settings.js';
import type { Classifier, ClassifierOptions } from '../style/classifier.js';
import type { ColorScale } from '../style/color-scale.js';
import { radiusFor, widthFor } from '../style/defaults.js';
import {
  labelOf,
  numberFormatFor,
  type LegendDescription,
  type LegendEntry,
} from '../style/legend.js';
import type { SizeScale } from '../style/number-scale.js';
import { parseCssColor } from '../ui/css-color.js';
import { localeOf, translate } from '../ui/translations.js';
import type { GeoDataElement } from './geo-data-element.js';
import type { PluginContext } from './plugin-context.js';

const METHODS = ['natural', 'quantile', 'equal', 'continuous'] as const;
const BREAKS = `${METHODS.join(', ')}, or rising numbers like "10 20 50"`;

function toBreaks(value: unknown): ClassifierOptions['breaks'] {
  const text = String(value).trim().toLowerCase();
  if (!text) return undefined;

  const method = METHODS.find((name) => name === text);
  // A comma is a decimal mark only where spaces part the numbers.
  const limits = (
    Array.isArray(value)
      ? value
      : text.replace(/^\[|\]$/g, '').split(/\s/.test(text) ? /[,;]?\s+/ : /[,;]/)
  ).map(toNumber);
  const isRising =
    limits.length < 30 && limits.every((limit, i) => limit > (limits[i - 1] ?? -Infinity));
  return method ?? (isRising ? limits : expected(BREAKS));
}

/** The attributes that style an element's features from their columns. */
export const COLUMN_STYLE_SETTINGS: Record<string, Setting> = {
  colorBy: setting.text(),
  colors: {
    parse: (value) =>
      typeof value !== 'string'
        ? Object(value)
        : /^\s*[{[]/.test(value)
          ? JSON.parse(value)
          : value.trim() || undefined,
  },
  breaks: { parse: toBreaks },
  classes: {
    parse(value) {
      const count = setting.number(1, 12).parse(value);
      return count === undefined || Number.isInteger(count)
        ? count
        : expected('a whole number from 1 to 12');
    },
  },
  sizeBy: setting.text(),
  labelBy: setting.text(),
};

export type ColumnStyleSettings = ClassifierOptions;

/** Features from which edits are followed only this often, in milliseconds, since that reads the whole column. */
const [MANY, PAUSE] = [20_000, 1000];

let nextId = 0;

/** The style that an element's `color-by`, `size-by` and `label-by` come to, and its legend. */
export class ColumnStyle {
  /** Emits when any of the three below is another. */
  readonly changes = new Subject<void>();
  color: ColorScale | undefined;
  size: SizeScale | undefined;
  /** The exact name of the column of labels. */
  label: string | undefined;

  readonly #element: GeoDataElement & ColumnStyleSettings;
  readonly #filterName = `legend ${++nextId}`;
  /** The keys of the classes that are unticked. */
  readonly #unticked = new Set<string>();
  #classifier: Classifier | undefined;
  #context: PluginContext | undefined;
  #run: AbortController | undefined;
  #isDue = false;
  /** The features in each class, filtered or not, until the next edit. */
  #totals: Uint32Array | undefined;
  /** The last fault that was reported. */
  #told = '';

  constructor(element: GeoDataElement & ColumnStyleSettings) {
    this.#element = element;
  }

  /** Follows the element's settings and its table until the context ends. */
  start(context: PluginContext): void {
    const { store } = this.#element;
    const following = new Subscription();
    this.#context = context;
    this.#totals = undefined;

    context.onChange((name) => {
      if (!(name in COLUMN_STYLE_SETTINGS)) return;
      if (this.#unticked.size > 0 && ['colorBy', 'breaks', 'classes'].includes(name)) {
        this.#unticked.clear();
        this.#applyFilter();
      }
      this.#classifier = undefined;
      this.#update();
    });
    following.add(
      store.changes.subscribe(({ reset }) => {
        this.#totals = undefined;
        if (!reset) return this.#updateSoon();
        this.#classifier?.reset();
        this.#update();
      }),
    );
    context.signal.addEventListener('abort', () => {
      following.unsubscribe();
      this.#run?.abort();
      this.#context = undefined;
      this.#told = '';
      if (this.#unticked.size === 0) return;

      this.#unticked.clear();
      if (store === this.#element.store) void this.#element.setFilter(this.#filterName, null);
      else store.filters.remove(this.#filterName);
    });
    this.#classifier?.reset();
    this.#update();
  }

  /** The colour of "no data", unless that class is unticked. */
  get blankColor(): string | undefined {
    if (this.#unticked.has('none')) return undefined;
    return this.color?.classes.find(({ key }) => key === 'none')?.color;
  }

  /** The classes that have features, and any between them. */
  entries(): LegendEntry[] {
    return this.#entries().map(({ label, color, count }) => ({ label, color, count }));
  }

  /** `plainColor` is that of features that no column colours. */
  describe(pointShape: 'dot' | 'pin', plainColor: string): LegendDescription | undefined {
    const { color, size } = this;
    const { store, label } = this.#element;
    if (store.size === 0 || !(color ?? size ?? label)) return undefined;

    const shape = shapeOf(store) ?? (size ? 'dot' : pointShape);
    const format = (column: string, value: number): string =>
      numberFormatFor(localeOf(this.#element), column)(value);
    const entries = this.#entries();
    const description: LegendDescription = { shape, entries, title: label ?? color?.column ?? '' };

    if (color?.ramp) {
      const [low, high] = [color.ramp.low, color.ramp.high].map((end) =>
        format(color.column, Number(end.toPrecision(3))),
      );
      description.ramp = {
        colors: color.ramp.colors,
        low,
        high,
        noData: entries.find(({ key }) => key === 'none'),
      };
    }
    if (size && shape !== 'area') {
      const sizeOf = shape === 'line' ? widthFor : radiusFor;
      const samples = size.samples.map((value) => ({
        label: format(size.column, value),
        size: sizeOf(size.valueOf(value)),
      }));
      description.sizes = { title: size.column, samples };
    }
    if (color ?? description.sizes) return description;
    return {
      shape,
      title: '',
      entries: [{ label: label ?? '', color: plainColor, count: store.filters.count }],
    };
  }

  #entries(): (LegendDescription['entries'][number] & { key: string })[] {
    const element = this.#element;
    const { color } = this;
    if (!color) return [];

    const { store } = element;
    const count = (mask: Uint8Array): Uint32Array =>
      store.countKeys(color.column, color.classOf, color.classes.length, mask);
    const counts = count(store.filters.mask(this.#filterName));
    const totals = (this.#totals ??= count(store.usedMask()));

    const format = numberFormatFor(localeOf(element), color.column);
    return color.classes.flatMap(({ key, color: own, meaning }, index) => {
      const blanks = (key === 'none' && store.blanks?.size) || 0;
      if (totals[index] + blanks === 0 && meaning.kind !== 'range') return [];

      const label = labelOf(meaning, format, (english, values) =>
        translate(element, english, values),
      );
      const show = (isShown: boolean): void => this.#show(key, isShown);
      return {
        key,
        label,
        color: own,
        count: counts[index] + blanks,
        isShown: !this.#unticked.has(key),
        show,
      };
    });
  }

  #show(key: string, isShown: boolean): void {
    if (isShown) this.#unticked.delete(key);
    else this.#unticked.add(key);
    this.#applyFilter();
  }

  #applyFilter(): void {
    const { color } = this;
    const isShown = color?.classes.map(({ key }) => !this.#unticked.has(key)) ?? [];
    const filter = color &&
      isShown.includes(false) && {
        column: color.column,
        key: color.classOf,
        test: (index: unknown) => isShown[Number(index)],
      };
    void this.#element.setFilter(this.#filterName, filter || null);
  }

  #updateSoon(): void {
    const context = this.#context;
    if (this.#isDue || !context || !this.#isAsked) return;

    this.#isDue = true;
    const update = (): void => {
      this.#isDue = false;
      this.#update();
    };
    if (this.#element.store.size < MANY) queueMicrotask(update);
    else setTimeout(update, PAUSE);
  }

  get #isAsked(): boolean {
    const { colorBy, sizeBy, labelBy } = this.#element;
    return Boolean(colorBy || sizeBy || labelBy);
  }

  #update(): void {
    const context = this.#context;
    if (!context || !(this.#isAsked || (this.color ?? this.size ?? this.label)))
      return context?.withdraw('columns');

    this.#run?.abort();
    const { signal } = (this.#run = new AbortController());
    const updating = async (): Promise<void> => {
      const { colorBy, colors, breaks, classes, sizeBy, labelBy } = this.#element;
      const { Classifier } = await import('../style/classifier.js');
      signal.throwIfAborted();
      this.#classifier ??= new Classifier(
        { colorBy, colors, breaks, classes, sizeBy, labelBy },
        parseCssColor,
      );
      await runInSlices(this.#classify(this.#classifier, context), signal);
    };
    context.waitFor(updating());
  }

  *#classify(classifier: Classifier, context: PluginContext): Work {
    const element = this.#element;
    const { store } = element;
    const faults: GeoError[] = [];
    const warn = (message: string): void =>
      void faults.push(new GeoError('invalid-attribute', message));

    /** A fault of one setting keeps its last good value, and leaves the others working. */
    function* attempt<Value>(work: Work<Value>, last: Value): Work<Value> {
      try {
        return yield* work;
      } catch (error) {
        if (!(error instanceof GeoError)) throw error;
        faults.push(error);
        return last;
      }
    }

    // With no features yet, no column can be wrong.
    const isEmpty = store.size === 0;
    const color = isEmpty
      ? undefined
      : yield* attempt(classifier.colorScale(store, warn), this.color);
    const size = isEmpty ? undefined : yield* attempt(classifier.sizeScale(store), this.size);
    const label = isEmpty ? undefined : yield* attempt(classifier.labelColumn(store), this.label);

    if (color && !sameClasses(color, this.color)) yield* store.keysOf(color.column, color.classOf);

    const message = faults.map((fault) => fault.message).join(' ');
    if (!message) context.withdraw('columns');
    else if (message !== this.#told)
      context.report(new GeoError(faults[0].code, `<${element.localName}>: ${message}`), 'columns');
    this.#told = message;

    const isSameColor = color === this.color || sameClasses(color, this.color);
    if (isSameColor && size === this.size && label === this.label) return;

    [this.color, this.size, this.label] = [isSameColor ? this.color : color, size, label];
    this.#totals = undefined;
    if (this.#unticked.size > 0 && !isEmpty) this.#applyFilter();
    this.changes.next();
    context.emit('geo-legend', {});
  }
}

function sameClasses(a: ColorScale | undefined, b: ColorScale | undefined): boolean {
  const textOf = (scale?: ColorScale): string =>
    JSON.stringify([scale?.column, scale?.classes, scale?.ramp]);
  return textOf(a) === textOf(b);
}

/** What most of a table's first features are, unless they are points. */
function shapeOf({ geometries, slotCount }: FeatureTable): 'area' | 'line' | undefined {
  const types = Array.from(
    geometries.kinds.subarray(0, Math.min(1000, slotCount)),
    (kind) => KINDS[kind] ?? '',
  );
  const [areas, lines, points] = ['Polygon', 'String', 'Point'].map(
    (end) => types.filter((type) => type.endsWith(end)).length,
  );
  return points >= Math.max(areas, lines) ? undefined : areas >= lines ? 'area' : 'line';
}
