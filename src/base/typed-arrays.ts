export type NumberArray = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A copy of another length. What is added is zero. */
export function resized<Kind extends NumberArray>(array: Kind, length: number): Kind {
  const copy: Kind = Reflect.construct(array.constructor, [length]);
  copy.set(length < array.length ? array.subarray(0, length) : array);
  return copy;
}

/** The array itself if it is long enough, or else a copy with room to spare. */
export function withRoom<Kind extends NumberArray>(array: Kind, length: number): Kind {
  return length <= array.length ? array : resized(array, Math.max(length, 16, 2 * array.length));
}

/** The items at some indexes, in their order. An index past the end gives zero. */
export function picked<Kind extends NumberArray>(array: Kind, indexes: ArrayLike<number>): Kind {
  const copy: Kind = Reflect.construct(array.constructor, [indexes.length]);
  for (let i = 0; i < indexes.length; i++) copy[i] = array[indexes[i]] ?? 0;
  return copy;
}
