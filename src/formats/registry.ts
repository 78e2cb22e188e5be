import type { Feature, GeoJSON } from 'geojson';
import { GeoError, messageOf, quote } from '../base/error.js';
import type { FeatureBatch } from './feature-batch.js';
import type { ReadOptions, ReadWarning } from './types.js';

export interface FormatResult {
  /** It is checked, and converted if the `crs` option is set. The objects become the reader's caller's. */
  data: GeoJSON | Feature[] | FeatureBatch;
  warnings?: (ReadWarning | string)[];
  /** The name to report, for a reader that knows several formats. */
  format?: string;
}

export interface Format {
  name: string;
  /** Whether a file is in this format. `fileName` may be empty, and should only settle doubts. */
  detect(bytes: Uint8Array, fileName: string): boolean;
  read(bytes: Uint8Array, options: ReadOptions): FormatResult | Promise<FormatResult>;
}

/** The newest first. */
let formats: Format[] = [];
const listeners = new Set<() => void>();

/**
 * Teaches `readGeo` and every `src` a format. It is asked before those that were added earlier, and
 * so before the built-in ones. It replaces one of the same name.
 */
export function addFormat(format: Format): void {
  const { name, detect, read } = Object(format);
  if (
    typeof name !== 'string' ||
    !name ||
    typeof detect !== 'function' ||
    typeof read !== 'function'
  ) {
    const message = `A format is {name, detect(bytes, fileName), read(bytes, options)}, not ${quote(format)}.`;
    throw new GeoError('invalid-argument', message);
  }

  formats = [format, ...formats.filter((other) => other.name !== name)];
  for (const listener of [...listeners]) listener();
}

/** Calls back whenever a format is added, until the signal aborts. */
export function onFormatAdded(listener: () => void, signal: AbortSignal): void {
  if (!signal.aborted) listeners.add(listener);
  signal.addEventListener('abort', () => listeners.delete(listener));
}

/** An error that names the format whose code threw something else than a `GeoError`. */
export function formatFault({ name }: Format, fileName: string, cause: unknown): unknown {
  if (/^(GeoError|AbortError)$/.test(Object(cause).name)) return cause;

  const message = `${fileName || 'The file'} could not be read as ${name}: ${messageOf(cause)}`;
  return new GeoError('invalid-file', message, { cause });
}

/** The first format that knows a file, or the first after another. */
export function formatOf(bytes: Uint8Array, fileName: string, after?: Format): Format | undefined {
  return formats.slice(after ? formats.indexOf(after) + 1 : 0).find((format) => {
    try {
      return format.detect(bytes, fileName);
    } catch (cause) {
      throw formatFault(format, fileName, cause);
    }
  });
}
