import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { gzipSync, strToU8 } from 'fflate';
import Papa from 'papaparse';
import { forAll } from '../../../test/support/properties.js';
import { dateReaderFor } from '../../base/dates.ts';
import { readGeo } from '../index.ts';

/** Reads some cells as a column, in a file with the given coordinates and delimiter. */
async function readColumn(cells, { header = 'value', place = '1.5,2.5', delimiter = ',' } = {}) {
  const rows = cells.map((cell) => `"${cell}"${delimiter}${place}`);
  const { data, warnings } = await readGeo(
    [[header, 'lat', 'lon'].join(delimiter), ...rows].join('\n'),
  );
  const values = data.features.map(({ properties }) => properties[header]);
  return { values, warnings: warnings.map(({ message }) => message) };
}

const GERMAN = { place: '1,5;2,5', delimiter: ';' };

describe('a column of numbers', () => {
  for (const [cells, values, options] of [
    [
      ['12,500', '980'],
      [12500, 980],
    ],
    [
      ['1,234.5', '-1,000,000', '.5'],
      [1234.5, -1e6, 0.5],
    ],
    [
      ['1.234,5', '1.000'],
      [1234.5, 1000],
    ],
    [['12.500', '980', '7'], [12500, 980, 7], GERMAN],
    [
      ['12,500', '0,5'],
      [12.5, 0.5],
    ],
    [['1,234', '2,345'], [1.234, 2.345], GERMAN],
    [
      ['1.234', '2.345'],
      [1.234, 2.345],
    ],
    [
      ['1 234,5', '12\u202f000', '1\u00a0000'],
      [1234.5, 12000, 1000],
    ],
    [
      ["1'250.50", '18’400'],
      [1250.5, 18400],
    ],
    [
      ['1,23,456', '12,34,56,789'],
      [123456, 123456789],
    ],
    [
      ['$1,850.00', '-$5', '($7.50)', '$ -', '3'],
      [1850, -5, -7.5, undefined, 3],
    ],
    [['1.200 €', '12,- €', '9,90€'], [1200, 12, 9.9], GERMAN],
    [
      ['CHF 12.–', 'CHF 1.50'],
      [12, 1.5],
    ],
    [
      ['25%', '1.1 %', '-3%', '0'],
      [0.25, 0.011, -0.03, 0],
    ],
    [
      ['NA', '1', 'n/a', '-', '#N/A', '−2'],
      [undefined, 1, undefined, undefined, undefined, -2],
    ],
    [
      ['+1.5', '-2', '1.5e-3'],
      [1.5, -2, 0.0015],
    ],
    [
      ['1.50', '2.25', '2.0', '2'],
      [1.5, 2.25, 2, 2],
    ],
  ]) {
    it(`is read from ${cells.join(' | ')}`, async () =>
      assert.deepEqual(await readColumn(cells, options), { values, warnings: [] }));
  }

  for (const [cells, options] of [
    [['00501', '10001']],
    [['1.1', '1.2', '1.10']],
    [['9007199254740993', '1']],
    [['$5', '€5']],
    [['5%', '5']],
    [['NA', '-']],
    [['NA', 'ZA']],
    [['1.5', '2,5']],
    [['1,2,3', '12,34']],
    [['+4930123', '+4989123']],
    [['192.168.100.200']],
    [['612 345 678'], { header: 'Teléfono' }],
  ]) {
    it(`is not made of ${cells.join(' | ')}`, async () =>
      assert.deepEqual(await readColumn(cells, options), { values: cells, warnings: [] }));
  }

  it('names a mark that could be for decimals or for thousands', async () => {
    const { values, warnings } = await readColumn(['12.500', '980', '7'], {
      place: '1.5;2.5',
      delimiter: ';',
    });
    assert.deepEqual(values, [12500, 980, 7]);
    assert.match(warnings[0], /^Line 2: .*"12.500".*"value".*for thousands/);
  });

  it('learns from the other columns', async () => {
    const { data, warnings } = await readGeo('a;b;lat;lon\n1.234;0,5;1.5;2.5\n2.345;1;1.5;2.5');
    assert.deepEqual([data.features[0].properties, warnings], [{ a: 1234, b: 0.5 }, []]);
  });

  it('is read as any of these languages writes it', () =>
    forAll(
      fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN', 'sv', 'pt'),
      fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1 }),
      async (language, cents) => {
        const numbers = cents.map((count) => count / 100);
        const cells = numbers.map((n) => n.toLocaleString(language, { minimumFractionDigits: 2 }));
        assert.deepEqual((await readColumn(cells)).values, numbers);
      },
    ));
});

