// Rows that are matched to towns, and keystrokes among many features.
// BENCH_ROWS=20000 makes a quick trial run.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './measure.mjs';
import { writeFile } from './shapes/files.mjs';
import { withTrial } from './shapes/trial.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 1_000_000);

/** One row among all, a common word with a rare one, a town, a typo, and nothing. */
const TEXTS = [`Shop ${ROWS - 7}`, 'florist 9876', 'Valparaíso, Chile', 'bakrey 12', 'qwertzuiop'];

export default async function ({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'geo-bench-'));
  const fileOf = (kind, count) => `/files/${writeFile(folder, kind, count)}`;

  try {
    await withTrial(folder, 'our-search', async ({ time, ask }) => {
      const label = `${(ROWS / 10).toLocaleString('en')} rows`;
      const load = await time('load', fileOf('towns', ROWS / 10));
      report(`${label} with a town and a country, to markers`, load.time, 'ms');
      report('  Placed. The others are ambiguous', await ask('placed'), 'rows');
      report('  Longest stall', load.stall, 'ms', { atMost: 100 });
    });

    await withTrial(folder, 'our-search', async ({ time, ask }) => {
      await time('load', fileOf('shops', ROWS));
      const first = await time('type', 'S');
      const keys = [];
      for (const text of TEXTS) {
        for (let length = 1; length <= text.length; length++)
          keys.push((await time('type', text.slice(0, length))).time);
        if (text !== TEXTS.at(-1) && (await ask('options')) === 0)
          throw new Error(`${text} was not found.`);
      }

      report(
        `${ROWS.toLocaleString('en')} features: the first keystroke, which builds the index`,
        first.time,
        'ms',
      );
      report('  Longest stall', first.stall, 'ms');
      report(`  The median of ${keys.length} later keystrokes`, median(keys), 'ms');
      report('  The slowest', Math.max(...keys), 'ms', { atMost: 50 });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
