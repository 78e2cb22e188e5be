import { fromGeojsonVt } from 'vt-pbf';

/** A vector tile in which each named layer has one polygon, with the id 7, that covers all of it. */
export function vectorTile(...names) {
  const ring = [
    [-64, -64],
    [4160, -64],
    [4160, 4160],
    [-64, 4160],
    [-64, -64],
  ];
  const layer = { features: [{ id: 7, type: 3, geometry: [ring], tags: { name: 'Seven' } }] };
  return fromGeojsonVt(Object.fromEntries(names.map((name) => [name, layer])));
}
