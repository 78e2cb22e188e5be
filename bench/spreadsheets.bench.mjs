// An xlsx beside SheetJS: in the browser, in turns, each on a fresh page.
// BENCH_ROWS=1000 makes it a quick check that it runs.
import * as XLSX from 'xlsx';
import { median, untilQuiet } from './measure.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 100_000);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/** Shops with a date, and with their texts shared, as Excel saves them. */
function workbookOf(length) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length }, (_, i) => [
    i,
    `Shop ${i}`,
    +(random() * 170 - 85).toFixed(6),
    +(random() * 360 - 180).toFixed(6),
    ['bakery', 'café', 'bar & grill'][i % 3],
    { t: 'n', v: 40_000 + (i % 5000), z: 'yyyy-mm-dd' },
  ]);

  const sheet = XLSX.utils.aoa_to_sheet([['id', 'name', 'lat', 'lon', 'kind', 'opened'], ...rows]);
  const book = { SheetNames: ['Shops'], Sheets: { Shops: sheet } };
  return XLSX.write(book, { type: 'buffer', bookSST: true, compression: true });
}

/** We go on to GeoJSON. SheetJS only reads its cells, in its quicker, dense mode. */
async function countRows({ reader, path }) {
  const bytes = await (await fetch(path)).arrayBuffer();
  const library = await import(
    reader === 'ours' ? '/dist/cdn/formats.js' : '/node_modules/xlsx/xlsx.mjs'
  );
  const turns = [];
  const timer = setInterval(() => turns.push(performance.now()), 1);

  window.gc();
  turns.push(performance.now());
  const count =
    reader === 'ours'
      ? (await library.readGeo(bytes)).data.features.length
      : library.read(bytes, { dense: true }).Sheets.Shops.length - 1;
  turns.push(performance.now());
  clearInterval(timer);

  const stall = Math.max(...turns.slice(1).map((turn, i) => turn - turns[i]));
  return { count, stall, time: turns.at(-1) - turns[0] };
}

async function measure(site, reader, files, rows) {
  const page = await site.open('');
  await page.route('**/*.xlsx', (route) =>
    route.fulfill({ body: files[route.request().url().endsWith('small.xlsx') ? 0 : 1] }),
  );
  await page.evaluate(countRows, { reader, path: '/small.xlsx' });
  await untilQuiet();

  const run = await page.evaluate(countRows, { reader, path: '/large.xlsx' });
  await page.close();
  if (run.count !== rows) throw new Error(`${reader} read ${run.count} of ${rows} rows.`);
  return run;
}

export default async function ({ site, report }) {
  const times = [];

  for (const rows of [ROWS / 10, ROWS]) {
    const files = [workbookOf(10), workbookOf(rows)];
    const [ours, theirs] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await measure(site, 'ours', files, rows));
      theirs.push(await measure(site, 'SheetJS', files, rows));
    }

    const [time, other] = [ours, theirs].map((runs) => median(runs.map((run) => run.time)));
    const label = `xlsx of ${rows.toLocaleString('en')} rows:`;
    times.push(time);
    report(`${label} time`, time, 'ms');
    report(`${label} SheetJS`, other, 'ms');
    report(`${label} faster than SheetJS`, other / time, '×', rows === ROWS ? { atLeast: 2 } : {});
    report(`${label} longest stall`, median(ours.map((run) => run.stall)), 'ms', { atMost: 100 });
  }
  report('Time for ten times the rows', times[1] / times[0], '×', { atMost: 12 });
}
