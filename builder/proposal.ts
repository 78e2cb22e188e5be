// The map that a file suggests: a locator, a coloured map or a track with its profile.
import type { Feature } from 'geojson';
import { PLAIN_DESIGN, type Design } from './project.js';
import { sampleOf, type Reading } from './reading.js';

/** Columns that style or identify a feature, and say nothing to a visitor. */
const TECHNICAL = /^(marker-|stroke|fill|icon|style|(f|g|object|osm_?)?id$|shape_(len|area))/i;

/** Numbers that name something, and are no amounts. */
export const CODE =
  /(^|[\W_])(id|no|nr|code|zip|plz|post(al)?_? ?code|fips|geoid|iso\w*|year|jahr|phone|tel|fax|ref|\w*rank)($|[\W_])/i;

const NAME = /^(name|title|label|nom|nombre|nome|naam|titel|名称|名前)$|[\W_]name$/i;

/** The most values that get a colour each, and the most fields that a popup starts with. */
const [MOST_KINDS, MOST_FIELDS] = [10, 6];

function hasHeights({ geometry }: Feature): boolean {
  const line =
    geometry.type === 'LineString'
      ? geometry.coordinates
      : geometry.type === 'MultiLineString'
        ? geometry.coordinates.flat()
        : [];
  return line.some((position) => position[2] && position[2] !== line[0][2]);
}

export const hasTrack = ({ features }: Reading): boolean => sampleOf(features).some(hasHeights);

export function propose(reading: Reading, fileName: string): Design {
  const { features, fields, shape, placedBy } = reading;
  const sample = sampleOf(features);
  const columns = fields
    .filter(({ name }) => !TECHNICAL.test(name))
    .map((field) => {
      const values = sample
        .map(({ properties }) => properties?.[field.name])
        .filter((value) => value != null && value !== '');
      const counts = new Map<unknown, number>();
      for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
      // A map of one colour with a few specks says nothing.
      const isVaried = Math.max(...counts.values()) <= 0.9 * values.length;
      return { ...field, values, kinds: counts.size, isVaried };
    })
    .filter(({ values }) => values.length > 0 && typeof values[0] !== 'object');

  const texts = columns.filter(({ type }) => type === 'text');
  const heading =
    texts.find(({ name }) => NAME.test(name))?.name ??
    placedBy?.column ??
    texts.find(({ kinds }) => kinds > 0.8 * sample.length)?.name ??
    '';
  const others = columns.filter(({ name }) => name !== heading);
  const kind = others.find(
    ({ type, kinds, values, isVaried }) =>
      type !== 'number' &&
      type !== 'date' &&
      isVaried &&
      kinds <= Math.min(MOST_KINDS, 0.75 * values.length) &&
      values.length >= sample.length / 2,
  )?.name;
  const amounts = others.filter(
    ({ name, type, isVaried }) => type === 'number' && isVaried && !CODE.test(name),
  );
  // Of a column for each year, the latest.
  const amount = (amounts.findLast(({ name }) => /^(19|20)\d\d$/.test(name)) ?? amounts[0])?.name;

  const title = fileName
    .replace(/\.\w+$/, '')
    .replace(/[_-]+/g, ' ')
    .trim();
  const design: Design = {
    ...PLAIN_DESIGN,
    title: title.charAt(0).toUpperCase() + title.slice(1),
    heading,
    popup: others.slice(0, MOST_FIELDS).map(({ name }) => name),
  };

  if (shape === 'lines' && features.length <= 200 && hasTrack(reading))
    return { ...design, color: '#dc2626', profile: true };

  const isLocator = shape === 'points' && !(placedBy && amount);
  // A KML file's author has chosen its colours.
  const isStyled =
    /^km/.test(reading.format ?? '') &&
    fields.some(({ name }) => /^(stroke|fill|marker-color|icon)/.test(name));
  const colorBy = (!isStyled && (isLocator ? kind : (amount ?? kind))) || '';
  if (isLocator) {
    const isMany = features.length > 1;
    return {
      ...design,
      colorBy,
      legend: colorBy !== '',
      filters: kind ? [kind] : [],
      list: isMany && heading !== '',
      search: isMany,
      directions: 'Directions',
      height: isMany ? 500 : design.height,
    };
  }
  return {
    ...design,
    colorBy,
    legend: colorBy !== '',
    popup: [...new Set([...(colorBy ? [colorBy] : []), ...design.popup])].slice(0, MOST_FIELDS),
    basemap: placedBy?.kind === 'countries' ? 'none' : placedBy ? 'world' : 'osm',
  };
}

/** A design without the columns that the file no longer has. */
export function keptTo(design: Design, { fields }: Reading): Design {
  const has = (name: string): boolean => fields.some((field) => field.name === name);
  const kept = { ...design, popup: design.popup.filter(has), filters: design.filters.filter(has) };
  for (const key of ['colorBy', 'sizeBy', 'labelBy', 'heading'] as const)
    if (!has(kept[key])) kept[key] = '';
  return kept;
}
