// OpenStreetMap's nodes, ways and relations as features. XML and JSON both come here.
import type { Geometry, Position } from 'geojson';
import type { Work } from '../../base/slices.js';
import { toFeature } from '../features.js';
import type { ReadJob } from '../job.js';
import { listOf } from '../column-name.js';
import { nestRings } from '../rings.js';

export interface OsmMember {
  type: string;
  ref: string;
  role: string;
  /** Overpass can give a member's positions in place. */
  line?: (Position | undefined)[];
}

export interface OsmElement {
  type: string;
  id: string;
  tags: Record<string, unknown>;
  /** Of a node, or the centre that Overpass gives for anything else. */
  position?: Position;
  /** The ids of a way's nodes. */
  nodes?: string[];
  line?: (Position | undefined)[];
  members?: OsmMember[];
}

/** A closed way with one of these keys is an area, unless its value is among the lines. */
const AREA_KEYS =
  /^(building(:part)?|landuse|amenity|leisure|natural|shop|tourism|historic|place|military|office|craft|man_made|aeroway|boundary|water|wetland|landcover|indoor|golf|healthcare|public_transport|area:highway)$/;
const LINE_VALUES =
  /^(no|coastline|cliff|ridge|arete|tree_row|embankment|pipeline|cutline|taxiway|citywalls)$/;
const AREA_TAGS =
  /^(highway=(services|rest_area|platform)|waterway=(riverbank|dock|boatyard|dam)|railway=(station|platform|turntable)|power=(plant|substation|generator|transformer))$/;

/** Relations can use a way any number of times, so a small file can unfold into more than memory holds. */
const MOST_POSITIONS = 20_000_000;

const isTagged = ({ tags }: OsmElement): boolean =>
  Object.keys(tags).some((key) => key !== 'created_by' && key !== 'source');

const endsOf = (line: Position[]): string[] => [line[0].join(), line[line.length - 1].join()];
const isRing = (line: Position[]): boolean => line.length > 3 && new Set(endsOf(line)).size === 1;

function isArea(tags: OsmElement['tags']): boolean {
  if (tags.area) return tags.area !== 'no';
  return Object.entries(tags).some(
    ([key, value]) =>
      typeof value === 'string' &&
      (AREA_KEYS.test(key) ? !LINE_VALUES.test(value) : AREA_TAGS.test(`${key}=${value}`)),
  );
}

/** Joins ways end to end. Each result is a ring, unless the file lacks a piece. */
function joinWays(ways: Position[][]): Position[][] {
  const byEnd = new Map<string, Position[][]>();
  for (const way of ways)
    for (const end of endsOf(way)) (byEnd.get(end) ?? byEnd.set(end, []).get(end))?.push(way);

  const unused = new Set(ways);
  const chains: Position[][] = [];
  for (const first of unused) {
    const chain = [...first];
    unused.delete(first);

    while (!isRing(chain)) {
      const end = endsOf(chain)[1];
      const next = byEnd.get(end)?.find((way) => unused.has(way));
      if (!next) break;
      unused.delete(next);
      const onward = endsOf(next)[0] === end ? next : next.toReversed();
      for (let i = 1; i < onward.length; i++) chain.push(onward[i]);
    }
    chains.push(chain);
  }
  return chains;
}

export class OsmElements {
  readonly #all = new Map<string, OsmElement>();
  readonly #job: ReadJob;
  /** Whether the element in hand lacks some of its parts. */
  #isPartial = false;
  #positions = 0;

  constructor(job: ReadJob) {
    this.#job = job;
  }

  /** Overpass may list an element twice: with its tags, and bare as a part of another. */
  add(element: OsmElement): void {
    const key = `${element.type}/${element.id}`;
    const known = this.#all.get(key);
    if (!known) return void this.#all.set(key, element);

    known.tags = { ...known.tags, ...element.tags };
    known.position ??= element.position;
    known.line ??= element.line;
    if (!known.nodes?.length) known.nodes = element.nodes;
    if (!known.members?.length) known.members = element.members;
  }

