// Seeded files of the kinds that people have, written to a folder. All lie within the same town.
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const [WEST, SOUTH, WIDTH, HEIGHT] = [8.25, 47.2, 0.5, 0.34];
const USES = ['residential', 'commercial', 'industrial', 'farmland', 'forest'];

const seeded = (seed) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** 0 to `count - 1`, in no order. */
function shuffled(count, random) {
  const order = Uint32Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [order[i], order[other]] = [order[other], order[i]];
  }
  return order;
}

function writeRows(path, count, [head, separator, tail], rowOf) {
  const file = openSync(path, 'w');
  writeSync(file, head);
  for (let start = 0; start < count; start += 1000) {
    const rows = Array.from({ length: Math.min(1000, count - start) }, (_, i) => rowOf(start + i));
    writeSync(file, (start > 0 ? separator : '') + rows.join(separator));
  }
  writeSync(file, tail);
  closeSync(file);
}

/** One shape in each cell of a grid, with a text id, and in no order of place. */
function writeShapes(path, count, geometryOf) {
  const random = seeded(count);
  const order = shuffled(count, random);
  const side = Math.ceil(Math.sqrt(count));

  writeRows(path, count, ['{"type":"FeatureCollection","features":[\n', ',\n', '\n]}'], (i) => {
    const [column, row] = [order[i] % side, Math.floor(order[i] / side)];
    const at = (x, y) =>
      `[${(WEST + ((column + 0.5 + x) * WIDTH) / side).toFixed(6)},${(SOUTH + ((row + 0.5 + y) * HEIGHT) / side).toFixed(6)}]`;
    const properties = `{"use":"${USES[Math.floor(random() * USES.length)]}","value":${Math.floor(random() * 1e6)}}`;
    return `{"type":"Feature","id":"P-${order[i].toString(36)}","properties":${properties},"geometry":${geometryOf(at, random)}}`;
  });
}

function polygon(at, corners, radiusAt) {
  const ring = Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radiusAt(i / corners)];
    return at(radius * Math.cos(angle), radius * Math.sin(angle));
  });
  return `{"type":"Polygon","coordinates":[[${ring},${ring[0]}]]}`;
}

const WRITERS = {
  parcels: (path, count) =>
    writeShapes(path, count, (at, random) =>
      polygon(at, 5 + Math.floor(random() * 8), () => 0.42 + 0.12 * random()),
    ),

  /** Streets of 5 to 12 vertices, each a few blocks long. */
  lines: (path, count) =>
    writeShapes(path, count, (at, random) => {
      let [x, y, heading] = [0, 0, random() * 7];
      const line = Array.from({ length: 5 + Math.floor(random() * 8) }, () => {
        heading += random() - 0.5;
        return at((x += 0.4 * Math.cos(heading)), (y += 0.4 * Math.sin(heading)));
      });
      return `{"type":"LineString","coordinates":[${line}]}`;
    }),

  /** Districts with ragged borders of 333 vertices. */
  areas: (path, count) =>
    writeShapes(path, count, (at, random) => {
      const phase = random() * 7;
      return polygon(
        at,
        333,
        (share) => 0.46 + 0.05 * Math.sin(phase + 10 * Math.PI * share) + 0.03 * random(),
      );
    }),

  /** Rows that name a town and its country, and have no coordinates. */
  towns(path, count) {
    const random = seeded(21);
    const file = JSON.parse(
      readFileSync(new URL('../../data/places/cities.json', import.meta.url)),
    );
    const towns = file.flatMap(([code, [names]]) =>
      names.map((text) => `"${text.split('|')[0]}",${code}`),
    );
    writeRows(
      path,
      count,
      ['id,town,country,sales\n', '\n', '\n'],
      (i) => `S-${i},${towns[Math.floor(random() * towns.length)]},${Math.ceil(1000 * random())}`,
    );
  },

  /** Shops in 400 towns of very different sizes, all over the world. */
  shops(path, count) {
    const random = seeded(20);
    const order = shuffled(count, random);
    const towns = Array.from({ length: 400 }, () => [
      random() * 340 - 170,
      random() * 115 - 50,
      0.05 + 1.5 * random() ** 2,
    ]);

    writeRows(path, count, ['id,name,lat,lon,kind,staff\n', '\n', '\n'], (i) => {
      const [lon, lat, spread] = towns[Math.floor(random() ** 2 * towns.length)];
      const [distance, angle] = [
        spread * Math.sqrt(-2 * Math.log(random())),
        2 * Math.PI * random(),
      ];
      const position = [lat + distance * Math.sin(angle), lon + distance * Math.cos(angle)];
      const kind = ['bakery', 'cafe', 'kiosk', 'florist'][Math.floor(random() * 4)];
      return `S-${order[i].toString(36)},Shop ${i},${position.map((degrees) => degrees.toFixed(6))},${kind},${Math.ceil(40 * random() ** 3)}`;
    });
  },
};

/** Writes a file, and gives its name. */
export function writeFile(folder, kind, count) {
  const name = `${kind}-${count}.${kind === 'shops' || kind === 'towns' ? 'csv' : 'geojson'}`;
  WRITERS[kind](join(folder, name), count);
  return name;
}
