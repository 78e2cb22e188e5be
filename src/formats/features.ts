// Features whose file names a coordinate system. The first ones are held against it before any is kept.
import type { Feature, Geometry, Position } from 'geojson';
import { MAX_DEPTH } from '../base/plain-data.js';
import type { Work } from '../base/slices.js';
import type { ReadJob } from './job.js';

/** Features from which the samples come. */
export const SAMPLED = 100;

/** GeoJSON lets a feature have no geometry, and its types do not. */
export function toFeature(
  geometry: Geometry | null,
  properties: Record<string, unknown>,
  id?: string | number,
): Feature {
  return { type: 'Feature', id, properties, geometry: geometry as Geometry };
}

/** The first position of each feature that has one, other than 0,0. The features need not be valid. */
export function samplesOf(features: readonly unknown[]): Position[] {
  return features.slice(0, SAMPLED).flatMap((feature) => {
    const geometry = Object(Object(feature).geometry ?? feature);
    let list = geometry.coordinates ?? geometry.geometries?.[0]?.coordinates;
    for (let depth = 0; depth < MAX_DEPTH && Array.isArray(list?.[0]); depth++) list = list[0];

    const [x, y] = [list?.[0], list?.[1]].map((value) =>
      /^[ns]/.test(typeof value) ? +value : NaN,
    );
    return Number.isFinite(x + y) && (x || y) ? [[x, y]] : [];
  });
}

/** Adds features in slices, in the system that is set. `before` is how many came earlier. */
export function addMoreFeatures(
  features: Iterable<Feature | undefined>,
  before: number,
  job: ReadJob,
): Promise<void> {
  function* add(): Work {
    let count = before;
    for (const feature of features) {
      count++;
      yield feature && job.add(feature, () => undefined, `Feature ${count}`);
    }
  }
  return job.run(add());
}

/** Sets the system, and adds features. A reader gives `undefined` for one that it skipped itself. */
export async function addFeatures(
  features: IterableIterator<Feature | undefined>,
  declaredCrs: string | undefined,
  job: ReadJob,
): Promise<void> {
  const first: (Feature | undefined)[] = [];
  function* peek(): Work {
    for (let next; first.length < SAMPLED && !(next = features.next()).done;)
      yield first.push(next.value);
  }

  await job.run(peek());
  await job.useCrs(declaredCrs, samplesOf(first));
  await addMoreFeatures(first, 0, job);
  await addMoreFeatures(features, first.length, job);
}
