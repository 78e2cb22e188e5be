import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import * as XLSX from 'xlsx';
import { typosBetween } from '../../base/text.js';
import { distance } from '../../geo/index.js';
import { readGeo } from '../index.js';
import { loadOutlines, loadPlaces } from './bundled.js';

const sheet = (header, rows) =>
  [header, ...rows.map((row, i) => `${[row].flat().map((cell) => `"${cell}"`)},${i + 1000}`)].join(
    '\n',
  );

async function read(header, rows, options) {
  const { data, warnings, placedBy } = await readGeo(sheet(`${header},value`, rows), options);
  const geometries = data.features.map(({ geometry }) => geometry);
  return { geometries, placedBy, told: warnings.map(({ message }) => message).join('\n') };
}

/** Each row is its cells and then a position that its area holds, or its point is near, or `null`. */
async function expectPlaced(header, rows, kind, options) {
  const result = await read(
    header,
    rows.map((row) => row.slice(0, -1)),
    options,
  );
  assert.equal(result.placedBy.kind, kind);
  rows.forEach((row, i) => {
    const [position, geometry] = [row.at(-1), result.geometries[i]];
    const isRight = !position
      ? geometry === null
      : geometry?.type === 'Point'
        ? distance(geometry.coordinates, position) < 30_000
        : geometry && booleanPointInPolygon(position, geometry);
    assert.ok(isRight, `${row.slice(0, -1)}\n${result.told}`);
  });
  return result.told;
}

const [SEOUL, PYONGYANG, KINSHASA, OYO] = [
  [127.5, 36.5],
  [126.5, 40],
  [23, -3],
  [15.9, -1.1],
];
const [FRANCE, GERMANY, ATLANTA, TBILISI] = [
  [2.5, 47],
  [10, 51],
  [-84, 33],
  [44.5, 41.9],
];

describe('the bundled places', () => {
  it('has an outline for every country and region, with its point inside', async () => {
    for (const [kind, least] of [
      ['countries', 250],
      ['regions', 4000],
    ]) {
      const places = await loadPlaces(kind);
      const outlines = await loadOutlines(kind, places);
      const outside = places.filter(
        ({ position }, i) => !booleanPointInPolygon(position, outlines[i]),
      );
      assert.ok(places.length >= least);
      assert.deepEqual(
        outside.map(({ names }) => names[0]),
        [],
      );
    }
  });

  it('finds each country by every one of its codes, and by its own name', async () => {
    const places = await loadPlaces('countries');
    for (const cellOf of [0, 1, 2]
      .map(
        (i) =>
          ({ codes }) =>
            codes[i],
      )
      .concat(({ names }) => names[0])) {
      const { geometries, told } = await read('country', places.map(cellOf), { asPoints: true });
      assert.equal(told, '');
      assert.deepEqual(
        geometries.map(({ coordinates }) => coordinates),
        places.map(({ position }) => position),
      );
    }
  });

  it('never puts a town with its region and country anywhere else', async () => {
    const towns = (await loadPlaces('cities')).filter(({ region }, i) => region && i % 7 === 0);
    const rows = towns.map(({ names, region, country }) => [
      names[0],
      region.names[0],
      country.codes[1],
    ]);
    const { geometries } = await read('a,b,c', rows, { asPoints: true });
    const placed = towns.filter(
      ({ position }, i) => String(geometries[i]?.coordinates) === String(position),
    );
    const wrong = towns.filter(
      ({ position }, i) => geometries[i] && distance(geometries[i].coordinates, position) > 1,
    );
    assert.ok(placed.length > 0.97 * towns.length, `${placed.length} of ${towns.length}`);
    assert.ok(wrong.length < 0.002 * towns.length, wrong.map(({ names }) => names[0]).join());
  });
});

