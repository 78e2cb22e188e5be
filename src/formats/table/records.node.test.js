import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertSurvivesDamage } from '../../../test/support/damage.js';
import { readGeo } from '../index.ts';

const read = (value, options) => readGeo(JSON.stringify(value), options);
const shop = { name: 'A', lat: 47.375, lng: 8.625 };

const SHAPES = {
  'a list': [shop],
  'a wrapper': { links: [{ rel: 'a' }, { rel: 'b' }], result: { records: [shop] } },
  'one record': shop,
  'coordinates in quotes': [{ name: 'A', Latitude: '47,375', Longitude: '8,625' }],
  'an inner object': [{ name: 'A', geometry: { location: { lat: 47.375, lng: 8.625 } } }],
  'an inner x and y': [{ name: 'A', position: { x: 8.625, y: 47.375 } }],
  'an inner geometry': [{ name: 'A', the_geom: { coordinates: [8.625, 47.375], type: 'Point' } }],
  'a pair in a text': [{ name: 'A', location: '47.375, 8.625' }],
  'a pair in a list': [{ name: 'A', latlng: [47.375, 8.625] }],
  'rows under a header': { values: [Object.keys(shop), Object.values(shop)] },
};

describe('plain JSON', () => {
  for (const [shape, value] of Object.entries(SHAPES)) {
    it(`is read from ${shape}`, async () => {
      const { data, warnings } = await read(value);
      const geometry = { type: 'Point', coordinates: [8.625, 47.375] };
      assert.deepEqual(
        [data.features, warnings],
        [[{ type: 'Feature', properties: { name: 'A' }, geometry }], []],
      );
    });
  }

  it('keeps the types and the inner objects of its members, and takes ids', async () => {
    const more = { id: 'x', zip: '10001', tags: ['a'], none: null };
    const { data } = await read({
      a: { ...more, at: { lat: 1, lon: 2, city: 'B' } },
      b: { at: { lat: 3, lon: 4 } },
    });
    assert.deepEqual(
      data.features.map(({ id, properties }) => [id, properties]),
      [
        ['x', { ...more, at: { city: 'B' } }],
        [undefined, {}],
      ],
    );
  });

  it('names a record with no position, and the members if none has one', async () => {
    const { warnings } = await read([shop, { name: 'B', lat: null }, 7, shop]);
    assert.deepEqual(
      warnings.map(({ message }) => message.slice(0, 20)),
      ['Record 2 was skipped', 'Record 3 was skipped'],
    );
    await assert.rejects(read([{ name: 'A', at: { city: 'B' } }]), {
      code: 'no-coordinates',
      message: /"at.city"/,
    });
  });

  it('names a second list of places, which sheet chooses', async () => {
    const value = { shops: [shop, shop], depots: [shop] };
    assert.match((await read(value)).warnings[0].message, /Set sheet to read "depots"/);
    assert.equal((await read(value, { sheet: 'Depots' })).data.features.length, 1);
  });

  it('finds a position in a list of one, and does not pass off a centre as the records', async () => {
    const { data } = await read({ items: [{ name: 'A', places: [{ lat: 1.5, lon: 2.5 }] }] });
    assert.deepEqual(
      [data.features[0].properties.name, data.features[0].geometry.coordinates],
      ['A', [2.5, 1.5]],
    );

    const { warnings } = await read({ center: shop, stores: [{ name: 'B' }, { name: 'C' }] });
    assert.match(warnings[0].message, /"stores" have no coordinates/);
  });

  it('survives damage', () => assertSurvivesDamage(JSON.stringify(Object.values(SHAPES).flat())));
});
