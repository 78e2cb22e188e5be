// The JSON of Overpass and of OpenStreetMap's own API.
import { quote } from '../../base/error.js';
import type { ReadJob } from '../job.js';
import { JsonList } from '../json-list.js';
import {
  checkRemark,
  OsmElements,
  positionIn,
  type OsmElement,
  type OsmMember,
} from './elements.js';

const textOf = (value: unknown): string => (typeof value === 'object' ? '' : String(value ?? ''));

function mapList<Item>(list: unknown, read: (item: unknown) => Item): Item[] | undefined {
  return Array.isArray(list) ? list.map(read) : undefined;
}

function memberOf(member: unknown): OsmMember {
  const { type, ref, role, geometry } = Object(member);
  const position = positionIn(member);
  const line = position ? [position] : mapList(geometry, positionIn);
  return { type: textOf(type), ref: textOf(ref), role: textOf(role), line };
}

function elementOf(item: unknown): OsmElement {
  const { type, id, tags, center, nodes, geometry, members } = Object(item);
  return {
    type: textOf(type),
    id: textOf(id),
    tags: typeof tags === 'object' ? { ...tags } : {},
    position: positionIn(item) ?? positionIn(center),
    nodes: mapList(nodes, textOf),
    line: mapList(geometry, positionIn),
    members: mapList(members, memberOf),
  };
}

export async function readOsmJson(text: string, job: ReadJob): Promise<string> {
  const list = new JsonList(text, job);
  const elements = new OsmElements(job);

  const others: [type: string, index: number][] = [];

  await job.run(list.open('elements'));
  await job.run(
    list.visit((item, i) => {
      const element = elementOf(item);
      if (/^(node|way|relation)$/.test(element.type)) elements.add(element);
      else if (element.type !== 'count') others.push([element.type, i]);
    }),
  );
  await job.run(elements.finish());
  if (others.length > 0) {
    const [[type, index]] = others;
    const cause = `Only nodes, ways and relations are read, so ${others.length} of another type, such as ${quote(type)}, are left out.`;
    job.warnings.add(cause, list.lineOf(index));
  }
  checkRemark(Object(list.root).remark, job);
  return 'osm';
}
