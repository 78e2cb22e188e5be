import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const HEAD = '{"type":"FeatureCollection","features":[';
const squares = (first, count) =>
  Array.from({ length: count }, (_, i) => {
    const [x, y] = [((first + i) % 100) / 10, Math.floor((first + i) / 100) / 10];
    const ring = [
      [x, y],
      [x + 0.1, y],
      [x + 0.1, y + 0.1],
      [x, y + 0.1],
      [x, y],
    ];
    const geometry = { type: 'Polygon', coordinates: [ring] };
    return JSON.stringify({ type: 'Feature', id: `P-${first + i}`, properties: {}, geometry });
  }).join();

/** By path: what answers it. */
const routes = new Map();
let site;
before(async () => {
  site = await startSite({
    handle(request, response) {
      const route = routes.get(request.url);
      route?.(response);
      return Boolean(route);
    },
  });
});
after(() => site.close());

async function openLayer(src, options) {
  const body = `<geo-map basemap="none" lat="5" lon="5" zoom="5"><geo-layer src="${src}" fill="#f00" color="#f00"></geo-layer></geo-map>`;
  const listen = `<script>window.errors = []; addEventListener('geo-error', ({ detail }) => errors.push(detail.code))</script>`;
  return site.open(listen + LOADER + body, options);
}

const sizeOf = (page) => page.locator('geo-layer').evaluate((layer) => layer.store.size);

/** The colour at a position, from the map's own picture. */
const colorAt = (page, position) =>
  page.locator('geo-map').evaluate((map, at) => {
    const [x, y] = map.ol
      .getPixelFromCoordinate(map.ol.getView().getCenter())
      .map((middle, i) => middle + at[i]);
    return [...map.ol.getViewport().querySelectorAll('canvas')].some((canvas) => {
      const scale = canvas.width / map.clientWidth;
      const [red, green, , alpha] = canvas
        .getContext('2d')
        .getImageData(x * scale, y * scale, 1, 1).data;
      return red > 200 && green < 50 && alpha > 200;
    });
  }, position);

