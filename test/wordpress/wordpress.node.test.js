import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, it } from 'node:test';
import { packWordPress, WORDPRESS_ZIP } from '../../scripts/wordpress.mjs';
import { assertPanelsWork, EVERY_PANEL, ROOMY } from '../support/every-panel.mjs';
import { idle, noticesOf, startSite } from '../support/site.mjs';
import { PASSWORD, startBlog } from './blog.mjs';

let blog;
let site;
let page;
before(async () => {
  packWordPress();
  [blog, site] = await Promise.all([startBlog(), startSite()]);
  const isActive = blog.php(
    `require 'wp-admin/includes/class-wp-upgrader.php';
     (new Plugin_Upgrader(new Automatic_Upgrader_Skin()))->install($input);
     echo json_encode(activate_plugin('geo-map-elements/geo-map-elements.php') ?? true);`,
    WORDPRESS_ZIP,
  );
  assert.equal(isActive, 'true');
});
after(() => Promise.all([site?.close(), blog?.close()]));
afterEach(async () => {
  await page?.close();
  assert.doesNotMatch(readFileSync(blog.log, 'utf8'), /plugins\/geo-map-elements/);
});

/** Publishes as a user who may not write HTML, and opens the post. */
async function publish(content, options) {
  const id = blog.php(
    `wp_set_current_user(null, 'author');
     echo wp_insert_post(wp_slash(['post_title' => 'A post', 'post_content' => $input, 'post_status' => 'publish']));`,
    content,
  );
  page = await site.visit(`${blog.origin}/?p=${id}`, options);
}

/** Uploads a file as a user. Gives its address, or nothing if it is refused. */
const upload = (user, name, text) =>
  blog.php(
    `wp_set_current_user(null, $input[0]); $file = ['name' => $input[1], 'tmp_name' => wp_tempnam()];
     file_put_contents($file['tmp_name'], $input[2]);
     echo wp_handle_sideload($file, ['test_form' => false])['url'] ?? '';`,
    [user, name, text],
  );

it('a page with no map loads nothing of ours', async () => {
  await publish('Only words.');
  await page.getByText('Only words.').waitFor();
  assert.deepEqual(
    page.requests.filter((path) => path.includes('geo-map-elements')),
    [],
  );
});

it("the shortcode shows markers and an uploaded spreadsheet, from the site's own files", async () => {
  const sheet = upload('author', 'shops.csv', 'name,lat,lon\nBern,46.9,7.4\nGraz,47.1,15.4\n');
  await publish(`[geo_map basemap="world" height="300"]

[geo_marker lat="45" lon="9" label="Depot & yard"]
[geo_marker lat="48.2" lon="11.5" label="Office"]We're on the <b>second</b> floor.[/geo_marker]

[geo_markers src="${sheet}" no_cluster]Shop in {name}[/geo_markers]
[/geo_map]`);
  await idle(page);
  await page.getByRole('button', { name: 'Bern' }).press('Enter');
  await page.getByText('Shop in Bern').waitFor();
  await page.getByRole('button', { name: 'Office' }).press('Enter');
  await page.getByText(/We.re on the second floor/).waitFor();

  assert.ok(await page.getByRole('button', { name: 'Depot & yard' }).isVisible());
  assert.equal((await page.locator('geo-map').boundingBox()).height, 300);
  assert.deepEqual([page.faults, page.foreign, await noticesOf(page)], [[], [], []]);
});

it('every panel works in the shortcode', async () => {
  const shortcode = EVERY_PANEL.replace('style="height: 800px"', 'height="800"')
    .replaceAll('"/demo/', `"${site.origin}/demo/`)
    .replace(/<\/?template>/g, '')
    .replace(/<(\/?)geo-([^>]*)>/g, '[$1geo_$2]');
  await publish(shortcode, ROOMY);
  await page.addStyleTag({
    content: 'geo-map { position: fixed; inset: 0; z-index: 9; max-width: none !important }',
  });
  await assertPanelsWork(page);
});

it("a block's spreadsheet gets its colours, a legend, a filter, a search box and a list", async () => {
  const src = upload(
    'author',
    'kinds.csv',
    'name,kind,lat,lon\nAlba,Cafe,46.9,7.4\nBruno,Bar,47.1,15.4\n',
  );
  const block = {
    src,
    basemap: 'none',
    height: 600,
    colorBy: 'kind',
    filterBy: 'kind',
    panels: ['search', 'list', 'x'],
  };
  await publish(`<!-- wp:geo-map-elements/map ${JSON.stringify(block)} /-->`);
  await page.locator('geo-legend').getByRole('checkbox', { name: 'Cafe' }).waitFor();
  await page.locator('geo-filter').getByRole('checkbox', { name: 'Bar' }).check();
  await page.locator('geo-list').getByText('1 of 2').waitFor();
  await page.locator('geo-search').getByRole('combobox').fill('bruno');
  await page.getByRole('option', { name: 'Bruno' }).first().waitFor();
  assert.deepEqual([page.faults, await noticesOf(page)], [[], []]);
});

it('a block shows a picture between bounds, and picks a place for the form around it', async () => {
  const image = `${site.origin}/demo/data/radar.svg`;
  const block = { basemap: 'none', image, imageBounds: '5 45 11 49', fieldName: 'where' };
  await publish(`<!-- wp:geo-map-elements/map ${JSON.stringify(block)} /-->`);
  await idle(page);
  assert.ok(page.requests.includes('/demo/data/radar.svg'));

  // The map frames the picture, so its middle is the picture's.
  await page.locator('geo-map').click();
  await page.waitForFunction(() => document.querySelector('geo-picker[name=where]').value);
  const [lat, lon] = (await page.locator('geo-picker').evaluate(({ value }) => value)).split(',');
  assert.ok(Math.abs(lat - 47) < 1 && Math.abs(lon - 8) < 1, `${lat},${lon}`);
  assert.deepEqual([page.faults, await noticesOf(page)], [[], []]);
});

