// From a design to elements. The preview and every output are made from this one tree.
import type { Feature } from 'geojson';
import type { Design, ReadSettings } from './project.js';
import { CODE } from './proposal.js';
import { sampleOf, type Reading } from './reading.js';

/** An empty or false attribute is left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

export interface Tag {
  name: string;
  attributes: Attributes;
  children: (Tag | string)[];
}

/** Where the features come from: attributes such as `src`, or text in the markup. */
export interface Feed {
  attributes: Attributes;
  inline?: { type: string; text: string };
}

export interface MapMarkup {
  map: Tag;
  /** The panels that go before and after the map, unless they were asked for inside it. */
  before: Tag[];
  after: Tag[];
}

/** The name of the tag that holds inline data. Each form writes it in its own way. */
export const DATA = '#data';

type Child = Tag | string | false | undefined;

export const tag = (name: string, attributes: Attributes = {}, ...children: Child[]): Tag => ({
  name,
  attributes,
  children: children.flatMap((child) => child || []),
});

export const attributesOf = ({ attributes }: Tag): [name: string, value: string | true][] =>
  Object.entries(attributes).flatMap(([name, value]) =>
    value || value === 0 ? [[name, value === true || String(value)]] : [],
  );

export const settingsFeed = (settings: ReadSettings): Attributes =>
  Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [
      key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`),
      value,
    ]),
  );

/** JSON that means the same in a script and in a `<pre>`, and cannot end either. */
export const safeJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<>&\u00a0]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );

/**
 * The features as they were understood, with no row that would bring a visitor a warning. Rows
 * that name places keep to their names: so areas with no row still show, and the places get their credit.
 */
export function understoodFeed({ features, placedBy }: Reading): Feed {
  const rows = placedBy ? features.map((feature) => ({ ...feature, geometry: null })) : features;
  return {
    attributes: { places: placedBy?.kind, 'place-column': placedBy?.column },
    inline: {
      type: 'application/geo+json',
      text: safeJson({ type: 'FeatureCollection', features: rows }),
    },
  };
}

export const isMarkers = ({ asPoints }: Design, { shape, placedBy }: Reading): boolean =>
  shape === 'points' || (asPoints && placedBy !== undefined);

/** A column in a template, and whether a row can lack it. */
function fieldOf(name: string, { fields }: Reading, sample: Feature[]): Tag {
  const all = sample.map(({ properties }) => properties?.[name]);
  const values = all.filter((value) => value != null && value !== '');
  const areAll = (pattern: RegExp): boolean => values.every((value) => pattern.test(String(value)));
  const isAmount =
    fields.find((field) => field.name === name)?.type === 'number' &&
    !CODE.test(name) &&
    !areAll(/^-?\d{1,3}(\.\d{1,2})?$/) &&
    !areAll(/^(1[5-9]|20)\d\d$/);

  const field = `{${name}}`;
  const label = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
  const link = (href: string, text: string): Child[] => [tag('a', { href }, text)];
  const content = areAll(/^data:image\//)
    ? [tag('img', { src: field, width: 200, alt: label })]
    : areAll(/^(https?:\/\/|www\.)\S+$/i)
      ? link(field, label)
      : areAll(/^[^\s@]+@[^\s@]+\.\w+$/)
        ? link(`mailto:${field}`, field)
        : /phone|^tel/i.test(name)
          ? link(`tel:${field}`, field)
          : /^(address|street|desc)/i.test(name)
            ? [field]
            : [`${label}: ${isAmount ? `{${name}|number}` : field}`];
  return tag('div', { 'data-if': values.length < all.length && name }, ...content);
}

function popupOf(design: Design, reading: Reading): Tag | undefined {
  const { heading, popup, directions } = design;
  const sample = sampleOf(reading.features);
  const template = tag(
    'template',
    {},
    heading && tag('b', {}, `{${heading}}`),
    ...popup.filter((name) => name !== heading).map((name) => fieldOf(name, reading, sample)),
    directions && tag('div', {}, tag('a', { href: '{directions}' }, directions)),
  );
  return template.children.length > 0 ? template : undefined;
}

function holderOf(design: Design, reading: Reading, { attributes, inline }: Feed): Tag {
  const { color, colorBy, colors, sizeBy, labelBy } = design;
  const hasPins = isMarkers(design, reading);
  const isByAmount =
    sizeBy !== '' || reading.fields.some(({ name, type }) => name === colorBy && type === 'number');
  return tag(
    hasPins ? 'geo-markers' : 'geo-layer',
    {
      ...attributes,
      color: !colorBy && color,
      width: design.profile && !sizeBy && 3,
      'color-by': colorBy,
      colors: colorBy && colors,
      'size-by': sizeBy,
      'label-by': labelBy,
      // A cluster would hide the amounts that the map is about.
      'no-cluster': hasPins && isByAmount && reading.features.length <= 20_000,
      hover: !hasPins && reading.shape === 'areas',
    },
    popupOf(design, reading),
    inline && tag(DATA, { type: inline.type }, inline.text),
  );
}

/** `id` is for the panels outside the map to name it by. With none, they lie inside it. */
export function markupOf(design: Design, reading: Reading, feed: Feed, id?: string): MapMarkup {
  const { heading, colorBy, sizeBy, basemap, view } = design;
  const place = (position?: string): Attributes => (id ? { for: id } : { position });
  const isNear = reading.shape === 'points' && !reading.placedBy;
  const isByAmount = reading.fields.some(({ name, type }) => name === colorBy && type === 'number');

  const before = [
    ...(design.search ? [tag('geo-search', place())] : []),
    ...design.filters.map((column) => tag('geo-filter', { ...place('top-right'), column })),
  ];
  const list = tag(
    'geo-list',
    { ...place(), sort: isNear ? 'distance' : isByAmount ? `-${colorBy}` : heading },
    heading &&
      tag(
        'template',
        {},
        `{${heading}}${isNear ? ', {distance}' : isByAmount ? `: {${colorBy}|number}` : ''}`,
      ),
  );
  const after = [
    ...(design.list ? [list] : []),
    ...(design.profile ? [tag('geo-profile', place())] : []),
  ];

  const [lat, lon, zoom] = view;
  const map = tag(
    'geo-map',
    {
      id: before.length + after.length > 0 && id,
      ...(view.length === 3 ? { lat, lon, zoom } : { fit: true }),
      basemap: basemap !== 'osm' && (basemap || 'none'),
      lang: design.lang !== 'en' && design.lang,
      // With no basemap to match, a world of countries keeps their true sizes.
      projection: basemap === 'none' && reading.placedBy?.kind === 'countries' && 'EPSG:8857',
      height: design.height !== 400 && design.height,
    },
    holderOf(design, reading, feed),
    design.legend && Boolean(colorBy || sizeBy) && tag('geo-legend', { position: 'bottom-left' }),
    ...(id ? [] : [...before, ...after]),
  );
  return id ? { map, before, after } : { map, before: [], after: [] };
}

/** The map with its panels beside and under it, as page.css lays them out. */
export function layoutOf({ map, before, after }: MapMarkup): Tag {
  const isWide = ({ name }: Tag): boolean => name === 'geo-profile';
  const beside = [...before, ...after.filter((panel) => !isWide(panel))];
  return tag(
    'div',
    { class: 'map-layout' },
    map,
    beside.length > 0 && tag('div', { class: 'map-panels' }, ...beside),
    ...after.filter(isWide),
  );
}
