import { expect } from '@open-wc/testing';
import { deleteDB, openDB } from 'idb';
import '../../entries/offline.js';
import { addTranslations } from '../../src/index.js';
import { click, press, sleep } from '../../test/support/input.js';
import { look, mount, mountMap, record } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const DATABASE = 'geo-map-elements-offline';
const VIEW = 'lat="0" lon="0" zoom="13"';

/** Each has two tiles at zoom 10, and they share one. */
const WEST = { name: 'West', bbox: [10.1, 0.1, 10.3, 0.2], minZoom: 10, maxZoom: 10 };
const EAST = { ...WEST, name: 'East', bbox: [10.4, 0.1, 10.6, 0.2] };

const failure = (promise) =>
  promise.then(
    () => ({ code: 'none' }),
    (error) => error,
  );

async function until(isMet) {
  while (!(await isMet())) await sleep(20);
}

async function stored(name) {
  const database = await openDB(DATABASE);
  return database.getAllKeys(name).finally(() => database.close());
}

async function mountOffline(attributes = 'no-control', reply = {}) {
  const body = await plainImage('#0f0');
  const server = await serve({ body, ...reply });
  const map = await mountMap(
    VIEW,
    `<geo-tiles src="${server.url}/{z}/{x}/{y}.png"></geo-tiles><geo-offline ${attributes}></geo-offline>`,
  );
  const before = (await server.requests()).length;
  const requests = async () => (await server.requests()).slice(before).map(({ url }) => url);
  return { map, offline: map.lastChild, requests, size: body.size };
}

beforeEach(() => deleteDB(DATABASE));

