import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { click, sleep } from '../../test/support/input.js';
import { collection, mountMap, noticesOf, point, record } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

const PATIENT = { timeout: 10_000, interval: 10 };
const csv = (...rows) => ({ body: ['id,state,lat,lon', ...rows].join('\n') });
const FIRST = csv('a,free,0,-15', 'b,busy,0,0', 'c,free,0,15');
const SECOND = csv('d,busy,8,0', 'b,free,0,5', 'a,free,0,-15');
const GONE = { status: 404 };

const until = (condition) => waitUntil(condition, String(condition), PATIENT);
const rowsOf = (element) =>
  element
    .getAll()
    .features.map(
      ({ id, properties, geometry }) => `${id} ${properties.state} ${geometry.coordinates}`,
    );
const popupOf = (element) => element.querySelector('geo-popup');
const codesOf = (map) => map.errors.map(({ code }) => code);

/** A map that has loaded the first reply. Its feed rests until `next()` lets it fetch some more. */
async function mountFeed(
  replies,
  { tag = 'geo-layer', more = '', view = 'lat="0" lon="0" zoom="4"' } = {},
) {
  const file = await serve(...replies);
  const map = await mountMap(
    view,
    `<${tag} src="${file.url}" refresh="1h" ${more}><template>{state} at {lon}</template></${tag}>`,
  );
  const element = map.firstElementChild;
  const loads = record(element, 'geo-load');

  async function next(count = 1) {
    const wanted = loads.length + count;
    const rest = () => loads.length >= wanted && (element.refresh = '1h');
    element.addEventListener('geo-load', rest);
    element.refresh = 100;
    await until(() => loads.length >= wanted);
    element.removeEventListener('geo-load', rest);
    await map.whenIdle();
  }
  return { file, map, element, loads, next };
}

/** A headless browser has no way to hide a tab. */
function setHidden(isHidden) {
  if (isHidden) Object.defineProperty(document, 'hidden', { value: true, configurable: true });
  else delete document.hidden;
  document.dispatchEvent(new Event('visibilitychange'));
}

for (const [tag, more] of [
  ['geo-layer', ''],
  ['geo-markers', 'icon="dot" no-cluster'],
]) {
  describe(`<${tag} refresh>`, () => {
    it('applies the difference by id, in one change', async () => {
      const { map, element, next } = await mountFeed([FIRST, SECOND], { tag, more });
      const changes = record(element, 'geo-change');
      await next(2);

      expect(changes).to.eql([{ added: ['d'], updated: ['b'], removed: ['c'], reset: false }]);
      expect(rowsOf(element)).to.have.members(['a free -15,0', 'b free 5,0', 'd busy 0,8']);
      const idsAt = (position) =>
        map.featuresAt(map.camera.project(position)).map(({ feature }) => feature.id);
      expect(
        [
          [0, 0],
          [5, 0],
          [15, 0],
          [0, 8],
        ].map(idsAt),
      ).to.eql([[], ['b'], [], ['d']]);
    });

    it('keeps the view, the filters and the selection', async () => {
      const { map, element, next } = await mountFeed(
        [FIRST, csv('a,free,0,-15', 'b,free,0,5', 'd,busy,50,90')],
        { tag, more, view: 'fit' },
      );
      await element.setFilter('free', ['==', ['get', 'state'], 'free']);
      element.select(['a', 'b', 'c']);
      const view = map.camera.getView();
      await next();

      expect(map.camera.getView()).to.eql(view);
      expect((await element.queryFeatures()).map(({ id }) => id)).to.eql(['a', 'b']);
      expect(element.getSelected()).to.eql(['a', 'b']);
    });

    it('keeps the open popup true to its feature, until that goes', async () => {
      const replies = [FIRST, SECOND, csv('b,free,0,10'), csv('e,new,0,10')];
      const { map, element, next } = await mountFeed(replies, { tag, more });
      await click(map, map.camera.project([0, 0]));
      await until(() => popupOf(element));
      const popup = popupOf(element);
      const left = () =>
        popup.shadowRoot.querySelector('[part=popup]').getBoundingClientRect().left;
      await map.whenIdle();
      const before = left();
      expect(popup.textContent).to.equal('busy at 0');

      await next();
      expect([popup.isOpen, popup.textContent]).to.eql([true, 'free at 5']);
      expect(left() - before).to.be.within(45, 70);
      await next();
      expect([popup.isOpen, popup.textContent]).to.eql([true, 'free at 10']);
      await next();
      expect(popup.isOpen).to.equal(false);
    });

    it('does not pass the popup or the selection of a row with no id to another row', async () => {
      const rows = (...lines) => ({ body: ['state,lat,lon', ...lines].join('\n') });
      const replies = [rows('kept,0,-15', 'old,0,0'), rows('new,0,15', 'kept,0,-15')];
      const { map, element, next } = await mountFeed(replies, { tag, more });
      const [kept, old] = element.getAll().features.map(({ id }) => id);
      await click(map, map.camera.project([0, 0]));
      await until(() => popupOf(element));
      element.select([kept, old]);
      await next();

      expect(element.getSelected().map((id) => element.get(id).properties.state)).to.eql(['kept']);
      expect(popupOf(element)?.textContent).to.equal(undefined);
    });

    it('keeps the view and closes the popup when every row is another', async () => {
      const rows = (state, lon) => ({ body: `state,lat,lon\n${state},0,0\n${state},9,${lon}` });
      const { map, element, next } = await mountFeed([rows('old', 9), rows('new', 90)], {
        tag,
        more,
        view: 'fit',
      });
      await click(map, map.camera.project([0, 0]));
      await until(() => popupOf(element));
      await map.whenIdle();
      const [view, changes] = [map.camera.getView(), record(element, 'geo-change')];
      await next();

      expect([popupOf(element)?.textContent, map.camera.getView()]).to.eql([undefined, view]);
      expect(changes.map(({ added, removed }) => [added.length, removed.length])).to.eql([[2, 2]]);
    });
  });
}

