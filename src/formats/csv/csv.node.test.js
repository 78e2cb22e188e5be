import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { anyPosition, assertNear, forAll } from '../../../test/support/properties.js';
import { readGeo } from '../index.ts';

const placesOf = ({ data }) => data.features.map(({ geometry }) => geometry.coordinates);
const propertiesOf = ({ data }) => data.features.map(({ properties }) => properties);

const ZURICH = {
  commas: 'name,lat,lon\nZürich,47.375,8.5',
  'semicolons and decimal commas': 'name;Breitengrad;Längengrad\r\nZürich;47,375;8,5\r\n',
  'quoted decimal commas': 'name,Latitude (°),Longitude (°)\nZürich,"47,375","8,5"',
  tabs: 'LONG\tLAT\tname\n8.5\t47.375\tZürich',
  'old Mac line ends': 'name,lat,lng\rZürich,47.375,8.5\r',
  'a title and empty rows': 'Our locations, 2026;;\n;;\n\nname;lat;lon\n\nZürich;47.375;8.5\n;;\n',
  "Excel's sep line": 'sep=;\nname;y;x\nZürich;47,375;8,5',
  'Polish headers': 'name;Szerokość geograficzna;Długość geograficzna\nZürich;47,375;8,5',
  'prefixed headers': 'name,store_lat,storeLng\nZürich,47.375,8.5',
  'spaces around cells': 'name, lat, lon\nZürich , 47.375, 8.5',
  'both in one column': 'name,"lat, lon"\nZürich,"47.375, 8.5"',
  'both in one unnamed column, in brackets': 'name,where\nZürich,"(47.375, 8.5)"',
  'both in one column with decimal commas': 'name;Koordinaten\nZürich;47,375, 8,5',
  'longitude first in one column': 'name;lon lat\nZürich;8.5 47.375',
  'degrees, minutes and seconds': `name,lat,lon\nZürich,47°22'30"N,8° 30′ E`,
  'letters first, in one column': `name;GPS\nZürich;E 008° 30.000 N 47° 22.500`,
  'a German O for east': 'name;Breite;Länge\nZürich;47,375 N;8,5 O',
  'a WKT column': 'name,geom\nZürich,POINT (8.5 47.375)',
  'a repeated header': 'name,lat,lon\nZürich,47.375,8.5\nname,lat,lon',
};

