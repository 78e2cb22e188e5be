// A legend, two filters and a list over a large CSV, beside an array's `filter` and a new supercluster.
// BENCH_ROWS=20000 makes a quick trial run.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './measure.mjs';
import { writeFile } from './shapes/files.mjs';
import { withTrial } from './shapes/trial.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 1_000_000);

/** The ticks leave a quarter, a half and three quarters of the rows, and the steps narrow the last. */
const TASKS = {
  'a tick': ['bakery', 'cafe', 'kiosk'].map((kind) => ['tick', kind]),
  'a step of a range': [2, 3, 4].map((least) => ['step', least]),
};

/** The main thread's mean time for each task, and how many rows were left after each step. */
async function filterIn({ time, ask }) {
  const result = { counts: [] };
  for (const [task, steps] of Object.entries(TASKS)) {
    result[task] = 0;
    for (const [method, argument] of steps) {
      result[task] += (await time(method, argument)).busy / steps.length;
      result.counts.push(await ask('shown'));
    }
  }
  return result;
}

async function scrollIn({ time }) {
  const frames = [];
  for (let round = 0; round < 3; round++) frames.push((await time('scroll')).busy / 60);
  return median(frames);
}

export default async function ({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'geo-bench-'));
  const loaded = (name, file, act) =>
    withTrial(folder, name, async (trial) =>
      act(trial, await trial.time('load', `/files/${file}`)),
    );

  try {
    const [many, few] = [ROWS, 1000].map((count) => writeFile(folder, 'shops', count));
    const ours = await loaded('our-panels', many, async (trial, load) => ({
      load,
      scroll: await scrollIn(trial),
      ...(await filterIn(trial)),
      breaks: await trial.time('naturalBreaks'),
    }));
    const peer = await loaded('papa-supercluster', many, filterIn);
    const fewScroll = await loaded('our-panels', few, scrollIn);
    if (String(ours.counts) !== String(peer.counts))
      throw new Error(`We show ${ours.counts} rows, and the array's filter ${peer.counts}.`);

    const label = `${ROWS.toLocaleString('en')} rows`;
    report(`${label}: load, with every panel filled`, ours.load.time, 'ms');
    report('  Longest stall', ours.load.stall, 'ms');
    for (const task of Object.keys(TASKS)) {
      report(`${label}: ${task}, to map, legend and list`, ours[task], 'ms', { atMost: 100 });
      report('  An array and supercluster, with no drawing', peer[task], 'ms');
      report('  Times faster', peer[task] / ours[task], '×', { atLeast: 10 });
    }
    report(`${label}: longest stall of natural breaks`, ours.breaks.stall, 'ms', { atMost: 100 });
    report(`${label}: a frame of scrolling the list`, ours.scroll, 'ms');
    report('  With 1,000 rows', fewScroll, 'ms');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
