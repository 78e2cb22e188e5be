// The XML of OpenStreetMap's API, of its editors and of Overpass.
import type { Position } from 'geojson';
import type { ReadJob } from '../job.js';
import { childOf, childrenOf, parseXml, type XmlNode } from '../xml/xml.js';
import {
  checkRemark,
  OsmElements,
  positionIn,
  type OsmElement,
  type OsmMember,
} from './elements.js';

/** The positions that Overpass writes in place. */
function lineOf(node: XmlNode): (Position | undefined)[] | undefined {
  const line = childrenOf(node, 'nd').map(({ attributes }) => positionIn(attributes));
  return line.some(Boolean) ? line : undefined;
}

function memberOf(node: XmlNode): OsmMember {
  const { type = '', ref = '', role = '' } = node.attributes;
  const position = positionIn(node.attributes);
  return { type, ref, role, line: position ? [position] : lineOf(node) };
}

function elementOf(node: XmlNode): OsmElement {
  const { name, attributes } = node;
  const tags = childrenOf(node, 'tag').map(({ attributes: { k = '', v = '' } }) => [k, v]);
  const element = {
    type: name,
    id: attributes.id ?? '',
    tags: Object.fromEntries(tags),
    position: positionIn(attributes) ?? positionIn(childOf(node, 'center')?.attributes),
  };
  if (name === 'node') return element;

  const nodes = childrenOf(node, 'nd').map((nd) => nd.attributes.ref ?? '');
  return {
    ...element,
    nodes,
    line: lineOf(node),
    members: childrenOf(node, 'member').map(memberOf),
  };
}

export async function readOsmXml(text: string, job: ReadJob): Promise<string> {
  const elements = new OsmElements(job);
  let remark: string | undefined;

  const take = (node: XmlNode): boolean => {
    if (node.name === 'remark' || node.name === 'error') remark = node.text;
    if (!/^(node|way|relation)$/.test(node.name)) return false;

    // An editor keeps what its user deleted until that is uploaded.
    const { action, visible } = node.attributes;
    if (action !== 'delete' && visible !== 'false') elements.add(elementOf(node));
    return true;
  };
  await job.run(parseXml(text, job, take));
  await job.run(elements.finish());
  checkRemark(remark, job);
  return 'osm';
}
