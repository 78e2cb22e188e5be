import { GeoError, quote } from '../base/error.js';
import { inSteps, runInSlices } from '../base/slices.js';
import { featuresOf } from '../geo/geojson.js';
import { encode } from './decode.js';
import { FeatureBatch } from './feature-batch.js';
import { asksForPlaces, ReadJob, type BatchResult } from './job.js';
import { checkSize } from './limits.js';
import { formatFault, formatOf, type FormatResult } from './registry.js';
import type { ReadInput, ReadOptions } from './types.js';

async function toBytes(input: ReadInput, { name, signal }: ReadOptions): Promise<Uint8Array> {
  if (typeof input === 'string') {
    checkSize(input.length, name || undefined);
    return runInSlices(encode(input), signal);
  }
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);

  if (typeof input === 'object' && input !== null) {
    if ('byteLength' in input) return new Uint8Array(input);
    if ('size' in input && 'arrayBuffer' in input) {
      checkSize(input.size, name || undefined);
      return new Uint8Array(await input.arrayBuffer());
    }
  }
  throw new GeoError(
    'invalid-argument',
    `readGeo takes text, bytes or a Blob, not ${quote(input)}.`,
  );
}

/** A reader that gives GeoJSON has it checked and converted, as the built-in ones do on the way. */
async function toBatch(
  result: FormatResult,
  name: string,
  options: ReadOptions,
): Promise<BatchResult> {
  const { data, format = name } = result ?? {};
  const warnings = (result?.warnings ?? []).map((warning) =>
    typeof warning === 'string' ? { message: warning } : warning,
  );
  if (data instanceof FeatureBatch) return { ...result, data, warnings, format };

  const features = featuresOf(data);
  const job = new ReadJob(options);
  await job.useCrs();
  await job.run(
    inSteps(features.length, (i) => job.add(features[i], () => undefined, `Feature ${i + 1}`)),
  );

  const checked = job.finish(format);
  return { ...checked, warnings: [...warnings, ...checked.warnings] };
}

/** Reads a file, in whichever of the added formats it is, into columns. */
export async function readBatch(input: ReadInput, options: ReadOptions): Promise<BatchResult> {
  const { name = '' } = options;
  const bytes = await toBytes(input, options);
  if (typeof input !== 'string') checkSize(bytes.length, name || undefined);

  const format = formatOf(bytes, name);
  if (!format) throw new GeoError('unknown-format', `${name || 'The file'} is in no known format.`);

  try {
    let result = await toBatch(await format.read(bytes, options), format.name, options);
    if (asksForPlaces(options) && !result.data.placedBy && result.data.size > 0)
      result = await (await import('./places/place-by-name.js')).withPlaces(result, options);
    if (!options.idColumn?.trim()) return result;
    return await (await import('./ids.js')).withIdColumn(result, options);
  } catch (cause) {
    throw options.signal?.aborted ? cause : formatFault(format, name, cause);
  }
}
