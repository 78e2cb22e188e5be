// RSS and Atom feeds whose items have a place: in simple GeoRSS, in GML, or in the W3C's vocabulary.
import type { Geometry } from 'geojson';
import { GeoError } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import { toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { lineList } from '../lines.js';
import { boxOf, geometryOf, isGeometry, positionsIn, srsNameOf } from './gml-geometry.js';
import { descriptionOf } from './description.js';
import { addLocated, type Located } from './located.js';
import { childOf, parseXml, textOf, typed, type XmlNode } from './xml.js';

/** GeoRSS has the latitude first. */
const DEFAULT_SYSTEM = 'urn:ogc:def:crs:EPSG::4326';

const PLACE = /^(point|line|polygon|box|circle|where|lat|long?|lat_long|Point)$/;
const TEXTS = /^(title|description|summary|content|guid|id)$/;

function simpleShapeOf(item: XmlNode): Geometry | null {
  const read = (text = ''): number[][] => positionsIn(text, () => 2);
  const [line, polygon, box] = ['line', 'polygon', 'box'].map((name) => textOf(item, name));
  if (polygon) return { type: 'Polygon', coordinates: [read(polygon)] };
  if (line) return { type: 'LineString', coordinates: read(line) };

  const holder = childOf(item, 'Point') ?? item;
  const [lat, lon] = [textOf(holder, 'lat'), textOf(holder, 'long') ?? textOf(holder, 'lon')];
  const point =
    textOf(item, 'point') ??
    textOf(item, 'lat_long') ??
    textOf(item, 'circle')?.split(/\s+/, 2).join(' ') ??
    (lat && lon && `${lat.replace(',', '.')} ${lon.replace(',', '.')}`);
  if (!point) return box ? boxOf(read(box)) : null;
  return { type: 'Point', coordinates: positionsIn(point, (count) => (count === 3 ? 3 : 2))[0] };
}

function propertiesOf(item: XmlNode, text: string): Record<string, unknown> {
  const properties = {};
  for (const child of item.children) {
    const { name, attributes } = child;
    if (PLACE.test(name) || Object.hasOwn(properties, name)) continue;

    const isLink = name === 'link' && (attributes.rel ?? 'alternate') === 'alternate';
    const own =
      textOf(child) ?? textOf(child, 'name') ?? (isLink ? attributes.href : attributes.term);
    const isProse = /^(description|summary|content)$/.test(name);
    const value = isProse
      ? descriptionOf(child, text)
      : own && !TEXTS.test(name)
        ? typed(own)
        : own;
    if (value !== undefined) setOwn(properties, name, value);
  }
  return properties;
}

export async function readGeoRss(text: string, job: ReadJob): Promise<string> {
  const items: Located[] = [];

  const take = (node: XmlNode): boolean => {
    if (node.name !== 'item' && node.name !== 'entry') return false;

    try {
      const gml = childOf(node, 'where')?.children.find(isGeometry);
      const feature = toFeature(
        gml ? geometryOf(gml) : simpleShapeOf(node),
        propertiesOf(node, text),
      );
      const named = srsNameOf(gml)?.replace(/^EPSG:4326$/i, DEFAULT_SYSTEM);
      items.push({ feature, srsName: named ?? DEFAULT_SYSTEM, line: node.line });
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      job.skip('An item', error.message, node.line);
    }
    return true;
  };
  await job.run(parseXml(text, job, take));

  const lines = items.flatMap(({ feature, line }) => (feature.geometry ? [] : line));
  if (lines.length > 0 && lines.length === items.length)
    job.fail('no-coordinates', 'It is a feed whose items have no place. Use its GeoRSS version.');
  if (lines.length > 0)
    job.warnings.add(
      `${lines.length} of ${items.length} items have no place (${lineList(lines)}).`,
    );

  await addLocated(items, job);
  return 'georss';
}