describe('rows that name countries', () => {
  it('knows how offices and other languages write them, and confuses no near names', async () => {
    const told = await expectPlaced(
      'Name',
      [
        ['Korea, Rep.', SEOUL],
        ["Korea, Dem. People's Rep.", PYONGYANG],
        ['Ivory Coast', [-5.5, 7.5]],
        ['Türkiye', [35, 39]],
        ['Congo, Dem. Rep.', KINSHASA],
        ['Congo', OYO],
        ['Niger', [9, 17]],
        ['Nigeria', [8, 9]],
        ['Guinea', [-11, 10.5]],
        ['Guinea-Bissau', [-14.8, 12.1]],
        ['Equatorial Guinea', [10.4, 1.6]],
        ['Papua New Guinea', [144, -6]],
        ['Iran, Islamic Rep.', [54, 32]],
        ['Egypt, Arab Rep.', [30, 27]],
        ['Gambia, The', [-14.3, 13.4]],
        ['Bolivia (Plurinational State of)', [-65, -17]],
        ['St. Lucia', [-60.97, 13.9]],
        ['Dominica', [-61.34, 15.43]],
        ['Dominican Republic', [-70.5, 19]],
        ['Georgia', TBILISI],
        ['Allemagne', GERMANY],
        ['フランス', FRANCE],
        ['Россия', [100, 60]],
        ['Oesterreich', [14.5, 47.5]],
        ['SPAIN*', [-3.5, 40]],
        ['Italy[a]', [12.5, 43]],
        ['NA', [17, -22]],
      ],
      'countries',
    );
    assert.equal(told, '');
  });

  it('keeps a row that it does not know, names the nearest, and leaves out totals', async () => {
    const { geometries, told } = await read('x', [
      'France',
      'Germny',
      'World',
      'Spain',
      'Italy',
      'High income',
      '',
    ]);
    assert.deepEqual(geometries.map(Boolean), [true, false, true, true, false]);
    assert.match(told, /Line 3: "Germny" is no country.*nearest names are Germany/);
    assert.match(told, /"World", "High income" were left out/);
    assert.match(told, /Line 8: The row names no place/);
  });

  it('says what it took a doubtful name for, and which rows lie on each other', async () => {
    assert.match(
      await expectPlaced(
        'c',
        [
          ['Korea', SEOUL],
          ['France', FRANCE],
        ],
        'countries',
      ),
      /taken for South Korea, and not North/,
    );
    assert.equal(
      await expectPlaced(
        'c',
        [
          ['Congo', KINSHASA],
          ['Congo-Brazzaville', OYO],
        ],
        'countries',
      ),
      '',
    );
    assert.match((await read('c', ['France', 'Spain', 'FRA'])).told, /France has 2 rows \(2, 4\)/);
    assert.match(
      (await read('code', ['CA', 'CO', 'GA'])).told,
      /If they are states, set places="regions"/,
    );
    assert.match(
      (await readGeo('France,1\nSpain,2\nItaly,3')).warnings[0].message,
      /taken for the header/,
    );
  });

  it('finds the header under notes, in a workbook and among JSON records too', async () => {
    const rows = [
      ['Data Source', 'An office'],
      [],
      ['Country Name', 'Code', 'Region', '2020'],
      ['France', 'FRA', 'Europe', 1.5],
      ['Peru', 'PER', 'Americas', 2],
      ['Spain', 'ESP', 'Europe', 3],
    ];
    const book = XLSX.utils.book_new();
    XLSX.utils.book_append_sheet(
      book,
      XLSX.utils.aoa_to_sheet([['Notes'], ['Nothing here']]),
      'Notes',
    );
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), 'Data');
    const records = rows
      .slice(3)
      .map((row) => Object.fromEntries(row.map((cell, i) => [rows[2][i], cell])));

    for (const file of [
      rows.join('\n'),
      XLSX.write(book, { type: 'buffer' }),
      JSON.stringify(records),
    ]) {
      const { data, warnings } = await readGeo(file);
      assert.deepEqual(
        [data.features.map(({ properties }) => properties), warnings],
        [records, []],
      );
      assert.ok(booleanPointInPolygon(FRANCE, data.features[0]));
    }
  });

  it('gives points when too many rows would lie on each other', async () => {
    const { geometries, told } = await read(
      'country',
      Array.from({ length: 3000 }, () => 'Canada'),
    );
    assert.equal(geometries[2999].type, 'Point');
    assert.match(told, /too many to draw as areas/);
  });
});

