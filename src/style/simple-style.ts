// The simple style: a layer's `color`, `fill`, `width` and `radius`, over each feature's simplestyle
// properties, over the defaults. It is written once, as rules that can be evaluated for a feature or
// turned into MapLibre expressions.
import { BY_COLUMN, DEFAULTS, radiusFor, widthFor } from './defaults.js';
import type { ColumnRule, SimpleStyle } from './layer-style.js';

/** Red, green and blue from 0 to 255, and an opacity from 0 to 1. */
export type Rgba = readonly number[];

/** Reads a CSS colour, which takes a browser. `undefined` if it is none. */
export type ColorParser = (css: string) => Rgba | undefined;

/** Gives a feature's property by its name. */
export type PropertyReader = (name: string) => unknown;

/** One place that a value may come from. */
interface Rule<Value> {
  evaluate(read: PropertyReader): Value | undefined;
  /** The same in the style language. `otherwise` is what the rules after it come to. */
  express(otherwise: unknown): unknown;
}

/** The first that gives a value counts, and the last always gives one. */
type Rules<Value> = Rule<Value>[];

/** How one feature is drawn. Sizes are CSS pixels. */
export interface ResolvedSimpleStyle {
  /** The inside of an area. */
  fill: Rgba;
  stroke: Rgba;
  outline: Rgba;
  lineWidth: number;
  outlineWidth: number;
  /** A point is a dot with a rim. */
  dot: Rgba;
  rim: Rgba;
  rimWidth: number;
  radius: number;
}

/** The properties that the rules read. */
export const SIMPLE_STYLE_PROPERTIES = [
  ...['stroke', 'stroke-width', 'stroke-opacity', 'fill', 'fill-opacity'],
  ...['marker-color', 'icon-color'],
];

/** A simplestyle colour as CSS: the `#` may be left out. It may still be no colour at all. */
export function simpleStyleColor(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return /^([\da-f]{3}){1,2}$/i.test(value) ? `#${value}` : value;
}

/** A simplestyle size or opacity. Data may have a column of the same name that means something else. */
export function simpleStyleNumber(value: unknown, most: number): number | undefined {
  const number = typeof value === 'number' ? value : parseFloat(String(value));
  return number >= 0 ? Math.min(number, most) : undefined;
}

export const cssOf = (color: Rgba): string => `rgba(${color.join()})`;

function constant<Value extends number | Rgba>(value: Value | undefined): Rules<Value> {
  const expressed = typeof value === 'object' ? cssOf(value) : value;
  return value === undefined ? [] : [{ evaluate: () => value, express: () => expressed }];
}

function ownNumber(name: string, most: number): Rule<number> {
  const number = ['to-number', ['coalesce', ['get', name], -1], -1];
  return {
    evaluate: (read) => simpleStyleNumber(read(name), most),
    express: (otherwise) => ['case', ['>=', number, 0], ['min', number, most], otherwise],
  };
}

function ownColor(name: string, parse: ColorParser): Rule<Rgba> {
  const text = ['to-string', ['get', name]];
  return {
    evaluate(read) {
      const css = simpleStyleColor(read(name));
      return css ? parse(css) : undefined;
    },
    express: (otherwise) => ['to-color', text, ['concat', '#', text], otherwise],
  };
}

/** A number that holds for a feature which has a colour of its own. */
function along(color: Rule<Rgba>, value: number): Rule<number> {
  const none = 'rgba(1,2,3,0.5)';
  return {
    evaluate: (read) => color.evaluate(read) && value,
    express: (otherwise) => [
      'case',
      ['==', ['to-string', color.express(none)], none],
      otherwise,
      value,
    ],
  };
}

function columnColor(
  { column, valueOf, express }: ColumnRule<string>,
  parse: ColorParser,
  brightness: number,
  opacity = 1,
): Rule<Rgba> {
  const known = new Map<string, Rgba>();
  const toRgba = (css: string): Rgba => {
    const color =
      known.get(css) ??
      (parse(css) ?? [0, 0, 0, 1]).map((value, i) =>
        i < 3 ? Math.round(value * brightness) : value * opacity,
      );
    if (!known.has(css)) known.set(css, color);
    return color;
  };
  return {
    evaluate: (read) => toRgba(valueOf(read(column))),
    express: () => express((css) => cssOf(toRgba(css))),
  };
}

export class SimpleStyleRules {
  readonly fill: Rules<Rgba>;
  readonly fillOpacity: Rules<number>;
  readonly stroke: Rules<Rgba>;
  readonly outline: Rules<Rgba>;
  readonly strokeOpacity: Rules<number>;
  readonly lineWidth: Rules<number>;
  readonly outlineWidth: Rules<number>;
  readonly dot: Rules<Rgba>;
  readonly rim: Rules<Rgba>;
  readonly rimOpacity: Rules<number>;
  readonly rimWidth: Rules<number>;
  readonly radius: Rules<number>;

