import type { Position } from 'geojson';
import { quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import type { ReadJob } from '../job.js';
import { isJson } from '../json-scan.js';
import { trackFeature, type TrackPoint } from '../track.js';
import type { ReadFormat } from '../types.js';
import { childrenOf, numberIn, parseXml, textOf, typed, type XmlNode } from './xml.js';

/** The elements that hold text about a waypoint, a route or a track. */
const TEXTS = new Set([
  'name',
  'cmt',
  'desc',
  'src',
  'sym',
  'type',
  'time',
  'url',
  'urlname',
  'fix',
]);

/** The lists whose name is not the element's name with an s. */
const LISTS = new Map([
  ['hr', 'heart'],
  ['heartrate', 'heart'],
  ['heart', 'heart'],
]);

/** Garmin's colour names that CSS does not have. */
const COLORS = new Map([['darkyellow', 'olive']]);

/** The elements under a node that have no children. */
function leavesOf(node: XmlNode): XmlNode[] {
  return node.children.flatMap((child) => (child.children.length > 0 ? leavesOf(child) : child));
}

function toCssColor(text: string): string {
  if (/^[\da-f]{6}$/i.test(text)) return `#${text}`;

  // OsmAnd writes the opacity first.
  if (/^#?[\da-f]{8}$/i.test(text)) return `#${text.slice(-6)}`;
  return COLORS.get(text.toLowerCase()) ?? text.toLowerCase();
}

function propertiesOf(node: XmlNode): {
  id?: string | number;
  properties: Record<string, unknown>;
} {
  const properties: Record<string, unknown> = {};
  let id;

  for (const child of node.children) {
    const text = textOf(child);
    if (!text || child.name === 'ele' || child.children.length > 0) continue;
    setOwn(properties, child.name, TEXTS.has(child.name) ? text : typed(text));
  }

  const links = childrenOf(node, 'link').filter(({ attributes }) => attributes.href);
  if (links.length > 0) {
    properties.links = links.map((link) => ({
      href: link.attributes.href,
      ...propertiesOf(link).properties,
    }));
  }

  for (const leaf of childrenOf(node, 'extensions').flatMap(leavesOf)) {
    const { name, attributes } = leaf;
    const text = leaf.text.trim();

    // Our own writer keeps, as JSON, what GPX has no element for.
    if (attributes.encoding === 'json' && isJson(text)) {
      if (name === 'id') id = JSON.parse(text);
      else setOwn(properties, attributes.name ?? name, JSON.parse(text));
    } else if (/^(display)?colou?r$/i.test(name) && text) {
      properties[node.name === 'wpt' ? 'marker-color' : 'stroke'] ??= toCssColor(text);
    } else if (text && !Object.hasOwn(properties, name)) {
      setOwn(properties, name, typed(text));
    }
  }
  return id === undefined ? { properties } : { id, properties };
}

function valuesOf(point: XmlNode): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const { name, text: raw, attributes } of leavesOf(point)) {
    const text = raw.trim();
    if (!text || name === 'ele') continue;

    if (attributes.encoding === 'json' && isJson(text))
      setOwn(values, attributes.name ?? name, JSON.parse(text));
    else values[LISTS.get(name.toLowerCase()) ?? `${name}s`] = TEXTS.has(name) ? text : typed(text);
  }
  return values;
}

function positionOf(node: XmlNode, job: ReadJob): Position | undefined {
  const { lat, lon } = node.attributes;
  const [longitude = NaN, latitude = NaN, altitude] = [lon, lat, textOf(node, 'ele')].map(numberIn);
  if (Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90) {
    return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
  }

  job.skip(
    `A <${node.name}>`,
    `lat=${quote(lat ?? '')} lon=${quote(lon ?? '')} is not a position.`,
    node.line,
  );
  return undefined;
}

/** GPX 1.0 and 1.1: waypoints as points, and routes and tracks as lines, in the file's order. */
export async function readGpx(text: string, job: ReadJob): Promise<ReadFormat> {
  let segments: TrackPoint[][] = [[]];
  // Garmin keeps the way to the next stop of a route inside the stop before it.
  let shape: TrackPoint[] = [];

  const take = (node: XmlNode): boolean => {
    switch (node.name) {
      case 'wpt': {
        const coordinates = positionOf(node, job);
        if (coordinates)
          job.add(
            { type: 'Feature', ...propertiesOf(node), geometry: { type: 'Point', coordinates } },
            () => node.line,
          );
        return true;
      }
      case 'rpt': {
        const position = positionOf(node, job);
        if (position) shape.push({ position, values: {} });
        return true;
      }
      case 'trkpt':
      case 'rtept': {
        const position = positionOf(node, job);
        const points = segments[segments.length - 1];
        if (position) points.push({ position, values: valuesOf(node) });
        for (const point of shape) points.push(point);
        shape = [];
        return true;
      }
      case 'trkseg':
        segments.push([]);
        return true;
      case 'trk':
      case 'rte': {
        const { properties, ...rest } = propertiesOf(node);
        if (node.name === 'rte') properties._gpxType = 'rte';
        if (segments.some((points) => points.length > 0))
          job.add({ ...trackFeature(segments, properties), ...rest }, () => node.line);
        segments = [[]];
        return true;
      }
      default:
        return false;
    }
  };

  await job.run(parseXml(text, job, take, { mayBeCut: true }));
  return 'gpx';
}
