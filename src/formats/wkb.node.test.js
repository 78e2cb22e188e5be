import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { forAll } from '../../test/support/properties.js';
import { parseWkb } from './wkb.ts';

const parse = (hex) => parseWkb(Buffer.from(hex, 'hex'));
const [ONE, TWO, THREE] = ['f03f', '0040', '0840'].map((end) => end.padStart(16, '0'));
const POINT = `0101000000${ONE}${TWO}`;

describe('WKB', () => {
  it('is read in both byte orders, with the heights and measures of ISO and of PostGIS', () => {
    const point = (...coordinates) => ({ type: 'Point', coordinates });
    assert.deepEqual(parse('00000000013ff00000000000004000000000000000'), {
      geometry: point(1, 2),
    });
    assert.deepEqual(parse(`01d1070000${ONE}${TWO}${THREE}`), { geometry: point(1, 2) });
    assert.deepEqual(parse(`01b90b0000${ONE}${TWO}${THREE}${ONE}`), { geometry: point(1, 2, 3) });
    assert.deepEqual(parse(`01010000a0e6100000${ONE}${TWO}${THREE}`), {
      geometry: point(1, 2, 3),
      srid: 4326,
    });
    assert.deepEqual(parse('010600000000000000'), { geometry: null });
  });

  it('is refused when it is cut, too long, too deep, or claims more than it has', () => {
    for (const hex of [
      POINT.slice(0, -2),
      `${POINT}00`,
      '010700000001000000'.repeat(300) + POINT,
      '0102000000ffffffff',
    ])
      assert.throws(() => parse(hex), { code: 'invalid-wkb' });
  });

  it('is read or refused, however it is damaged', () =>
    forAll(fc.nat(99), fc.nat(255), (at, byte) => {
      const bytes = Buffer.from(
        `010700000002000000${POINT}010800000003000000${ONE}${ONE}${TWO}${TWO}${THREE}${ONE}`,
        'hex',
      );
      bytes[at % bytes.length] = byte;
      try {
        assert.ok('geometry' in parseWkb(bytes));
      } catch (error) {
        assert.equal(error.code, 'invalid-wkb');
      }
    }));
});
