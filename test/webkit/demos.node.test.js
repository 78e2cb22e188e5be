// The main demos in the engine of Safari and of every browser on an iPhone.
/* global $, $$ */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, it } from 'node:test';
import { assertNear } from '../support/properties.js';
import { xlsxOf } from '../support/workbooks.js';
import { KEYS, startWebKit, until } from './webkit.mjs';

let page;
before(async () => (page = await startWebKit()));
after(() => page?.close());
afterEach(async () => assert.deepEqual(await page.run(() => window.faults), []));

const view = () => page.run(() => $('geo-map').camera.getView());
const textsOf = (selector) =>
  page.run((selector) => $$(selector).map((element) => element.textContent.trim()), selector);
const shows = (selector, text) =>
  until(async () => (await textsOf(selector)).some((one) => one.includes(text)));
const button = (name) => `button[aria-label="${name}"]`;

it('a first map is drawn, opens and closes a popup, pans and zooms', async () => {
  await page.visit('/demo/first-map.html');
  await shows('geo-marker b', 'Zürich');
  const [red, , blue] = await page.colorAt([14.5, 47.2]);
  assert.ok(blue > red + 20, 'the layer is blue');

  await page.click(button('Vienna'));
  await shows('bdi', 'Vienna');
  await page.type(KEYS.Escape);
  await until(async () => (await textsOf('[part=popup]')).length === 0);

  await page.idle();
  const start = await view();
  await page.drag([11, 46], [13, 46]);
  await page.idle();
  assertNear((await view()).center[0], start.center[0] - 2, 0.5);

  await page.type('+');
  await page.idle();
  await page.click(button('Zoom in'));
  await page.idle();
  assertNear((await view()).zoom, start.zoom + 2, 0.01);
});

it('the shop finder searches, filters, lists and opens a popup', async () => {
  await page.visit('/demo/shop-finder.html');
  const count = () => page.run(async () => (await $('geo-markers').queryFeatures()).length);
  const all = await count();

  await page.click('[role=combobox]');
  await page.type('Zurich Mar');
  await shows('[role=option]', 'Zürich Market');
  await page.type(KEYS.ArrowDown + KEYS.Enter);
  await shows('geo-popup b', 'Zürich Market');
  await until(async () => (await textsOf('geo-list b'))[0] === 'Zürich Market');

  await page.click('[part=panel]:not(.inside) input[type=checkbox]');
  await until(async () => (await count()) < all);
  await page.idle();
  const [name] = await textsOf('geo-list b');
  assert.notEqual(name, 'Zürich Market');
  await page.click('geo-list b');
  await shows('geo-popup b', name);
});

it('the choropleth has its colours in another projection, a tooltip and a popup', async () => {
  await page.visit('/demo/choropleth.html');
  const [red, green, blue] = await page.colorAt([-52, -10]);
  assert.ok(red < 70 && green < 110 && blue > 140, `Brazil is ${[red, green, blue]}`);

  await page.hover([-53, -10]);
  await page.hover([-52, -10]);
  await shows('[role=tooltip]', 'Brazil');
  await page.click([134, -25]);
  await shows('geo-popup b', 'Australia');
});

it('the editor draws an area, keeps it through a reload, and deletes it', async () => {
  await page.visit('/demo/editor.html');
  const shapes = () =>
    page.run(() =>
      $('geo-draw')
        .getAll()
        .features.map(({ geometry }) => geometry),
    );

  await page.click('button[aria-label*=area i], button[aria-label*=polygon i]');
  for (const corner of [
    [0, 46],
    [4, 46],
    [2, 43],
  ])
    await page.click(corner);
  await page.type(KEYS.Enter);
  await until(async () => (await shapes()).length === 4);
  assert.equal((await shapes())[3].coordinates[0].length, 4);

  await page.idle();
  await page.visit('/demo/editor.html');
  await page.click([2, 45]);
  await until(() => page.run(() => $('geo-draw').getSelectedIds().length === 1));
  await page.type(KEYS.Delete);
  await until(async () => (await shapes()).length === 3);
});

