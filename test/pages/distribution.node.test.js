// The panels in every form of embedding, and the library as one classic script.
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { editorData } from '../../scripts/elements.mjs';
import { assertPanelsWork, EVERY_PANEL, ROOMY } from '../support/every-panel.mjs';
import { idle, LOADER, noticesOf, startSite, STRICT_POLICY } from '../support/site.mjs';

let site;
before(async () => (site = await startSite()));
after(() => site.close());

const AS_DATA = EVERY_PANEL.replace(' style="height: 800px"', ' height="800"')
  .replace(/<geo-(\w+)([^>]*)>/g, (_, name, attributes) => {
    const prefixed = attributes.replace(/ (?!id=)([a-z-]+)(?==| |$)/g, ' data-$1');
    return `<div data-geo="${name}"${prefixed}>`;
  })
  .replaceAll('<template>', '<div data-geo="template">')
  .replace(/<\/(geo-\w+|template)>/g, '</div>');

const FORMS = {
  'data-geo markup, under the strict policy': () =>
    site.open(LOADER + AS_DATA, {
      ...ROOMY,
      headers: { 'content-security-policy': STRICT_POLICY },
    }),
  'the iframe page': () =>
    site.visit(
      `/dist/cdn/embed.html#html=${encodeURIComponent(EVERY_PANEL.replace(/ style="[^"]*"/, ''))}`,
      ROOMY,
    ),
  'the classic script, with no chunks': () =>
    site.open(`<script src="/dist/cdn/geo-elements.all.js"></script>${EVERY_PANEL}`, {
      ...ROOMY,
      before: (opening) => opening.route('**/chunks/**', (route) => route.abort()),
    }),
};
for (const [name, open] of Object.entries(FORMS))
  it(`every panel works in ${name}`, async () => {
    const page = await open();
    await assertPanelsWork(page);
    await page.close();
  });

it('every tag of the loader has hints for editors', () => {
  const tags = readFileSync('entries/cdn/elements.ts', 'utf8').match(/geo-\w+(?=':)/g);
  assert.deepEqual(
    editorData()
      .tags.map(({ name }) => name)
      .sort(),
    tags.sort(),
  );
});

describe('geo-elements.all.js alone in a folder, opened from the disk', () => {
  const folder = mkdtempSync(join(tmpdir(), 'geo-map-elements-'));
  after(() => rmSync(folder, { recursive: true }));

  async function open(markup) {
    copyFileSync('dist/cdn/geo-elements.all.js', join(folder, 'map.js'));
    const html = `<!doctype html><meta charset="windows-1252"><script src="map.js"></script>${markup}`;
    writeFileSync(join(folder, 'page.html'), html);
    const page = await site.visit(pathToFileURL(join(folder, 'page.html')).href);
    await idle(page);
    return page;
  }

  it('shows the world, a sheet of countries and a popup', async () => {
    const page = await open(`<geo-map basemap="world" fit><geo-legend></geo-legend>
      <geo-layer color-by="rate"><script type="text/csv">country,rate\nFrance,1\nSpain,20\nItaly,300</script></geo-layer>
      <geo-marker lat="47" lon="8" label="Office">Second floor</geo-marker></geo-map>`);
    await page.getByRole('button', { name: 'Office' }).click();
    await page.getByText('Second floor').waitFor();
    await page.getByRole('checkbox', { name: 'No data' }).waitFor();
    assert.deepEqual([await noticesOf(page), page.faults, page.foreign], [[], [], []]);
    assert.deepEqual(
      page.files.map((path) => path.split('/').at(-1)),
      ['page.html', 'map.js'],
    );
    await page.close();
  });

  it('finds countries in a search, and says that the towns are missing', async () => {
    const page = await open('<geo-map basemap="world"><geo-search></geo-search></geo-map>');
    await page.getByRole('combobox').fill('Chile');
    await page.getByRole('option', { name: 'Chile' }).waitFor();
    await page.getByRole('combobox').fill('Valparaíso');
    await page.getByText('"chunks" folder').first().waitFor();
    await page.close();
  });

  it('says what to do about what it leaves out', async () => {
    const page = await open(`<geo-map basemap="world"><geo-globe></geo-globe></geo-map>
      <geo-map basemap="world" projection="EPSG:3035"></geo-map>
      <geo-map basemap="world"><geo-markers src="shops.csv"></geo-markers></geo-map>`);
    const [globe, projection, file] = await noticesOf(page);
    assert.match(globe, /<geo-globe> is not defined.*"chunks" folder/);
    assert.match(projection, /"chunks" folder/);
    assert.match(file, /from the disk cannot read/);
    await page.close();
  });
});
