// Places by name and the picker, on whole pages.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { idle, LOADER, startSite } from '../support/site.mjs';

let site;
before(async () => (site = await startSite()));
after(() => site.close());

it('a map of countries downloads neither regions nor towns', async () => {
  const namesIn = async (csv) => {
    const page = await site.open(
      `${LOADER}<geo-map basemap="none"><geo-layer color-by="rate"><script type="text/csv">${csv}</script></geo-layer></geo-map>`,
    );
    await idle(page);
    const scripts = page.requests.filter((path) => path.endsWith('.js'));
    const text = scripts.map((path) => readFileSync(`.${path}`, 'utf8')).join();
    await page.close();
    return ['Liechtenstein', 'Saskatchewan', 'Winterthur'].filter((name) => text.includes(name));
  };
  assert.deepEqual(await namesIn('name,rate\nFrance,1\nGeorgia,2\nPeru,3'), ['Liechtenstein']);
  assert.equal((await namesIn('town,rate\nLyon,1\nGraz,2\nCusco,3')).length, 3);
});

it("the picker takes the visitor's location, and sends it with its form", async () => {
  const page = await site.visit('/demo/report.html', {
    geolocation: { latitude: 46.5, longitude: 7.25, accuracy: 20 },
    permissions: ['geolocation'],
  });
  await page.getByLabel('What is wrong?').fill('A hole');
  await page.getByRole('button', { name: /my location/i }).click();
  await page.getByText('46.5, 7.25').first().waitFor();
  await page.getByRole('button', { name: 'Send' }).click();
  await page.waitForURL(/where=46\.5%2C7\.25$/);
  await page.close();
});
