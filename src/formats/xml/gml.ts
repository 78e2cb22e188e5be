// GML, as a WFS and GDAL write it.
import { GeoError } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import type { Work } from '../../base/slices.js';
import { toFeature } from '../features.js';
import { checkRoot } from '../geojson-root.js';
import type { ReadJob } from '../job.js';
import { chooseLayers } from '../layers.js';
import { geometryOf, isGeometry, srsNameOf } from './gml-geometry.js';
import { addLocated, type Located } from './located.js';
import { childOf, parseXml, type XmlNode } from './xml.js';

interface Member extends Located {
  /** The name of its element, which is that of its layer. */
  layer: string;
  properties: Record<string, unknown>;
}

const MEMBER = /^(members?|featureMembers?|cityObjectMember)$/;

/** No schema is read, so a column is numbers if every value is one that would be written back alike. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][+-]?\d{1,2})?$/;

/** A feature may itself have a property called `member`, so only those of collections count. `count` is of those before. */
function isFeature({ name, parent, attributes }: XmlNode, count: number): boolean {
  if (name.endsWith('FeatureCollection')) return false;

  // A WFS answers a request for one id with the bare feature.
  if (!parent) return count === 0 && 'gml:id' in attributes && !name.endsWith('Collection');

  // MapServer answers a click with layers that hold their features directly.
  if (name.endsWith('_feature') && parent.name.endsWith('_layer')) return true;
  const owner = parent.parent;
  return MEMBER.test(parent.name) && (!owner?.parent || owner.name.endsWith('Collection'));
}

/** Gathers the values under a node, and its geometries. Nested values are named by their path. */
function gather(
  node: XmlNode,
  path: string,
  values: Record<string, unknown>,
  shapes: XmlNode[],
): void {
  for (const child of node.children) {
    const { name, attributes, children } = child;
    if (name === 'boundedBy') continue;

    // GML puts the name of a type, in capitals, between a property and its parts.
    const isType = path !== '' && children.length > 0 && /^[A-Z]/.test(name);
    const key = isType ? path : path ? `${path}.${name}` : name;

    if (isGeometry(child)) shapes.push(child);
    else if (children.length > 0) gather(child, key, values, shapes);
    else {
      const value =
        child.text.trim() || attributes['xlink:title'] || attributes['xlink:href'] || null;
      const known = Object.hasOwn(values, key) ? values[key] : undefined;
      if (Array.isArray(known)) known.push(value);
      else setOwn(values, key, known === undefined ? value : [known, value]);
    }
  }
}

/** A parcel may have a point for its label and a box beside its outline. */
const isMinor = ({ name }: XmlNode): boolean => /^(Point|Envelope|Box)$/.test(name);

function memberOf(node: XmlNode): Member {
  const properties = {};
  const shapes: XmlNode[] = [];
  gather(node, '', properties, shapes);

  const shape = shapes.find((one) => !isMinor(one)) ?? shapes.at(0);
  let srsName = srsNameOf(shape);
  for (let around: XmlNode | undefined = node; around && !srsName; around = around.parent)
    srsName = srsNameOf(childOf(around, 'boundedBy'));

  const id = node.attributes['gml:id'] ?? node.attributes.fid;
  const feature = toFeature(shape ? geometryOf(shape) : null, properties, id);
  return { feature, properties, srsName, line: node.line, layer: node.name };
}

function* typeColumns(members: Member[]): Work {
  const kinds = new Map<string, 'number' | 'boolean' | 'text'>();
  for (const { properties } of members) {
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value !== 'string') continue;
      const kind = NUMBER.test(value)
        ? 'number'
        : /^(true|false)$/.test(value)
          ? 'boolean'
          : 'text';
      kinds.set(name, (kinds.get(name) ?? kind) === kind ? kind : 'text');
    }
    yield;
  }

  for (const { properties } of members) {
    for (const [name, value] of Object.entries(properties))
      if (typeof value === 'string' && kinds.get(name) !== 'text')
        setOwn(properties, name, JSON.parse(value));
    yield;
  }
}

export async function readGml(text: string, job: ReadJob): Promise<string> {
  const members: Member[] = [];
  let count = 0;

  const take = (node: XmlNode): boolean => {
    const { name, parent, attributes, line } = node;
    if (/^(ExceptionText|ServiceException)$/.test(name)) {
      const message = `The server answered with an error: "${node.text.trim().slice(0, 300)}".`;
      if (count === 0) job.fail('service-error', message);
      job.warnings.addFirst(`${message} Some features may be missing.`);
    }
    if (!parent && !isFeature(node, count)) {
      if (count === 0 && !/Collection$|^msGMLOutput$/.test(name))
        job.fail(
          'unknown-format',
          `It is XML that starts with <${name}>, and has no features. From a WFS, ask for GetFeature.`,
        );
      const total = attributes.numberMatched ?? attributes.numberOfFeatures;
      checkRoot({ numberMatched: total, next: attributes.next }, count, job);
    }
    if (!isFeature(node, count))
      return MEMBER.test(name) && node.children.length === 0 && !node.text.trim();

    count++;
    try {
      members.push(memberOf(node));
    } catch (error) {
      if (!(error instanceof GeoError)) throw error;
      job.skip(`Feature ${count}`, error.message, line);
    }
    return true;
  };
  await job.run(parseXml(text, job, take));

  const names = [...new Set(members.map(({ layer }) => layer))];
  const layers = new Set(chooseLayers(names, (name) => name, job));
  const chosen = members.filter(({ layer }) => layers.has(layer));
  await job.run(typeColumns(chosen));
  if (layers.size > 1) for (const { properties, layer } of chosen) properties.layer ??= layer;

  if (chosen.length > 0 && !chosen.some(({ feature }) => feature.geometry))
    job.warnings.addFirst(
      'No feature has a geometry. Ask the server for the geometry’s property too.',
    );
  await addLocated(chosen, job);
  return 'gml';
}
