import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertSurvivesDamage } from '../../../test/support/damage.js';
import { fitOf, photoAt } from '../../../test/support/gis-files.js';
import { TCX } from '../../../test/support/gis-texts.js';
import { assertNear } from '../../../test/support/properties.js';
import { readGeo } from '../index.ts';

const featuresOf = async (input, options) => (await readGeo(input, options)).data.features;

const FIT = fitOf([
  [-70.5, -33.25, 120],
  [null, null],
  [-70.6, -33.3],
  [-70.7, -33.4, 130],
  [-70.8, -33.5, 131],
]);

describe('TCX', () => {
  it('is one line through its laps, without the points that have no fix', async () => {
    const [{ geometry, properties }, ...more] = await featuresOf(TCX);
    assert.deepEqual(
      [geometry.coordinates, more],
      [
        [
          [4.5, 50.5, 9],
          [4.5, 50.6],
          [4.5, 50.7],
        ],
        [],
      ],
    );
    assert.deepEqual(
      [properties.type, properties.coordinateProperties.heart],
      ['Biking', [99, null, null]],
    );
  });

  it('is read or refused, however it is damaged', () => assertSurvivesDamage(TCX));
});

describe('FIT', () => {
  it('has compressed times, both byte orders, fields of developers and invalid values', async () => {
    const [{ geometry, properties }] = await featuresOf(FIT);
    assertNear(
      geometry.coordinates,
      [
        [-70.5, -33.25],
        [-70.6, -33.3],
        [-70.7, -33.4],
        [-70.8, -33.5],
      ],
      1e-7,
    );
    assert.deepEqual(properties.coordinateProperties, {
      times: ['46:40', '47:00', '47:10', '47:20'].map((time) => `2021-09-08T01:${time}Z`),
      heart: [120, null, 130, 131],
    });
  });

  it('is refused with any one byte changed, and when it has no position', async () => {
    for (let at = 12; at < FIT.length; at++)
      await assert.rejects(readGeo(Uint8Array.from(FIT).with(at, FIT[at] ^ 4)), {
        code: 'invalid-file',
      });
    await assert.rejects(readGeo(fitOf([[null, null, 90]])), {
      code: 'no-coordinates',
      message: /indoors/,
    });
  });

  it('is read or refused, however it is damaged', () => assertSurvivesDamage(FIT));
});

describe('a photo', () => {
  it('is a point in any hemisphere, with its name and its picture', async () => {
    for (const position of [
      [151.2, -33.85],
      [-0.125, 51.5],
    ]) {
      const bytes = photoAt(position);
      const [{ geometry, properties }] = await featuresOf(bytes, { name: 'trip/a.JPG' });
      assertNear(geometry.coordinates, position, 1e-6);
      assert.deepEqual(properties, {
        name: 'a.JPG',
        photo: `data:image/jpeg;base64,${bytes.toString('base64')}`,
      });
    }
  });

  it('is refused with no position, or with the zeros of a camera that had no fix', async () => {
    for (const position of [undefined, [0, 0]])
      await assert.rejects(readGeo(photoAt(position)), { code: 'no-coordinates' });
  });

  it('is read or refused, however it is damaged', () => assertSurvivesDamage(photoAt([1, 2])));
});
