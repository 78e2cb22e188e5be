// The index alone: it draws nothing, which is in its favour.
import Supercluster from 'supercluster';
import { clumped, median, moves, timeLoad, VIEW } from './page.js';

function cluster({ features }) {
  const index = new Supercluster({ radius: 60, extent: 256 }).load(features);
  index.getClusters([-80, -38, 100, 70], VIEW.zoom);
  return index;
}

export const load = (count) => timeLoad(cluster, count);

export function move(count, moved) {
  const data = clumped(count);
  const times = [0, 1, 2].map((round) => {
    const changes = moves(data, moved, round);

    const start = performance.now();
    for (const [id, position] of changes) data.features[id].geometry.coordinates = position;
    cluster(data);
    return performance.now() - start;
  });
  return median(times);
}
