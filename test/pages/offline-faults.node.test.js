// What goes wrong during a download. An area must never claim to be complete when it is not.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { vectorTile } from '../support/vector-tile.js';
import { AREA, call, colorOf, pixelsOf, png, storedKeys, tilesOf, useRig } from './offline-rig.mjs';

const rig = useRig();

const pathsOf = (area) => tilesOf(area).map((tile) => `/${tile.join('/')}.png`);
const PATHS = pathsOf(AREA);
const EAST = { ...AREA, name: 'East', bbox: [8.6, 46.9, 8.98, 47.14] };
const PAGE = '<!DOCTYPE html><html><body>Please sign in</body></html>';

/** The map looks elsewhere, so that every request in the log is one of a download. */
async function openAway(options) {
  const page = await rig.open('', { view: 'lat="0" lon="0" zoom="3"', ...options });
  rig.tiles.log.length = rig.tiles.mostAtOnce = 0;
  return page;
}
const requested = () =>
  rig.tiles.log
    .splice(0)
    .map(({ path }) => path)
    .sort();
const storedPaths = async (page) => (await storedKeys(page)).map((key) => new URL(key).pathname);
const stateOf = async (page) =>
  (await call(page, 'list')).map(({ name, complete, tiles }) => [name, complete, tiles]);

const half = png([9, 9, 9], 400).subarray(0, 300);
const FAULTS = {
  'a 500': ['http-error', (response) => response.writeHead(500).end(PAGE)],
  'an empty 503': ['http-error', (response) => response.writeHead(503).end()],
  'HTML with status 200': [
    'invalid-reply',
    (response) => response.writeHead(200, { 'content-type': 'image/png' }).end(PAGE),
  ],
  'an image that is cut short': ['invalid-reply', (response) => response.end(half)],
  'a dropped connection': [
    'network',
    (response) => {
      response.writeHead(200, { 'content-length': 900 }).write(half, () => response.destroy());
      return true;
    },
  ],
};

it('faults that pass are retried, and the right tiles are stored', async () => {
  const page = await openAway();
  const faults = Object.values(FAULTS);
  rig.tiles.fault = ({ path }, response, nth) =>
    nth === 1 && faults[PATHS.indexOf(path) % 8]?.[1](response);

  const { complete, bytes } = await call(page, 'download', AREA);
  const sizes = tilesOf(AREA).map((tile) => png(colorOf(tile)).length);
  assert.deepEqual([complete, bytes], [true, sizes.reduce((a, b) => a + b)]);

  const { requests, retries, failures } = await call(page, 'getStatistics');
  assert.deepEqual([requests, retries, failures], [requested().length, requests - PATHS.length, 0]);
});

for (const [what, [code, answer]] of Object.entries(FAULTS)) {
  it(`${what} that lasts is not stored, and only that tile is fetched on resuming`, async () => {
    const page = await openAway();
    const bad = PATHS[7];
    rig.tiles.fault = ({ path }, response) => path === bad && answer(response);

    assert.equal((await call(page, 'download', AREA)).code, code);
    assert.deepEqual(await stateOf(page), [['Valley', false, PATHS.length - 1]]);
    assert.deepEqual(await storedPaths(page), PATHS.filter((path) => path !== bad).sort());

    const times = rig.tiles.log.filter(({ path }) => path === bad).map(({ time }) => time);
    assert.ok(times[1] - times[0] >= 240 && times[4] - times[3] >= 1990, `back-off: ${times}`);

    rig.tiles.fault = undefined;
    requested();
    assert.equal((await call(page, 'download', { name: 'Valley' })).complete, true);
    assert.deepEqual(requested(), [bad]);
  });
}

