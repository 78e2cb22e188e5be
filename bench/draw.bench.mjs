// A vertex drag in <geo-draw> among few and many polygons, and in two peers on MapLibre.
import { openContestant } from './contestant.mjs';
import { median } from './measure.mjs';

const ROUNDS = 3;

/** Each with its polygons and its moves. A slow one needs fewer moves for a steady mean. */
const RUNS = [
  ['ours', 10, 150],
  ['ours', 10_000, 150],
  ['mapbox-gl-draw', 10_000, 60],
  ['terra-draw', 10_000, 5],
];

async function drag(site, name, count, moves) {
  const page = await openContestant(site, 'draw', name);
  const browser = await site.browser.newBrowserCDPSession();
  await page.exposeFunction('browserTime', async () => {
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  });

  try {
    return await page.evaluate(
      async (args) => (await import('/contestant.js')).drag(...args),
      [count, moves],
    );
  } finally {
    await browser.detach();
    await page.context().close();
  }
}

export default async function ({ site, report }) {
  // They take turns, so that a slow spell of the machine falls on all.
  const results = RUNS.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, run] of RUNS.entries()) results[i].push(await drag(site, ...run));
  }

  for (const [figure, title] of [
    ['work', 'Main thread for a frame of a vertex drag, 10,000 polygons'],
    ['total', 'Processor time of the whole browser for that frame'],
    ['delay', 'From the move to its picture, waiting for the frame included'],
  ]) {
    const [few, many, ...peers] = results.map((runs) => median(runs.map((run) => run[figure])));
    report(title, many, 'ms');
    report('  Among 10', few, 'ms');
    report('  Ratio', many / few, '×', { atMost: 1.5 });
    peers.forEach((peer, i) => {
      report(`  ${RUNS[i + 2][0]}`, peer, 'ms');
      report('    Times faster', peer / many, '×', { atLeast: 3 });
    });
  }
}