describe('rows that name regions', () => {
  it('lets the whole column decide', async () => {
    await expectPlaced(
      'x',
      [
        ['Georgia', ATLANTA],
        ['Texas', [-99, 31]],
        ['Montana', [-110, 47]],
        ['Washington', [-120, 47]],
        ['New York', [-75, 43]],
        ['Florida', [-81.5, 28]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['WA', [-120, 47]],
        ['TX', [-99, 31]],
        ['GA', ATLANTA],
        ['NY', [-75, 43]],
        ['DC', [-77.02, 38.91]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['WA', [122, -26]],
        ['NSW', [147, -32]],
        ['QLD', [144, -23]],
      ],
      'regions',
    );
    await expectPlaced(
      'state',
      [
        ['CA', [-120, 37]],
        ['GA', ATLANTA],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['Punjab', [75.5, 30.8]],
        ['Kerala', [76.5, 10]],
        ['Bihar', [85.5, 25.5]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['DE-BY', [11.5, 49]],
        ['PL-24', [19, 50.3]],
        ['FR-IDF', [2.5, 48.7]],
        ['RU-MOS', [38.5, 55.3]],
      ],
      'regions',
    );
  });

  it('knows local and English names, on both levels where a country has two', async () => {
    await expectPlaced(
      'x',
      [
        ['Bavaria', [11.5, 49]],
        ['Thueringen', [11, 51]],
        ['Nordrhein-Westfalen', [7.5, 51.5]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['Catalonia', [1.5, 41.8]],
        ['Valencia', [-0.2, 40.2]],
        ['Andalucía', [-4.5, 37.5]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['Scotland', [-4, 57]],
        ['England', [-1, 52.5]],
        ['Wales', [-3.7, 52.3]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['Gironde', [-0.5, 44.8]],
        ['Nord', [3.2, 50.4]],
        ['Finistère', [-4, 48.2]],
      ],
      'regions',
    );
    await expectPlaced(
      'x',
      [
        ['北海道', [143, 43.5]],
        ['Nagano Prefecture', [138, 36.2]],
        ['Iwate-ken', [141.3, 39.6]],
      ],
      'regions',
    );
  });

  it('asks for a country where nothing else can tell', async () => {
    assert.match(
      await expectPlaced(
        'region',
        [
          ['Punjab', null],
          ['Texas', [-99, 31]],
          ['Bayern', [11.5, 49]],
        ],
        'regions',
      ),
      /"Punjab" is ambiguous.*India.*Pakistan/,
    );
    await expectPlaced(
      'region,country',
      [
        ['Punjab', 'Pakistan', [72, 31]],
        ['Punjab', 'IN', [75.5, 30.8]],
      ],
      'regions',
    );
  });
});

describe('rows that name towns', () => {
  it('knows local and English names, and takes the famous one of a name', async () => {
    const rows = [
      ['München', [11.58, 48.14]],
      ['Cologne', [6.95, 50.93]],
      ['Sao Paulo', [-46.64, -23.55]],
      ['Wien', [16.37, 48.21]],
      ['Москва', [37.62, 55.75]],
      ['Paris', [2.35, 48.85]],
      ['London', [-0.13, 51.5]],
      ['Athens', [23.73, 37.98]],
      ['New York', [-74, 40.7]],
      ['Portland, ME', [-70.26, 43.66]],
      ['Springfield', null],
    ];
    assert.match(
      await expectPlaced('x', rows, 'cities'),
      /^Line 12: "Springfield" is ambiguous[^\n]*$/,
    );
  });

  it('tells towns of one name apart by a country or a region, and never moves one abroad', async () => {
    await expectPlaced(
      'name,country',
      [
        ['Valencia', 'Spain', [-0.38, 39.47]],
        ['Córdoba', 'Argentina', [-64.18, -31.41]],
        ['London', 'Canada', [-81.23, 42.98]],
      ],
      'cities',
    );
    const told = await expectPlaced(
      'State,City',
      [
        ['IL', 'Springfield', [-89.64, 39.8]],
        ['MA', 'Springfield', [-72.59, 42.1]],
        ['TX', 'Paris', [-95.56, 33.66]],
        ['ID', 'Paris', null],
        ['CA', 'Fresno', [-119.77, 36.75]],
      ],
      'cities',
    );
    assert.match(told, /"Paris" is no town of over 15,000 people that is known in ID/);
  });

  it('says so when addresses are placed by their town, and refuses a table with no places', async () => {
    assert.match(
      (
        await read('Address,City', [
          ['1 Rue A', 'Lyon'],
          ['2 Rue B', 'Nice'],
        ])
      ).told,
      /placed by "City" alone/,
    );
    await assert.rejects(read('name', ['Bob', 'Alice', 'Jordan', 'Xaver']), {
      code: 'no-coordinates',
    });
    await assert.rejects(read('name', ['Bob'], { places: 'countries' }), { code: 'no-places' });
    await assert.rejects(
      read('name', ['Peru'], { placeColumn: 'nome' }),
      /no column "nome".*"name", "value"/,
    );
    await assert.rejects(
      read('name', ['Peru'], { places: 'country' }),
      /places is countries, regions, cities or/,
    );
  });
});

describe('rows that name the shapes of a file', () => {
  const county = (id, name, x) => ({
    type: 'Feature',
    id,
    properties: { name, rank: x / 10 },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [x, 0],
          [x + 9, 0],
          [x + 9, 1],
          [x + 1, 1],
          [x + 1, 9],
          [x, 9],
          [x, 0],
        ],
      ],
    },
  });
  const counties = [
    county('01001', 'Autauga', 10),
    county('01003', 'Union', 20),
    county('13291', 'Union', 30),
  ];

  it('matches codes that lost their zero, and names, and puts points inside', async (t) => {
    const server = createServer((_, response) =>
      response.end(JSON.stringify({ type: 'FeatureCollection', features: counties })),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    t.after(() => server.close());
    const places = `http://127.0.0.1:${server.address().port}/counties.json`;

    await expectPlaced(
      'fips',
      [
        [1003, [20.5, 5]],
        [13291, [30.5, 5]],
        [99999, null],
      ],
      'shapes',
      { places },
    );
    assert.match(
      await expectPlaced(
        'n',
        [
          ['Autauga County', [10.5, 5]],
          ['Union', null],
        ],
        'shapes',
        { places },
      ),
      /could be 2 shapes/,
    );
    const { geometries } = await read('fips', [1001], { places, asPoints: true });
    assert.ok(booleanPointInPolygon(geometries[0], counties[0]));
    await assert.rejects(
      read('fips', [1001], { places, placeKey: 'geoid' }),
      /no property "geoid".*"name"/,
    );
    await assert.rejects(
      read('n', ['Nowhere'], { places }),
      /"n" \("Nowhere"\).*"name" \("Autauga"\)/,
    );
  });
});

it('counts typos as a full table of edits does', () => {
  const edits = (a, b) => {
    if (!a || !b) return a.length + b.length;
    const swapped = a[1] === b[0] && a[0] === b[1] ? 1 + edits(a.slice(2), b.slice(2)) : Infinity;
    return Math.min(
      swapped,
      Number(a[0] !== b[0]) + edits(a.slice(1), b.slice(1)),
      1 + edits(a.slice(1), b),
      1 + edits(a, b.slice(1)),
    );
  };
  const word = fc.stringMatching(/^[abc]{0,5}$/);
  fc.assert(
    fc.property(
      word,
      word,
      (a, b) => Math.min(3, typosBetween(a, b, 2)) === Math.min(3, edits(a, b)),
    ),
    { seed: 1, numRuns: 500 },
  );
});

it('finds the delimiter of a table whose cells have commas and no quotes', async () => {
  for (const [text, values] of [
    ['Land;Rate\nFrance;1,5\nSpain;7,25', [1.5, 7.25]],
    ['Land;Rate;Other\nFrance;1,5;2,5\nSpain;7,25;3,5', [1.5, 7.25]],
    ['Land\tRate\nKorea, Rep.\t1,234,000\nEgypt, Arab Rep.\t7,250,000', [1234000, 7250000]],
    ['Land;Rate, in %\nFrance;1,5\nSpain;7,25', [1.5, 7.25]],
    ['Land,Rate,Tags\nFrance,1,a;b;c;d\nSpain,7,a;b;c;d', [1, 7]],
  ]) {
    const { data, warnings } = await readGeo(text);
    const found = data.features.map(({ properties }) => Object.values(properties)[1]);
    assert.deepEqual([found, warnings], [values, []], text);
  }
});
