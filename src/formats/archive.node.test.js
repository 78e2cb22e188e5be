import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { assertSurvivesDamage } from '../../test/support/damage.js';
import { dbfOf, photoAt, shpOf } from '../../test/support/gis-files.js';
import { readGeo } from './index.ts';

const zipOf = (files, options) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]),
    ),
    options,
  );
const featuresOf = async (input, options) => (await readGeo(input, options)).data.features;
const valuesOf = ({ data }, key) => data.features.map(({ properties }) => properties[key]);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

const kmlOf = (name) =>
  `<kml><Placemark><name>${name}</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>`;
const GPX = '<gpx><wpt lat="1" lon="2"><name>gpx</name></wpt></gpx>';

function pointsCalled(stem, names, options) {
  return {
    [`${stem}.shp`]: shpOf(names.map((_, i) => [i, 1])),
    [`${stem}.dbf`]: dbfOf(
      [['name', 'C', 21]],
      names.map((name) => [name]),
      options,
    ),
  };
}

describe('a zip', () => {
  it('has all its KML files read, with doc.kml first', async () => {
    const result = await readGeo(
      zipOf({
        'a/b.kml': kmlOf('b'),
        'doc.kml': kmlOf('doc'),
        '__MACOSX/._doc.kml': 'x',
        'a/logo.jpg': photoAt([1, 2]),
      }),
    );
    assert.deepEqual([valuesOf(result, 'name'), result.warnings], [['doc', 'b'], []]);
  });

  it('may hold any other format under any name, beside notes', async () => {
    for (const name of ['walk.gpx', 'export']) {
      const result = await readGeo(
        zipOf({ 'README.txt': 'Hello', 'about.txt': 'Hello', [name]: GPX }),
      );
      assert.deepEqual(
        [result.format, valuesOf(result, 'name'), result.warnings],
        ['gpx', ['gpx'], []],
      );
    }
  });

  it('may mix formats, of which `sheet` chooses one, and says what it left out', async () => {
    const bytes = zipOf({
      ...pointsCalled('s', ['shp']),
      'g.gpx.gz': gzipSync(strToU8(GPX)),
      't.csv': 'name,lat,lon\ncsv,1,2',
      'bad.geojson': '{"type":',
    });
    const result = await readGeo(bytes);
    assert.deepEqual([result.format, valuesOf(result, 'name')], ['zip', ['shp', 'gpx', 'csv']]);
    assert.match(messagesOf(result)[0], /"bad.geojson" was left out.*JSON is broken/);
    assert.deepEqual(valuesOf(await readGeo(bytes, { sheet: 'T' }), 'name'), ['csv']);
  });

  it('of photos has one warning for those with no position', async () => {
    const result = await readGeo(
      zipOf({
        'a.jpg': photoAt([1, 2]),
        'b.jpg': photoAt(),
        'c.jpg': photoAt(),
        'd.jpeg': photoAt([3, 4]),
      }),
    );
    assert.deepEqual(valuesOf(result, 'name'), ['a.jpg', 'd.jpeg']);
    assert.match(
      messagesOf(result).join('|'),
      /^2 files were left out: "b.jpg", "c.jpg"[^|]*no position[^|]*$/,
    );
  });

  it('is refused with a changed digit, a password, a false size, or too many archives inside', async () => {
    const changed = (change) => {
      const bytes = Buffer.from(zipOf({ 'a.gpx': GPX }, { level: 0 }));
      change(bytes, bytes.lastIndexOf('PK\x01\x02'));
      return readGeo(bytes);
    };
    await assert.rejects(
      changed((bytes) => bytes.write('7', bytes.indexOf('1" lon'))),
      { code: 'invalid-archive' },
    );
    await assert.rejects(
      changed((bytes, entry) => (bytes[entry + 8] |= 1)),
      { message: /password/ },
    );
    await assert.rejects(
      changed((bytes, entry) => bytes.writeUInt32LE(9, entry + 24)),
      { code: 'invalid-archive' },
    );

    const nested = [1, 2, 3, 4].reduce((inner) => zipOf({ 'a.zip': inner }), GPX);
    await assert.rejects(readGeo(nested), { code: 'too-deep' });
  });

  it('has a large file checked as well as a small one', async () => {
    const bytes = Buffer.from(zipOf({ 'a.gpx': GPX.replace('<wpt', `${' '.repeat(1e6)}<wpt`) }));
    assert.deepEqual(valuesOf(await readGeo(bytes), 'name'), ['gpx']);

    const entry = bytes.lastIndexOf('PK\x01\x02');
    for (const at of [200, entry + 16, entry + 20, entry + 24, entry + 26])
      await assert.rejects(readGeo(Uint8Array.from(bytes).with(at, bytes[at] - 1)), {
        code: 'invalid-archive',
      });
  });

  it('is read or refused, however it is damaged', async () => {
    await assertSurvivesDamage(zipOf({ ...pointsCalled('a', ['x']), 'b.kml': kmlOf('b') }));
    await assertSurvivesDamage(gzipSync(strToU8(GPX), { mtime: 0 }));
  });
});

