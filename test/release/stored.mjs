// For each stored format: a page, what a user does to fill it, and what they get back on a later
// visit. `write` and `read` run in the page.
import { idle, LOADER, startSite } from '../support/site.mjs';
import { restoreStorage } from './browser-storage.mjs';

const VIEW = 'lat="47.02" lon="8.49" zoom="11" style="width:300px;height:200px"';

export const TILES = 'https://tiles.test';

export const FORMATS = {
  view: {
    markup: () =>
      `<geo-map id="trip" basemap="none"><geo-camera persist="local"></geo-camera></geo-map>`,
    async write() {
      const { camera } = document.querySelector('geo-map');
      await camera.moveTo({ center: [-70.6483, -33.4569], zoom: 13.25, bearing: 30 });
    },
    read: () => document.querySelector('geo-map').camera.getView(),
  },

  drawing: {
    markup: () => `<geo-map basemap="none" ${VIEW}><geo-draw persist="plan"></geo-draw></geo-map>`,
    write() {
      const draw = document.querySelector('geo-draw');
      const feature = (id, properties, geometry) => ({ type: 'Feature', id, properties, geometry });
      const ring = (x, y, side) => [
        [x, y],
        [x + side, y],
        [x + side, y + side],
        [x, y + side],
        [x, y],
      ];

      draw.add([
        feature('gone', {}, { type: 'Point', coordinates: [1, 2] }),
        feature(
          7,
          { name: 'Zürich “HB” 🚉', open: true, note: null },
          { type: 'Point', coordinates: [8.540192, 47.378177, 408] },
        ),
        feature(
          'field',
          { crops: ['rye', { since: 1990 }] },
          { type: 'Polygon', coordinates: [ring(8, 47, 1), ring(8.2, 47.2, 0.1)] },
        ),
        feature(
          undefined,
          { z: 1, a: 2 },
          {
            type: 'MultiLineString',
            coordinates: [
              [
                [179, 0],
                [-179, 1],
              ],
              ring(0, 0, 2),
            ],
          },
        ),
      ]);
      draw.delete('gone').setFeatureProperty('field', 'owner', '=SUM(A1)');
    },
    read: () => document.querySelector('geo-draw').getAll(),
  },

  fences: {
    markup: () =>
      `<geo-map basemap="none" ${VIEW}><geo-fence persist="yard"></geo-fence></geo-map>`,
    write() {
      const fence = document.querySelector('geo-fence');
      fence.add([
        {
          type: 'Feature',
          id: 'gate',
          properties: { radius: 200, name: 'Gate' },
          geometry: { type: 'Point', coordinates: [8.5, 47] },
        },
        {
          type: 'Feature',
          id: 2,
          properties: {},
          geometry: {
            type: 'Polygon',
            coordinates: [
              [
                [9, 47],
                [10, 47],
                [10, 48],
                [9, 47],
              ],
            ],
          },
        },
      ]);
      fence.track([8.5001, 47.0001], { subject: 'van', time: 1_700_000_000_000 });
    },
    read() {
      const fence = document.querySelector('geo-fence');
      return [fence.getAll(), fence.fencesOf('van'), fence.occupantsOf('gate')];
    },
  },

  offline: {
    markup: () =>
      `<geo-map basemap="${TILES}/{z}/{x}/{y}.png" ${VIEW}><geo-offline no-control></geo-offline></geo-map>`,
    write: () =>
      document
        .querySelector('geo-offline')
        .download({ name: 'Valley', bbox: [8.3, 46.9, 8.68, 47.14], minZoom: 10, maxZoom: 11 }),
    async read() {
      const picture = await createImageBitmap(await document.querySelector('geo-map').toBlob());
      const canvas = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
      canvas.drawImage(picture, 0, 0);
      const colors = [10, 150, 290].map((x) => [...canvas.getImageData(x, 100, 1, 1).data]);
      return [await document.querySelector('geo-offline').list(), colors];
    },
  },

  license: {
    markup: ({ server, application, publicKey }) =>
      `<geo-map basemap="none" ${VIEW}><geo-license server="${server}" application="${application}" public-key="${publicKey}"></geo-license></geo-map>`,
    write: ({ key }) => document.querySelector('geo-license').activate(key),
    read: () => document.querySelector('geo-license').validate(),
  },
};

/** What a visitor gets who comes back with this storage at that time, and has no other host. */
export async function revisit(site, name, { storage, time, license }) {
  const page = await site.open('');
  await page.evaluate(restoreStorage, storage);
  await page.clock.setSystemTime(time);
  await openAt(page, site, FORMATS[name].markup({ ...license, server: 'https://license.test' }));

  const read = await page.evaluate(FORMATS[name].read);
  const notices = await page.locator('[part=notice] span').allTextContents();
  await page.close();
  return JSON.parse(JSON.stringify({ read, notices, faults: page.faults }));
}

let current = '';

/** A site for `openAt`. A saved view belongs to its page's path, so every visit has the same one. */
export const startStoredSite = (folders) =>
  startSite({
    folders,
    handle: ({ url }, response) =>
      url === '/stored.html' &&
      response.writeHead(200, { 'content-type': 'text/html' }).end(current),
  });

export async function openAt(page, site, markup) {
  current = `<!doctype html><html lang="en"><meta charset="utf-8">${LOADER}${markup}`;
  await page.goto(`${site.origin}/stored.html`);
  await idle(page);
}
