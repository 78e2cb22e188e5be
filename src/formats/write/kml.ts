import type { Feature, Geometry, Position } from 'geojson';
import { wrapLongitude } from '../../geo/position.js';
import { segmentsOf, type TrackPoint } from '../track.js';
import { decimal, element, escapeXml, isPlainText, toText, toTime } from './text.js';

const HEAD = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>
`;

type Properties = Record<string, unknown>;

const wrap = (name: string, content: string): string => content && `<${name}>${content}</${name}>`;
const named = (name: string): string => ` name="${escapeXml(name)}"`;

function tuple([longitude, ...rest]: Position, separator = ','): string {
  return [wrapLongitude(longitude), ...rest.slice(0, 2).filter((value) => value != null)]
    .map(decimal)
    .join(separator);
}

function shape(geometry: Geometry | null): string {
  const positions = (line: Position[]): string =>
    wrap('coordinates', line.map((position) => tuple(position)).join(' '));
  const polygon = (rings: Position[][]): string =>
    wrap(
      'Polygon',
      rings
        .map((ring, i) =>
          wrap(i ? 'innerBoundaryIs' : 'outerBoundaryIs', wrap('LinearRing', positions(ring))),
        )
        .join(''),
    );
  const several = (parts: string[]): string => wrap('MultiGeometry', parts.join(''));

  switch (geometry?.type) {
    case 'Point':
      return wrap('Point', positions([geometry.coordinates]));
    case 'LineString':
      return wrap('LineString', positions(geometry.coordinates));
    case 'Polygon':
      return polygon(geometry.coordinates);
    case 'MultiPoint':
      return several(geometry.coordinates.map((position) => wrap('Point', positions([position]))));
    case 'MultiLineString':
      return several(geometry.coordinates.map((line) => wrap('LineString', positions(line))));
    case 'MultiPolygon':
      return several(geometry.coordinates.map(polygon));
    case 'GeometryCollection':
      return several(geometry.geometries.map(shape));
    default:
      return '';
  }
}

function track(points: TrackPoint[]): string {
  const names = new Set(points.flatMap(({ values }) => Object.keys(values)));
  names.delete('times');

  const times = points.map(({ values }) => element('when', toTime(values.times) ?? ''));
  const places = points.map(({ position }) => element('gx:coord', tuple(position, ' ')));
  const lists = [...names].map((name) => {
    const items = points.map(({ values }) => element('gx:value', values[name] ?? ''));
    return `<gx:SimpleArrayData${named(name)}>${items.join('')}</gx:SimpleArrayData>`;
  });
  return wrap(
    'gx:Track',
    [...times, ...places, wrap('ExtendedData', wrap('SchemaData', lists.join('')))].join(''),
  );
}

function hasTimes({ geometry, properties }: Feature): boolean {
  return (
    /LineString/.test(geometry?.type) &&
    Array.isArray(properties?.coordinateProperties?.times ?? properties?.coordTimes)
  );
}

/** For other programs. The same values stand in the data too, where they read back exactly. */
function style(properties: Properties): string {
  const color = (key: string, opacity: unknown = 1): string => {
    const digits = /^#([\da-f]{6}|[\da-f]{3})$/i.exec(String(properties[key]))?.[1] ?? '';
    const [red, green, blue] =
      (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
    const alpha = Math.round(255 * Math.min(1, Math.max(0, Number(opacity) || 0)))
      .toString(16)
      .padStart(2, '0');
    return red ? element('color', `${alpha}${blue}${green}${red}`) : '';
  };
  const number = (name: string, key: string): string =>
    typeof properties[key] === 'number' ? element(name, properties[key]) : '';
  const icon = isPlainText(properties.icon) ? wrap('Icon', element('href', properties.icon)) : '';

  return wrap(
    'Style',
    wrap('IconStyle', color('marker-color') + number('scale', 'icon-scale') + icon) +
      wrap(
        'LineStyle',
        color('stroke', properties['stroke-opacity']) + number('width', 'stroke-width'),
      ) +
      wrap('PolyStyle', color('fill', properties['fill-opacity'] ?? 0.6)),
  );
}

/** The properties that KML has elements for, and the rest. */
function split(feature: Feature): { elements: string; rest: [string, unknown][] } {
  const left: Properties = { ...feature.properties };
  const take = (key: string, text: unknown = left[key]): unknown => {
    if (!isPlainText(text)) return undefined;
    delete left[key];
    return text;
  };

  // A description is HTML to its readers, so plain text with markup in it stays among the data.
  const { description, time } = left;
  const html = Object(description)['@type'] === 'html' ? Object(description).value : undefined;
  const elements = [
    element('name', take('name') ?? left.name),
    element('address', take('address')),
    element(
      'description',
      take('description', html ?? (/[<&]/.test(String(description)) ? null : description)),
    ),
    wrap(
      'TimeStamp',
      element('when', take('time', typeof time === 'string' ? (toTime(time) ?? null) : null)),
    ),
    style(left),
  ];

  take('icon');
  if (folderOf(feature).length > 0) delete left.folder;
  if (hasTimes(feature)) for (const key of ['coordinateProperties', 'coordTimes']) delete left[key];
  return {
    elements: elements.join(''),
    rest: Object.entries(left).filter(([, value]) => value !== undefined),
  };
}

function folderOf({ properties }: Feature): string[] {
  const names = typeof properties?.folder === 'string' ? properties.folder.split('/') : [];
  return names.length < 50 && names.every(isPlainText) ? names : [];
}

/** Strings are untyped data. Other values are in a schema for their type, so that they read back as they were. */
function schemaOf(value: unknown): 'double' | 'bool' | 'json' | undefined {
  if (typeof value === 'number') return 'double';
  if (typeof value === 'boolean') return 'bool';
  return isPlainText(value) || value === '' ? undefined : 'json';
}

const SCHEMAS = ['double', 'bool', 'json'] as const;

function placemark(feature: Feature): string {
  const { elements, rest } = split(feature);
  const untyped = rest
    .filter(([, value]) => !schemaOf(value))
    .map(([name, value]) => `<Data${named(name)}>${element('value', value)}</Data>`);
  const typed = SCHEMAS.map((schema) => {
    const fields = rest
      .filter(([, value]) => schemaOf(value) === schema)
      .map(([name, value]) =>
        element(
          'SimpleData',
          schema === 'json' ? JSON.stringify(value) : toText(value),
          named(name),
        ),
      );
    return fields.length > 0
      ? `<SchemaData schemaUrl="#${schema}">${fields.join('')}</SchemaData>`
      : '';
  });

  const tracks = hasTimes(feature) ? segmentsOf(feature).map(track) : [];
  const geometry =
    tracks.length > 1
      ? wrap('gx:MultiTrack', tracks.join(''))
      : (tracks[0] ?? shape(feature.geometry));
  const id = feature.id == null ? '' : ` id="${escapeXml(String(feature.id))}"`;
  return `<Placemark${id}>${elements}${wrap('ExtendedData', [...untyped, ...typed].join(''))}${geometry}</Placemark>\n`;
}

export function* writeKml(features: Feature[]): Iterable<string> {
  const fields = new Map(SCHEMAS.map((schema) => [schema, new Set<string>()]));
  for (const feature of features) {
    for (const [name, value] of split(feature).rest) {
      const schema = schemaOf(value);
      if (schema) fields.get(schema)?.add(name);
    }
    yield '';
  }

  yield HEAD;
  for (const [schema, names] of fields) {
    const list = [...names].map((name) => `<SimpleField type="${schema}"${named(name)}/>`).join('');
    if (list) yield `<Schema id="${schema}" name="${schema}">${list}</Schema>\n`;
  }

  let open: string[] = [];
  for (const feature of features) {
    const folders = folderOf(feature);
    const fork = open.findIndex((name, depth) => name !== folders[depth]);
    const shared = fork < 0 ? open.length : fork;

    yield '</Folder>\n'.repeat(open.length - shared);
    for (const name of folders.slice(shared)) yield `<Folder>${element('name', name)}\n`;
    yield placemark(feature);
    open = folders;
  }
  yield `${'</Folder>\n'.repeat(open.length)}</Document></kml>\n`;
}