describe('a Shapefile', () => {
  it('has its layers named, and `sheet` chooses', async () => {
    const bytes = zipOf({
      ...pointsCalled('x/stops', ['a']),
      ...pointsCalled('x/huts', ['b', 'c']),
    });
    const all = await readGeo(bytes);
    assert.deepEqual(valuesOf(all, 'layer'), ['stops', 'huts', 'huts']);
    assert.match(messagesOf(all)[0], /"stops", "huts".*sheet/);
    assert.deepEqual((await readGeo(bytes, { sheet: '*' })).warnings, []);
    assert.deepEqual(valuesOf(await readGeo(bytes, { sheet: ' Huts' }), 'name'), ['b', 'c']);
    await assert.rejects(readGeo(bytes, { sheet: 'roads' }), { code: 'unknown-sheet' });
  });

  it('has values of each type, and no deleted rows', async () => {
    const fields = [
      ['n', 'N', 24],
      ['n', 'N', 20],
      ['d', 'D', 8],
      ['l', 'L', 1],
    ];
    const rows = [
      ['-0.100000000000000', '109007199254740993', '20240229', 'T'],
      ['1', '1', '', 'F'],
      ['1.5E+3', '****', '00000000', '?'],
    ];
    const bytes = zipOf({
      'a.shp': shpOf([
        [0, 1],
        [1, 1],
        [2, 1],
      ]),
      'A.DBF': dbfOf(fields, rows, { deleted: [1] }),
    });
    assert.deepEqual(
      (await featuresOf(bytes)).map(({ geometry, properties }) => [
        geometry.coordinates[0],
        properties,
      ]),
      [
        [0, { n: -0.1, n_2: '109007199254740993', d: '2024-02-29', l: true }],
        [2, { n: 1500, n_2: null, d: null, l: null }],
      ],
    );
  });

  it('has its code page guessed, and a character that is cut left out', async () => {
    const cyrillic = Buffer.from(
      [...'Пекарня на углу'].map((letter) => (letter === ' ' ? 32 : letter.charCodeAt(0) - 0x350)),
    );
    assert.deepEqual(
      valuesOf(await readGeo(zipOf(pointsCalled('a', [cyrillic], { language: 87 }))), 'name'),
      ['Пекарня на углу'],
    );

    const result = await readGeo(zipOf(pointsCalled('a', ['Достопримечательность'])));
    assert.deepEqual([valuesOf(result, 'name'), result.warnings], [['Достоприме'], []]);
  });

  it('has each hole in the smallest ring around it, whichever way its writer turned', async () => {
    const ring = (x, size) => [
      [x, x],
      [x, x + size],
      [x + size, x + size],
      [x + size, x],
      [x, x],
    ];
    const [lake, island, pond, land] = [
      ring(1, 7).reverse(),
      ring(2, 5),
      ring(3, 1).reverse(),
      ring(0, 9),
    ];

    for (const turn of [(one) => one, (one) => one.toReversed()]) {
      const [{ geometry }] = await featuresOf(shpOf([[pond, land, lake, island].map(turn)]));
      assert.deepEqual(geometry.coordinates, [[land, lake].map(turn), [island, pond].map(turn)]);
    }
  });

  it('has an island that is wound like a hole as a polygon of its own', async () => {
    const ring = (x, size) => [
      [x, 0],
      [x, size],
      [x + size, size],
      [x + size, 0],
      [x, 0],
    ];
    const rings = [ring(0, 5), ring(7, 1).reverse()];
    assert.deepEqual(
      (await featuresOf(shpOf([rings])))[0].geometry.coordinates,
      rings.map((one) => [one]),
    );
  });

  it('is refused in metres with no .prj file, and when its table does not match', async () => {
    const bytes = zipOf({ ...pointsCalled('a', ['x']), 'a.shp': shpOf([[500000, 0]]) });
    await assert.rejects(readGeo(bytes), { code: 'needs-crs' });
    assert.equal(
      Math.round((await featuresOf(bytes, { crs: '32632' }))[0].geometry.coordinates[0]),
      9,
    );
    await assert.rejects(
      readGeo(zipOf({ ...pointsCalled('a', ['x', 'y']), 'a.shp': shpOf([[1, 2]]) })),
      { code: 'invalid-file', message: /fewer shapes/ },
    );
  });

  it('warns of a datum that it cannot shift, and refuses a projection that it does not know', async () => {
    const system =
      'GEOGCS["Old",DATUM["D_Old",SPHEROID["S",6378388,297]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
    const withPrj = (prj) => readGeo(zipOf({ ...pointsCalled('a', ['x']), 'a.prj': prj }));
    assert.match(messagesOf(await withPrj(system))[0], /"D_Old" is not known/);
    await assert.rejects(withPrj(`PROJCS["Odd",${system},PROJECTION["Fuller"],UNIT["Meter",1]]`), {
      code: 'unknown-crs',
      message: /"Odd".*crs/,
    });
  });
});