it('an error page or a part of a tile is not taken for a vector tile', async () => {
  const page = await openAway({ basemap: `${rig.tiles.origin}/{z}/{x}/{y}.pbf` });
  const bodies = [`\n${PAGE}`, '{"error":"busy"}', vectorTile('land').subarray(0, 20)];
  rig.tiles.fault = (_, response, nth) => nth <= 3 && response.end(bodies[nth - 1]);

  const area = { ...AREA, bbox: [8.5, 47, 8.501, 47.001], minZoom: 12 };
  assert.equal((await call(page, 'download', area)).complete, true);
  assert.equal(requested().length, 4);
});

it('a 429 holds back every request for as long as Retry-After says', async () => {
  const page = await openAway();
  let refusedAt;
  rig.tiles.fault = async (_, response) => {
    if (rig.tiles.log.length !== 8 || refusedAt) return sleep(50);
    refusedAt = Date.now();
    return response.writeHead(429, { 'retry-after': '2' }).end();
  };

  assert.equal((await call(page, 'download', AREA)).complete, true);
  const early = rig.tiles.log.filter(({ time }) => time > refusedAt && time < refusedAt + 1950);
  assert.ok(early.length <= 5, `${early.length} requests came during the pause`);
  assert.ok(rig.tiles.mostAtOnce > 1 && rig.tiles.mostAtOnce <= 6);
});

it('a server that asks for an hour is left in peace', async () => {
  const page = await openAway();
  rig.tiles.fault = (_, response) => response.writeHead(429, { 'retry-after': '3600' }).end();

  const { code, message } = await call(page, 'download', AREA);
  assert.deepEqual([code, await stateOf(page)], ['rate-limited', [['Valley', false, 0]]]);
  assert.match(message, /in 60 minutes/);
  assert.ok(requested().length <= 6);
});

it('a 404 is a tile that does not exist, unless no tile exists', async () => {
  const page = await openAway();
  rig.tiles.fault = (_, response) => response.writeHead(404).end(PAGE);
  assert.equal((await call(page, 'download', AREA)).code, 'not-found');
  assert.equal((await call(page, 'list'))[0].complete, false);

  rig.tiles.fault = ({ path }, response) => path === PATHS[9] && response.writeHead(404).end(PAGE);
  const { complete, bytes } = await call(page, 'download', AREA);
  assert.deepEqual([complete, bytes], [true, (PATHS.length - 1) * png([0, 0, 0]).length]);
});

it('a key reaches the server and no message', async () => {
  const source = `src="${rig.tiles.origin}/{key}/{z}/{x}/{y}.png" api-key="s3cret" headers='{"x-app":"h1dden"}'`;
  const page = await rig.open(`<geo-tiles ${source}></geo-tiles>`, { basemap: 'none' });
  rig.tiles.fault = (_, response) => response.writeHead(403).end();

  const outcome = await call(page, 'download', AREA);
  const { path, headers } = rig.tiles.log.at(-1);
  assert.deepEqual(
    [outcome.code, path.split('/')[1], headers['x-app']],
    ['http-error', 's3cret', 'h1dden'],
  );
  assert.doesNotMatch(JSON.stringify([outcome, await call(page, 'list')]), /s3cret|h1dden/);
});

/** Starts a download whose tiles stop coming after 20, and waits until those are stored. */
async function stall(page) {
  let count = 0;
  rig.tiles.fault = () => ++count > 20;
  await page.evaluate(async (area) => {
    const offline = document.querySelector('geo-offline');
    window.life = new AbortController();
    window.outcome = offline.download({ ...area, signal: window.life.signal }).catch((e) => e.code);
    await new Promise((resolve) =>
      offline.addEventListener('geo-progress', ({ detail }) => detail.loaded === 20 && resolve()),
    );
  }, AREA);
  while (count < 26) await sleep(10);
  rig.tiles.fault = undefined;
}

async function assertResumes(page) {
  assert.deepEqual(await stateOf(page), [['Valley', false, 20]]);
  const stored = await storedPaths(page);
  requested();

  assert.equal((await call(page, 'download', AREA)).complete, true);
  assert.deepEqual(requested(), PATHS.filter((path) => !stored.includes(path)).sort());
}

