// A tile server that can fail and be stopped, and tabs that share one storage, for the offline tests.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { after, afterEach, before, beforeEach } from 'node:test';
import { deflateSync, gzipSync } from 'node:zlib';
import { startServer } from '../../scripts/static-server.mjs';
import { idle, LOADER, startSite } from '../support/site.mjs';
import { vectorTile } from '../support/vector-tile.js';

/** It holds all that `VIEW` shows. From zoom 10 to 12 it has 4 + 9 + 25 tiles. */
export const AREA = { name: 'Valley', bbox: [8.3, 46.9, 8.68, 47.14], minZoom: 10, maxZoom: 12 };
export const VIEW = 'lat="47.02" lon="8.49" zoom="12" style="width:400px;height:300px"';

/** The tiles of a box, by the formula of the OpenStreetMap wiki. */
export function tilesOf({ bbox: [west, south, east, north], minZoom, maxZoom }) {
  const tiles = [];
  for (let z = minZoom; z <= maxZoom; z++) {
    const column = (lon) => Math.floor(((lon + 180) / 360) * 2 ** z);
    const row = (lat) =>
      Math.floor(
        (1 - Math.log(Math.tan(((45 + lat / 2) * Math.PI) / 180)) / Math.PI) * 2 ** (z - 1),
      );
    for (let x = column(west); x <= column(east); x++)
      for (let y = row(north); y <= row(south); y++) tiles.push([z, x, y]);
  }
  return tiles;
}

/** A PNG of one colour, padded with bytes that do not compress. */
export function png(color, padding = 0) {
  const chunk = (name, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);

    // A gzip stream ends with the same checksum that PNG uses.
    const packed = gzipSync(bytes.subarray(4, -4));
    bytes.writeUInt32BE(packed.readUInt32LE(packed.length - 8), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from([0, 0, 1, 0, 0, 0, 1, 0, 8, 3, 0, 0, 0])),
    chunk('PLTE', Buffer.from(color)),
    chunk('paDd', randomBytes(padding)),
    chunk('IDAT', deflateSync(Buffer.alloc(257 * 256))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const colorOf = ([z, x, y]) => [(z * 50) % 256, (x * 70) % 256, (y * 90) % 256];

/** It has `/z/x/y.png`, `/z/x/y.pbf` and `files`. `fault(request, response, nth)` may answer first. */
async function startTileServer() {
  const tiles = { files: {}, log: [], padding: 0, ranges: true, fault: undefined, mostAtOnce: 0 };
  let atOnce = 0;

  const server = await startServer({
    folders: {},
    async handle(request, response) {
      const path = request.url.split('?')[0];
      response.setHeader('access-control-allow-origin', '*');
      response.setHeader('access-control-allow-headers', '*');
      response.setHeader('access-control-expose-headers', '*');
      response.setHeader('cache-control', 'no-store');
      if (request.method === 'OPTIONS') return response.end();

      tiles.log.push({ path, url: request.url, headers: request.headers, time: Date.now() });
      tiles.mostAtOnce = Math.max(tiles.mostAtOnce, ++atOnce);
      response.once('close', () => atOnce--);
      const nth = tiles.log.filter((entry) => entry.path === path).length;
      if (await tiles.fault?.({ path, headers: request.headers }, response, nth)) return true;

      const [, z, x, y, type] = /(\d+)\/(\d+)\/(\d+)\.(png|pbf)$/.exec(path) ?? [];
      let body = tiles.files[path];
      if (type === 'png') body ??= png(colorOf([z, x, y]), tiles.padding);
      if (type === 'pbf') body ??= vectorTile((+x + +y) % 2 ? 'water' : 'land');
      if (!body) return false;
      if (body.constructor === Object) return response.end(JSON.stringify(body));

      const [, start, end] =
        /(\d+)-(\d+)/.exec((tiles.ranges && request.headers.range) || '') ?? [];
      if (!start) return response.end(body);
      const part = body.subarray(+start, +end + 1);
      const range = `bytes ${start}-${+start + part.length - 1}/${body.length}`;
      return response
        .writeHead(206, { 'content-range': range, etag: `"${body.length}"` })
        .end(part);
    },
  });
  return Object.assign(tiles, { origin: server.origin, stop: server.close });
}

/** Gives each test of a file a tile server and a storage of its own. */
export function useRig() {
  const served = new Map();
  const rig = {
    /** Puts a file on the pages' own server. */
    serve: (path, body, headers) => void served.set(path, { body, headers }),

    async visit(url) {
      const page = await rig.context.newPage();
      page.on('pageerror', (error) => rig.faults.push(error.message));
      await page.addInitScript(() => {
        window.errors = [];
        document.addEventListener('geo-error', ({ detail }) => window.errors.push(detail));
      });
      await page.goto(url);
      await idle(page);
      return page;
    },

    /** Opens a tab with a map. By default its basemap is the server's raster tiles. */
    open(children = '', { basemap = `${rig.tiles.origin}/{z}/{x}/{y}.png`, ...more } = {}) {
      const { view = VIEW, attributes = 'no-control', headers } = more;
      const path = `/map-${served.size}.html`;
      const map = `<geo-map basemap="${basemap}" ${view}>${children}<geo-offline ${attributes}></geo-offline></geo-map>`;
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${LOADER}<body>${map}`;
      rig.serve(path, html, { 'content-type': 'text/html', ...headers });
      return rig.visit(rig.site.origin + path);
    },

    /** Stops the tile server, closes the tab, and opens its page in a new one. */
    async reopenOffline(page) {
      await rig.tiles.stop();
      await page.close();
      return rig.visit(page.url());
    },
  };

  before(async () => {
    rig.site = await startSite({
      handle({ url }, response) {
        const file = served.get(url);
        return file && response.writeHead(200, file.headers).end(file.body);
      },
    });
  });
  after(() => rig.site.close());
  beforeEach(async () => {
    rig.faults = [];
    rig.tiles = await startTileServer();
    rig.context = await rig.site.browser.newContext({ viewport: { width: 800, height: 600 } });
  });
  afterEach(async () => {
    await rig.context.close();
    await rig.tiles.stop();
    assert.deepEqual(rig.faults, []);
  });
  return rig;
}

/** Calls a method of the page's `<geo-offline>`. A rejection comes back as `{code, message}`. */
export const call = (page, method, argument) =>
  page.evaluate(
    ([name, value]) => {
      const offline = document.querySelector('geo-offline');
      return offline[name](value).catch(({ code, message }) => ({ code, message }));
    },
    [method, argument],
  );

/** The colours of a screenshot of the idle map, at every 20th pixel. The middle one is `centre`. */
export async function pixelsOf(page) {
  await idle(page);
  const shot = await page.locator('geo-map').screenshot();
  const grid = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return Array.from({ length: 15 * 20 }, (_, i) => [
        ...canvas.getImageData((i % 20) * 20, Math.floor(i / 20) * 20 + 10, 1, 1).data.slice(0, 3),
      ]);
    },
    [...shot],
  );
  return { grid, centre: grid[7 * 20 + 10] };
}

/** The keys of the stored files, read past the plugin. */
export const storedKeys = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('geo-map-elements-offline'));
    const keys = await result(database.transaction('files').objectStore('files').getAllKeys());
    database.close();
    return keys;
  });
