import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { runAtOnce } from '../../src/base/slices.js';
import { TextIndex } from './text-index.js';

function indexOf(entries) {
  const index = new TextIndex((i) => entries[i]);
  runAtOnce(index.catchUp(entries.length));
  return (query, limit = Infinity) => runAtOnce(index.search(query, limit));
}

it('finds what a look at every entry finds', () => {
  const words = (most) =>
    fc.array(fc.stringMatching(/^[ab1]{1,3}$/), { minLength: 1, maxLength: most });
  const entries = fc.sample(fc.tuple(words(2), words(3)), { seed: 2, numRuns: 1300 });
  const search = indexOf(entries.map(([name, rest]) => [[name.join(' ')], rest.join('\n')]));

  fc.assert(
    fc.property(words(3), (query) => {
      const wanted = entries.flatMap((entry, i) =>
        query.every((start) => entry.flat().some((word) => word.startsWith(start))) ? i : [],
      );
      const found = search(query.join(' '));
      assert.deepEqual(
        found.map(({ index }) => index).sort((a, b) => a - b),
        wanted,
      );
      assert.deepEqual(
        found.map(({ grade }) => grade),
        found.map(({ grade }) => grade).sort(),
      );
    }),
    { seed: 3, numRuns: 150 },
  );
});

it('puts a whole name first, and forgives accents and one typo', () => {
  const search = indexOf([
    [['Bern Nord'], ''],
    [['Café Zoë'], 'Bern'],
    [['Berne', 'Bern'], ''],
    [['東京都庁'], ''],
  ]);
  const found = (query) => search(query).map(({ index }) => index);
  assert.deepEqual(
    ['BERN', 'cafe zoe', 'acfe', 'nrod', 'zoe, bern', '京都', 'xyzzy', ',', '\u0001'].map(found),
    [[2, 0, 1], [1], [1], [0], [1], [3], [], [], []],
  );
});
