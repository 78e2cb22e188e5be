import type { MapCore } from './map-core.js';

/** The way to a map's parts. It is a registered symbol, so any copy of the library can use it. */
export const CORE = Symbol.for('geo-map-elements.core');

export function coreOf(map: Element): MapCore | undefined {
  return Reflect.get(map, CORE);
}
