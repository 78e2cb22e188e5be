// Large files from `src`, beside Leaflet's canvas, MapLibre, and Papa Parse with supercluster.
// SHAPES_SCALE=0.05 makes a quick trial run.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './measure.mjs';
import { writeFile } from './shapes/files.mjs';
import { withTrial } from './shapes/trial.mjs';

const SCALE = Number(process.env.SHAPES_SCALE ?? 1);
const PEERS = { leaflet: 'Leaflet', maplibre: 'MapLibre' };
const text = (count) => count.toLocaleString('en');
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Each task is the mean of its steps. The last zoom leads back to the first view. */
const TASKS = {
  pan: [
    ['pan', [40, 20]],
    ['pan', [-70, -30]],
    ['pan', [30, 10]],
  ],
  'a new fill': [
    ['fill', '#d55e00'],
    ['fill', '#009e73'],
  ],
  'a colour by a column': [
    ['colorByUse', 0.8],
    ['fill', '#d55e00'],
    ['colorByUse', 0.6],
  ],
  'zoom to 8, 14 and 11': [
    ['zoom', 8],
    ['zoom', 14],
    ['zoom', 11],
  ],
};

function run(folder, name, file, tasks) {
  return withTrial(folder, name, async ({ time, megabytes }) => {
    const before = await megabytes();
    const { time: load, stall } = await time('load', `/files/${file}`);
    const result = { load, stall, memory: (await megabytes()) - before };

    for (const task of tasks) {
      const steps = [];
      for (const [method, argument] of TASKS[task])
        steps.push({ method, ...(await time(method, argument)) });
      result[task] = mean(
        steps.filter(({ method }) => method === steps[0].method).map((step) => step.time),
      );
      result.stall = Math.max(result.stall, ...steps.map((step) => step.stall));
    }
    return result;
  });
}

/** We run before, between and after the peers, and the median counts. */
async function compare({ report, folder }, label, file, goals) {
  const tasks = Object.keys(goals).filter((task) => task in TASKS);
  const runs = [await run(folder, 'ours', file, tasks)];
  const peers = {};
  for (const name of Object.keys(PEERS)) {
    peers[name] = await run(folder, name, file, tasks);
    runs.push(await run(folder, 'ours', file, tasks));
  }

  const ours = (figure) => median(runs.map((one) => one[figure]));
  for (const [figure, atLeast] of Object.entries(goals)) {
    const unit = figure === 'memory' ? 'MB' : 'ms';
    const best = Math.min(...Object.values(peers).map((peer) => peer[figure]));
    report(`${label}: ${figure}`, ours(figure), unit);
    for (const [name, peer] of Object.entries(peers))
      report(`  ${PEERS[name]}`, peer[figure], unit);
    report('  Times better than the better of them', best / ours(figure), '×', { atLeast });
  }
  report(`${label}: our longest stall`, Math.max(...runs.map(({ stall }) => stall)), 'ms', {
    atMost: 100,
  });
  return ours('load');
}

async function compareMillion({ report, folder }, count, tenth) {
  const label = `${text(count)} polygons`;
  const { load, stall, memory, ...rest } = await run(
    folder,
    'ours',
    writeFile(folder, 'parcels', count),
    Object.keys(TASKS),
  );

  report(`${label}: load`, load, 'ms');
  report('  Times as long as a tenth of them', load / tenth, '×', { atMost: 12 });
  for (const [task, time] of Object.entries(rest)) report(`${label}: ${task}`, time, 'ms');
  report(`${label}: memory`, memory, 'MB', { atMost: 600 });
  report(`${label}: our longest stall`, stall, 'ms', { atMost: 100 });
}

async function compareRows({ report, folder }, count) {
  const url = `/files/${writeFile(folder, 'shops', count)}`;
  const [ours, peers, stalls] = [[], [], []];

  for (let round = 0; round < 3; round++) {
    await withTrial(folder, 'our-shops', async ({ time }) => {
      const [load, visit] = [await time('load', url), await time('visit')];
      ours.push(load.time);
      stalls.push(load.stall, visit.stall);
    });
    peers.push(
      (await withTrial(folder, 'papa-supercluster', ({ time }) => time('load', url))).time,
    );
  }

  report(`${text(count)} rows of CSV, to clustered markers`, median(ours), 'ms');
  report('  Papa Parse and supercluster, with no drawing', median(peers), 'ms');
  report('  Times faster', median(peers) / median(ours), '×', { atLeast: 8 });
  report('  Our longest stall, with a look-up and the first zooms', Math.max(...stalls), 'ms', {
    atMost: 100,
  });
}

export default async function ({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'geo-bench-'));
  const bench = { report, folder };
  const [many, few] = [100_000 * SCALE, 3000 * SCALE].map(Math.round);

  try {
    const load = await compare(
      bench,
      `${text(many)} polygons`,
      writeFile(folder, 'parcels', many),
      {
        load: 5,
        pan: 20,
        'a new fill': 10,
        'a colour by a column': 10,
        'zoom to 8, 14 and 11': 10,
        memory: 5,
      },
    );
    await compareMillion(bench, 10 * many, load);
    await compare(bench, `${text(many)} lines`, writeFile(folder, 'lines', many), {
      load: 5,
      pan: 5,
    });
    await compare(bench, `${text(few)} detailed areas`, writeFile(folder, 'areas', few), {
      load: 5,
      pan: 5,
    });
    await compareRows(bench, 10 * many);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
