// The checks at the engine's door.
import { GeoError } from '../../../src/geo/index.js';

/** The id of a fence or of a subject. 7 and "7" are the same id. */
export type Id = string | number;

/** A value for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value ? 'an object' : String(value);
}

export function isId(value: unknown): value is Id {
  return typeof value === 'string' || Number.isFinite(value);
}

/** Whether a value is a finite number that is not negative. */
export function isAmount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}

export function refuseArgument(name: string, wanted: string, value: unknown): never {
  throw new GeoError('invalid-argument', `${name} must be ${wanted}, not ${shown(value)}.`);
}
