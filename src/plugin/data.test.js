import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { sleep } from '../../test/support/input.js';
import {
  collection,
  inline,
  mount,
  mountMap,
  noticesOf,
  point,
  record,
} from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

const idsOf = (element) => element.getAll().features.map(({ id }) => id);
const named = (...ids) => collection(...ids.map((id, i) => point([i, i], {}, id)));
const many = (count) => ({
  ...collection(),
  features: Array.from({ length: count }, (_, i) => point([i % 180, 0], {}, i)),
});

function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

for (const tag of ['geo-layer', 'geo-markers']) {
  describe(`the data of <${tag}>`, () => {
    async function mountWith(attributes = '', children = '') {
      const box = mount(
        `<geo-map basemap="none"><${tag} ${attributes}>${children}</${tag}></geo-map>`,
      );
      return {
        map: box.firstChild,
        element: box.firstChild.firstChild,
        errors: box.errors,
        loads: record(box, 'geo-load'),
      };
    }

    it('can be added, updated, read and deleted with no map', () => {
      const element = document.createElement(tag);
      const [generated] = element.add({ type: 'Point', coordinates: [1, 2] });
      expect(element.add(named('a', 7))).to.eql(['a', 7]);
      element.add(point([5, 6], { n: 1 }, 'a'));

      expect(idsOf(element)).to.eql([generated, 'a', 7]);
      expect(element.get('a')).to.eql(point([5, 6], { n: 1 }, 'a'));
      expect([element.has('7'), element.has('b'), element.get('b')]).to.eql([
        true,
        false,
        undefined,
      ]);
      expect(idsOf(element.delete([generated, 'unknown']).delete(7))).to.eql(['a']);
      expect(element.set(named('x', 'y'))).to.eql(['x', 'y']);
      expect(idsOf(element.deleteAll())).to.eql([]);
    });

    it("never changes a caller's objects, and is not changed through them", () => {
      const element = document.createElement(tag);
      element.data = deepFreeze(collection(point([0, 0])));
      const given = point([1, 1], { n: 1 }, 'a');
      element.add(given);
      given.properties.n = 2;
      element.get('a').geometry.coordinates[0] = 99;
      expect(element.get('a')).to.eql(point([1, 1], { n: 1 }, 'a'));
    });

    it('refuses a bad call with the reason, and changes nothing', () => {
      const element = document.createElement(tag);
      element.add(named('a'));
      expect(() => element.add(collection(point([0, 0]), point([47, 120]))))
        .to.throw(/Feature 2.*swapped/)
        .with.property('code', 'invalid-geojson');
      expect(() => element.set('nothing')).to.throw(/is not GeoJSON/);
      expect(idsOf(element)).to.eql(['a']);
    });

    it('comes from an inline script, and follows it', async () => {
      const { map, element, loads } = await mountWith('', inline(named('a')));
      await map.whenIdle();
      expect([idsOf(element), loads]).to.eql([['a'], [{ count: 1, warnings: [] }]]);

      element.firstChild.text = JSON.stringify(named('b', 'c'));
      await map.whenIdle();
      expect(idsOf(element)).to.eql(['b', 'c']);
    });

    it('ignores an equal data, and skips a bad feature with a warning', async () => {
      const { map, element, loads } = await mountWith();
      element.data = named('a');
      element.add(named('edit'));
      element.data = named('a');
      expect(idsOf(element)).to.eql(['a', 'edit']);

      element.data = collection(point([0, 0], {}, 'b'), point(['x', 0]));
      expect(idsOf(element)).to.eql(['b']);
      expect(loads.at(-1).warnings[0].message).to.match(/^Feature 2 was skipped/);
      expect(await noticesOf(map)).to.eql([loads.at(-1).warnings[0].message]);
    });

    it('takes a large data in slices, and at once if a method needs it', async () => {
      const { map, element, loads } = await mountWith();
      element.data = many(20_000);
      expect(element.has(19_999)).to.equal(true);

      element.data = many(30_000);
      element.data = many(25_000);
      await map.whenIdle();
      expect(loads.map(({ count }) => count)).to.eql([20_000, 25_000]);

      element.data = many(25_000);
      await map.whenIdle();
      expect(loads).to.have.length(2);
    });

    it('keeps the last good data when src is a 404, a web page or cut off', async () => {
      const { map, element, errors } = await mountWith(
        `src="${(await serve({ body: named('a') })).url}"`,
      );
      await map.whenIdle();

      for (const [reply, code, text] of [
        [{ status: 404 }, 'not-found', '404'],
        [{ body: '<!DOCTYPE html><html><body>Log in</body></html>' }, 'unknown-format', 'web page'],
        [{ body: many(5000), drop: true }, 'network', 'broke'],
      ]) {
        element.src = `${(await serve(reply)).url}/shops.geojson`;
        await map.whenIdle();
        expect(errors.at(-1).code).to.equal(code);
        expect(errors.at(-1).message).to.include(text).and.include('shops.geojson');
        expect([idsOf(element), element.readyState, await noticesOf(map)]).to.eql([
          ['a'],
          'error',
          [errors.at(-1).message],
        ]);
      }

      element.src = (await serve({ body: named('b') })).url;
      await map.whenIdle();
      expect([errors.length, element.readyState, await noticesOf(map)]).to.eql([3, 'ready', []]);
    });

    it('lets the last src win', async () => {
      const [slow, quick] = await Promise.all([
        serve({ body: named('slow'), delay: 200 }),
        serve({ body: named('quick') }),
      ]);
      const { map, element, errors, loads } = await mountWith(`src="${slow.url}"`);
      await sleep(50);
      element.src = quick.url;
      await sleep(300);
      await map.whenIdle();
      expect([idsOf(element), errors, loads.length]).to.eql([['quick'], [], 1]);
    });

    it('keeps edits that were made while src was loading', async () => {
      const { map, element } = await mountWith(
        `src="${(await serve({ body: named('a', 'b'), delay: 50 })).url}"`,
      );
      const [id] = element.add(point([3, 3]));
      element.delete('a');
      await map.whenIdle();
      expect(idsOf(element)).to.eql(['b', id]);
    });

    it('finishes loading on another map, and fetches anew on reload()', async () => {
      const file = await serve(
        { body: named('old'), delay: 200 },
        { body: named('a') },
        { body: named('b') },
      );
      const other = await mountMap();
      const { element } = await mountWith(`src="${file.url}"`);
      await sleep(100);
      other.append(element);
      await other.whenIdle();
      expect(idsOf(element)).to.eql(['a']);

      element.reload();
      await other.whenIdle();
      expect([idsOf(element), other.errors]).to.eql([['b'], []]);
    });

    it('keeps both of two features with one id, and warns', async () => {
      const { map, element, loads } = await mountWith('', inline(named('a', 'a')));
      await map.whenIdle();
      expect(new Set(idsOf(element)).size).to.equal(2);
      expect(loads[0].warnings[0].message).to.include('"a"');
    });
  });
}