async function until(check) {
  for (let tries = 0; !(await check()); tries++) {
    assert.ok(tries < 300, `Still not so: ${check}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** A file whose southern half comes at once, then a feature now and then, and the rest on `finish`. */
function slowFile(path) {
  const file = { isClosed: false };
  routes.set(path, (response) => {
    let count = 4000;
    response.writeHead(200).write(HEAD + squares(0, count));
    const timer = setInterval(() => response.write(`,${squares(count++, 1)}`), 200);
    response.on('close', () => {
      clearInterval(timer);
      file.isClosed = true;
    });
    file.finish = () => {
      clearInterval(timer);
      response.end(`,${squares(count, 10_000 - count)}]}`);
    };
  });
  return file;
}

const [SOUTH, NORTH] = [
  [0, 80],
  [0, -80],
];

it('a long load shows its progress and what has arrived, and then the whole', async () => {
  const file = slowFile('/slow.geojson');
  const page = await openLayer('/slow.geojson');
  await page.getByText(/^Loading slow\.geojson: [\d.]+ MB$/).waitFor();
  await until(() => colorAt(page, SOUTH));
  assert.equal(await colorAt(page, NORTH), false);

  file.finish();
  await idle(page);
  assert.deepEqual(
    [await sizeOf(page), await colorAt(page, NORTH), await noticesOf(page)],
    [10_000, true, []],
  );
  await page.close();
});

it('Stop ends the download, takes the half away, and says so', async () => {
  const file = slowFile('/stopped.geojson');
  const page = await openLayer('/stopped.geojson');
  await page.getByRole('button', { name: 'Stop' }).waitFor();
  await until(() => colorAt(page, SOUTH));
  await page.getByRole('button', { name: 'Stop' }).click();

  await until(() => file.isClosed);
  await idle(page);
  assert.deepEqual([await sizeOf(page), await colorAt(page, SOUTH)], [0, false]);
  assert.match(String(await noticesOf(page)), /stopped/i);
  await page.close();
});

it('a reply that is cut off is fetched again, and one that always is gets an error', async () => {
  const whole = `${HEAD}${squares(0, 10_000)}]}`;
  const cutTimes = (cuts) => (response) => {
    response.writeHead(200, { 'content-length': whole.length });
    if (cuts-- > 0)
      response.write(whole.slice(0, 600_000), () => setTimeout(() => response.destroy(), 200));
    else response.end(whole);
  };
  routes.set('/once.geojson', cutTimes(1)).set('/always.geojson', cutTimes(Infinity));

  for (const [path, expected] of [
    ['/once.geojson', [10_000, []]],
    ['/always.geojson', [0, ['network']]],
  ]) {
    const page = await openLayer(path);
    await idle(page);
    assert.deepEqual([await sizeOf(page), await page.evaluate(() => window.errors)], expected);
    await page.close();
  }
});

it('a server that falls silent gets a message', async () => {
  let silent;
  routes.set('/silent.geojson', (response) => (silent = response).writeHead(200).write(HEAD));
  const page = await openLayer('/silent.geojson', { before: (opening) => opening.clock.install() });
  await until(() => silent);
  await page.clock.fastForward(31_000);
  await page.getByText('/silent.geojson sent nothing for 30 seconds').waitFor();
  silent.destroy();
  await page.close();
});

it('a screen of high density gets edges as sharp as its pixels', async () => {
  routes.set('/whole.geojson', (response) => response.end(`${HEAD}${squares(0, 10_000)}]}`));
  const page = await openLayer('/whole.geojson', { deviceScaleFactor: 3 });
  await idle(page);

  const { red, blurred } = await page.locator('geo-map').evaluate((map) => {
    const canvas = [...map.ol.getViewport().querySelectorAll('canvas')].at(-1);
    const { data } = canvas.getContext('2d').getImageData(0, canvas.height / 2, canvas.width, 1);
    const alphas = data.filter((_, i) => i % 4 === 3);
    return {
      red: alphas.filter((alpha) => alpha > 127).length,
      blurred: alphas.filter((alpha) => alpha > 10 && alpha < 245).length,
    };
  });
  // Ten degrees at zoom 5, and half an outline on each side.
  assert.ok(Math.abs(red - 3 * ((10 / 360) * 256 * 2 ** 5 + 1.5)) < 2, `${red} pixels are red.`);
  assert.ok(blurred <= 2, `${blurred} pixels are blurred.`);
  await page.close();
});

it('among a million parcels, one can be pointed at, opened, edited and filtered out', async () => {
  const page = await site.visit('/demo/parcels.html');
  await page.getByText('1,000,000 parcels').waitFor({ timeout: 180_000 });
  const [map, layer] = [page.locator('geo-map'), page.locator('geo-layer')];

  await layer.evaluate(async (element) => {
    const [ring] = element.get('P-654321').geometry.coordinates;
    const center = [0, 1].map((axis) =>
      ring.slice(1).reduce((sum, corner) => sum + corner[axis] / 4, 0),
    );
    await element.map.camera.moveTo({ center, zoom: 18 });
    await element.map.whenIdle();
  });
  await map.hover();
  await until(() => layer.evaluate((element) => element.getFeatureState('P-654321').hover));
  await map.click();
  await page.getByText('Parcel 654321').waitFor();

  const found = await layer.evaluate(async (element) => {
    const { map: host } = element;
    const idsInMiddle = async () => {
      await host.whenIdle();
      const hits = await host.featuresAt(host.camera.project(host.camera.getView().center));
      return hits.map(({ feature }) => `${feature.id} ${feature.properties.use}`);
    };
    element.add({ ...element.get('P-654321'), properties: { use: 'park' } });
    const edited = await idsInMiddle();
    await element.setFilter('built', ['!=', ['get', 'use'], 'park']);
    return [edited, await idsInMiddle()];
  });
  assert.deepEqual(found, [['P-654321 park'], []]);
  await page.close();
});

it('one filter narrows the markers and the layer that share a file', async () => {
  const page = await site.visit('/demo/one-source.html');
  await page.getByText(/^\d+ shops$/).waitFor();
  const kindsIn = async (view) => [
    ...new Set((await view.queryFeatures()).map(({ properties }) => properties.kind)),
  ];
  const kinds = () =>
    Promise.all(['geo-layer', 'geo-markers'].map((tag) => page.locator(tag).evaluate(kindsIn)));
  const [all] = await kinds();
  assert.ok(all.length > 1);

  await page.getByLabel('Kind').selectOption(all[0]);
  await idle(page);
  assert.deepEqual(await kinds(), [[all[0]], [all[0]]]);
  assert.equal(page.requests.filter((path) => path.endsWith('shops.csv')).length, 1);
  await page.close();
});
