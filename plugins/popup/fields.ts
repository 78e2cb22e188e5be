// What a field of a template, such as `{price|EUR}`, comes to for a feature.
import type { Feature } from 'geojson';
import { boundsOf, distance, wrapLongitude, type Position } from '../../src/geo/index.js';
import { localeOf, type FeatureTable } from '../../src/index.js';

/** Where a template is filled in. */
export interface TemplateScope {
  /** Its language counts, and its map and its `store` where the two below are left out. */
  element?: HTMLElement;
  table?: Pick<FeatureTable, 'dateReaderOf' | 'fields'>;
  /** What `{distance}` is measured from. */
  origin?: Position;
}

export const COMPUTED_FIELDS = ['lat', 'lon', 'distance', 'directions'];
export const FORMAT = /^(number|percent|date|time|[a-z]{3})$/i;

/** The key of an object that has a name, exactly or in any case. */
export function keyIn(holder: unknown, name: string): string | undefined {
  if (typeof holder !== 'object' || holder === null) return undefined;
  return Object.hasOwn(holder, name)
    ? name
    : Object.keys(holder).find((key) => key.trim().toLowerCase() === name.toLowerCase());
}

function own(holder: unknown, name: string): unknown {
  const key = keyIn(holder, name);
  return key === undefined ? undefined : Reflect.get(Object(holder), key);
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.join(', ');

  // A KML description shows as its words, since a field is always text.
  if (own(value, '@type') === 'html') return String(own(value, 'value')).replace(/<[^<>]*>/g, ' ');
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
}

/** A point itself, and otherwise the middle of the feature's box. */
function middleOf(feature: Feature): Position | undefined {
  const box = boundsOf(feature);
  return box
    ? [wrapLongitude((box[0] + box[2] + (box[2] < box[0] ? 360 : 0)) / 2), (box[1] + box[3]) / 2]
    : undefined;
}

/** Miles where the page's language names a country whose road signs have them. */
function distanceText(metres: number, locale: string): string {
  const region = /-(US|GB|LR|MM)\b/.exec(locale)?.[1];
  const [small, large] = !region ? [1, 1000] : [region === 'GB' ? 0.9144 : 0.3048, 1609.344];
  const units = !region ? ['meter', 'kilometer'] : [region === 'GB' ? 'yard' : 'foot', 'mile'];
  const isSmall = metres < (region ? large / 10 : 995);
  const value = isSmall ? Math.round(metres / small / 10) * 10 : metres / large;
  return value.toLocaleString(locale, {
    style: 'unit',
    unit: units[isSmall ? 0 : 1],
    maximumFractionDigits: value < 10 ? 1 : 0,
  });
}

function computed(
  name: string,
  feature: Feature,
  { element, origin }: TemplateScope,
  locale: string,
): unknown {
  const position = middleOf(feature);
  if (!position) return undefined;

  const [lon, lat] = position.map((degrees) => Number(degrees.toFixed(6)));
  if (name === 'directions')
    return `https://www.google.com/maps/dir/?api=1&destination=${lat},${lon}`;
  if (name !== 'distance') return name === 'lat' ? lat : lon;

  const { map } = Object(element);
  const from: Position | undefined = origin ?? map?.bus.origin ?? map?.camera.getView().center;
  return from && distanceText(distance(from.slice(0, 2), position), locale);
}

function formatted(
  value: unknown,
  format: string,
  locale: string,
  readDate: (text: string) => number,
): string | undefined {
  if (format === 'date' || format === 'time') {
    const time = typeof value === 'number' ? value : readDate(String(value));
    // A date with no zone is shown as it was written, wherever the visitor is.
    const timeZone =
      typeof value === 'number' || /\d(Z|[+-]\d\d:?\d\d)$/.test(String(value).slice(10))
        ? undefined
        : 'UTC';
    const date = new Date(time);
    return Number.isNaN(date.getTime())
      ? undefined
      : date.toLocaleString(locale, {
          dateStyle: 'medium',
          timeStyle: format === 'time' ? 'short' : undefined,
          timeZone,
        });
  }

  // Many files hold their numbers as text. With more digits than this, some would be lost.
  if (typeof value === 'string' && /^-?\d{1,15}(\.\d+)?$/.test(value)) value = Number(value);
  if (typeof value !== 'number') return undefined;
  if (format === 'number')
    return value.toLocaleString(locale, Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : {});
  if (format === 'percent')
    return value.toLocaleString(locale, { style: 'percent', maximumFractionDigits: 1 });
  return value.toLocaleString(locale, { style: 'currency', currency: format });
}

/** A property by its name in any case or by a path with dots, `id`, or one that is worked out. */
export function fieldText(feature: Feature, field: string, scope: TemplateScope): string {
  const { id, properties } = feature;
  const [, bare, format = ''] = (keyIn(properties, field.trim()) === undefined &&
    /^(.*)\|([^|]*)$/s.exec(field)) || ['', field];
  const [name, wanted] = [bare.trim(), format.trim().toLowerCase()];
  const locale = scope.element ? localeOf(scope.element) : 'en';
  const table: TemplateScope['table'] = scope.table ?? Object(scope.element).store;

  // An empty cell of the data's own "distance" must not be filled with ours.
  const lower = name.toLowerCase();
  const isComputed =
    COMPUTED_FIELDS.includes(lower) &&
    keyIn(properties, name) === undefined &&
    !table?.fields().some((column) => column.name.trim().toLowerCase() === lower);

  const value =
    own(properties, name) ??
    name.split('.').reduce<unknown>(own, properties) ??
    (name === 'id' ? id : isComputed ? computed(lower, feature, scope, locale) : undefined);
  if (value == null || !FORMAT.test(wanted)) return textOf(value);

  const readDate = (text: string): number =>
    table?.dateReaderOf(keyIn(properties, name) ?? name)?.(text) ??
    (/^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text.replace(/^\S+[T ][\d:.]+$/, '$&Z')) : NaN);
  return formatted(value, wanted, locale, readDate) ?? textOf(value);
}
