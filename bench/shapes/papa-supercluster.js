// It draws nothing, which is in its favour.
import Papa from 'papaparse';
import Supercluster from 'supercluster';
import { VIEW } from '../markers/page.js';

export { timed } from './page.js';

let features;
const kinds = new Set();
let leastStaff = 0;
let count;

export const open = () => {};

export async function load(url) {
  const { data } = Papa.parse(await (await fetch(url)).text(), {
    header: true,
    skipEmptyLines: true,
  });
  features = data.map((properties) => ({
    type: 'Feature',
    id: properties.id,
    properties,
    geometry: { type: 'Point', coordinates: [Number(properties.lon), Number(properties.lat)] },
  }));
  cluster(features);
}

function cluster(points) {
  count = points.length;
  globalThis.index = new Supercluster({ radius: 60, extent: 256 }).load(points);
  globalThis.index.getClusters([-80, -38, 100, 70], VIEW.zoom);
}

const passes = ({ properties: { kind, staff } }) =>
  (kinds.size === 0 || kinds.has(kind)) && Number(staff) >= leastStaff;

export function tick(kind) {
  if (!kinds.delete(kind)) kinds.add(kind);
  cluster(features.filter(passes));
}

export function step(least) {
  leastStaff = least;
  cluster(features.filter(passes));
}

export const shown = () => count;
