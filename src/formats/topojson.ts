import type { Feature } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import type { Work } from '../base/slices.js';
import type { ReadJob } from './job.js';

/** Arcs can be used any number of times, so a small file can unfold into more than memory holds. */
const MOST_POSITIONS = 20_000_000;

function positionsIn(value: unknown, topology: Topology): number {
  if (typeof value === 'number') return topology.arcs?.[value < 0 ? ~value : value]?.length ?? 0;
  if (Array.isArray(value))
    return value.reduce((sum, item) => sum + positionsIn(item, topology), 0);

  const parts = Object(value).arcs ?? Object(value).geometries;
  return parts ? positionsIn(parts, topology) : 0;
}

/** Every object of a topology, in the file's order. */
export function* readTopology(topology: Topology, job: ReadJob): Work {
  const objects = Object.entries(
    topology.objects ?? job.fail('invalid-file', 'The topology has no "objects".'),
  );
  if (
    positionsIn(
      objects.map(([, object]) => object),
      topology,
    ) > MOST_POSITIONS
  ) {
    job.fail(
      'too-large',
      `It unfolds into more than the limit of ${MOST_POSITIONS} positions. Simplify it.`,
    );
  }

  for (const [name, object] of objects) {
    const isCollection = object?.type === 'GeometryCollection' && Array.isArray(object.geometries);
    const members = isCollection ? object.geometries : [object];

    for (const [index, member] of members.entries()) {
      const what = `Geometry ${index + 1} of "${name}"`;
      let unfolded: Feature[];
      try {
        const result = feature(topology, member);
        unfolded = result.type === 'FeatureCollection' ? result.features : [result];
      } catch {
        job.skip(what, 'It names an arc that the file does not have.');
        continue;
      }
      for (const item of unfolded) job.add(item, () => undefined, what);
      yield;
    }
  }
}
