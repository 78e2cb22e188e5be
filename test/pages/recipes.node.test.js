// Runs the manual's recipes as they are written, on the demo's files. GEO_PICTURES=1 takes their pictures again.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { idle, noticesOf, startSite } from '../support/site.mjs';

const RECIPES = new Map(
  [
    ...readFileSync('docs/README.md', 'utf8').matchAll(
      /pictures\/([\w-]+)\.png[^]*?```html\n([^]*?)```/g,
    ),
  ].map(([, name, html]) => [name, html]),
);
RECIPES.set('readme', /```html\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))[1]);

async function findShop(page) {
  await page.getByRole('combobox').fill('Bern, Switzerland');
  await page.getByRole('option', { name: 'Bern' }).first().click();
  await idle(page);
  await page.getByRole('listitem').first().getByRole('button', { name: /^Bern/ }).click();
  await page
    .locator('geo-popup')
    .getByText(/Open \d/)
    .waitFor();
}

/** What a visitor does before the picture is taken, and after. */
const STEPS = {
  readme: [undefined, findShop],
  'a-store-locator': [undefined, findShop],
  'a-coloured-map': [(page) => page.getByRole('checkbox', { name: '250 or more' }).waitFor()],
  'a-hike': [(page) => page.getByText('7.8 km').waitFor()],
  'a-live-feed': [
    (page) => page.getByRole('checkbox', { name: 'Delayed' }).waitFor(),
    (page) => page.waitForRequest(/lorries/),
  ],
  'a-form': [
    (page) => page.locator('geo-map').click(),
    async (page) => {
      await page.getByRole('button', { name: 'Send' }).click();
      await page.waitForURL(/\?where=4[67][\d.]*%2C[78]/);
    },
  ],
  'an-embed': [(page) => page.frames()[1].getByRole('button', { name: 'Office' }).waitFor()],
  'a-plugin': [
    undefined,
    async (page) => {
      await page.locator('geo-map').click({ position: { x: 150, y: 200 } });
      await page.waitForFunction(() =>
        document
          .querySelector('geo-map')
          .featuresAt([160, 210])
          .some(({ feature }) => feature.geometry.type === 'Polygon'),
      );
    },
  ],
};

let site;
before(async () => {
  site = await startSite({
    folders: { '/recipes/dist/': 'dist', '/recipes/': 'demo/generated' },
    handle({ url }, response) {
      const html = RECIPES.get(/^\/recipes\/([\w-]+)\.html/.exec(url)?.[1]);
      const head = '<!doctype html><link rel="icon" href="data:,">';
      return (
        html &&
        response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(head + html)
      );
    },
  });
});
after(() => site.close());

it('every recipe has its steps', () =>
  assert.deepEqual([...RECIPES.keys()].sort(), Object.keys(STEPS).sort()));

for (const [name, [first, then]] of Object.entries(STEPS))
  it(`the recipe ${name} works`, async () => {
    const page = await site.visit(`/recipes/${name}.html`, {
      viewport: { width: 860, height: 1000 },
      reducedMotion: 'reduce',
    });
    const frame = page.frames().at(-1);
    await frame.locator('geo-map').waitFor();
    await idle(frame);
    await first?.(page);
    await idle(frame);
    if (process.env.GEO_PICTURES) {
      await page.addStyleTag({ content: 'html { font-family: system-ui, sans-serif }' });
      await page.locator('html').screenshot({ path: `docs/pictures/${name}.png` });
    }

    await then?.(page);
    assert.deepEqual([await noticesOf(frame), page.faults], [[], []]);
    await page.close();
  });
