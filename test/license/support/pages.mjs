// Browsers as devices: each page has a profile of its own, and so its own device key.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jsQR from 'jsqr';
import { idle, LOADER, startSite, STRICT_POLICY } from '../../support/site.mjs';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

const PLUGINS = `
  import { addTranslations, definePlugin, GeoPlugin } from '/dist/cdn/api.js';
  Object.assign(window, { runs: [], events: [], addTranslations });
  for (const name of ['geo-error', 'geo-progress', 'geo-license-change'])
    document.addEventListener(name, ({ detail }) => events.push(detail.code ?? detail.phase ?? detail.state));

  definePlugin('paid-tool', {
    product: 'core',
    setup(ctx) {
      runs.push('start');
      ctx.addControl(Object.assign(document.createElement('button'), { textContent: 'Paid' }));
      return () => runs.push('stop');
    },
  });
  customElements.define('pro-tool', class extends GeoPlugin {
    static requiredProduct = document.querySelector('geo-license')?.getAttribute('application') + '/pro';
    setup() {}
  });`;

export async function startDevices(server, application) {
  const site = await startSite({
    handle: ({ url }, response) =>
      url === '/tools.js' &&
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(PLUGINS),
  });
  const pages = [];

  function tag(more) {
    const all = { server: server.origin, application, 'public-key': server.publicKey, ...more };
    const attributes = Object.entries(all).map(([name, value]) => `${name}="${value}"`);
    return `<geo-license ${attributes.join(' ')}></geo-license>`;
  }

  async function open({ attributes, body, map = '', ...options } = {}) {
    const content =
      body ??
      `<geo-map basemap="none" lat="0" lon="0" zoom="3" ${map}>${tag(attributes)}<paid-tool></paid-tool></geo-map>`;
    const policy = `${STRICT_POLICY}; connect-src 'self' ${server.origin}`;
    const page = await site.open(
      `${LOADER}<script type="module" src="/tools.js"></script><main><h1>Shop</h1>${content}</main>`,
      { headers: { 'content-security-policy': policy }, ...options },
    );
    pages.push(page);
    await idle(page);
    return page;
  }

  return {
    site,
    tag,
    open,
    /** Cuts a page off from the licence server, and gives the function that reconnects it. */
    async disconnect(page) {
      await page.route(`${server.origin}/**`, (route) => route.abort('internetdisconnected'));
      return () => page.unroute(`${server.origin}/**`);
    },
    /** Opens an address on a phone. */
    async phone(address, options) {
      assert.ok(address.startsWith(`${server.origin}/`));
      const page = await site.browser.newPage({
        viewport: { width: 320, height: 568 },
        ...options,
      });
      page.faults = [];
      page.on('pageerror', ({ message }) => page.faults.push(message));
      pages.push(page);
      await page.goto(address);
      return page;
    },
    /** Closes the pages, none of which may have thrown or called another host. */
    async closePages() {
      const all = pages.splice(0);
      await Promise.all(all.map((page) => page.context().close()));
      assert.deepEqual(
        all.flatMap(({ faults, foreign = [] }) => [...faults, ...foreign]),
        [],
      );
    },
  };
}

/** Calls a method, and gives the status, or the error as `{code, message, requestBlob}`. */
export function call(page, method, argument) {
  return page.evaluate(
    async ([name, value]) => {
      await customElements.whenDefined('geo-license');
      const element = document.querySelector('geo-license');
      return element[name](value).catch(({ code, message, requestBlob }) => ({
        code,
        message,
        requestBlob,
      }));
    },
    [method, argument],
  );
}

export const stateOf = async (page) => (await call(page, 'validate')).state;

/** Waits for a state that comes by itself. */
export const reach = (page, state) =>
  page.waitForFunction((it) => document.querySelector('geo-license').status?.state === it, state, {
    polling: 50,
  });

export async function reload(page) {
  await page.reload();
  await idle(page);
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The text of the QR code on screen, from its pixels. */
export async function scan(page) {
  const picture = await page.locator('[part=qr]').screenshot();
  const { pixels, width, height } = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const { data, width, height } = canvas.getImageData(0, 0, image.width, image.height);
    return { pixels: data.join(), width, height };
  }, picture.toString('base64'));

  const code = jsQR(Uint8ClampedArray.from(pixels.split(',')), width, height);
  assert.ok(code, 'The QR code cannot be read.');
  return code.data;
}

/** Checks a screen with axe and for sideways overflow. SCREENSHOTS names a folder for its picture. */
export async function inspect(page, name) {
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);

  const found = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ preload: false });
    const dialog = document.querySelector('geo-license')?.shadowRoot.querySelector('dialog');
    const box = dialog ?? document.documentElement;
    const overflows = box.scrollWidth > Math.min(box.clientWidth, innerWidth);
    return [violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), overflows];
  });
  assert.deepEqual(found, [[], false], name);
}

/** Reads a record of the page's store. With `value`, it writes one. Keys do not survive the trip. */
export function stored(page, store, key, value) {
  return page.evaluate(
    async ([name, id, record]) => {
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('geo-map-elements-license'));
      const records = database.transaction(name, 'readwrite').objectStore(name);
      const result = await done(record ? records.put(record, id) : records.get(id));
      database.close();
      return result;
    },
    [store, key, value],
  );
}
