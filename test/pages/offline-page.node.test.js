// The page itself with no network: the service worker, the demo, and the control under a strict policy.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { root } from '../../scripts/root.mjs';
import { startServer } from '../../scripts/static-server.mjs';
import { idle, LOADER } from '../support/site.mjs';
import { AREA, call, pixelsOf, useRig, VIEW } from './offline-rig.mjs';

const rig = useRig();

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

const isControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const errorsOf = (page) => page.evaluate(() => window.errors);

/** A server for the pages that a test can stop. */
async function startPages(test, files = {}) {
  const server = await startServer({
    folders: { '/': root },
    handle({ url }, response) {
      const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
      return files[url] && response.writeHead(200, { 'content-type': type }).end(files[url]);
    },
  });
  test.after(server.close);
  return server;
}

it('the demo has a manifest, and opens with its saved map once its server has stopped', async (test) => {
  const server = await startPages(test);
  const page = await rig.visit(`${server.origin}/demo/offline.html`);
  await page.getByText('This page now opens with no network.').waitFor();
  const devTools = await rig.context.newCDPSession(page);
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
  const { errors, data } = await devTools.send('Page.getAppManifest');
  assert.deepEqual(
    [installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito'), errors],
    [[], []],
  );
  assert.equal(JSON.parse(data).display, 'standalone');

  await page.getByRole('button', { name: 'Save this area' }).click();
  await page.getByText('Saved “Area 1”.').waitFor();
  const closePanel = (tab) => tab.getByRole('button', { name: 'Offline areas' }).click();
  await closePanel(page);
  const online = await pixelsOf(page);
  assert.ok(new Set(online.grid.map(String)).size > 10);

  await server.close();
  await page.close();
  const reopened = await rig.visit(`${page.url()}?from=home`);
  await reopened.getByText('Area 1').waitFor();
  await closePanel(reopened);
  assert.deepEqual([await pixelsOf(reopened), await errorsOf(reopened)], [online, []]);
});

for (const [where, folder] of [
  ['above', '/'],
  ['beside', '/app/'],
]) {
  it(`a worker ${where} the library serves chunks that were never used online`, async (test) => {
    const server = await startPages(test, {
      [`${folder}worker.js`]: `importScripts('/dist/cdn/offline-worker.js'); keepOffline({ library: '/dist/cdn' });`,
      [`${folder}map.html`]: `<!doctype html>${LOADER}<script>navigator.serviceWorker.register('worker.js')</script>
        <geo-map basemap="${rig.tiles.origin}/{z}/{x}/{y}.png" ${VIEW}><geo-offline></geo-offline></geo-map>`,
    });
    const page = await rig.visit(`${server.origin}${folder}map.html`);
    const { centre } = await pixelsOf(page);
    await isControlled(page);
    await call(page, 'download', AREA);
    await server.close();

    const reopened = await rig.reopenOffline(page);
    const children = `<geo-globe></geo-globe><geo-layer paint='{"circle-color":"#f00","circle-radius":30}'>
      <script type="application/geo+json">{"type":"Point","coordinates":[8.53,47.02]}</script></geo-layer>`;
    await reopened
      .locator('geo-map')
      .evaluate((map, html) => map.insertAdjacentHTML('beforeend', html), children);
    const pixels = await pixelsOf(reopened);
    assert.deepEqual(
      [pixels.centre, pixels.grid[156], await errorsOf(reopened)],
      [centre, [255, 0, 0], []],
    );
    assert.ok(await reopened.locator('geo-globe').evaluate(({ maplibre }) => maplibre.loaded()));
  });
}

it('the worker gives the latest page while there is a network, and that one afterwards', async (test) => {
  const pageOf = (text) =>
    `<!doctype html><script>navigator.serviceWorker.register('worker.js')</script><h1>${text}</h1>`;
  const files = {
    '/worker.js': `importScripts('/dist/cdn/offline-worker.js'); keepOffline({ library: '/dist/cdn/' });`,
    '/note.html': pageOf('First'),
  };
  const server = await startPages(test, files);
  const page = await rig.context.newPage();
  await page.goto(`${server.origin}/note.html`);
  await isControlled(page);

  files['/note.html'] = pageOf('Second');
  await page.reload();
  assert.equal(await page.textContent('h1'), 'Second');
  await server.close();
  await page.reload();
  assert.equal(await page.textContent('h1'), 'Second');
});

it('the worker never gives one query for another, and keeps no page that forbids it', async (test) => {
  const server = await startServer({
    folders: { '/': root },
    handle({ url }, response) {
      if (url === '/worker.js') {
        const script = `importScripts('/dist/cdn/offline-worker.js'); keepOffline({ library: '/dist/cdn/' });`;
        return response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
      }
      if (!/^\/(page|private)/.test(url)) return false;

      const html = `<script>navigator.serviceWorker.register('worker.js')</script><h1>${url}</h1>`;
      const headers = {
        'content-type': 'text/html',
        'cache-control': /private/.test(url) ? 'no-store' : 'no-cache',
      };
      return setTimeout(
        () => response.writeHead(200, headers).end(html),
        url.endsWith('2') ? 3500 : 0,
      );
    },
  });
  test.after(server.close);
  const page = await rig.context.newPage();
  const open = (path) =>
    page.goto(server.origin + path).then(
      () => page.textContent('h1'),
      () => 'nothing',
    );

  await open('/private');
  await isControlled(page);
  for (const path of ['/private?again', '/page?id=1', '/page?id=2'])
    assert.equal(await open(path), path);

  await server.close();
  assert.equal(await open('/page?id=1'), '/page?id=1');
  for (const path of ['/page?id=3', '/private', '/private?again'])
    assert.equal(await open(path), 'nothing');
});

it('the documented registration finds a new release behind a long cache', async (test) => {
  const [registration] = /navigator\.serviceWorker\.register.*/.exec(
    readFileSync('docs/offline.md', 'utf8'),
  );
  const build = readFileSync('dist/cdn/offline-worker.js', 'utf8');
  const files = {
    '/': `<script>${registration}</script>`,
    '/worker.js': `importScripts('/library.js'); keepOffline({ library: '/dist/cdn/' });`,
    '/library.js': build,
  };
  const server = await startServer({
    folders: { '/': root },
    handle({ url }, response) {
      const headers = {
        'content-type': url === '/' ? 'text/html' : 'text/javascript',
        'cache-control': 'max-age=31536000',
      };
      return files[url] && response.writeHead(200, headers).end(files[url]);
    },
  });
  test.after(server.close);

  // The rig's own context intercepts requests, which turns the browser's cache off.
  const page = await rig.site.browser.newPage();
  test.after(() => page.close());
  await page.goto(server.origin);
  await isControlled(page);

  files['/library.js'] = `${build};// The next release`;
  const isFound = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return Boolean(installing);
  });
  assert.ok(isFound);
});

