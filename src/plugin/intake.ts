// How a caller's GeoJSON gets into a store.
import type { Feature } from 'geojson';
import { GeoError } from '../base/error.js';
import { copyData, sameData } from '../base/plain-data.js';
import { inSteps, type Work } from '../base/slices.js';
import type { ReadWarning } from '../formats/types.js';
import { Warnings } from '../formats/warnings.js';
import { featureProblem } from '../geo/geojson.js';

/** Up to this many features are copied. More are shared, since a copy would double their memory. */
export const MOST_COPIED = 10_000;

/** The features that a store may keep. */
export function ownFeatures(features: Feature[]): Feature[] {
  return features.length <= MOST_COPIED ? copyData(features) : features;
}

export function* areSameFeatures(a: Feature[], b: Feature[] | undefined): Work<boolean> {
  if (a.length !== b?.length) return false;

  for (let i = 0; i < a.length; i++) {
    if (i % 1024 === 1023) yield;
    if (!sameData(a[i], b[i])) return false;
  }
  return true;
}

/** The valid features, and a warning for each of the others. If none is valid, it throws. */
export function* sortOut(given: Feature[]): Work<{ features: Feature[]; warnings: ReadWarning[] }> {
  const warnings = new Warnings();
  let valid: Feature[] | undefined;

  yield* inSteps(given.length, (i) => {
    const problem = featureProblem(given[i]);
    if (problem) {
      valid ??= given.slice(0, i);
      warnings.add(`Feature ${i + 1} was skipped. ${problem}`);
    } else {
      valid?.push(given[i]);
    }
  });
  if (valid?.length === 0) throw new GeoError('invalid-geojson', warnings.list()[0].message);
  return { features: valid ?? given, warnings: warnings.list() };
}
