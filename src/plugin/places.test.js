import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import {
  collection,
  expectNear,
  BLANK,
  look,
  mountMap,
  noticesOf,
  square,
} from '../../test/support/page.js';
import { checkbox, clickIn, csv, rgb } from '../../test/support/panels.js';
import { serve } from '../../test/support/server.js';

const RATES = csv('country,rate\nFrance,1\nSpain,9\nAtlantis,3\nItaly,5\nPoland,5');
const EUROPE = 'lat="46" lon="5" zoom="4"';

describe('rows that are placed by name', () => {
  it('colour their areas, leave the others as no data, and are credited', async () => {
    const map = await mountMap(
      EUROPE,
      `<geo-layer color-by="rate">${RATES}</geo-layer><geo-legend position="bottom-right"></geo-legend>`,
    );
    const legend = map.firstElementChild.getLegend();
    const germany = map.camera.project([10, 51]);
    const colorAt = await look(map);
    expect(legend.at(-1)).to.include({ label: 'No data', count: 245 });
    expectNear(colorAt(germany), rgb(legend.at(-1).color), 12);
    expectNear(colorAt(map.camera.project([2.5, 47])), rgb(legend[0].color), 12);
    expect(await map.featuresAt(germany)).to.eql([]);
    expect((await noticesOf(map))[0]).to.match(/^Line 4: "Atlantis" is no country/);
    expect(map.shadowRoot.querySelector('[part=attribution]').textContent).to.equal(
      'Natural Earth',
    );

    await clickIn(map, checkbox(map.lastElementChild, 'No data'));
    expectNear((await look(map))(germany), BLANK, 2);
  });

  it('are points to markers, also where a layer shows the same rows as areas', async () => {
    const map = await mountMap(
      EUROPE,
      `<geo-markers no-cluster>${RATES}</geo-markers><geo-layer id="l">${RATES}</geo-layer><geo-markers source="l" no-cluster></geo-markers>`,
    );
    const [own, layer, shared] = map.children;
    expect([own, layer].map((one) => one.getAll().features[0].geometry.type)).to.eql([
      'Point',
      'MultiPolygon',
    ]);
    const centres = (markers) =>
      markers
        .getClusters()
        .map(({ center }) => center)
        .sort();
    expectNear(centres(shared), centres(own), 1e-6);
    expect(centres(own)).to.have.length(4);
  });

  it('join a file of shapes, which a feed fetches once', async () => {
    const shapes = await serve({
      body: collection(
        square([0, 0, 5, 5], { zip: '00501' }),
        square([5, 0, 9, 5], { zip: '00502' }),
      ),
    });
    const rows = await serve({ body: 'code,n\n501,1' }, { body: 'code,n\n501,1\n502,2' });
    const map = await mountMap(
      'fit',
      `<geo-layer src="${rows.url}" places="${shapes.url}" color-by="n" refresh="200ms"></geo-layer>`,
    );
    const layer = map.firstElementChild;
    await new Promise((resolve) =>
      layer.addEventListener('geo-load', ({ detail }) => detail.count === 2 && resolve()),
    );
    await map.whenIdle();
    expect([
      layer.store.bounds(),
      layer.store.blanks.size,
      (await shapes.requests()).length,
    ]).to.eql([[0, 0, 9, 5], 0, 1]);
  });
});