for (const colorScheme of ['light', 'dark']) {
  it(`the control works under a strict policy at 320 pixels, and passes axe in ${colorScheme}`, async () => {
    const page = await rig.site.open(
      `${LOADER}<geo-map basemap="/demo/generated/island-style.json" lat="40" lon="-20" zoom="13"><geo-offline open></geo-offline></geo-map>`,
      {
        headers: {
          'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'",
        },
        viewport: { width: 320, height: 500 },
        colorScheme,
      },
    );
    await idle(page);
    await page.getByLabel('Name of the area').fill('A'.repeat(60));
    await page.getByRole('button', { name: 'Save this area' }).click();
    await page.getByText('Saved “AAA').waitFor();

    const [map, panel, zoom] = await Promise.all(
      ['geo-map', '[part=offline-panel]', '[part~=zoom]'].map((name) =>
        page.locator(name).boundingBox(),
      ),
    );
    assert.ok(panel.x >= zoom.x + zoom.width && panel.x + panel.width <= map.x + map.width);
    assert.deepEqual(
      page.faults.filter((fault) => !fault.includes('data:,')),
      [],
    );

    await page.evaluate(AXE);
    const { violations } = await page.evaluate(() => window.axe.run('geo-map'));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    await page.close();
  });
}

it('the entries import on a server', async () => {
  const [{ GeoOffline }, { keepOffline }] = await Promise.all([
    import('../../entries/offline.ts'),
    import('../../entries/offline-worker.ts'),
  ]);
  assert.deepEqual([typeof GeoOffline, typeof keepOffline], ['function', 'function']);
});
