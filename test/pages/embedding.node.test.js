import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { readElements } from '../../scripts/elements.mjs';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const PLAIN = `<div data-geo="map" data-basemap="none" data-lat="0" data-lon="0" data-zoom="4" data-height="300" id="mine">
  <div data-geo="marker" data-lat="0" data-lon="0" data-label="Office">Second floor</div>
  <div data-geo="markers">
    <pre data-geo="data" hidden>name,lat,lon\nBern,5,10</pre>
    <div data-geo="template"><b>Shop in {name}</b></div>
    <div data-geo="marker" data-lat="-5" data-lon="-10" data-label="Depot">
    </div>
  </div>
</div>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  const { faults, foreign } = page;
  await page.close();
  assert.deepEqual([faults, foreign], [[], []]);
});

async function assertWorks() {
  await page.getByRole('button', { name: 'Office' }).click();
  await page.getByText('Second floor').waitFor();
  await page.keyboard.press('Escape');
  await idle(page);

  const map = page.locator('geo-map#mine');
  const [x, y] = await map.evaluate(({ camera }) => camera.project([10, 5]));
  await map.click({ position: { x, y: y - 12 } });
  await page.getByText('Shop in Bern').waitFor();
  await page.getByRole('button', { name: 'Depot' }).click();
  await page.locator('[part=popup]').filter({ visible: true }).first().waitFor();
  await page.getByText('Depot').waitFor();

  assert.equal(await page.locator('geo-markers').evaluate(({ size }) => size), 2);
  assert.deepEqual([(await map.boundingBox()).height, await noticesOf(page)], [300, []]);
}

describe('data-geo', () => {
  it('becomes a map', async () => {
    page = await site.open(LOADER + PLAIN);
    await assertWorks();
  });

  it("works when it is inserted later, after DOMPurify's defaults", async () => {
    page = await site.open(`${LOADER}<main></main>`);
    await page.evaluate(readFileSync('node_modules/dompurify/dist/purify.min.js', 'utf8'));
    await page
      .locator('main')
      .evaluate((main, markup) => (main.innerHTML = window.DOMPurify.sanitize(markup)), PLAIN);
    await assertWorks();
  });

  it('works with paragraphs and line breaks between its children', async () => {
    page = await site.open(LOADER + PLAIN.replace(/>\n/g, '><br><p></p>\n'));
    await assertWorks();
  });

  it('reads data whose lines and spaces an editor has rewritten', async () => {
    const layers = [
      '<pre data-geo="data">name,lat,lon<br>Old town,1,2</pre>',
      '<div data-geo="data"><p>name,lat,lon</p><p>Old&nbsp;town,1,2</p></div>',
      '<div data-geo="data">name,lat,lon<div>Old <b>town</b>,1,2</div></div>',
      `<pre data-geo="data"><code>{"type": "Feature",<br>\n&nbsp; "properties": {"name": "Old town"},<br>
        &nbsp; "geometry": {"type": "Point", "coordinates": [2, 1]}}</code></pre>`,
    ].map((data) => `<div data-geo="layer">${data}</div>`);
    page = await site.open(
      `${LOADER}<div data-geo="map" data-basemap="none">${layers.join('')}</div>`,
    );
    await idle(page);

    const read = await page
      .locator('geo-layer')
      .evaluateAll((all) =>
        all.map((layer) =>
          layer
            .getAll()
            .features.map(({ properties, geometry }) => [properties.name, geometry.coordinates]),
        ),
      );
    assert.deepEqual(
      read,
      layers.map(() => [['Old town', [2, 1]]]),
    );
  });

  it('has a match in tags whose children were put into paragraphs', async () => {
    page =
      await site.open(`${LOADER}<geo-map id="mine" basemap="none" lat="0" lon="0" zoom="4" style="height:300px">
      <p><geo-marker lat="0" lon="0" label="Office">Second floor</geo-marker><br></p>
      <geo-markers><p><script type="text/csv">name,lat,lon\nBern,5,10</script><br>
        <template><b>Shop in {name}</b></template></p>
        <p><geo-marker lat="-5" lon="-10" label="Depot"><br></geo-marker></p></geo-markers></geo-map>`);
    await assertWorks();
  });

  it('upgrades every element, with every attribute that it has', async () => {
    const tags = readElements().map(({ tagName }) => tagName);
    page = await site.open(
      `${LOADER}<template>${tags.map((tag) => `<div data-geo="${tag.slice(4)}" data-basemap="none"></div>`).join('')}</template>`,
    );
    const observed = await page.evaluate(async (names) => {
      document.body.append(document.querySelector('template').content);
      const classes = await Promise.all(names.map((name) => customElements.whenDefined(name)));
      return classes.map((element) => element.observedAttributes);
    }, tags);

    const missing = readElements().flatMap(({ tagName, attributes }, i) =>
      observed[i]
        .filter((name) => !attributes.some((known) => known.name === name))
        .map((name) => `${tagName} ${name}`),
    );
    assert.deepEqual([missing, await page.locator('[data-geo]').count()], [[], 0]);
  });

  it("makes no handler or directive, and leaves other people's markup and editors alone", async () => {
    page = await site.open(`${LOADER}<p data-geo="US"></p><p data-geo="constructor"></p>
      <div contenteditable><div data-geo="map"></div></div>
      <div data-geo="map" data-basemap="none" data-onclick="ran=1" data-x-init="ran=1" data-style="position:fixed" data-is="x-y"></div>`);
    await idle(page);
    const names = await page.locator('geo-map').evaluate((map) => map.getAttributeNames());
    assert.deepEqual(names, ['basemap', 'data-onclick', 'data-x-init', 'data-style', 'data-is']);
    assert.equal(await page.locator('[data-geo]').count(), 3);
  });
});

describe('embed.html', () => {
  async function embed(parameters, { mark = '?', ...options } = {}) {
    page = await site.visit(
      `/dist/cdn/embed.html${mark}${new URLSearchParams(parameters)}`,
      options,
    );
    await page.locator('geo-map').waitFor();
    await idle(page);
  }

  it('fills its frame with the markers and files in its address, and fits them', async () => {
    await embed([
      ['basemap', 'world'],
      ['marker', '47,8,Office: north, <b>wing</b>'],
      ['layer', '/demo/generated/alpine.geojson'],
    ]);
    await page.getByRole('button', { name: 'Office: north, <b>wing</b>' }).click();
    const [west, , east] = await page
      .locator('geo-map')
      .evaluate(({ camera }) => camera.getBounds());
    assert.ok(west > 3 && west < 6 && east > 17 && east < 20, `${west} ${east}`);
    assert.deepEqual(
      [(await page.locator('geo-map').boundingBox()).height, await noticesOf(page)],
      [600, []],
    );
  });

  it('shows the globe in a sandboxed frame', async () => {
    const html =
      '<geo-map basemap="none" lat="0" lon="0" zoom="1"><geo-globe></geo-globe></geo-map>';
    page = await site.open(
      `<iframe sandbox="allow-scripts" src="/dist/cdn/embed.html#${new URLSearchParams({ html })}"></iframe>`,
    );
    const frame = page.frames()[1];
    await frame.locator('geo-map').waitFor();
    await idle(frame);

    const farSide = await frame
      .locator('geo-map')
      .evaluate(({ camera }) => camera.project([170, 0]));
    assert.deepEqual([farSide, await noticesOf(frame)], [null, []]);
  });

  it('takes markup from the fragment, and follows a change of it', async () => {
    const html = (label) =>
      `<geo-map basemap="none" lat="1" lon="2" zoom="3"><geo-marker lat="1" lon="2" label="${label}"><b>Second</b> floor</geo-marker></geo-map>`;
    await embed({ html: html('Note: one') }, { mark: '#' });
    await page.getByRole('button', { name: 'Note: one' }).click();
    await page.getByText('Second floor').waitFor();
    assert.deepEqual(await noticesOf(page), []);

    await page.evaluate(
      (markup) => (location.hash = new URLSearchParams({ html: markup })),
      html('Two'),
    );
    await page.getByRole('button', { name: 'Two' }).waitFor();
  });

  it('leaves out all that is not ours, and says so', async () => {
    await embed({
      basemap: 'none',
      onclick: 'ran=1',
      html: `<script>ran=1</script><img src=x onerror="ran=1"><geo-locate auto style="position:fixed"></geo-locate>
        <geo-camera persist="local" src="x"></geo-camera><geo-license></geo-license><form><input></form>
        <geo-markers><template><a href="javascript:ran=1">{name}</a><b id="x" onclick="ran=1"></b></template></geo-markers>`,
    });
    const markup = await page
      .locator('geo-map')
      .evaluate((map) => map.outerHTML.replace(/>\s+</g, '><'));
    assert.equal(
      markup,
      '<geo-map basemap="none" fit=""><geo-embed-guard></geo-embed-guard><img><geo-locate></geo-locate><geo-camera></geo-camera>' +
        '<geo-markers><template><a>{name}</a><b></b></template></geo-markers></geo-map>',
    );
    assert.match((await noticesOf(page))[0], /cannot have <script>, .*onerror/);

    // The browser complains of handlers and styles as soon as it parses them, even in an inert document.
    page.faults = page.faults.filter((fault) => !/inline (event handler|style)/.test(fault));
  });

  it("sends none of the hosting site's cookies", async () => {
    const cookies = [];
    await embed(
      { basemap: 'none', markers: '/demo/data/shops.csv' },
      {
        async before(opening) {
          await opening.context().addCookies([{ name: 'user', value: 'me', url: site.origin }]);
          opening.on(
            'request',
            (request) =>
              /embed.html|shops.csv$/.test(request.url()) &&
              cookies.push(request.headerValue('cookie')),
          );
        },
      },
    );
    assert.deepEqual(await Promise.all(cookies), ['user=me', null]);
  });

  it('refuses an address past its limit', async () => {
    await embed({ html: 'x'.repeat(500_001) }, { mark: '#' });
    assert.match((await noticesOf(page))[0], /longer than 500000 characters/);
  });
});