it('the picker takes a click and a drag, and its form sends the position', async () => {
  await page.visit('/demo/report.html');
  const value = async () => (await page.run(() => $('geo-picker').value)).split(',').map(Number);
  await page.click([5, 45]);
  await until(async () => (await value()).length === 2);
  assertNear((await value())[1], 5, 0.1);

  await page.drag(button('Marker'), [9, 46]);
  await until(async () => Math.abs((await value())[1] - 9) < 0.1);
  await page.click('input[name=what]');
  await page.type(`Tree${KEYS.Enter}`);
  await until(() => page.run(() => /what=Tree&where=4\d/.test(location.search)));
  await page.idle();
});

it('a chosen workbook is read and drawn', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'geo-webkit-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const rows = [
    ['name', 'lat', 'lon'],
    ['Bern', 46.95, 7.45],
    ['Graz', 47.07, 15.44],
  ];
  writeFileSync(join(folder, 'towns.xlsx'), xlsxOf({ Towns: rows }));

  await page.visit('/demo/drop.html');
  await page.chooseFile('#file', join(folder, 'towns.xlsx'));
  await shows('#fields', 'name');
  await page.idle();
  await page.click([15.44, 47.07]);
  await shows('geo-popup strong', 'Graz');
});

it('the globe is drawn, selects a country and turns', async () => {
  await page.visit('/demo/globe.html');
  assert.ok(await page.run(() => $('geo-globe').active));
  await page.run(() => void ($('geo-globe').spin = 0));
  await page.idle();

  const ALGERIA = [4, 23];
  const [before] = await page.colorAt(ALGERIA);
  await page.click(ALGERIA);
  await until(() => page.run(() => $('geo-layer').getSelected().includes('DZ')));
  await until(async () => (await page.colorAt(ALGERIA))[0] < before - 40);

  const { center } = await view();
  await page.drag([10, 20], [30, 20]);
  await page.idle();
  assert.ok((await view()).center[0] < center[0] - 10);
});

it('the rules for paper scale the frame as a whole', async () => {
  await page.open(
    '<geo-map basemap="none" lat="0" lon="0" style="width:1000px"><geo-marker lat="0" lon="0"></geo-marker></geo-map>',
  );

  // This WebDriver cannot print.
  const [tip, height] = await page.run(() => {
    const map = $('geo-map');
    for (const { media } of map.shadowRoot.adoptedStyleSheets.flatMap(({ cssRules }) => [
      ...cssRules,
    ]))
      if (media?.mediaText === 'print') media.mediaText = 'all';
    map.style.width = '500px';
    const [frame, pin] = [map, $$('[part=marker]')[0]].map((one) => one.getBoundingClientRect());
    return [(pin.left + pin.right) / 2 - frame.left, frame.height];
  });
  assertNear(tip, 250, 1);
  assertNear(height, 200, 1);
});

it('a right-to-left label ends at its left', async () => {
  // Thin letters, and then blocks, which like "!" have no direction of their own.
  const feature = {
    type: 'Feature',
    properties: { name: 'יייייייייי███' },
    geometry: { type: 'Point', coordinates: [0, 0] },
  };
  for (const tag of ['geo-markers', 'geo-layer']) {
    await page.open(`<geo-map basemap="none" lat="0" lon="0" zoom="8"><${tag} label-by="name" color="#ff0">
      <script type="application/geo+json">${JSON.stringify(feature)}</script></${tag}></geo-map>`);

    const [left, right] = await page.run(async () => {
      const image = await createImageBitmap(await $('geo-map').toBlob());
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return [-80, 0].map(
        (x) =>
          canvas
            .getImageData(image.width / 2 + x, 150, 80, 100)
            .data.filter((value, i) => i % 4 === 0 && value < 110).length,
      );
    });
    assert.ok(
      left > 1.5 * right,
      `${tag} has ${left} dark pixels at its left, and ${right} at its right`,
    );
  }
});
