// A zipped Shapefile of polygons beside shpjs: in the browser, in turns, each on a fresh page.
// BENCH_ROWS=1000 makes it a quick check that it runs.
import { zipSync } from 'fflate';
import { dbfOf, shpOf } from '../test/support/gis-files.js';
import { idle, LOADER } from '../test/support/site.mjs';
import { median, untilQuiet } from './measure.mjs';

const ROWS = Number(process.env.BENCH_ROWS ?? 100_000);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

const PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** Parcels of eight corners with four attributes. Every tenth has a hole. */
function shapefileOf(rows) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

  const shapes = Array.from({ length: rows }, (_, row) => {
    const [x, y] = [random() * 40 - 10, random() * 20 + 40];
    const ring = (radius) => {
      const corners = Array.from({ length: 8 }, (_, i) => [
        +(x + radius * Math.sin((i * Math.PI) / 4)).toFixed(6),
        +(y + radius * Math.cos((i * Math.PI) / 4)).toFixed(6),
      ]);
      return [...corners, corners[0]];
    };
    return row % 10 ? [ring(0.01)] : [ring(0.01), ring(0.004).reverse()];
  });

  const fields = [
    ['ID', 'N', 9],
    ['NAME', 'C', 24],
    ['USE', 'C', 10],
    ['AREA', 'N', 12],
  ];
  const cells = shapes.map((_, i) => [
    `${i}`,
    `Parcel ${i}`,
    ['field', 'forêt', 'town'][i % 3],
    (random() * 1e4).toFixed(2),
  ]);
  const files = {
    'a.shp': shpOf(shapes),
    'a.dbf': dbfOf(fields, cells),
    'a.prj': Buffer.from(PRJ),
    'a.cpg': Buffer.from('UTF-8'),
  };
  return Buffer.from(zipSync(files));
}

async function measure({ reader, rows }) {
  // Every reader starts from a file that is in memory, which for `src` has an address.
  const fetched = async (path) => {
    const reply = await fetch(path);
    return reader === 'src' ? URL.createObjectURL(await reply.blob()) : reply.arrayBuffer();
  };
  const readers = {
    async src(url) {
      const layer = document.createElement('geo-layer');
      const loaded = new Promise((resolve) => layer.addEventListener('geo-load', resolve));
      layer.hidden = true;
      layer.src = url;
      document.querySelector('geo-map').append(layer);
      return (await loaded).detail.count;
    },
    async readGeo(bytes) {
      const { readGeo } = await import('/dist/cdn/formats.js');
      return (await readGeo(bytes)).data.features.length;
    },
    async shpjs(bytes) {
      const { default: shp } = await import('/node_modules/shpjs/dist/shp.esm.min.js');
      return (await shp(bytes)).features.length;
    },
  };
  await readers[reader](await fetched('/small.zip'));
  const bytes = await fetched('/large.zip');

  let [stall, last] = [0, 0];
  const watch = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  window.gc();
  const start = (last = performance.now());
  const timer = setInterval(watch, 1);
  const count = await readers[reader](bytes);
  const time = performance.now() - start;
  watch();
  clearInterval(timer);

  if (count !== rows) throw new Error(`${reader} read ${count} of ${rows} rows.`);
  return { time, stall };
}

export default async function ({ site, report }) {
  const small = shapefileOf(10);
  const times = [];

  for (const rows of [ROWS / 10, ROWS]) {
    const large = shapefileOf(rows);
    const runs = { src: [], readGeo: [], shpjs: [] };

    for (let round = 0; round < ROUNDS; round++) {
      for (const reader of Object.keys(runs)) {
        const page = await site.open(`${LOADER}<geo-map basemap="none"></geo-map>`);
        await page.route('**/small.zip', (route) => route.fulfill({ body: small }));
        await page.route('**/large.zip', (route) => route.fulfill({ body: large }));
        await idle(page);
        await untilQuiet();
        runs[reader].push(await page.evaluate(measure, { reader, rows }));
        await page.close();
      }
    }

    const of = (reader, figure) => median(runs[reader].map((run) => run[figure]));
    const label = `${rows.toLocaleString('en')} polygons:`;
    times.push(of('src', 'time'));
    report(`${label} shpjs`, of('shpjs', 'time'), 'ms');

    for (const reader of ['src', 'readGeo']) {
      const goal = rows === ROWS ? { atLeast: 2 } : {};
      report(`${label} through ${reader}`, of(reader, 'time'), 'ms');
      report(
        `${label} through ${reader}, faster than shpjs`,
        of('shpjs', 'time') / of(reader, 'time'),
        '×',
        goal,
      );
      report(`${label} through ${reader}, longest stall`, of(reader, 'stall'), 'ms', {
        atMost: 100,
      });
    }
  }
  report('Time for ten times the rows', times[1] / times[0], '×', { atMost: 12 });
}
