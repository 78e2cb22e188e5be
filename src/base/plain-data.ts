import { GeoError } from './error.js';

/** How deep objects, arrays and geometry collections may nest. */
export const MAX_DEPTH = 200;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Sets a key that came from data, where plain assignment of `__proto__` would lose it. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') {
    target[key] = value;
    return;
  }
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/**
 * A deep copy of arrays and plain objects; anything else is shared. Unlike `structuredClone`, it
 * accepts the proxies that frameworks wrap state in.
 */
export function copyData<T>(value: T, depth = 0): T {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) {
    throw new GeoError('too-deep', `The data nests more than ${MAX_DEPTH} deep, or holds itself.`);
  }

  // The casts hold because each copy has the shape of its original.
  if (Array.isArray(value)) return value.map((item) => copyData(item, depth + 1)) as T;
  if (!isPlainObject(value)) return value;

  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) setOwn(copy, key, copyData(value[key], depth + 1));
  return copy as T;
}

/** Whether two values hold the same arrays, plain objects and primitives. */
export function sameData(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (depth > MAX_DEPTH) return false;

  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => sameData(item, b[i], depth + 1));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;

  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameData(a[key], b[key], depth + 1))
  );
}