  /** Adds a feature for each element that has tags, or that is no part of another. */
  *finish(): Work {
    const job = this.#job;
    const parts = new Set<string>();
    for (const { nodes = [], members = [] } of this.#all.values()) {
      for (const id of nodes) parts.add(`node/${id}`);
      for (const { type, ref } of members) parts.add(`${type}/${ref}`);
      yield;
    }

    const partial: string[] = [];
    for (const [key, element] of this.#all) {
      yield;
      if (!isTagged(element) && parts.has(key)) continue;

      this.#isPartial = false;
      const shape = this.#shapeOf(element);
      const centre = element.position && pointAt(element.position);
      const geometry = this.#isPartial ? (centre ?? shape) : (shape ?? centre);
      const isGroup = element.members?.length && element.members.every(isRelation);
      if (!centre && !isGroup && (this.#isPartial || !shape)) partial.push(key);
      if (geometry) job.add(toFeature(geometry, element.tags, key), () => undefined, `The ${key}`);
    }

    if (partial.length === 0) return;
    job.warnings.add(
      `The file lacks positions of ${listOf(partial, 3)}, so all or part of each is not shown. In Overpass, end the query with "out geom".`,
    );
  }

  #shapeOf(element: OsmElement): Geometry | null {
    if (element.type === 'relation') return this.#relationOf(element);

    const runs = this.#runsOf(element);
    if (runs.length !== 1)
      return runs.length > 1 ? { type: 'MultiLineString', coordinates: runs } : null;
    return isRing(runs[0]) && isArea(element.tags)
      ? { type: 'Polygon', coordinates: runs }
      : { type: 'LineString', coordinates: runs[0] };
  }

  /** The stretches of a way whose nodes the file has. A gap is not bridged. */
  #runsOf(way: Pick<OsmElement, 'line' | 'nodes'> | undefined): Position[][] {
    const line = way?.line ?? way?.nodes?.map((id) => this.#all.get(`node/${id}`)?.position) ?? [];
    if ((this.#positions += line.length) > MOST_POSITIONS)
      this.#job.fail(
        'too-large',
        `It unfolds into more than the limit of ${MOST_POSITIONS} positions.`,
      );

    const runs: Position[][] = [[]];
    for (const position of line) {
      if (position) runs[runs.length - 1].push(position);
      else runs.push([]);
    }
    if (!way || runs.length > 1) this.#isPartial = true;
    return runs.filter((run) => run.length > 1);
  }

  #relationOf({ tags, members = [] }: OsmElement): Geometry | null {
    const waysOf = (some: OsmMember[]): Position[][] =>
      some
        .filter(({ type }) => type === 'way')
        .flatMap((way) => this.#runsOf(way.line ? way : this.#all.get(`way/${way.ref}`)));
    const inner = waysOf(members.filter(({ role }) => role === 'inner'));
    const outer = waysOf(members.filter(({ role }) => role !== 'inner'));

    if (tags.type === 'multipolygon' || tags.type === 'boundary') {
      const [shells, holes] = [outer, inner].map(joinWays);
      if (shells.length > 0 && shells.every(isRing) && holes.every(isRing))
        return nestRings(shells, holes);
      this.#isPartial = true;
    }
    if (outer.length + inner.length > 0)
      return { type: 'MultiLineString', coordinates: [...outer, ...inner] };

    const points = members
      .filter(({ type }) => type === 'node')
      .map(({ line, ref }) => line?.[0] ?? this.#all.get(`node/${ref}`)?.position);
    const coordinates = points.filter((point) => point !== undefined);
    if (coordinates.length < points.length) this.#isPartial = true;
    return coordinates.length > 0 ? { type: 'MultiPoint', coordinates } : null;
  }
}

const isRelation = ({ type }: OsmMember): boolean => type === 'relation';
const pointAt = (coordinates: Position): Geometry => ({ type: 'Point', coordinates });

/** A position from anything with `lat` and `lon`, as numbers or as text. */
export function positionIn(value: unknown): Position | undefined {
  const { lon, lat } = Object(value);
  const position = [lon, lat].map((part) => (/^[ns]/.test(typeof part) ? parseFloat(part) : NaN));
  return position.every(Number.isFinite) ? position : undefined;
}

/** Overpass answers a query that ran out of time or memory with what it had, and a remark. */
export function checkRemark(remark: unknown, job: ReadJob): void {
  if (typeof remark !== 'string' || !remark.trim()) return;

  const message = `The server may have sent only a part. It says: ${remark.trim().slice(0, 200)}`;
  if (job.batch.size === 0 && /error/i.test(remark)) job.fail('service-error', message);
  job.warnings.addFirst(message);
}
