// Places by name, the picker and the list, on whole pages.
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

it('a fitted map comes to rest beside a list that follows the view', async () => {
  const corners = 'name,lat,lon\nA,40,0\nB,50,0\nC,40,20\nD,50,20';
  const page = await site.open(
    `${LOADER}<geo-map basemap="none" fit style="height: 300px"><geo-controls zoom compass fullscreen></geo-controls>
      <div slot="bottom-left" style="width: 200px; height: 120px"></div>
      <geo-markers><script type="text/csv">${corners}</script></geo-markers><geo-list sort="distance"></geo-list></geo-map>`,
    {
      // Past this many moves it takes the list away, or a page that never rests would hang the test.
      before: (opening) =>
        opening.addInitScript(() => {
          window.moves = 0;
          addEventListener('geo-moveend', () => {
            if (++window.moves === 200) document.querySelector('geo-list').remove();
          });
        }),
    },
  );
  await idle(page);
  assert.ok((await page.evaluate(() => window.moves)) < 50);
  await page.close();
});
