import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertSurvivesDamage } from '../../../test/support/damage.js';
import { assertNear } from '../../../test/support/properties.js';
import { readGeo } from '../index.ts';

const placesOf = ({ data }) => data.features.map(({ geometry }) => geometry.coordinates);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

/** A point in hexadecimal WKB. */
function hexOf(x, y, { srid, isBig } = {}) {
  const view = new DataView(new ArrayBuffer(srid ? 25 : 21));
  view.setUint8(0, isBig ? 0 : 1);
  view.setUint32(1, srid ? 0x20000001 : 1, !isBig);
  if (srid) view.setUint32(5, srid, !isBig);
  [x, y].forEach((value, i) => view.setFloat64(view.byteLength - 16 + 8 * i, value, !isBig));
  return Buffer.from(view.buffer).toString('hex');
}

/** Each is 33° 22′ 30″ south, 70° 37′ 30″ west. */
const SANTIAGO = {
  'hemispheres beside the numbers': 'lat,a,lon,b\n33.375,S,70.625,W',
  'hemispheres before the numbers': 'NS,lat,EW,lon\ns,33.375,w,70.625',
  'hemispheres in words, far away': 'lat,lon,n,GPSLatitudeRef,lon_dir\n33.375,70.625,1,South,West',
  'one column for both hemispheres': 'lat,lon,hemisphere\n33.375,70.625,SW',
  'a hemisphere and a sign': 'lat,N/S,lon,E/W\n-33.375,S,-70.625,W',
  'hemispheres in the headers': 'Latitude (°S),Longitude_W\n33.375,70.625',
  'hemispheres in Spanish headers': 'Latitud Sur;Longitud Oeste\n33,375;70,625',
  'hemispheres in Chinese headers': '南纬,西经\n33.375,70.625',
  'signs under a header that says west': 'Lat (S),Lon (W)\n-33.375,-70.625',
  'three columns for each axis': 'LatDeg,LatMin,LatSec,LonDeg,LonMin,LonSec\n-33,22,30,-70,37,30',
  'four columns for each axis':
    'latd,latm,lats,latNS,longd,longm,longs,longEW\n33,22,30,S,70,37,30,W',
  'bare headers for the minutes': 'Lat,Min,Sec,Lon,Min,Sec\n-33,22,30,-70,37,30',
  'decimal minutes': 'Lat (deg);Lat (min);Lon (deg);Lon (min)\n-33;22,5;-70;37,5',
  'full-width digits and a minus at the end': 'lat,lon\n－３３．３７５,70.625-',
  'Chinese units': '南纬,西经\n33度22分30秒,70度37分30秒',
  'Russian hemispheres': 'Широта,a,Долгота,b\n33.375,ю.ш.,70.625,з.д.',
  'a header of two rows':
    ',Latitude,,,Longitude,,\nName,Deg,Min,Sec,Deg,Min,Sec\nA,-33,22,30,-70,37,30',
  'both degrees before both minutes': 'lat_deg,lon_deg,lat_min,lon_min\n-33,-70,22.5,37.5',
  'a Spanish O in the header': 'n,Latitud (S),Longitud (O)\n1,33.375,70.625',
  'x and y beside a link': 'x,y,link\n12.5125,3.2135,"https://maps.google.com/?q=-33.375,-70.625"',
  'a length beside an x': 'lat,long,x\n-33.375,9.5,-70.625',
  'GeoJSON order': 'geometry.coordinates\n"[-70.625, -33.375, 500]"',
  'a list whose header gives the order': 'latlng\n"[-33.375, -70.625]"',
  'x and y on a plot': 'x,y,gps\n12.512,3.225,"-33.375, -70.625"',
  'x and y in metres': 'x,y,location\n348000,6306000,"-33.375, -70.625"',
  'a length called long': 'lat,long,longitude\n-33.375,9.5,-70.625',
  'a width and a length': 'Breite;Länge;Link\n3,1;9,5;https://maps.google.com/?q=-33.375,-70.625',
  'a projected shape beside degrees':
    'wkt,lat,lon\n"LINESTRING (348000 6306000, 348001 6306001)",-33.375,-70.625',
  'census headers': 'FLAT,INTPTLAT20,INTPTLON20\n3,-33.3750000,-070.6250000',
  'Darwin Core headers': 'verbatimLatitude,decimalLatitude,decimalLongitude\n,-33.375,-70.625',
  'a centroid': 'centroid_x,centroid_y\n-70.625,-33.375',
  WKB: `geom\n\\x${hexOf(-70.625, -33.375)}`,
  'big-endian EWKB': `geom\n${hexOf(-70.625, -33.375, { srid: 4326, isBig: true }).toUpperCase()}`,
  "Google's pin and not its view":
    'url\n"https://www.google.com/maps/place/X/@-33.1,-70.1,9z/data=!8m2!3d-33.375!4d-70.625"',
  'an escaped query': 'url\nhttps://www.google.com/maps/search/?api=1&query=-33.375%2C-70.625',
  "OpenStreetMap's view": 'url\nhttps://www.openstreetmap.org/#map=17/-33.375/-70.625',
  "Bing's centre": 'url\nhttps://www.bing.com/maps?cp=-33.375~-70.625&lvl=11',
  "Yandex's order": 'url\nhttps://yandex.ru/maps/?ll=-70.625%2C-33.375&z=9',
  'a geo: URI with a query': 'url\n"geo:0,0?q=-33.375,-70.625(Shop)"',
  'a geo: URI with a height': 'url\n"geo:-33.375,-70.625,500;u=35"',
};