describe('<geo-offline>', () => {
  it('estimates an area and stores nothing', async () => {
    const { offline, size } = await mountOffline();
    expect(await offline.estimate(WEST)).to.eql({ tiles: 2, bytes: 2 * size });
    expect([await offline.list(), await stored('files')]).to.eql([[], []]);
  });

  it('reports progress, lists the area, and fetches nothing the second time', async () => {
    const { offline, requests, size } = await mountOffline();
    const [progress, changes] = ['geo-progress', 'geo-offline-change'].map((name) =>
      record(offline, name),
    );
    const saved = await offline.download(WEST);

    expect(saved).to.deep.include({ ...WEST, complete: true, tiles: 2, total: 2, bytes: 2 * size });
    expect(saved.date).to.be.closeTo(Date.now(), 5000);
    expect(await offline.list()).to.eql([saved]);
    expect(progress).to.eql(
      [0, 1, 2].map((loaded) => ({ phase: 'offline', name: 'West', loaded, total: 2 })),
    );
    await until(() => changes.at(-1)?.areas[0].complete);

    expect(await offline.download(WEST)).to.include({ complete: true, bytes: 2 * size });
    expect(await requests()).to.have.members(['10/540/511.png', '10/541/511.png']);
  });

  it('shows stored tiles without asking the server, and counts them', async () => {
    const { map, offline, requests, size } = await mountOffline();
    await offline.download(WEST);
    await map.camera.moveTo({ center: [10.2, 0.15], zoom: 10 });
    await map.whenIdle();

    expect((await requests()).filter((url) => url === '10/540/511.png')).to.have.length(1);
    expect(await offline.getStatistics()).to.include({
      requests: 2,
      bytesDownloaded: 2 * size,
      hits: 2,
      bytesServed: 2 * size,
    });
  });

  it('frees only the tiles that no other area uses', async () => {
    const { offline, requests } = await mountOffline();
    await offline.download(WEST);
    await offline.download({ ...EAST, name: '__proto__' });
    expect(await requests()).to.have.length(3);

    expect([await offline.delete('West'), await offline.delete('West')]).to.eql([true, false]);
    expect((await stored('files')).map((key) => key.slice(-11))).to.eql([
      '541/511.png',
      '542/511.png',
    ]);
    await offline.delete('__proto__');
    expect([await stored('files'), await stored('uses')]).to.eql([[], []]);
  });

  it('gives a name a new shape only once that is whole, and then frees the old one', async () => {
    const { offline, size } = await mountOffline();
    await offline.download(WEST);

    const life = new AbortController();
    offline.addEventListener('geo-progress', () => life.abort(), { once: true });
    const moved = { ...EAST, name: 'West' };
    expect((await failure(offline.download({ ...moved, signal: life.signal }))).code).to.equal(
      'cancelled',
    );
    expect((await offline.list())[0]).to.deep.include({ bbox: WEST.bbox, complete: true });

    expect(await offline.download(moved)).to.deep.include({ bbox: EAST.bbox, bytes: 2 * size });
    expect(await stored('files')).to.have.length(2);
  });

  it('takes several boxes, a polygon and a corridor, over the date line too', async () => {
    const { offline, requests } = await mountOffline();
    const saved = await offline.download({
      ...WEST,
      bbox: [
        [179.99, 0.1, -179.99, 0.11],
        [0.1, 0.1, 0.11, 0.11],
      ],
      polygon: [
        [0.4, 0.1],
        [0.5, 0.1],
        [0.5, 0.2],
      ],
      path: [
        [0.8, 0.001],
        [0.9, 0.001],
      ],
      radius: 200,
    });
    const tiles = ['0/511', '1023/511', '512/511', '513/511', '514/511', '514/512'];
    expect(await requests()).to.have.members(tiles.map((tile) => `10/${tile}.png`));
    expect(saved.geometry.geometries).to.have.length(4);
  });

  for (const [change, code, text] of [
    [{ bbox: [0, 0, 1, 1] }, 'out-of-range', '12,363.7 km², and max-area is 1,000'],
    [{ bbox: [-180, -90, 180, 90], maxZoom: 24 }, 'out-of-range', 'max-area'],
    [{ maxZoom: 24 }, 'out-of-range', 'more than 50,000 tiles'],
    [{ maxZoom: 9 }, 'out-of-range', 'from 10 to 24, not 9'],
    [{ minZoom: '3' }, 'invalid-argument', '"3"'],
    [{ bbox: [1, 2, 3] }, 'invalid-box', '[1, 2, 3]'],
    [{ bbox: [] }, 'invalid-box', '[]'],
    [{ bbox: [1, 2, 1, 3] }, 'invalid-area', 'no surface'],
    [{ bbox: undefined }, 'invalid-area', 'Give bbox, polygon or path'],
    [{ polygon: { type: 'Point', coordinates: [0, 0] } }, 'invalid-area', 'Point'],
    [{ path: [[0, 100]] }, 'invalid-position', '100'],
    [{ path: [[0, 0]], radius: -1 }, 'out-of-range', '-1'],
    [{ signal: 'stop' }, 'invalid-argument', '"stop"'],
    [{ signal: AbortSignal.abort() }, 'cancelled', 'cancelled'],
  ]) {
    it(`refuses ${JSON.stringify(change)} with ${code}, and changes nothing`, async () => {
      const { offline, requests } = await mountOffline();
      for (const method of ['estimate', 'download']) {
        const error = await failure(offline[method]({ ...WEST, ...change }));
        expect([error.name, error.code]).to.eql(['GeoError', code]);
        expect(error.message).to.include(text);
      }
      expect([await requests(), await offline.list()]).to.eql([[], []]);
    });
  }

  it('needs a name and a map, and follows its limits', async () => {
    const { offline } = await mountOffline();
    const lost = mount('<geo-offline></geo-offline>').firstChild;
    const calls = [offline.download(), offline.delete(7), lost.download(WEST)];
    expect((await Promise.all(calls.map(failure))).map(({ code }) => code)).to.eql([
      'invalid-argument',
      'invalid-argument',
      'no-map',
    ]);

    offline.setAttribute('max-area', '20000');
    expect((await offline.estimate({ ...WEST, bbox: [0, 0, 1, 1] })).tiles).to.equal(9);
    offline.setAttribute('max-tiles', '1');
    expect((await failure(offline.estimate(WEST))).code).to.equal('out-of-range');
  });

  it("refuses OpenStreetMap's servers before any request", async () => {
    const map = await mountMap(
      'consent',
      '<geo-tiles src="osm"></geo-tiles><geo-offline></geo-offline>',
    );
    const { code, message } = await failure(map.lastChild.download(WEST));
    expect([code, (await map.lastChild.getStatistics()).requests]).to.eql([
      'bulk-download-forbidden',
      0,
    ]);
    expect(message).to.include('PMTiles');
  });
});

