// Made-up tables for the demos that have no script. Run by itself, it keeps the fleet's file moving.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as XLSX from 'xlsx';
import { root } from './root.mjs';

const DAY = 86_400_000;

/** Numbers from 0 to 1 that are the same in every build. */
function randomFrom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const steps = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const csv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells}\n`).join('');
const between = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);

/** Hexagonal districts of an island, each with a share of homes that have solar panels. */
function districts() {
  const random = randomFrom(7);
  const starts = 'Ash Birch Elder Fern Gorse Hazel Larch Moss Oak Reed Sedge Thorn'.split(' ');
  const ends = 'bank by combe dale field ford ham hill mere ness stead wick'.split(' ');

  // A corner is moved by where it is, so that the districts which share it still meet.
  const at = (x, y) => [
    +(-20 + 0.04 * (x + 0.3 * Math.sin(2.1 * y + 1.3 * x))).toFixed(4),
    +(40 + 0.0306 * (y + 0.3 * Math.sin(1.7 * x - 2.3 * y))).toFixed(4),
  ];
  const centres = steps(17 * 13, (i) => {
    const [column, row] = [(i % 17) - 8, Math.floor(i / 17) - 6];
    return [Math.sqrt(3) * (column + (row & 1) / 2), 1.5 * row];
  }).filter(([x, y]) => Math.hypot(x / 1.3, y) < 8 + 1.2 * Math.sin(3 * Math.atan2(y, x)));

  const features = centres.map(([x, y], i) => {
    const ring = steps(6, (corner) => {
      const angle = ((corner + 0.5) * Math.PI) / 3;
      return at(x + Math.cos(angle), y + Math.sin(angle));
    });
    const rate = 3 + 42 * Math.exp(-((x - 3) ** 2 + (y + 4) ** 2) / 55) + 9 * random();
    return {
      type: 'Feature',
      id: i + 1,
      properties: {
        name: starts[i % 12] + ends[(Math.floor(i / 12) + 5 * i) % 12],
        homes: Math.round(400 + 5000 * random() ** 2),
        solar: i % 37 === 20 ? null : +rate.toFixed(1),
      },
      geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
    };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

/** A year of tremors that wander along an arc. `time` is in milliseconds, as seismic feeds give it. */
function tremors() {
  const random = randomFrom(3);
  return csv(
    steps(140, (i) => {
      const share = (i + random()) / 140;
      const along = (share + 0.3 * random()) / 1.3;
      const off = random() + random() - 1;
      return {
        id: i + 1,
        time:
          Date.UTC(2025, 0, 1) +
          Math.round((share + 0.04 * Math.sin(6 * Math.PI * share)) * 365 * DAY),
        Magnitude: Math.min(7.4, 0.4 - 1.2 * Math.log(random())).toFixed(1),
        depth: Math.round(5 + 120 * (off + 1) ** 2 * random()),
        lat: (38.6 - 3.9 * Math.sin(along * 2.3) + 1.1 * off).toFixed(3),
        lon: (19.5 + 10 * along + random() - 0.5).toFixed(3),
      };
    }),
  );
}

const DEPOTS = Object.entries({
  Munich: [11.58, 48.14],
  Stuttgart: [9.18, 48.78],
  Frankfurt: [8.68, 50.11],
  Leipzig: [12.37, 51.34],
  Prague: [14.42, 50.09],
  Linz: [14.29, 48.31],
  Nuremberg: [11.08, 49.45],
});

/** Where the lorries are after so many seconds. Each goes from depot to depot, and loads at each. */
function fleet(seconds) {
  const random = randomFrom(11);
  return csv(
    steps(24, (i) => {
      const progress = 7 * random() + seconds / (90 + 60 * random());
      const [[, from], [destination, to]] = [0, 1].map(
        (leg) => DEPOTS[((Math.floor(progress) + leg) * (1 + (i % 6))) % DEPOTS.length],
      );
      const share = Math.min(1, (progress % 1) / 0.85);
      const [lon, lat] = between(from, to, share).map((degrees) => degrees.toFixed(4));
      const status = share === 1 ? 'Loading' : i % 5 === 0 ? 'Delayed' : 'On time';
      return { id: i + 1, name: `Lorry ${i + 1}`, status, destination, lat, lon };
    }),
  );
}

/** The demo's shops as an editor would have them. */
function shopsWorkbook() {
  const { Sheets } = XLSX.read(readFileSync(join(root, 'demo/data/shops.csv'), 'utf8'), {
    type: 'string',
    raw: true,
  });
  const rows = XLSX.utils.sheet_to_json(Sheets.Sheet1).map(({ name, kind, hours, lat, lon }) => ({
    Name: name,
    Kind: kind,
    Hours: hours,
    lat: +lat,
    lon: +lon,
  }));
  const sheets = { Shops: XLSX.utils.json_to_sheet(rows) };
  return XLSX.write(
    { SheetNames: ['Shops'], Sheets: sheets },
    { type: 'buffer', compression: true },
  );
}

export function writeSampleTables(folder) {
  writeFileSync(join(folder, 'shops.xlsx'), shopsWorkbook());
  writeFileSync(join(folder, 'districts.geojson'), districts());
  writeFileSync(join(folder, 'tremors.csv'), tremors());
  writeFileSync(join(folder, 'lorries.csv'), fleet(0));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const file = join(root, 'demo/generated/lorries.csv');
  console.log(`Rewriting ${file} every second. Ctrl+C stops it.`);
  setInterval(() => {
    // By a rename, so that a page never reads half a file.
    writeFileSync(`${file}.new`, fleet(process.uptime()));
    renameSync(`${file}.new`, file);
  }, 1000);
}
