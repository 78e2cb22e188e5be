// Requests that fail or stall, on the CDN build.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { PAGES, withTrips } from '../../bench/trips.mjs';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const TILES = 'basemap="/docs/map.png?{z}/{x}/{y}"';
const MARKER = '<geo-marker lat="0" lon="0" label="Office">Second floor</geo-marker>';

let site;
before(async () => (site = await startSite()));
after(() => site.close());

const isChunk = ({ pathname }) => pathname.includes('/chunks/');
const holds = (text) => (url) => isChunk(url) && readFileSync(`.${url.pathname}`).includes(text);
const gone = (route) => route.fulfill({ status: 404 });

it('a page ends whole by itself after any one request has failed', async () => {
  const markup = `${LOADER}<geo-map fit ${TILES}><geo-layer src="/demo/generated/hike.gpx"></geo-layer>
    <geo-markers src="/demo/data/shops.csv" popup></geo-markers><geo-tiles src="world" opacity="0.5"></geo-tiles></geo-map>`;
  const outcomeOf = async (page) => {
    await idle(page);
    const counts = await page
      .locator('geo-layer, geo-markers')
      .evaluateAll((all) => all.map((one) => one.getAll().features.length));
    const picture = await page.locator('geo-map').screenshot();
    const outcome = { counts, notices: await noticesOf(page), faults: page.faults };
    await page.close();
    return { ...outcome, picture };
  };
  const first = await site.open(markup);
  const { picture, ...whole } = await outcomeOf(first);
  const paths = [...new Set(first.requests)].filter((path) => /chunks|demo/.test(path));
  assert.ok(paths.length > 10 && whole.counts.every((count) => count > 0));

  for (const path of paths) {
    const page = await site.open(markup, {
      before: (opening) => opening.route(`**${path}`, (route) => route.abort(), { times: 1 }),
    });
    const { picture: seen, ...outcome } = await outcomeOf(page);
    assert.deepEqual(outcome, whole, path);
    assert.ok(seen.equals(picture), `The picture differs when ${path} fails.`);
  }
});

it('the world basemap comes back through reload(), after every try has failed', async () => {
  const isWorld = holds('"Topology"');
  const page = await site.open(
    `${LOADER}<geo-map basemap="none" zoom="1"><geo-tiles src="world"></geo-tiles></geo-map>`,
    { before: (opening) => opening.route(isWorld, gone) },
  );
  await page.getByText('could not be loaded').waitFor();
  const blank = await page.locator('geo-map').screenshot();

  await page.unroute(isWorld);
  await page.locator('geo-tiles').evaluate((tiles) => tiles.reload());
  await idle(page);
  assert.deepEqual(await noticesOf(page), []);
  assert.ok((await page.locator('geo-map').screenshot()).length > blank.length * 2);
  await page.close();
});

it('a map whose script is missing keeps its fallback, says why, and starts when the network is back', async () => {
  const page = await site.open(
    `${LOADER}<geo-map basemap="none"><p>At the station.</p>${MARKER}</geo-map>`,
    {
      before: (opening) => opening.route(isChunk, gone),
    },
  );
  await page.getByText('could not be loaded').waitFor();
  assert.ok(await page.getByText('At the station.').isVisible());

  await page.unroute(isChunk);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await page.getByRole('button', { name: 'Office' }).waitFor();
  assert.equal(await page.getByText('could not be loaded').isVisible(), false);
  await page.close();
});

it('after a deploy has removed the chunks, what is asked for later fails with a GeoError', async () => {
  const page = await site.open(`${LOADER}<geo-map basemap="none"></geo-map>`);
  await idle(page);
  await page.route(isChunk, gone);

  const codes = await page.locator('geo-map').evaluate(async (map) => {
    const reported = new Promise((resolve) =>
      map.addEventListener('geo-error', ({ detail }) => resolve(detail.code)),
    );
    map.append(document.createElement('geo-draw'));
    return [await map.toBlob().catch(({ name, code }) => `${name} ${code}`), await reported];
  });
  assert.deepEqual(codes, ['GeoError script-missing', 'unknown-element']);
  assert.match((await noticesOf(page)).join(), /<geo-draw> is not defined.*could not be loaded/);
  assert.deepEqual(page.faults, []);
  await page.close();
});

it('a drawing is exported as GeoJSON with no chunk, and as GPX with a GeoError', async () => {
  const page = await site.open(
    `${LOADER}<geo-map basemap="none"><geo-draw value='{"type":"Point","coordinates":[1,2]}'></geo-draw></geo-map>`,
  );
  await idle(page);
  await page.route(isChunk, gone);
  const [json, error] = await page
    .locator('geo-draw')
    .evaluate(async (draw) => [
      await new Response(await draw.exportAs('geojson')).json(),
      await draw.exportAs('gpx').catch(({ name }) => name),
    ]);
  assert.deepEqual([json.features[0].geometry.coordinates, error], [[1, 2], 'GeoError']);
  await page.close();
});

it("one element's stalled script does not keep the map blank, and the element joins later", async () => {
  const held = [];
  const page = await site.open(`${LOADER}<geo-map ${TILES}><geo-draw></geo-draw></geo-map>`, {
    before: (opening) => opening.route(holds('direct_select'), (route) => held.push(route)),
  });
  await page.getByText('Its script is slow to load').waitFor();
  await idle(page);
  assert.ok(page.requests.includes('/docs/map.png'));

  await Promise.all(held.map((route) => route.continue()));
  await page.getByRole('button', { name: /polygon/i }).waitFor();
  assert.deepEqual(await noticesOf(page), []);
  await page.close();
});

it('a stalled script does not open the consent gate', async () => {
  const page = await site.open(`${LOADER}<geo-map consent><geo-draw></geo-draw></geo-map>`, {
    before: (opening) => opening.route(holds('direct_select'), () => {}),
  });
  await page.getByText('Its script is slow to load').waitFor();
  await idle(page);
  assert.deepEqual(page.foreign, []);
  await page.close();
});

it('an old browser keeps the fallback content, is told why, and downloads no more', async () => {
  const page = await site.open(`${LOADER}<geo-map><p>At the station.</p></geo-map>`, {
    before: (opening) => opening.addInitScript(() => delete AbortSignal.any),
  });
  await page.getByText('This browser is too old').waitFor();
  assert.ok(await page.getByText('At the station.').isVisible());
  assert.deepEqual(page.requests.slice(1), ['/dist/cdn/geo-elements.js']);
  await page.close();
});

for (const [name, markup] of PAGES)
  it(`${name}: all its script is asked for in the trip after the loader`, () =>
    withTrips(markup, (_, rounds) =>
      assert.deepEqual(
        rounds
          .slice(2)
          .flat()
          .filter((path) => path.endsWith('.js')),
        [],
      ),
    ));
