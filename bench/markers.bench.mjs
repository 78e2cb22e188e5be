// <geo-markers> beside its peers, each in a fresh page. MARKERS_SCALE=0.01 makes a quick trial run.
import { setTimeout } from 'node:timers/promises';
import { openContestant } from './contestant.mjs';
import { median } from './measure.mjs';

const SCALE = Number(process.env.MARKERS_SCALE ?? 1);
const scaled = (count) => Math.max(1, Math.round(count * SCALE));
const text = (count) => count.toLocaleString('en');

/** These are expected to be slower than supercluster, whose time sets their limit. Each runs once. */
const SLOWER_PEERS = {
  openlayers: 'OpenLayers Cluster',
  maplibre: 'MapLibre',
  leaflet: 'Leaflet.markercluster',
};

/** A peer is stopped after this many times the fastest peer's time, but never within five seconds. */
const PATIENCE = 2.5;

/** Calls a function of a contestant in a new page. It gives `undefined` after `limit` ms on its clock. */
async function run(site, name, call, limit) {
  const page = await openContestant(site, 'markers', name);

  const result = page.evaluate(
    async ([method, ...args]) => (await import('/contestant.js'))[method](...args),
    call,
  );
  const started = new Promise((resolve) =>
    page.on('console', (message) => message.text() === 'started' && resolve()),
  );
  try {
    const stopped = limit ? [started.then(() => setTimeout(limit, undefined, { ref: false }))] : [];
    return await Promise.race([result, ...stopped]);
  } finally {
    await page.context().close();
  }
}

/** Ours and supercluster take turns, so that a slow spell of the machine falls on both. */
async function inTurns(site, call, rounds) {
  const [ours, peers] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await run(site, 'ours', call));
    peers.push(await run(site, 'supercluster', call));
  }
  return [ours, peers];
}

async function compareLoading({ site, report }, count, { atLeast, rounds }) {
  const [runs, peerRuns] = await inTurns(site, ['load', count], rounds);
  const [ours, supercluster] = [runs, peerRuns].map((all) => median(all.map(({ time }) => time)));
  report(`Loading ${text(count)} points`, ours, 'ms');
  report('  supercluster, with no drawing', supercluster, 'ms');

  let fastest = supercluster;
  for (const [name, label] of Object.entries(SLOWER_PEERS)) {
    const limit = Math.max(5000, PATIENCE * fastest);
    const peer = await run(site, name, ['load', count], limit);
    report(`  ${label}${peer ? '' : ', stopped unfinished after'}`, peer?.time ?? limit, 'ms');
    fastest = Math.min(fastest, peer?.time ?? Infinity);
  }
  report('  Times faster than the fastest of them', fastest / ours, '×', { atLeast });
  return runs;
}

async function compareMoving({ site, report }, count, moved) {
  const [ours, peer] = (await inTurns(site, ['move', count, moved], 5)).map(median);
  report(`Moving ${text(moved)} of ${text(count)} and redrawing`, ours, 'ms');
  report('  Reloading supercluster', peer, 'ms');
  report('  Times faster', peer / ours, '×', { atLeast: 30 });
}

async function comparePanning({ site, report }, many, few) {
  const slow = await run(site, 'ours', ['travel', many]);
  const quick = await run(site, 'ours', ['travel', few]);
  report(`A frame while panning, ${text(many)} points`, slow, 'ms');
  report(`  With ${text(few)}`, quick, 'ms');
  report('  Ratio', slow / quick, '×', { atMost: 1.5 });
}

async function compareIcons({ site, report }, count) {
  const ours = await run(site, 'ours', ['icons', count]);
  const peer = await run(site, 'openlayers', ['icons', count]);

  for (const gesture of ['pan', 'zoom']) {
    report(
      `A frame of a ${gesture}, ${text(count)} unclustered icons in view`,
      ours[gesture],
      'ms',
    );
    report('  An OpenLayers vector layer', peer[gesture], 'ms');
    report('  Times faster', peer[gesture] / ours[gesture], '×', { atLeast: 2 });
  }
}

export default async function (bench) {
  const runs = await compareLoading(bench, scaled(1_000_000), { atLeast: 10, rounds: 3 });
  const [stall, megabytes] = ['stall', 'megabytes'].map((name) =>
    Math.max(...runs.map((one) => one[name])),
  );
  bench.report('  Our longest stall of the page', stall, 'ms', { atMost: 100 });
  bench.report('  Our heap beyond the input', megabytes, 'MB', { atMost: 120 });

  await compareLoading(bench, scaled(100_000), { atLeast: 5, rounds: 5 });
  await compareMoving(bench, scaled(100_000), scaled(1000));
  await comparePanning(bench, scaled(1_000_000), scaled(10_000));
  await compareIcons(bench, scaled(20_000));
}
