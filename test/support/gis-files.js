// Small binary files, laid out by their specifications, for tests and benchmarks that have no GDAL.

const ints = (values, isLittle = true) => {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes[isLittle ? 'writeInt32LE' : 'writeInt32BE'](value, 4 * i));
  return bytes;
};
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

/** A .shp file. Each shape is a position, or a list of rings. */
export function shpOf(shapes) {
  const type = Array.isArray(shapes[0][0]) ? 5 : 1;
  const records = shapes.flatMap((shape, i) => {
    const starts = type === 5 && shape.map((_, k) => shape.slice(0, k).flat().length);
    const counts = starts
      ? [Buffer.alloc(32), ints([starts.length, shape.flat().length, ...starts])]
      : [];
    const content = Buffer.concat([ints([type]), ...counts, doubles(shape.flat(2))]);
    return [ints([i + 1, content.length / 2], false), content];
  });

  const body = Buffer.concat(records);
  const header = [ints([9994, 0, 0, 0, 0, 0, 50 + body.length / 2], false), ints([1000, type])];
  return Buffer.concat([...header, Buffer.alloc(64), body]);
}

/** A .dbf file. `fields` are `[name, type, length]`; a cell is text or bytes; `deleted` are row numbers. */
export function dbfOf(fields, rows, { deleted = [], language = 0 } = {}) {
  const rowLength = fields.reduce((sum, [, , length]) => sum + length, 1);
  const start = 33 + 32 * fields.length;
  const bytes = Buffer.alloc(start + rows.length * rowLength).fill(32, start);
  Buffer.concat([ints([3, rows.length]), shorts(start, rowLength)]).copy(bytes);
  bytes[29] = language;
  bytes[start - 1] = 13;

  fields.forEach(([name, type, length], i) => {
    bytes.write(name.padEnd(11, '\0') + type, 32 + 32 * i);
    bytes[48 + 32 * i] = length;
  });
  rows.forEach((row, i) => {
    let at = start + i * rowLength + 1;
    if (deleted.includes(i)) bytes.write('*', at - 1);
    fields.forEach(([, , length], k) => {
      Buffer.from(row[k]).copy(bytes, at, 0, length);
      at += length;
    });
  });
  return bytes;
}

/** A JPEG file with an EXIF block put in. With no position, the block has no GPS entries. */
export function photoAt(position, picture = Buffer.from([0xff, 0xd8, 0xff, 0xd9])) {
  const entry = (tag, type, count, value) =>
    Buffer.concat([shorts(tag, type), ints([count, value])]);
  const directory = (...entries) => Buffer.concat([shorts(entries.length), ...entries, ints([0])]);
  const angle = (value) =>
    ints([Math.floor(value), 1, 0, 1, Math.round((value % 1) * 3600e3), 1000]);

  const [lon, lat] = position ?? [0, 0];
  const side = (value, letters) => letters.charCodeAt(value < 0 ? 1 : 0);
  const gps = directory(
    entry(1, 2, 2, side(lat, 'NS')),
    entry(2, 5, 3, 80),
    entry(3, 2, 2, side(lon, 'EW')),
    entry(4, 5, 3, 104),
  );
  const block = Buffer.concat([
    Buffer.from('Exif\0\0II*\0'),
    ints([8]),
    directory(entry(position ? 0x8825 : 0x112, 4, 1, 26)),
    gps,
    angle(Math.abs(lat)),
    angle(Math.abs(lon)),
  ]);
  const marker = Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, block.length + 2]);
  return Buffer.concat([marker, block, picture.subarray(2)]);
}

/**
 * A FIT file with a record for each `[lon, lat, heart rate]`, ten seconds apart from 2021-09-08T01:46:40Z.
 * The first has its time in a field, and the others in a compressed header and big-endian.
 */
export function fitOf(points) {
  const fields = [0, 4, 0x85, 1, 4, 0x85, 3, 1, 2];
  const record = ([lon, lat, heart = 255], isLittle) => {
    const turns = [lat, lon].map((degrees) =>
      degrees === null ? 0x7fffffff : Math.round((degrees * 2 ** 31) / 180),
    );
    return [...ints(turns, isLittle), heart];
  };

  const body = [
    ...[0x40, 0, 0, 20, 0, 4, ...fields, 253, 4, 0x86],
    ...[0x61, 0, 1, 0, 20, 3, ...fields, 1, 0, 2, 0],
    ...[0, ...record(points[0], true), ...ints([1e9])],
    ...points
      .slice(1)
      .flatMap((point, i) => [0xa0 + ((1e9 + 10 * (i + 1)) % 32), ...record(point, false), 7, 7]),
  ];
  const bytes = [12, 16, 0, 8, ...ints([body.length]), ...Buffer.from('.FIT'), ...body];

  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return Buffer.concat([Buffer.from(bytes), shorts(crc)]);
}