  constructor(style: SimpleStyle, parse: ColorParser) {
    const given = (css: string | undefined): Rules<Rgba> => constant(css ? parse(css) : undefined);
    const own = (...names: string[]): Rules<Rgba> => names.map((name) => ownColor(name, parse));
    const [color, fill, plain] = [given(style.color), given(style.fill), given(DEFAULTS.color)];
    const [hasColor, hasFill] = [color.length > 0, fill.length > 0];

    const width = (otherwise: number): Rules<number> => [
      ...constant(style.width),
      ownNumber('stroke-width', 100),
      ...constant(otherwise),
    ];
    const ownWash = [
      ownNumber('fill-opacity', 1),
      along(ownColor('fill', parse), DEFAULTS.fillOpacity),
    ];

    this.stroke = [...color, ...own('stroke'), ...plain];
    this.strokeOpacity = [...(hasColor ? [] : [ownNumber('stroke-opacity', 1)]), ...constant(1)];
    this.lineWidth = width(DEFAULTS.line);
    this.outlineWidth = width(DEFAULTS.outline);

    this.fill = [...fill, ...color, ...own('fill', 'stroke'), ...plain];
    this.fillOpacity = hasFill
      ? constant(1)
      : [...(hasColor ? [] : ownWash), ...constant(DEFAULTS.wash)];

    this.dot = [...fill, ...color, ...own('marker-color', 'icon-color'), ...plain];
    this.rim = hasFill ? this.stroke : given(DEFAULTS.rim);
    this.rimOpacity = hasFill ? this.strokeOpacity : constant(1);
    this.rimWidth = hasFill ? this.outlineWidth : constant(DEFAULTS.outline);
    this.radius = constant(style.radius ?? DEFAULTS.radius);
    this.outline = this.stroke;

    const { colorBy, sizeBy } = style;
    if (colorBy) {
      this.fill = this.stroke = this.dot = [columnColor(colorBy, parse, 1)];
      // A faint outline stands in for a thin one: with the usual width, a new colour takes no new geometry.
      const isFaint = !hasColor && style.width === undefined;
      this.outline = hasColor
        ? color
        : [
            columnColor(
              colorBy,
              parse,
              BY_COLUMN.shade,
              isFaint ? BY_COLUMN.outline / DEFAULTS.outline : 1,
            ),
          ];
      this.fillOpacity = constant(BY_COLUMN.fillOpacity);
      this.strokeOpacity = this.rimOpacity = constant(1);
      this.outlineWidth = constant(style.width ?? (isFaint ? DEFAULTS.outline : BY_COLUMN.outline));
      this.rim = hasColor ? color : given(DEFAULTS.rim);
    }
    if (sizeBy) {
      const [share, read] = [
        sizeBy.express(String),
        (get: PropertyReader): number => sizeBy.valueOf(get(sizeBy.column)),
      ];
      const { radius, leastRadius, width: widest, leastWidth } = BY_COLUMN;
      this.radius = [
        {
          evaluate: (get) => radiusFor(read(get)),
          express: () => ['max', leastRadius, ['*', radius, ['sqrt', share]]],
        },
      ];
      this.lineWidth = [
        {
          evaluate: (get) => widthFor(read(get)),
          express: () => ['max', leastWidth, ['*', widest, share]],
        },
      ];
      this.rimWidth = constant(1);
    }
  }

  resolve(read: PropertyReader): ResolvedSimpleStyle {
    const names = [
      'fill',
      'stroke',
      'outline',
      'lineWidth',
      'outlineWidth',
      'dot',
      'rim',
      'rimWidth',
      'radius',
    ] as const;
    return Object(Object.fromEntries(names.map((name) => [name, this.resolveOne(name, read)])));
  }

  resolveOne(name: keyof ResolvedSimpleStyle, read: PropertyReader): Rgba | number {
    if (name !== 'fill' && name !== 'stroke' && name !== 'outline' && name !== 'rim')
      return evaluate<Rgba | number>(this[name], read);

    const color = evaluate(this[name], read);
    const opacity = evaluate(
      name === 'fill' ? this.fillOpacity : name === 'rim' ? this.rimOpacity : this.strokeOpacity,
      read,
    );
    return opacity === 1 ? color : [color[0], color[1], color[2], color[3] * opacity];
  }
}

function evaluate<Value>(rules: Rules<Value>, read: PropertyReader): Value {
  for (const rule of rules) {
    const value = rule.evaluate(read);
    if (value !== undefined) return value;
  }
  throw new TypeError('The last rule of a style must be a constant.');
}

/** Rules as one value of the style language. */
export function expressionOf(rules: Rules<unknown>): unknown {
  return rules.reduceRight<unknown>((otherwise, rule) => rule.express(otherwise), undefined);
}
