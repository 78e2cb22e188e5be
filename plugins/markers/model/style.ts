// The style of markers: one table gives the attributes, their defaults and the per-marker properties.
import type { GeoJsonProperties } from 'geojson';
import { GeoError } from '../../../src/geo/index.js';
import { expected, quote, setting, simpleStyleColor, type Setting } from '../../../src/index.js';
import { PIN } from '../../marker/index.js';

/** Pixels, or a text such as `"12px"` or `"3mm"`. It reads back as pixels. */
export type Length = number;

export type LabelPosition = 'below' | 'above' | 'center' | 'fit';

export interface MarkerStyle {
  color: string;
  /** `pin`, `dot`, `arrow`, or the address of an image. */
  icon: string;
  /** The longer side of the icon. */
  iconSize?: Length;
  iconScale: number;
  /** The point of the icon that is on the position, as shares of its width and height. */
  iconAnchor?: number[];
  /** Degrees clockwise from north. Without it the icon stays upright on a turned map. */
  iconRotation?: number;
  stroke?: string;
  strokeWidth: Length;
  strokeOpacity: number;
  strokeTexture?: string;
  outline: string;
  outlineWidth: Length;
  arrows: boolean;
  arrowColor: string;
  arrowOutline?: string;
  fill?: string;
  fillOpacity?: number;
  fillTexture?: string;
  labels: boolean;
  labelPosition: LabelPosition;
  labelColor?: string;
  labelSize: Length;
  minZoom?: number;
  maxZoom?: number;
}

/** `null` goes back to the value of the collection, or to the default. */
export type StyleChanges = {
  [Name in keyof MarkerStyle]?: MarkerStyle[Name] | string | null;
};

/** CSS has 96 pixels to the inch. */
const PIXELS_PER_MM = 96 / 25.4;
const LONGEST = 512;

export function length(initial?: number): Setting<number | undefined> {
  return {
    initial,
    parse(value) {
      const text = String(value).trim();
      if (text === '') return initial;

      const [, number, unit] = /^(\d*[.,]?\d+) ?(px|mm)?$/i.exec(text) ?? [];
      const pixels = Number(number?.replace(',', '.')) * (/mm/i.test(unit) ? PIXELS_PER_MM : 1);
      return pixels <= LONGEST ? pixels : expected(`a size up to ${LONGEST}px, like 24 or 6mm`);
    },
  };
}

/** The zoom range is left out, because every plugin has those attributes already. */
export const STYLE_SETTINGS = {
  color: setting.color(PIN.color),
  icon: setting.text('pin'),
  iconSize: length(),
  iconScale: setting.number(0, 16, 1),
  iconAnchor: setting.numbers(2, 'two shares of the width and height, like "0.5 1"'),
  iconRotation: setting.number(),
  stroke: setting.color(),
  strokeWidth: length(3),
  strokeOpacity: setting.number(0, 1, 1),
  strokeTexture: setting.text(),
  outline: setting.color('#fff'),
  outlineWidth: length(1),
  arrows: setting.flag(),
  arrowColor: setting.color('#fff'),
  arrowOutline: setting.color(),
  fill: setting.color(),
  fillOpacity: setting.number(0, 1),
  fillTexture: setting.text(),
  labels: setting.flag(),
  labelPosition: setting.choice('below', 'above', 'center', 'fit'),
  labelColor: setting.color(),
  labelSize: length(12),
};

const SETTINGS = new Map<string, Setting>(
  Object.entries({
    ...STYLE_SETTINGS,
    minZoom: setting.number(0, 24),
    maxZoom: setting.number(0, 24),
  }),
);

/** A marker's property has the name of the attribute, except where simplestyle has one. */
function propertyOf(name: string): string {
  return name === 'color' ? 'marker-color' : name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

const NAMES = new Map([...SETTINGS.keys()].map((name) => [propertyOf(name), name]));

const MARKER_SIZES = new Map<unknown, number>([
  ['small', 0.75],
  ['large', 1.3],
]);

/** The style that an element's settings give. */
export function styleOf(element: object): MarkerStyle {
  const entries = [...SETTINGS.keys()].map((name) => [name, Reflect.get(element, name)]);
  return Object.fromEntries(entries);
}

/** Checking a colour is slow, and a large collection repeats a few. */
const colors = new Map<unknown, unknown>();

function parseProperty(name: string, value: unknown): unknown {
  const isColor = name === 'color' && typeof value === 'string';
  if (isColor && colors.has(value)) return colors.get(value);

  const css = /color|^(stroke|fill)$/i.test(name) ? simpleStyleColor(String(value)) : undefined;
  let parsed: unknown;
  try {
    parsed = SETTINGS.get(name)?.parse(css ?? value);
  } catch {
    // Data may have a column of the same name that means something else.
  }

  if (colors.size > 1000) colors.clear();
  if (isColor) colors.set(value, parsed);
  return parsed;
}

/** A style with a marker's own properties over it. It is `base` itself if they change nothing. */
export function overridden(base: MarkerStyle, properties: GeoJsonProperties): MarkerStyle {
  let style = base;

  for (const key in properties) {
    const isSize = key === 'marker-size';
    const name = isSize ? 'iconScale' : NAMES.get(key);
    const given = name && (isSize ? MARKER_SIZES.get(properties[key]) : properties[key]);
    const value = name && given != null && given !== '' ? parseProperty(name, given) : undefined;
    if (!name || value === undefined) continue;

    if (style === base) style = { ...base };
    Reflect.set(style, name, value);
  }
  return style;
}

/** The changes as `[name, value]`. Throws if any is bad. */
export function checkedChanges(changes: StyleChanges): [string, unknown][] {
  if (typeof changes !== 'object' || changes === null) {
    throw new GeoError('invalid-argument', `A style is an object, not ${quote(changes)}.`);
  }

  return Object.entries(changes).map(([name, value]) => {
    const known = SETTINGS.get(name);
    if (!known) {
      const message = `${quote(name)} is not a style. Use ${[...SETTINGS.keys()].join(', ')}.`;
      throw new GeoError('invalid-argument', message);
    }
    try {
      return [name, value == null ? undefined : known.parse(value)];
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new GeoError('invalid-argument', `${name} is ${quote(value)}: ${reason}.`, { cause });
    }
  });
}

/** A copy of a marker's properties with its style changed. */
export function restyled(properties: GeoJsonProperties, changes: StyleChanges): GeoJsonProperties {
  const copy = { ...properties };
  for (const [name, value] of checkedChanges(changes)) {
    if (value === undefined) delete copy[propertyOf(name)];
    else copy[propertyOf(name)] = value;
  }
  return copy;
}

/** What a marker is called in a label and for a screen reader. */
export function nameOf(properties: GeoJsonProperties | undefined): string {
  const name = properties?.name ?? properties?.Name ?? properties?.title ?? properties?.label;
  return typeof name === 'object' ? '' : String(name ?? '');
}
