// It draws nothing, which is in its favour.
import Papa from 'papaparse';
import Supercluster from 'supercluster';
import { VIEW } from '../markers/page.js';

export { timed } from './page.js';

export const open = () => {};

export async function load(url) {
  const { data } = Papa.parse(await (await fetch(url)).text(), {
    header: true,
    skipEmptyLines: true,
  });
  const features = data.map((properties) => ({
    type: 'Feature',
    id: properties.id,
    properties,
    geometry: { type: 'Point', coordinates: [Number(properties.lon), Number(properties.lat)] },
  }));
  globalThis.index = new Supercluster({ radius: 60, extent: 256 }).load(features);
  globalThis.index.getClusters([-80, -38, 100, 70], VIEW.zoom);
}
