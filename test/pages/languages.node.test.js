// The bundled languages, on pages that use the built library.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';

const ROWS = ['47,8', '47,8', '20,60', '20,60', '20,60'].map((place, i) => `Hut ${i},a,${place}`);
const mapIn = (lang) => `${LOADER}<form lang="${lang}">
  <geo-map id="map" basemap="none" lat="35" lon="35" zoom="2" style="height:500px">
    <geo-markers color-by="kind"><script type="text/csv">name,kind,lat,lon\n${ROWS.join('\n')}</script></geo-markers>
    <geo-controls zoom></geo-controls><geo-locate></geo-locate>
    <geo-draw name="area" required></geo-draw><geo-picker name="place" required></geo-picker>
  </geo-map>
  <geo-search for="map"></geo-search><geo-list for="map"></geo-list><geo-profile for="map"></geo-profile>
</form>`;

let site;
before(async () => (site = await startSite()));
after(() => site.close());

async function open(t, html) {
  const page = await site.open(html);
  t.after(() => page.close());
  await idle(page);
  return page;
}

/** With no waiting, since `whenIdle()` has to have done that. */
async function lacking(page, texts) {
  const tree = await page.locator('form').ariaSnapshot();
  const problems = await page
    .locator('geo-draw, geo-picker')
    .evaluateAll((fields) => fields.map((field) => field.validationMessage));
  const clusters = await page
    .locator('geo-markers button')
    .evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));
  return texts.filter((text) => ![tree, ...problems, ...clusters].join().includes(text));
}

const fetched = (page, word) =>
  page.requests.some((path) => {
    if (!path.startsWith('/dist/')) return false;
    return readFileSync(`.${path.split('?')[0]}`, 'utf8').includes(word);
  });

test('an English page loads no language, and a German one only its own', async (t) => {
  const page = await open(t, mapIn('en-GB'));
  const loaded = () => ['zh-hant', 'Vollbild', 'Zoom avant'].map((word) => fetched(page, word));
  assert.deepEqual(loaded(), [false, false, false]);

  await page.locator('form').evaluate((form) => (form.lang = 'de_AT'));
  await idle(page);
  assert.deepEqual(loaded(), [true, true, false]);
  assert.deepEqual(
    await lacking(page, [
      'Vergrößern',
      'Meinen Standort zeigen',
      'Gruppe mit 3 Markierungen',
      'Polygon zeichnen',
      'Zeichnen Sie eine Form auf der Karte.',
      'Kartenmitte wählen',
      'Wählen Sie einen Ort auf der Karte.',
      'In meiner Nähe',
      '5 von 5',
      'Es gibt keinen Track zum Anzeigen.',
    ]),
    [],
  );
});

for (const [lang, texts] of [
  ['ar', ['تكبير', 'مجموعة من علامتين', 'مجموعة من 3 علامات']],
  ['ru-RU', ['Группа: 2 метки', 'Нарисуйте фигуру на карте.']],
  ['zh-TW', ['搜尋', '繪製多邊形']],
  ['fi', ['Zoom in', 'Cluster of 2 markers']],
  ['not a tag', ['Zoom in']],
]) {
  test(`lang="${lang}" is shown once the map is idle`, async (t) => {
    const page = await open(t, mapIn(lang));
    assert.deepEqual([await lacking(page, texts), await noticesOf(page)], [[], []]);
  });
}

test('whenIdle() waits for a language that is slow, and English stays if it is lost', async (t) => {
  const page = await open(t, mapIn('en'));
  const show = async (lang) => {
    await page.locator('form').evaluate((form, value) => (form.lang = value), lang);
    await idle(page);
  };

  await page.route('**/chunks/*', (route) => setTimeout(() => route.fallback(), 400));
  await show('fr');
  assert.deepEqual(await lacking(page, ['Zoom avant']), []);

  await page.route('**/chunks/*', (route) => route.abort());
  await show('it');
  assert.deepEqual(await lacking(page, ['Zoom in']), []);
});

test("a page's own texts win, and may have plurals", async (t) => {
  const page = await open(t, mapIn('de-CH'));
  await page.evaluate(async () => {
    const { addTranslations } = await import('/dist/cdn/api.js');
    addTranslations('de', {
      'Zoom in': 'Näher',
      'Cluster of {count} markers': { one: 'Eine Hütte', other: '{count} Hütten' },
    });
  });
  await idle(page);
  assert.deepEqual(await lacking(page, ['Näher', '3 Hütten', 'Verkleinern']), []);
});

test('an element with no map is translated too', async (t) => {
  const page = await site.open(`${LOADER}<p lang="es"><geo-license></geo-license></p>`);
  t.after(() => page.close());
  assert.equal(
    (await page.getByRole('button', { name: 'Licencia' }).innerText()).trim(),
    'Licencia',
  );
});

test('on a right-to-left page, Latin data keeps its order and its start', async (t) => {
  const page = await open(
    t,
    `${LOADER}<div lang="ar" dir="rtl" style="width:240px">
      <geo-map id="map" basemap="none"><geo-markers><script type="text/csv">name,street,lat,lon
Hut,62 Orchard Row behind the old station by the river,47,8</script></geo-markers></geo-map>
      <geo-search for="map"></geo-search>
      <geo-list for="map"><template><p style="white-space:nowrap">{street}</p></template></geo-list>
    </div>`,
  );
  await page.getByRole('combobox').fill('Hut');

  /** The left edges of the element, of its first letter and of its tenth. */
  const edgesOf = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && !walker.currentNode.data.includes('Orchard'));
        const letters = [0, 9].map((at) => {
          const range = new Range();
          range.setStart(walker.currentNode, at);
          range.setEnd(walker.currentNode, at + 1);
          return range;
        });
        return [element, ...letters].map((thing) => thing.getBoundingClientRect().left);
      });

  const [, number, street] = await edgesOf('geo-list p');
  assert.ok(number < street);
  const [box, start] = await edgesOf('[role=option] small');
  assert.ok(start >= box - 1);
});
