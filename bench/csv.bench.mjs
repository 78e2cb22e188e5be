// readGeo beside a bare Papa Parse of the same text: in the browser, in turns, each on a fresh page.
import { median, untilQuiet } from './measure.mjs';

const PAGE = '<script src="/node_modules/papaparse/papaparse.min.js"></script>';

async function measure({ rows, reader }) {
  const { readGeo } = await import('/dist/cdn/api.js');
  const read =
    reader === 'ours'
      ? readGeo
      : (text) => window.Papa.parse(text, { header: reader === 'objects' });

  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const row = (_, i) =>
    `${i},Shop ${i},${(random() * 170 - 85).toFixed(6)},${(random() * 360 - 180).toFixed(6)},${['bakery', 'cafe', '"bar, late"'][i % 3]}`;
  const textOf = (length) => ['id,name,lat,lon,kind', ...Array.from({ length }, row)].join('\n');
  const text = textOf(rows);
  await read(textOf(10));

  let [stall, last] = [0, 0];
  const watch = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  window.gc();
  const heap = performance.memory.usedJSHeapSize;
  const start = (last = performance.now());
  const timer = setInterval(watch, 1);
  const { data } = await read(text);
  const time = performance.now() - start;
  watch();
  clearInterval(timer);

  window.gc();
  const megabytes = (performance.memory.usedJSHeapSize - heap) / 1e6;
  if ((data.features ?? data).length < rows || text.length === 0)
    throw new Error(`${reader} lost rows.`);
  return { time, megabytes, stall };
}

export default async function ({ site, report }) {
  for (const rows of [100_000, 1_000_000]) {
    const runs = { ours: [], arrays: [], objects: [] };
    for (let round = 0; round < 7; round++) {
      for (const reader of Object.keys(runs)) {
        const page = await site.open(PAGE);
        await untilQuiet();
        runs[reader].push(await page.evaluate(measure, { rows, reader }));
        await page.close();
      }
    }

    const of = (reader, figure) => median(runs[reader].map((run) => run[figure]));
    const label = `${rows.toLocaleString('en')} rows:`;
    report(`${label} time`, of('ours', 'time'), 'ms');
    report(`${label} heap`, of('ours', 'megabytes'), 'MB');
    report(`${label} longest stall`, of('ours', 'stall'), 'ms');
    for (const [reader, name] of [
      ['arrays', 'Papa Parse'],
      ['objects', 'Papa Parse with header: true'],
    ]) {
      report(`${label} time against ${name}`, of('ours', 'time') / of(reader, 'time'), '×', {
        atMost: 2,
      });
      report(
        `${label} heap against ${name}`,
        of('ours', 'megabytes') / of(reader, 'megabytes'),
        '×',
        { atMost: 2 },
      );
    }
  }
}
