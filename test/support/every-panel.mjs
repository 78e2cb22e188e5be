// A map with every panel, and the steps that show that they work, for each way of putting it on a page.
import assert from 'node:assert/strict';
import { idle, noticesOf } from './site.mjs';

export const EVERY_PANEL = `<geo-map basemap="none" lat="47" lon="8" zoom="5" style="height: 800px">
  <geo-image src="/demo/data/radar.svg" bounds="5 45 11 49"></geo-image>
  <geo-markers src="/demo/data/shops.csv" color-by="kind">
    <template><b>{name}</b><div data-if="hours">Open {hours}</div><a href="{directions}">Directions</a></template>
  </geo-markers>
  <geo-layer id="track" src="/demo/generated/hike.gpx"></geo-layer>
  <geo-search no-places></geo-search>
  <geo-filter column="kind" position="top-right"></geo-filter>
  <geo-legend position="bottom-left"></geo-legend>
  <geo-list position="bottom-right" sort="name"><template>Shop {name}</template></geo-list>
  <geo-profile source="track" position="bottom-left"></geo-profile>
  <geo-picker value="47,8"></geo-picker>
</geo-map>`;

export const ROOMY = { viewport: { width: 1100, height: 850 }, reducedMotion: 'reduce' };

export async function assertPanelsWork(page) {
  await page.locator('geo-list').getByText('124 of 124').waitFor();
  await idle(page);
  await page.locator('geo-profile').getByText('3 hr 20 min').waitFor();
  assert.equal(await page.locator('geo-picker').evaluate(({ value }) => value), '47,8');
  assert.ok(page.requests.includes('/demo/data/radar.svg'));

  await page.locator('geo-legend').getByRole('checkbox', { name: 'Roastery' }).uncheck();
  await page.locator('geo-list').getByText('88 of 124').waitFor();
  await page.locator('geo-filter').getByRole('checkbox', { name: 'Bakery' }).check();
  await page.locator('geo-list').getByText('37 of 124').waitFor();
  await page
    .locator('geo-list')
    .getByText(/^Shop \w/)
    .first()
    .waitFor();

  await page.getByRole('combobox').fill('zurich old');
  await page.getByRole('option', { name: 'Zürich Old Town' }).click();
  await page.getByText('Open 6:00–19:00').waitFor();
  assert.match(
    await page.getByRole('link', { name: 'Directions' }).getAttribute('href'),
    /47\.379/,
  );
  assert.deepEqual([await noticesOf(page), page.faults, page.foreign], [[], [], []]);
}