const HEADERS = `店舗緯度,店舗経度 纬度(度),经度(度) 위도,경도 Широта,Довгота अक्षांश,देशांतर ละติจูด,ลองจิจูด
  Vĩ_độ,Kinh_độ קו_רוחב,קו_אורך عرض_جغرافیایی,طول_جغرافیایی Platums,Garums ＬＡＴ,ＬＯＮ sitelat,sitelng`;

describe('the position in a table', () => {
  for (const [quirk, text] of Object.entries(SANTIAGO)) {
    it(`is read with ${quirk}`, async () => {
      const result = await readGeo(text);
      assert.deepEqual([placesOf(result), result.warnings], [[[-70.625, -33.375]], []]);
    });
  }

  it('is found under headers in many languages', async () => {
    for (const header of HEADERS.split(/\s+/))
      assert.deepEqual(placesOf(await readGeo(`${header}\n1.125,2.125`)), [[2.125, 1.125]], header);
  });

  it('is not changed by columns that only look like its parts', async () => {
    for (const text of [
      'lat,lon,heading\n33,70,W',
      'lat_s,lon_s\n33,70',
      'lat,lat_min,lat_max,lon\n33,32,34,70',
      'lat,west_lon,east_lon\n33,70,71',
    ])
      assert.deepEqual(placesOf(await readGeo(text)), [[70, 33]], text);
  });

  it('keeps the sign of less than one degree', async () => {
    const text = 'lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n51,30,,-0,7,30';
    assert.deepEqual(placesOf(await readGeo(text)), [[-0.125, 51.5]]);
  });

  it('is read from codes and grid references, which stay properties', async () => {
    // UTM's central meridian on the equator, and the examples that the codes' own documents give.
    for (const [header, cell, position] of [
      ['code', '8FVC9G8F+6X', [8.524937, 47.365562]],
      ['geohash', 'u4pruydqqvj', [10.40744, 57.64911]],
      ['ref', '31N EA 00000 00000', [3, 0]],
      ['ref', '17T 630084mE 4833438mN', [-79.387139, 43.642567]],
      ['ref', '31 south 500000 10000000', [3, 0]],
      ['ref', '31S 500000 10000000', [3, 0]],
    ]) {
      const { data, warnings } = await readGeo(`name,${header}\nA,${cell}`);
      assertNear(placesOf({ data }), position, 1e-4);
      assert.deepEqual([data.features[0].properties[header], warnings], [cell, []]);
    }
  });

  it('is read from a column that mixes notations, and a short link is named', async () => {
    const result = await readGeo(
      'location\n"1.5, 2.5"\n"https://maps.apple.com/?ll=3.25,4.25"\nhttps://maps.app.goo.gl/x',
    );
    assert.deepEqual(
      [placesOf(result), result.warnings[0].line],
      [
        [
          [2.5, 1.5],
          [4.25, 3.25],
        ],
        4,
      ],
    );
    await assert.rejects(readGeo('name,link\nA,https://maps.app.goo.gl/x'), /short link/);
  });

  it('is the shape, and the centre only where a row has none', async () => {
    const { data } = await readGeo('lat,lon,wkt\n1.5,1.5,"LINESTRING (1 1, 2 2)"\n3.5,4.5,');
    assert.deepEqual(
      data.features.map(({ geometry }) => geometry.type),
      ['LineString', 'Point'],
    );
  });

  it('follows the SRID of EWKB, and skips a row in another', async () => {
    const cells = [hexOf(500000, 0, { srid: 32631 }), hexOf(500000, 0, { srid: 32632 })];
    const result = await readGeo(`geom\n${cells.join('\n')}`);
    assertNear(placesOf(result), [3, 0], 1e-6);
    assert.match(messagesOf(result), /Line 3.*SRID 32632/);
  });
});