describe('a column of text', () => {
  it('comes back from any cells that Papa Parse writes', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a",;\n é東') }).map((cell) => `<${cell}>`);
    return forAll(
      fc.array(text, { minLength: 1 }),
      fc.constantFrom(...',;\t'),
      async (cells, delimiter) => {
        const rows = cells.map((name) => ({ lat: 1, name, lon: 2 }));
        const { data } = await readGeo(Papa.unparse(rows, { delimiter }));
        assert.deepEqual(
          data.features.map(({ properties }) => properties.name),
          cells,
        );
      },
    );
  });
});

describe('dates', () => {
  it('are known in the usual spellings', () => {
    const spellings = `2024-03-25|2024/3/25|2024年3月25日|2024. 3. 25.|25.03.2024|25.03.24|25/3/2024|3/25/24
      |25-Mar-24|25 March 2024|March 25th, 2024|Mar. 25, 2024|25. März 2024|25 de marzo de 2024
      |Mon, 25 Mar 2024 00:00:00 GMT|3/25/2024 12:00 AM|2024-03-25T02:00:00.000+02:00|2024-03-24 19:00-05`;
    for (const text of spellings.split(/\s*\|/))
      assert.equal(dateReaderFor([text, 'n/a'])?.(text), Date.UTC(2024, 2, 25), text);
  });

  it('are not made of other things', () => {
    for (const texts of [
      ['1.2.10'],
      ['2024-02-30'],
      ['13/1/2024', '1/13/2024'],
      ['12 Main 2024'],
      ['-'],
      [],
    ])
      assert.equal(dateReaderFor(texts), undefined, texts.join());
  });

  it('take their order from the whole column, keep their text, and warn if nothing tells it', async () => {
    const cells = ['01/02/2024', '13/02/2024'];
    assert.equal(dateReaderFor(cells)(cells[0]), Date.UTC(2024, 1, 1));
    assert.deepEqual(await readColumn(cells), { values: cells, warnings: [] });
    assert.deepEqual((await readColumn(['01.02.2024'])).warnings, []);
    assert.match((await readColumn(['01/02/2024'])).warnings[0], /told apart.*read as 2024-01-02/);
  });
});

describe('idColumn', () => {
  const idsOf = ({ data }) => data.features.map(({ id }) => id);
  const text = 'id,Shop No,lat,lon\n1,B,1,2\n2,A,1,2\n3,,1,2\n4,B,1,2';

  it('finds its column loosely, and warns once of repeats, also in a gzipped file', async () => {
    const result = await readGeo(gzipSync(strToU8(text)), { idColumn: ' shop  no ' });
    assert.deepEqual(idsOf(result), ['B', 'A', undefined, undefined]);
    assert.equal(result.warnings.length, 1);
    assert.match(result.warnings[0].message, /"Shop No" are repeated, such as "B". Feature 4 /);
  });

  it('lists the columns if there is none', () =>
    assert.rejects(readGeo(text, { idColumn: 'code' }), {
      code: 'no-column',
      message: /"id", "Shop No"/,
    }));

  it('works on GeoJSON, where 7 and "7" are one id', async () => {
    const features = [7, 'é', '7', {}, 'é'].map((code) => ({
      type: 'Feature',
      id: 1,
      properties: { code },
      geometry: null,
    }));
    const result = await readGeo(JSON.stringify({ type: 'FeatureCollection', features }), {
      idColumn: 'CODE',
    });
    assert.deepEqual(idsOf(result), [7, 'é', undefined, undefined, undefined]);
  });
});