describe('refresh', () => {
  afterEach(() => setHidden(false));

  it('takes units, and refuses what is no time', async () => {
    const { map, element } = await mountFeed([FIRST]);
    const read = async (text) => {
      element.setAttribute('refresh', text);
      await map.whenIdle();
      return element.refresh;
    };
    for (const [text, time] of Object.entries({
      '30s': 30e3,
      '1.5 min': 90e3,
      0: undefined,
      5000: 5000,
      '2h': 72e5,
    }))
      expect(await read(text), text).to.equal(time);
    expect(map.errors).to.eql([]);

    for (const text of ['30', 'often', '9999h']) expect(await read(text), text).to.equal(72e5);
    expect(codesOf(map)).to.eql(Array(3).fill('invalid-attribute'));
  });

  it('starts from the attribute alone', async () => {
    const file = await serve(FIRST, SECOND);
    const map = await mountMap('', `<geo-source src="${file.url}" refresh="100ms"></geo-source>`);
    await until(() => map.firstChild.has('d'));
  });

  it('knows rows by id-column', async () => {
    const buses = (lon) => ({ body: `Bus,state,lat,lon\nX1,free,0,${lon}\nX2,free,1,1` });
    const { element, next } = await mountFeed([buses(0), buses(5)], { more: 'id-column="bus"' });
    const changes = record(element, 'geo-change');
    await next();
    expect(changes).to.eql([{ added: [], updated: ['X1'], removed: [], reset: false }]);
  });

  it('changes nothing for the same file, with repeated ids or none', async () => {
    const body = collection(
      point([0, 0], {}, 'a'),
      point([1, 0], {}, 'a'),
      point([2, 0]),
      point([2, 0]),
    );
    const { element, next } = await mountFeed([{ body }]);
    const [before, changes] = [element.getAll(), record(element, 'geo-change')];
    await next(2);
    expect([element.getAll(), changes]).to.eql([before, []]);
  });

  it('puts back what a script has changed', async () => {
    const { element, next } = await mountFeed([FIRST]);
    const before = rowsOf(element);
    element.delete('a').add([point([9, 9], {}, 'b'), point([8, 8])]);
    await next();
    expect(rowsOf(element)).to.have.members(before);
  });

  for (const [name, empty] of Object.entries({
    collection: { body: collection() },
    table: csv(),
  })) {
    it(`empties for an empty ${name}, and fills again where the view is`, async () => {
      const { map, element, next } = await mountFeed([FIRST, empty, csv('z,free,50,90')], {
        view: 'fit',
      });
      const view = map.camera.getView();
      await next();
      expect([rowsOf(element), map.errors]).to.eql([[], []]);
      await next();
      expect([rowsOf(element), map.camera.getView()]).to.eql([['z free 90,50'], view]);
    });
  }

  it('applies more edits than it makes in one go', async () => {
    const rows = (first, state) =>
      Array.from({ length: 12_000 }, (_, i) => `v${first + i},${state},1,${i / 1000}`);
    const { element, next } = await mountFeed([csv(...rows(0, 'old')), csv(...rows(6000, 'new'))]);
    await next();
    const wanted = rows(6000, 'new').map((row) => row.replace(/,new,1,(.*)/, ' new $1,1'));
    expect(rowsOf(element).sort().join()).to.equal(wanted.sort().join());
  });

  it('lets a value keep its colour', async () => {
    const replies = [FIRST, csv('a,away,0,0', 'b,away,0,1', 'c,free,0,2')];
    const { element, next } = await mountFeed(replies, { more: 'color-by="state"' });
    const colorOf = (value) => element.getLegend().find(({ label }) => label === value).color;
    const free = colorOf('free');
    await next();
    expect(colorOf('free')).to.equal(free);
    expect(colorOf('away')).not.to.equal(free);
  });

  for (const [name, failure] of Object.entries({
    'is not found': GONE,
    'is an error page': { body: '<!doctype html><html><body>Sign in</body></html>' },
    'is cut off': { body: '{"type": "FeatureCollection", "features": [' },
    'is blank': { body: '' },
  })) {
    it(`keeps the data while the file ${name}, says once that it is stale, and tries again`, async () => {
      const { map, element, next } = await mountFeed([FIRST, failure, failure, SECOND]);
      const before = rowsOf(element);
      const whileStale = new Promise((resolve) =>
        map.addEventListener('geo-error', async () =>
          resolve([rowsOf(element), await noticesOf(map)]),
        ),
      );
      await next();
      expect(codesOf(map)).to.eql(['stale']);

      const [rows, notices] = await whileStale;
      expect(rows).to.eql(before);
      expect(notices.join()).to.match(/stale: it is from \d/);
      expect([element.has('d'), await noticesOf(map)]).to.eql([true, []]);
    });
  }

  it('recovers from a first load that failed, which is not stale', async () => {
    const { map, element, next } = await mountFeed([GONE, GONE, FIRST], { view: 'fit' });
    await next();
    expect([codesOf(map), await noticesOf(map)]).to.eql([['not-found'], []]);
    expect([rowsOf(element).length, element.readyState]).to.eql([3, 'ready']);
    expect(map.camera.getView().zoom).to.be.above(3);
  });

  it('pauses in a hidden tab, and catches up when that shows', async () => {
    const { file, element } = await mountFeed([FIRST, SECOND]);
    setHidden(true);
    element.refresh = 100;
    await sleep(400);
    expect(await file.requests()).to.have.length(1);

    setHidden(false);
    await until(() => element.has('d'));
  });

  it('never overlaps itself, though the server is slow and the tab comes and goes', async () => {
    const { file, element } = await mountFeed([FIRST, { ...SECOND, delay: 15_000 }]);
    element.refresh = 100;
    await until(async () => (await file.requests()).length > 1);
    setHidden(true);
    setHidden(false);
    await sleep(400);
    expect(await file.requests()).to.have.length(2);
  });

  it('takes no copy from the HTTP cache', async () => {
    const headers = { 'cache-control': 'max-age=3600' };
    const file = await serve(
      ...[csv('x,cached,0,0'), FIRST, SECOND].map((reply) => ({ ...reply, headers })),
    );
    await (await fetch(file.url)).text();
    const map = await mountMap('', `<geo-source src="${file.url}" refresh="100ms"></geo-source>`);
    expect(map.firstChild.has('x')).to.equal(false);
    await until(() => map.firstChild.has('d'));
    for (const { headers } of (await file.requests()).slice(1))
      expect(headers['cache-control']).to.equal('no-cache');
  });

  for (const [name, end] of Object.entries({
    'the attribute goes': (element) => element.removeAttribute('refresh'),
    'the element goes': (element) => element.remove(),
    'data is assigned': (element) => (element.data = point([0, 0])),
    'set() replaces the features': (element) => element.set(point([0, 0])),
  })) {
    it(`stops, and drops the reply under way, when ${name}`, async () => {
      const { file, map, element } = await mountFeed([FIRST, { ...SECOND, delay: 600 }]);
      element.setAttribute('refresh', '100ms');
      await until(async () => (await file.requests()).length > 1);
      end(element);
      await sleep(900);
      expect([element.has('d'), (await file.requests()).length, map.errors]).to.eql([false, 2, []]);
    });
  }

  it('follows a new src, and carries on in another map', async () => {
    const { element, next } = await mountFeed([FIRST]);
    const other = await serve(csv('x,one,0,0'), csv('x,two,0,0'), csv('x,three,0,0'));
    element.src = other.url;
    await until(() => element.has('x'));
    await next();
    expect(rowsOf(element)).to.eql(['x two 0,0']);

    const map = await mountMap();
    element.refresh = 100;
    map.append(element);
    await until(() => element.get('x').properties.state === 'three');
  });
});