describe('a guess about positions', () => {
  it('skips 0, 0 with one warning, which comes first', async () => {
    const result = await readGeo(
      'n,lat,lon\nA,x,1\nB,39.7,-104.9\nC,0,0\nD,0.0,0.0\nE,40.1,-105.2',
    );
    assert.deepEqual(
      result.data.features.map(({ properties }) => properties.n),
      ['B', 'E'],
    );
    assert.deepEqual(placesOf(result), [
      [-104.9, 39.7],
      [-105.2, 40.1],
    ]);
    assert.match(result.warnings[0].message, /^Line 4: .*0, 0.*line 5\.$/);
    assert.equal(result.warnings.length, 2);
  });

  it('keeps 0, 0 beside places near it, and skips it in a shape or a grid', async () => {
    assert.equal(placesOf(await readGeo('lat,lon\n0,0\n0.5,-1.25')).length, 2);
    assert.deepEqual(placesOf(await readGeo('wkt\nPOINT (0 0)\nPOINT (8.5 47.5)')), [[8.5, 47.5]]);
    const grid = await readGeo('x,y\n0,0\n651409,313177', { crs: 'EPSG:27700' });
    assert.equal(placesOf(grid).length, 1);
  });

  it('skips a row that an unquoted comma has shifted, and keeps one with a comma at its end', async () => {
    for (const end of [',', '']) {
      const rows = [
        'A,6,51.3811,-2.3590',
        'Salt, Pepper,12,51.4545,-2.5879',
        'B,9,51.8642,-2.2382',
      ];
      const result = await readGeo(`name,tables,lat,lon,note\n${rows.join(`${end}\n`)}${end}\n`);
      assert.deepEqual([placesOf(result).length, result.warnings[0].line], [2, 3]);
    }
    const result = await readGeo(
      'lat,lon,n\n51.3811,-2.3590,4\n51.4545,-2.5879,5,\n51.8642,-2.2382,6',
    );
    assert.deepEqual([placesOf(result).length, result.warnings], [3, []]);
  });

  it('skips a row that lacks a cell before its coordinates', async () => {
    const result = await readGeo(
      'a,b,lat,lon,n\nA,x,51.3811,-2.3590,4\nB,51.4545,-2.5879,5\nC,x,51.8642,-2.2382,6\n',
    );
    assert.deepEqual([placesOf(result).length, result.warnings[0].line], [2, 3]);
  });

  it('knows a shifted row by its numbers where rows differ in width', async () => {
    const rows = [
      'A,6,51.3811,-2.3590',
      'Salt,Pepper,12,51.4545,-2.5879',
      'C,6,51.4811,-2.1590,x',
      'D,7,51.5,-2.2,y',
    ];
    const result = await readGeo(`name,n,lat,lon,note\n${rows.join('\n')}\n`);
    assert.deepEqual([placesOf(result).length, result.warnings[0].line], [3, 3]);
  });

  it('names a column of compass letters that it did not use', async () => {
    assert.match(
      messagesOf(await readGeo('lat,lon,dir\n33.5,70.5,W')),
      /"dir" has compass letters/,
    );
  });

  it('says which order a list was read in, and takes the one that is set', async () => {
    const text = 'coordinates\n"[13.405, 52.52]"';
    const guessed = await readGeo(text);
    assert.deepEqual(placesOf(guessed), [[13.405, 52.52]]);
    assert.match(messagesOf(guessed), /longitude first.*lat-column="coordinates"/);

    const set = await readGeo(text, { latColumn: 'coordinates' });
    assert.deepEqual([placesOf(set), set.warnings], [[[52.52, 13.405]], []]);
  });

  it('doubts an x, a y or a long with few decimals, until the columns are set', async () => {
    assert.match(messagesOf(await readGeo('x,y\n12.5,3.2\n18,7.9')), /may mean something else/);
    assert.match(messagesOf(await readGeo('lat,long\n50.8198,9.5\n50.763,12.8')), /something else/);
    assert.equal(
      messagesOf(await readGeo('x,y\n12.5,3.2', { latColumn: 'y', lonColumn: 'x' })),
      '',
    );
  });

  it('reads a northing that is called x, and says so', async () => {
    const result = await readGeo('x,y\n5404271.42,3513518.43', { crs: 'EPSG:31467' });
    assertNear(placesOf(result), [9.1829, 48.7758], 1e-4);
    assert.match(messagesOf(result), /northing first/);
  });

  it('takes the metres of a table that also has degrees, if crs is set', async () => {
    const result = await readGeo('lat,lon,x,y\n1.125,1.125,500000,0', { crs: 'EPSG:32631' });
    assertNear(placesOf(result), [3, 0], 1e-6);
  });

  it('says when the S of a UTM zone could be either side of the equator', async () => {
    assert.match(messagesOf(await readGeo('utm\n33S 500000 4000000')), /If it means south/);
  });

  it('survives damage to any notation', async () => {
    const cells = [
      hexOf(1, 2),
      '8FVC9G8F+6X',
      '31NEA0000000000',
      '17T 630084 4833438',
      '"geo:1.5,2.5"',
    ];
    await assertSurvivesDamage(
      `n,location\n${cells.map((cell) => `"a""b",${cell}`).join('\r\n')}`,
      { cuts: false },
    );
    await assertSurvivesDamage(SANTIAGO['four columns for each axis'], { cuts: false });
  });
});