it("an author's hostile attributes and content stay text", async () => {
  const text = '"><img src=x onerror=ran=1> [geo_map]';
  const block = {
    basemap: 'none',
    onclick: 'ran=1',
    style: 'position:fixed',
    src: 'javascript:ran=1',
    markers: [{ lat: 1, lon: 2, label: text, text, onfocus: 'ran=1', icon: {} }, 7],
  };
  await publish(`<!-- wp:geo-map-elements/map ${JSON.stringify(block).replace(/[<>]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`)} /-->

[geo_map basemap="none" onclick="ran=1" height="1px;position:fixed" label='" onfocus="ran=1' theme="\\x22 autofocus onfocus=\\x22ran=1" zoom="&quot;&gt;&lt;script&gt;ran=1"]
[geo_marker lat="1" lon="2" open style="position:fixed"]<a href="javascript:ran=1" onclick="ran=1">link</a><img src=x onerror="ran=1"></div>[/geo_marker]
[geo_script src="/x.js"][geo_license][geo_locate auto][geo_layer headers='{"X":"1"}']
[/geo_map]

<a title="[geo_map label=' onmouseover=ran=1 ']">a link</a>`);
  await idle(page);

  const names = await page.evaluate(() =>
    [...document.querySelectorAll('geo-map, geo-map *')].map((element) =>
      [element.localName, ...element.getAttributeNames()].join(' '),
    ),
  );
  assert.deepEqual(names, [
    'geo-map style fit basemap',
    'geo-layer popup src',
    'geo-marker lat lon label',
    'geo-map style zoom basemap theme label',
    'geo-marker lat lon open',
    'a href',
    'geo-locate',
    'geo-layer',
  ]);
  assert.deepEqual(
    await page
      .locator('geo-marker')
      .first()
      .evaluate(({ label, textContent }) =>
        [label, textContent].map((value) => value.includes('[geo_map]')),
      ),
    [true, true],
  );
  assert.equal(
    await page
      .locator('[onmouseover], [onerror], [href^=javascript], geo-map[style*=fixed]')
      .count(),
    0,
  );
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

it('GeoJSON can be uploaded by an author, and XML only by those who may write HTML', () => {
  const gpx = '<?xml version="1.0"?><gpx><wpt lat="1" lon="2"/></gpx>';
  const results = [
    upload('author', 'a.geojson', '{"type":"Point","coordinates":[1,2]}'),
    upload('author', 'b.geojson', '<html><script>ran=1</script></html>'),
    upload('author', 'a.gpx', gpx),
    upload('admin', 'a.gpx', gpx),
  ];
  assert.deepEqual(results.map(Boolean), [true, false, false, true]);
});

it('an author makes a map in the block editor, with a live preview, and publishes it', async () => {
  page = await site.visit(
    `${blog.origin}/wp-login.php?redirect_to=${blog.origin}/wp-admin/post-new.php`,
    { viewport: { width: 1280, height: 900 } },
  );
  await page.locator('#user_login').evaluate((input) => (input.value = 'author'));
  await page.locator('#user_pass').evaluate((input, value) => (input.value = value), PASSWORD);
  await page.locator('#wp-submit').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Close/ })
    .click();
  await page.getByRole('button', { name: 'Toggle block inserter' }).click();
  await page.locator('.editor-block-list-item-geo-map-elements-map').click();
  await page.getByRole('button', { name: 'Toggle block inserter' }).click();

  await page.getByRole('button', { name: 'Settings', exact: true }).click();
  await page.getByLabel('Background').selectOption('world');
  await idle(page);
  await page.getByRole('button', { name: 'Add a marker' }).click();
  await page.getByLabel('Address of a spreadsheet').fill(`${site.origin}/demo/data/shops.csv`);
  await page.getByRole('button', { name: 'Picture and form' }).click();
  await page.getByLabel('Its edges').fill('5 45 11 49');
  await page.getByLabel('Address of a picture').fill(`${site.origin}/demo/data/radar.svg`);
  await page.locator('geo-image[bounds]').waitFor({ state: 'attached' });
  await page.getByLabel('Column to colour by').fill('kind');
  await page.locator('geo-legend').getByText('Roastery').waitFor({ state: 'attached' });
  await page.getByLabel('Name', { exact: true }).fill('Office');
  await page.getByLabel('Popup text').fill('Second floor');
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await idle(page);

  const pin = await page.getByRole('button', { name: 'Office' }).boundingBox();
  await page.mouse.move(pin.x + 12, pin.y + 12);
  await page.mouse.down();
  await page.mouse.move(pin.x + 92, pin.y + 12, { steps: 5 });
  await page.mouse.up();
  const state = () =>
    page
      .locator('geo-marker')
      .evaluate(({ lon, map }) => [lon.toFixed(3), map.camera.getView().zoom.toFixed(1)]);
  const previewed = await state();
  assert.ok(previewed[0] > 10);
  if (process.env.GEO_SCREENSHOTS)
    await page.screenshot({ path: `${process.env.GEO_SCREENSHOTS}/wordpress.png` });

  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await page.locator('.editor-post-publish-button').click();
  await page.getByRole('link', { name: 'View Post', exact: true }).first().click();
  await page.waitForURL(/\?p=/);
  await idle(page);
  await page.getByRole('button', { name: 'Office' }).click();
  await page.getByText('Second floor').waitFor();
  assert.deepEqual([await state(), page.faults], [previewed, []]);
});
