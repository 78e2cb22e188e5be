// Writes a small PMTiles archive of version 3, for the demo and the tests.
import { gzipSync } from 'node:zlib';
import { zxyToTileId } from 'pmtiles';

const HEADER_LENGTH = 127;
const [NONE, GZIP] = [1, 2];
const TILE_TYPES = { mvt: 1, png: 2 };

function varint(value) {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

/** Entries are `{id, run, offset, length}`. A run of 0 points to another directory. */
function directory(entries) {
  const numbers = [
    entries.length,
    ...entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    ...entries.map(({ run }) => run),
    ...entries.map(({ length }) => length),
    ...entries.map(({ offset }) => offset + 1),
  ];
  return gzipSync(Buffer.from(numbers.flatMap(varint)));
}

/** `tiles` is a list of `[[z, x, y], bytes]`. Equal tiles are kept once. */
export function writeArchive(tiles, { type, bounds, metadata = {}, leafSize = 64 }) {
  const offsets = new Map();
  const contents = [];
  let dataLength = 0;

  const entries = tiles
    .map(([tile, bytes]) => [zxyToTileId(...tile), Buffer.from(bytes)])
    .sort(([a], [b]) => a - b)
    .map(([id, bytes]) => {
      const packed = type === 'mvt' ? gzipSync(bytes) : bytes;
      const key = packed.toString('latin1');
      if (!offsets.has(key)) {
        offsets.set(key, dataLength);
        contents.push(packed);
        dataLength += packed.length;
      }
      return { id, run: 1, offset: offsets.get(key), length: packed.length };
    });

  const leaves = [];
  const pointers = [];
  for (let first = 0, offset = 0; first < entries.length; first += leafSize) {
    const leaf = directory(entries.slice(first, first + leafSize));
    pointers.push({ id: entries[first].id, run: 0, offset, length: leaf.length });
    leaves.push(leaf);
    offset += leaf.length;
  }

  const sections = [
    directory(pointers),
    gzipSync(JSON.stringify(metadata)),
    Buffer.concat(leaves),
    Buffer.concat(contents),
  ];
  const header = Buffer.alloc(HEADER_LENGTH);
  header.write('PMTiles\x03');

  let start = HEADER_LENGTH;
  const places = sections.flatMap(({ length }) => [(start += length) - length, length]);
  [...places, entries.length, entries.length, contents.length].forEach((value, i) =>
    header.writeBigUInt64LE(BigInt(value), 8 + 8 * i),
  );

  const zooms = tiles.map(([[z]]) => z);
  const packing = [GZIP, type === 'mvt' ? GZIP : NONE, TILE_TYPES[type]];
  header.set([1, ...packing, Math.min(...zooms), Math.max(...zooms)], 96);
  bounds.forEach((degrees, i) => header.writeInt32LE(Math.round(degrees * 1e7), 102 + 4 * i));
  return Buffer.concat([header, ...sections]);
}
