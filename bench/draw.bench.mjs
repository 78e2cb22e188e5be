// A vertex drag in <geo-draw> among few and many polygons, and in mapbox-gl-draw on MapLibre.
import { openContestant } from './contestant.mjs';
import { median } from './measure.mjs';

const ROUNDS = 3;

async function drag(site, name, count, moves) {
  const page = await openContestant(site, 'draw', name);
  try {
    return await page.evaluate(
      async (args) => (await import('/contestant.js')).drag(...args),
      [count, moves],
    );
  } finally {
    await page.context().close();
  }
}

export default async function ({ site, report }) {
  // Few and many take turns, so that a slow spell of the machine falls on both.
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([await drag(site, 'ours', 10, 150), await drag(site, 'ours', 10_000, 150)]);
  }
  const [few, many] = [0, 1].map((which) => ({
    work: median(rounds.map((round) => round[which].work)),
    delay: median(rounds.map((round) => round[which].delay)),
  }));
  const peer = await drag(site, 'mapbox-gl-draw', 10_000, 30);

  report('Main thread for a frame of a vertex drag, 10,000 polygons', many.work, 'ms');
  report('  Among 10', few.work, 'ms');
  report('  Ratio', many.work / few.work, '×', { atMost: 1.5 });
  report('  mapbox-gl-draw, without its worker and the GPU', peer.work, 'ms');
  report('  Times faster', peer.work / many.work, '×', { atLeast: 3 });

  report('From the move to its picture, waiting for the frame included', many.delay, 'ms');
  report('  mapbox-gl-draw', peer.delay, 'ms');
  report('  Times faster', peer.delay / many.delay, '×', { atLeast: 3 });
}
