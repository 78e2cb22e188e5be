// Files with several layers, of which the `sheet` option chooses.
import { quote } from '../base/error.js';
import type { ReadJob } from './job.js';
import { listOf } from './column-name.js';

/** The value of `sheet` that asks for every layer. */
const ALL = '*';

const keyOf = (name: string): string => name.normalize().trim().toLowerCase();

/** The layers that `sheet` names, in any letter case or by their number. Without it, all. */
export function chooseLayers<Layer>(
  layers: Layer[],
  nameOf: (layer: Layer) => string,
  job: ReadJob,
): Layer[] {
  job.options.onlooker?.layers(layers.map(nameOf));
  const sheet = keyOf(String(job.options.sheet ?? ''));
  if (!sheet || sheet === ALL || layers.length === 0) return layers;

  const named = layers.filter((layer) => keyOf(nameOf(layer)) === sheet);
  if (named.length > 0) return named;
  if (/^[1-9]\d*$/.test(sheet) && Number(sheet) <= layers.length)
    return [layers[Number(sheet) - 1]];

  const names = listOf(layers.map(nameOf), 20);
  return job.fail(
    'unknown-sheet',
    `It has no layer ${quote(job.options.sheet)}. Set sheet to one of ${names}.`,
  );
}

/** Layers often cover each other, as provinces and their districts do, so showing all is a guess. */
export function warnOfLayers(names: string[], job: ReadJob): void {
  if (names.length < 2 || String(job.options.sheet ?? '').trim()) return;
  job.warnings.add(
    `All ${names.length} layers are shown: ${listOf(names)}. Set sheet to one of them, or to "${ALL}" for all.`,
  );
}