describe('the stored format', () => {
  it('opens a database of version 1', async () => {
    const server = await serve({ status: 500 });
    const body = await (await plainImage('#00f')).arrayBuffer();
    const [key, size] = [`${server.url}/0/0/0.png`, body.byteLength];
    const facts = {
      name: 'Old',
      minZoom: 0,
      maxZoom: 0,
      complete: true,
      tiles: 1,
      total: 1,
      bytes: size,
      date: 1e12,
    };
    const shape = { boxes: [[1, 2, 3, 4]], polygons: [], paths: [], radius: 500 };
    const database = await openDB(DATABASE, 1, {
      upgrade(created) {
        created
          .createObjectStore('areas', { keyPath: 'name' })
          .put({ ...facts, id: '1-2', run: 1, shape });
        created.createObjectStore('files').put({ body, type: 'image/png' }, key);
        created.createObjectStore('uses').put({ size, areas: { '1-2': 1 } }, key);
      },
    });
    database.close();

    const source = `src="${server.url}/{z}/{x}/{y}.png" tile-max-zoom="0"`;
    const map = await mountMap(
      VIEW,
      `<geo-offline></geo-offline><geo-tiles ${source}></geo-tiles>`,
    );
    expect((await look(map))([300, 200])).to.eql([0, 0, 255]);
    expect((await map.firstChild.list())[0]).to.deep.include({ ...facts, bbox: [1, 2, 3, 4] });
    await map.firstChild.delete('Old');
    expect(await stored('files')).to.eql([]);
  });

  it('leaves a newer version as it is, and the map still shows', async () => {
    const upgrade = (created) => created.createObjectStore('future').put('kept', 'key');
    (await openDB(DATABASE, 2, { upgrade })).close();

    const { map, offline } = await mountOffline();
    const errors = [
      await failure(offline.list()),
      await failure(offline.download(WEST)),
      await failure(offline.delete('West')),
    ];
    expect(errors.map(({ code }) => code)).to.eql(Array(3).fill('storage-unreadable'));
    expect((await look(map))([300, 200])).to.eql([0, 255, 0]);

    const database = await openDB(DATABASE);
    expect([
      database.version,
      [...database.objectStoreNames],
      await database.get('future', 'key'),
    ]).to.eql([2, ['future'], 'kept']);
    database.close();
  });
});

describe('the control of <geo-offline>', () => {
  const panelOf = (map) => map.shadowRoot.querySelector('[exportparts]').shadowRoot;
  const shows = (map, text) => until(() => panelOf(map).textContent.includes(text));
  const toggleOf = (map) => map.shadowRoot.querySelector('[aria-expanded]');

  it('saves the view by keyboard, keeps the name as text, and deletes after asking', async () => {
    const { map, offline } = await mountOffline('save-zoom="0"');
    toggleOf(map).focus();
    await press('Enter');
    await shows(map, '57 tiles, about');
    await press('Tab', '<', 'i', '>', 'Enter');
    await shows(map, 'Saved “<i>”.');
    expect([panelOf(map).querySelector('i'), (await offline.list())[0].tiles]).to.eql([null, 57]);

    await press('Tab', 'Tab', 'Tab', 'Enter');
    await shows(map, 'Delete “<i>”?');
    await press('Shift+Tab', 'Enter');
    await shows(map, 'Deleted “<i>”.');
    expect(await offline.list()).to.eql([]);

    await press('Escape');
    expect([toggleOf(map).ariaExpanded, toggleOf(map).matches(':focus')]).to.eql(['false', true]);
  });

  it('shows progress, cancels, and resumes', async () => {
    const { map, offline } = await mountOffline('open save-zoom="0"', { delay: 150 });
    const save = panelOf(map).querySelector('[part=offline-save]');
    await click(save);
    await until(() => panelOf(map).querySelector('progress')?.value > 0);
    expect(save.textContent.trim()).to.equal('Cancel');
    await click(save);
    await shows(map, 'Cancelled.');
    await shows(map, 'Incomplete');

    await click(panelOf(map).querySelector('[title="Resume “Area 1”"]'));
    await shows(map, 'Saved “Area 1”.');
    expect([(await offline.list())[0].complete, map.errors]).to.eql([true, []]);
  });

  it('outlines the saved areas while it is open', async () => {
    const { map, offline } = await mountOffline('');
    await offline.download({ ...WEST, bbox: [-0.02, -0.01, 0.001, 0.01] });
    const side = map.camera.project([-0.02, 0]);
    expect((await look(map))(side)).to.eql([0, 255, 0]);

    await click(toggleOf(map));
    const colorAt = await look(map);
    expect([colorAt(side), colorAt([side[0] + 20, side[1]])]).to.eql([
      [37, 99, 235],
      [0, 255, 0],
    ]);
  });

  it("says in the page's language that a view is too large, and saves nothing", async () => {
    const { map, offline } = await mountOffline('open max-area="1"');
    addTranslations('de', { 'This area is too large. Zoom in to save it.': 'Zu groß.' });
    map.lang = 'de';
    await shows(map, 'Zu groß.');
    await click(panelOf(map).querySelector('[part=offline-save]'));
    expect([await offline.list(), map.errors]).to.eql([[], []]);
  });
});
