import type { Feature } from 'geojson';
import { GeoError, quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import type { Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { isJson } from '../json-scan.js';
import { lineList } from '../lines.js';
import { trackFeature } from '../track.js';
import type { ReadFormat } from '../types.js';
import { descriptionOf } from './description.js';
import { combine, shapesOf, tracksOf } from './kml-geometry.js';
import { KmlStyles, styleUseOf, type StyleUse } from './kml-style.js';
import { childOf, childrenOf, numberIn, parseXml, textOf, type XmlNode } from './xml.js';

/** What a KMZ offers to the KML files in it. */
export interface KmlArchive {
  icon(href: string): string | undefined;
  /** Queues a linked file. `false` if the archive does not have it. */
  follow(href: string): boolean;
}

/** A placemark that waits for the end of the file, where styles, schemas and folder names are known. */
interface Placemark {
  feature: Feature & { properties: Record<string, unknown> };
  style: StyleUse;
  /** Schema, name and text of each typed field. */
  fields: [string, string, string][];
  parent: XmlNode | undefined;
  line: number;
}

function propertiesOf(node: XmlNode, text: string): Record<string, unknown> {
  const span = childOf(node, 'TimeSpan');

  const known = {
    name: textOf(node, 'name'),
    description: descriptionOf(childOf(node, 'description'), text),
    address: textOf(node, 'address'),
    phoneNumber: textOf(node, 'phoneNumber'),
    visibility: /^(0|false)$/.test(textOf(node, 'visibility') ?? '') ? false : undefined,
    time: textOf(node, 'TimeStamp', 'when'),
    timespan: span && { begin: textOf(span, 'begin') ?? null, end: textOf(span, 'end') ?? null },
  };
  const properties = Object.fromEntries(
    Object.entries(known).filter(([, value]) => value !== undefined),
  );

  for (const data of childOf(node, 'ExtendedData')?.children ?? []) {
    if (data.name === 'Data')
      setOwn(properties, data.attributes.name ?? '', textOf(data, 'value') ?? '');
    else if (data.children.length === 0 && textOf(data))
      setOwn(properties, data.name, textOf(data));
  }
  return properties;
}

function toPlacemark(node: XmlNode, text: string): Placemark {
  const shapes = shapesOf(node);
  const tracks = tracksOf(node);
  const own = propertiesOf(node, text);
  const track = tracks.length > 0 ? trackFeature(tracks, own) : undefined;

  // The cast holds because GeoJSON lets a feature have no geometry.
  const geometry = combine(track ? [track.geometry, ...shapes] : shapes) as Feature['geometry'];
  const { id } = node.attributes;
  const fields = childrenOf(childOf(node, 'ExtendedData'), 'SchemaData').flatMap((data) =>
    childrenOf(data, 'SimpleData').map((field): Placemark['fields'][number] => [
      data.attributes.schemaUrl?.replace(/^.*#/, '') ?? '',
      field.attributes.name ?? '',
      field.text,
    ]),
  );

  return {
    feature: { type: 'Feature', ...(id && { id }), properties: track?.properties ?? own, geometry },
    style: styleUseOf(node),
    fields,
    parent: node.parent,
    line: node.line,
  };
}

function typedValue(text: string, type = 'string'): unknown {
  if (type === 'bool') return /^\s*(1|true)\s*$/i.test(text);
  if (type === 'json') return isJson(text) ? JSON.parse(text) : text;
  return /int|short|float|double/.test(type)
    ? (numberIn(text) ?? (text.trim() || null))
    : text.trim();
}

/** The names of the folders around a node, outermost first, with slashes between them. */
function folderOf(node: XmlNode | undefined, known: Map<XmlNode, string>): string {
  if (!node) return '';

  let path = known.get(node);
  if (path === undefined) {
    const own = node.name === 'Folder' ? textOf(node, 'name') : undefined;
    path = [folderOf(node.parent, known), own].filter(Boolean).join('/');
    known.set(node, path);
  }
  return path;
}

/** Google's own maps look an address up when they open the file, and so export no position for it. */
function warnOfUnplaced(placemarks: Placemark[], job: ReadJob): void {
  const unplaced = placemarks.filter(({ feature }) => !feature.geometry);
  if (unplaced.length === 0) return;

  const hasAddress = unplaced.some(({ feature }) => feature.properties.address);
  const lines = lineList(unplaced.map(({ line }) => line));
  job.warnings.add(
    `${unplaced.length} of ${placemarks.length} placemarks cannot be shown (${lines}): ` +
      (hasAddress
        ? 'there is only an address, and addresses are not looked up. Add coordinates.'
        : 'there is no point, line or polygon.'),
  );
}

function* readPlacemarks(text: string, job: ReadJob, archive?: KmlArchive): Work {
  const placemarks: Placemark[] = [];
  const styles = new KmlStyles();
  const types = new Map<string, string | undefined>();

  yield* parseXml(text, job, (node) => {
    const { name, attributes, parent, line } = node;
    const what = (): string =>
      `The ${name} ${textOf(node, 'name') ? quote(textOf(node, 'name')) : 'with no name'}`;

    if (name === 'Style' || name === 'StyleMap') styles.add(node);
    if (name === 'SimpleField') {
      types.set(
        `${parent?.attributes.id ?? parent?.attributes.name}/${attributes.name}`,
        attributes.type,
      );
    }
    if (name === 'GroundOverlay') job.skip(what(), 'Images on the ground are not read.', line);
    if (name === 'NetworkLink') {
      const href = textOf(node, 'Link', 'href') ?? textOf(node, 'Url', 'href') ?? '';
      if (!archive?.follow(href))
        job.skip(
          what(),
          `Links are not followed. Use ${quote(href)} itself, or export without a link.`,
          line,
        );
    }
    if (name !== 'Placemark') return false;

    try {
      placemarks.push(toPlacemark(node, text));
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      job.skip(what(), error.message, line);
    }
    return true;
  });

  warnOfUnplaced(placemarks, job);

  const folders = new Map<XmlNode, string>();
  for (const [index, { feature, style, fields, parent, line }] of placemarks.entries()) {
    if (index % 64 === 63) yield;

    const { properties, geometry } = feature;
    const { outline, ...look } = styles.resolve(style);
    if (outline === 0 && geometry?.type.endsWith('Polygon')) look['stroke-opacity'] = 0;
    if (look.icon) look.icon = archive?.icon(String(look.icon)) ?? look.icon;
    if (folderOf(parent, folders)) look.folder = folderOf(parent, folders);

    for (const [schema, key, value] of fields)
      setOwn(properties, key, typedValue(value, types.get(`${schema}/${key}`)));
    for (const [key, value] of Object.entries(look)) properties[key] ??= value;
    job.add(feature, () => line, `The Placemark ${quote(properties.name ?? '')}`);
  }
}

/** KML placemarks, with their styles as simplestyle properties and their folders in `folder`. */
export async function readKml(
  text: string,
  job: ReadJob,
  archive?: KmlArchive,
): Promise<ReadFormat> {
  await job.run(readPlacemarks(text, job, archive));
  return 'kml';
}