describe('a spreadsheet', () => {
  for (const [quirk, text] of Object.entries(ZURICH)) {
    it(`is read with ${quirk}`, async () => {
      const result = await readGeo(text);
      assert.deepEqual(
        [placesOf(result), propertiesOf(result), result.warnings],
        [[[8.5, 47.375]], [{ name: 'Zürich' }], []],
      );
    });
  }

  it('is read in each encoding', async () => {
    const text = 'name,lat,lon\nCafé €,1,2';
    const files = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text.replace('€', '\x80'), 'latin1'),
    ];
    for (const file of files)
      assert.deepEqual(propertiesOf(await readGeo(file)), [{ name: 'Café €' }]);
  });

  it('warns when its code page seems to be another', async () => {
    const { warnings } = await readGeo(
      Buffer.from('name,lat,lon\n\xcc\xee\xf1\xea\xe2\xe0,55,37', 'latin1'),
    );
    assert.match(warnings[0].message, /Save the file as UTF-8/);
  });

  it('reads any position written in degrees, minutes and seconds', () =>
    forAll(
      anyPosition,
      fc.constantFrom(['°', "'", '"'], ['° ', '′ ', '″ '], [':', ':', ''], [' ', ' ', ' ']),
      async (position, marks) => {
        const write = (value, sides) => {
          const thousandths = Math.round(Math.abs(value) * 3600e3);
          const parts = [
            Math.floor(thousandths / 3600e3),
            Math.floor(thousandths / 60e3) % 60,
            (thousandths % 60e3) / 1000,
          ];
          return parts.map((part, i) => part + marks[i]).join('') + sides[value < 0 ? 1 : 0];
        };
        assertNear(
          placesOf(
            await readGeo(`position\n${write(position[1], 'NS')} ${write(position[0], 'EW')}`),
          ),
          position,
          1e-6,
        );
      },
    ));

  it('keeps codes as text, makes numbers of numbers, and takes unique ids', async () => {
    const result = await readGeo(
      'id;zip;phone;rating;visits;lat;lon\n007;01067;+4930;4,5;1.234;1,5;2\n8;80331;+4989;-3;12;3,5;4',
    );
    assert.deepEqual(propertiesOf(result), [
      { id: '007', zip: '01067', phone: '+4930', rating: 4.5, visits: '1.234' },
      { id: '8', zip: '80331', phone: '+4989', rating: -3, visits: '12' },
    ]);
    assert.deepEqual(
      result.data.features.map(({ id }) => id),
      ['007', '8'],
    );
  });

  it('skips each bad row with its line and its cause, and loads the rest', async () => {
    const rows = [
      'name,lat,lon',
      '"Two\nlines",1,1',
      'Empty,,',
      'Word,north,2',
      'Shifted, Inc,3,3',
      'Far,95,100',
      'Hex,0x10,1',
      'Past,1,200',
      '"Stray,4,4',
      'Last,5,-5',
    ];
    const result = await readGeo(rows.join('\n'));
    assert.deepEqual(placesOf(result), [
      [1, 1],
      [4, 4],
      [-5, 5],
    ]);

    const causes = [
      /no coordinates/,
      /"north" in the column "lat"/,
      /4 cells under 3 headers/,
      /not on Earth/,
      /"0x10"/,
      /200 is beyond 180/,
    ];
    assert.deepEqual(
      result.warnings.map(({ line }) => line),
      [4, 5, 6, 7, 8, 9],
    );
    causes.forEach((cause, i) => assert.match(result.warnings[i].message, cause));
  });

  it('gives the right line far into a file with cells of several lines', async () => {
    const result = await readGeo(
      `note,lat,lon\r\n${'"a\r\nb",1,2\r\n'.repeat(50_000)}bad,x,2\r\nlast,1,2`,
    );
    assert.deepEqual(
      [result.data.features.length, result.warnings[0].line, propertiesOf(result)[49_999]],
      [50_001, 100_002, { note: 'a\nb' }],
    );
  });

  it('names the cause when a spreadsheet program took decimals for thousands', async () => {
    await assert.rejects(readGeo('lat;lon\n47.376.900;8.541.700'), /decimal marks for thousands/);
  });

  it('skips a row of totals or means, and keeps a place that is called Total', async () => {
    const read = async (last) => {
      const { data, warnings } = await readGeo(`id,lat,lon\n1,10.5,20\n2,30,40.25\n${last}\n,,\n`);
      return [data.features.map(({ id }) => id), warnings.map(({ line }) => line)];
    };
    assert.deepEqual(await read('Total,40.5,60.25'), [[1, 2], [4]]);
    assert.deepEqual(await read('Mittelwert:,20.25,30.125'), [[1, 2], [4]]);
    assert.deepEqual(await read('Total,41,60'), [['1', '2', 'Total'], []]);
    assert.deepEqual(await read('3,40.5,60.25'), [[1, 2, 3], []]);
  });

  it('says what to set for projected metres, and reads them with it', async () => {
    // The Ordnance Survey's worked example, whose Helmert shift is good to a few metres.
    const text = 'Easting,Northing\n651409.903,313177.270';
    await assert.rejects(readGeo(text), { code: 'needs-crs', message: /line 2.*set crs/ });
    assertNear(placesOf(await readGeo(text, { crs: 'EPSG:27700' })), [1.716052, 52.657979], 5e-5);
    await assert.rejects(readGeo('x,y\n1.7,52.6', { crs: '27700' }), /looks like degrees/);
  });

  it('says what to set for swapped columns, and reads them with it', async () => {
    const text = 'lat,lon\n-122.4,37.8\n139.7,35.7\n8.5,47.4';
    await assert.rejects(readGeo(text), {
      code: 'swapped-coordinates',
      message: /lat-column="lon" and lon-column="lat"/,
    });
    assert.deepEqual(
      placesOf(await readGeo(text, { latColumn: 'lon', lonColumn: 'LAT' }))[0],
      [-122.4, 37.8],
    );
  });

  it('names its columns when none holds coordinates, or when an option names none of them', async () => {
    await assert.rejects(readGeo('name,street\nA,Main St 1'), {
      code: 'no-coordinates',
      message: /"name", "street".*lat-column/,
    });
    await assert.rejects(readGeo('a,b\n1,2', { latColumn: 'c', lonColumn: 'a' }), /no column "c"/);
    await assert.rejects(readGeo('47.1234,8.5678\n47.2345,8.6789'), /Add a header row/);
  });

  it('warns when two pairs of columns could be meant, and when O could be either side', async () => {
    const trips = await readGeo('start_lat,end_lat,end_lng,start_lng\n1,2,3,4');
    assert.deepEqual(placesOf(trips), [[4, 1]]);
    assert.match(trips.warnings[0].message, /Both "start_lat" and "end_lat"/);
    assert.match((await readGeo('lat,lon\n40 N,3 O\n1,1')).warnings[0].message, /Write E or W/);
    assert.deepEqual(placesOf(await readGeo('latitud,longitud\n40 N,3 O')), [[-3, 40]]);
  });

  it('takes longitudes counted to 360, and a header called __proto__', async () => {
    const result = await readGeo('__proto__,lat,lon\na,0,200\nb,0,350');
    assert.deepEqual(
      [placesOf(result), Object.entries(propertiesOf(result)[0])],
      [
        [
          [-160, 0],
          [-10, 0],
        ],
        [['__proto__', 'a']],
      ],
    );
  });

  it('reads any decimal to the very number that JavaScript does', () =>
    forAll(
      fc.stringMatching(/^-?[0-8]?\d?\.\d{1,20}$/),
      fc.constantFrom('\n', '\r\n'),
      async (decimal, end) => {
        const result = await readGeo(`lat,lon${end}${decimal},${decimal}${end}`);
        assert.deepEqual(placesOf(result), [[Number(decimal), Number(decimal)]]);
      },
    ));

  it('types a column, and gives ids, by all of its cells and not by the first', async () => {
    const read = async (...cells) => {
      const { data } = await readGeo(`id;lat;lon\n${cells.map((id) => `${id};1.5;2`).join('\n')}`);
      return [
        data.features.map(({ properties }) => properties.id),
        data.features.map((feature) => ('id' in feature ? feature.id : 'none')),
      ];
    };
    assert.deepEqual(await read(1, 2, 3), [
      [1, 2, 3],
      [1, 2, 3],
    ]);
    assert.deepEqual(await read(1, 2, '007'), [
      ['1', '2', '007'],
      ['1', '2', '007'],
    ]);
    assert.deepEqual(await read(1, 2, -0.5), [
      [1, 2, -0.5],
      [1, 2, -0.5],
    ]);
    assert.deepEqual(await read(1, 2, 'true'), [
      ['1', '2', 'true'],
      ['1', '2', 'true'],
    ]);
    assert.deepEqual(await read(1, 2, 1), [
      [1, 2, 1],
      ['none', 'none', 'none'],
    ]);
    assert.deepEqual(await read(1, '', 3), [
      [1, undefined, 3],
      [1, 'none', 3],
    ]);
  });

  it('gives the line of a bad row far into a file', async () => {
    const rows = Array.from(
      { length: 20_000 },
      (_, i) => `"a\nb",${i % 9000 === 8999 ? 'x' : 1},2`,
    );
    const { warnings } = await readGeo(`name,lat,lon\n${rows.join('\n')}`);
    assert.deepEqual(
      warnings.map(({ line }) => line),
      [18_000, 36_000],
    );
  });
});
