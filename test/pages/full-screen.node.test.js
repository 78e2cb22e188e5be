import assert from 'node:assert/strict';
import { after, afterEach, before, it } from 'node:test';
import { idle, LOADER, startSite } from '../support/site.mjs';

const POINT =
  '{"type":"Feature","properties":{"name":"Depot"},"geometry":{"type":"Point","coordinates":[10,0]}}';
const markup = (more = '') => `${LOADER}
  <section>
    <geo-marker for="map" lat="0" lon="-10" label="Office"><a href="#there">Second floor</a></geo-marker>
    <geo-layer for="map" popup><script type="application/geo+json">${POINT}</script></geo-layer>
  </section>
  <geo-map id="map" basemap="none" lat="0" lon="0" zoom="4"><geo-controls></geo-controls>${more}</geo-map>`;

let site;
let page;
before(async () => (site = await startSite()));
after(() => site.close());
afterEach(async () => {
  assert.deepEqual(page.faults, []);
  await page.close();
});

async function toggle(name) {
  await page.getByRole('button', { name, exact: true }).click();
  await page.getByRole('button', { name, exact: true }).waitFor({ state: 'detached' });
  await page.waitForLoadState('networkidle');
  await idle(page);
}

async function clickAt(position, above = 0) {
  const [x, y] = await page.locator('geo-map').evaluate((map, position) => {
    const [{ left, top }, [x, y]] = [map.getBoundingClientRect(), map.camera.project(position)];
    return [left + x, top + y];
  }, position);
  await page.mouse.click(x, y - above);
  await idle(page);
}

async function open(body) {
  page = await site.open(body);
  page.setDefaultTimeout(15_000);
  await idle(page);
}

const homeTags = () =>
  page.locator('section > *').evaluateAll((all) => all.map(({ localName }) => localName));

it('a click on the pin of a marker with `for` opens its popup', async () => {
  await open(markup());
  await clickAt([-10, 0], 20);
  assert.ok(await page.getByText('Second floor').isVisible());
});

for (const [name, more] of [
  ['flat map', ''],
  ['globe', '<geo-globe></geo-globe>'],
]) {
  it(`the pins and popups of \`for\` elements work on a ${name} in full screen, and go home after`, async () => {
    await open(markup(more));
    await toggle('Full screen');
    await clickAt([-10, 0], 20);
    await page.getByText('Second floor').click({ trial: true });
    await clickAt([10, 0]);
    await page.getByText('Depot').click();

    await toggle('Leave full screen');
    assert.deepEqual(await homeTags(), ['geo-marker', 'geo-layer']);
    await page.getByText('Depot').click();
  });
}

it('a framework can still insert and remove them in full screen', async () => {
  await open(markup());
  const marker = await page.locator('geo-marker').elementHandle();
  await toggle('Full screen');
  await marker.evaluate((marker) => {
    const section = document.querySelector('section');
    section.insertBefore(Object.assign(marker.cloneNode(), { label: 'New' }), marker);
    section.removeChild(marker);
  });
  await page.getByRole('button', { name: 'New' }).click({ trial: true });
  assert.equal(await page.getByRole('button', { name: 'Office' }).count(), 0);

  await page.evaluate(() => document.querySelector('section').remove());
  assert.equal(await page.locator('geo-marker').count(), 0);
});

it('a picker with `for` stays in its form, and shows its pin', async () => {
  await open(`${markup()}<form><geo-picker for="map" name="where"></geo-picker></form>`);
  await toggle('Full screen');
  await clickAt([0, 5]);
  await page.getByRole('button', { name: 'Marker', exact: true }).click({ trial: true });
  assert.match(await page.evaluate(() => new FormData(document.forms[0]).get('where')), /^[45]/);
});