it('a cancelled download resumes with what is missing', async () => {
  const page = await openAway();
  await stall(page);
  assert.equal(await page.evaluate(() => (window.life.abort(), window.outcome)), 'cancelled');
  await assertResumes(page);
});

it('a download whose tab was closed resumes in another', async () => {
  const page = await openAway();
  await stall(page);
  await page.close();
  await assertResumes(await openAway());
});

it('a download ends when its element leaves', async () => {
  const page = await openAway();
  await stall(page);
  await page.locator('geo-offline').evaluate((offline) => offline.remove());
  assert.equal(await page.evaluate(() => window.outcome), 'cancelled');
});

it('an area that another tab deletes during its download stays deleted', async () => {
  const [page, other] = [await openAway(), await openAway()];
  let count = 0;
  let deleting;
  rig.tiles.fault = async () =>
    void (++count > 10 && (await (deleting ??= call(other, 'delete', 'Valley'))));

  assert.equal((await call(page, 'download', AREA)).code, 'cancelled');
  assert.deepEqual([await stateOf(page), await storedKeys(page)], [[], []]);
});

it('two tabs save overlapping areas at once, and one area only once', async () => {
  const [one, two] = [await openAway(), await openAway()];
  rig.tiles.fault = () => sleep(20);
  await Promise.all([call(one, 'download', AREA), call(two, 'download', AREA)]);
  assert.deepEqual(requested(), PATHS.toSorted());

  await call(one, 'delete', 'Valley');
  await Promise.all([call(one, 'download', AREA), call(two, 'download', EAST)]);
  await call(two, 'delete', 'Valley');
  assert.deepEqual(await stateOf(one), [['East', true, pathsOf(EAST).length]]);
  assert.deepEqual(await storedPaths(one), pathsOf(EAST).sort());
});

it('a refresh takes new tiles, and keeps those that the server fails on or has lost', async () => {
  const page = await rig.open();
  const before = await pixelsOf(page);
  await call(page, 'download', AREA);

  const [centre] = pathsOf({ bbox: [8.49, 47.02, 8.49, 47.02], minZoom: 12, maxZoom: 12 });
  rig.tiles.fault = ({ path }, response) =>
    path === centre
      ? response.end(png([1, 2, 3]))
      : response.writeHead(PATHS.indexOf(path) % 2 ? 404 : 403).end();
  assert.equal((await call(page, 'download', { ...AREA, refresh: true })).code, 'http-error');
  assert.deepEqual(await stateOf(page), [['Valley', true, PATHS.length]]);

  const after = await pixelsOf(await rig.reopenOffline(page));
  assert.deepEqual(after.centre, [1, 2, 3]);
  const changed = after.grid.filter((color, i) => String(color) !== String(before.grid[i]));
  assert.deepEqual([...new Set(changed.map(String))], ['1,2,3']);
});

it('a full quota is a clear error, leaves the earlier area whole, and allows a deletion', async () => {
  const page = await rig.open();
  const devTools = await rig.context.newCDPSession(page);
  const online = await pixelsOf(page);
  await page.goto('about:blank');
  await devTools.send('Storage.overrideQuotaForOrigin', {
    origin: rig.site.origin,
    quotaSize: 2e6,
  });
  await page.goBack();
  await pixelsOf(page);
  await call(page, 'download', AREA);

  rig.tiles.padding = 200_000;
  const { code, message } = await call(page, 'download', EAST);
  assert.equal(code, 'storage-full');
  assert.match(message, /full\. Delete a saved area/);
  assert.deepEqual(
    (await stateOf(page)).map(([name, complete]) => [name, complete]),
    [
      ['East', false],
      ['Valley', true],
    ],
  );

  assert.equal(await call(page, 'delete', 'East'), true);
  assert.deepEqual(await storedPaths(page), PATHS.toSorted());
  assert.deepEqual(await pixelsOf(await rig.reopenOffline(page)), online);
});
