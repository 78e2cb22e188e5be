import { expect, waitUntil } from '@open-wc/testing';
import { defineElement, GeoDataElement } from '../../entries/all.js';
import { click, sleep } from '../../test/support/input.js';
import {
  BLANK,
  collection,
  expectNear,
  inline,
  look,
  mount,
  mountMap,
  noticesOf,
  point,
  record,
  square,
} from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';
import { addFormat, readGeo } from '../formats/index.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const CSV =
  'id,name,kind,seats,lat,lon\na,Alba,cafe,10,0,-15\nb,Bruno,bar,20,0,0\nc,Carla,cafe,30,0,15';
const SHOPS = `<script type="text/csv">${CSV}</script>`;
const CAFES = ['==', ['get', 'kind'], 'cafe'];
const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];

defineElement(
  'my-view',
  class extends GeoDataElement {
    setup(ctx) {
      super.setup(ctx);
      ctx.addLayer({ data: this.store });
    }
  },
);

const byId = (map, ...ids) => ids.map((id) => map.parentElement.querySelector(`#${id}`));
const idsAt = (map, position) =>
  map
    .featuresAt(map.camera.project(position))
    .map(({ feature, layer }) => `${layer.id} ${feature.id}`);
const idsOf = async (query) => (await query).map(({ id }) => id);

/** Each way to draw features, as markup with the id `view`. */
const VIEWS = {
  'a layer': (more, content = '') => `<geo-layer id="view" ${more}>${content}</geo-layer>`,
  'a layer with paint': (more, content = '') =>
    `<geo-layer id="view" paint='{"circle-radius": 8, "fill-opacity": 1}' ${more}>${content}</geo-layer>`,
  markers: (more, content = '') =>
    `<geo-markers id="view" icon="dot" no-cluster ${more}>${content}</geo-markers>`,
  'a layer on the globe': (more, content = '') =>
    `<geo-layer id="view" ${more}>${content}</geo-layer><geo-globe></geo-globe>`,
  'a plugin': (more, content = '') => `<my-view id="view" ${more}>${content}</my-view>`,
};

for (const [name, markupOf] of Object.entries(VIEWS)) {
  describe(`${name}, as a view of shared data`, () => {
    it('fetches nothing itself, and shows edits and filters that are made on either side', async () => {
      const file = await serve({ body: CSV });
      const map = await mountMap(
        VIEW,
        `${markupOf('source="shops"')}<geo-source id="shops" src="${file.url}"></geo-source>`,
      );
      const [view, shops] = byId(map, 'view', 'shops');
      const shown = async () => {
        await map.whenIdle();
        return [-15, 0, 15].flatMap((lon) => idsAt(map, [lon, 0])).join();
      };

      expect(view.store).to.equal(shops.store);
      expect(await shown()).to.equal('view a,view b,view c');

      shops.setFilter('kind', CAFES);
      expect(await shown()).to.equal('view a,view c');
      view.setFilter('large', ({ properties }) => properties.seats > 15);
      expect(await shown()).to.equal('view c');

      view.add(point([0, 0], { kind: 'cafe', seats: 99 }, 'b'));
      shops.delete('c');
      expect(await shown()).to.equal('view b');

      view.setFilter('kind', null);
      shops.setFilter('large', null);
      expect(await shown()).to.equal('view a,view b');
      expect([(await file.requests()).length, map.errors]).to.eql([1, []]);
    });

    it('draws the last added on top, also after a delete', async () => {
      const map = await mountMap(VIEW, markupOf(''));
      const [view] = byId(map, 'view');
      view.set(['a', 'b', 'c', 'd'].map((id) => point([0, 0], {}, id)));
      view.delete(['a', 'b', 'c']);
      view.getAll();
      view.add(point([0, 0], {}, 'e'));
      await map.whenIdle();
      expect(idsAt(map, [0, 0])).to.eql(['view e', 'view d']);
    });

    it('gives hits that share nothing with the data', async () => {
      const given = point([0, 0], { name: 'Alba', tags: ['old'] }, 'a');
      const map = await mountMap(VIEW, markupOf('', inline(given)));
      const [{ feature }] = map.featuresAt([300, 200]);

      feature.properties.name = 'Changed';
      feature.properties.tags.push('new');
      feature.geometry.coordinates[0] = 50;
      expect(byId(map, 'view')[0].get('a')).to.eql(given);
    });

    it('applies a filter by place', async () => {
      const map = await mountMap(VIEW, markupOf('', SHOPS));
      await byId(map, 'view')[0].setFilter('east', ['within', square([5, -5, 20, 5]).geometry]);
      await map.whenIdle();
      expect([-15, 0, 15].flatMap((lon) => idsAt(map, [lon, 0]))).to.eql(['view c']);
    });

    if (name === 'a plugin') return;

    it('shows what is selected through its source', async () => {
      const map = await mountMap(
        VIEW,
        `<geo-source id="shops">${SHOPS}</geo-source>${markupOf('source="shops"')}`,
      );
      const [view, shops] = byId(map, 'view', 'shops');
      const warmthAround = async () => {
        const colorAt = await look(map);
        return Math.max(
          ...[8, 9, 10, 11, 12]
            .map((x) => colorAt([300 + x, 200]))
            .map(([red, , blue]) => red - blue),
        );
      };

      expect(await warmthAround()).to.be.below(30);
      shops.select('b');
      expect(view.getSelected()).to.eql(['b']);
      expect(await warmthAround()).to.be.above(100);
    });

    for (const [shape, at] of Object.entries({
      point: (x) => point([x, 0]),
      area: (x) => square([x - 4, -4, x + 4, 4]),
    })) {
      it(`moves a popup with its ${shape}, and closes it when that is filtered out`, async () => {
        const feature = (x) => ({ ...at(x), id: 'a', properties: { name: 'Alba' } });
        const map = await mountMap(VIEW, markupOf('popup', inline(feature(0))));
        const [view] = byId(map, 'view');
        const tipX = () => {
          const { left, right } = view
            .querySelector('geo-popup')
            .shadowRoot.querySelector('[part=popup]')
            .getBoundingClientRect();
          return (left + right) / 2 - map.getBoundingClientRect().left;
        };

        await click(map, [300, 200]);
        await waitUntil(() => view.querySelector('geo-popup'));
        view.add(feature(10));
        await map.whenIdle();
        expectNear(tipX(), map.camera.project([10, 0])[0], 2);

        view.setFilter('none', () => false);
        await map.whenIdle();
        expect(view.querySelector('geo-popup')).to.equal(null);
      });
    }
  });
}

describe('the filter attribute of a layer', () => {
  const within = `filter='${JSON.stringify(['within', square([5, -5, 20, 5]).geometry])}'`;

  for (const name of ['a layer', 'a layer with paint', 'a layer on the globe']) {
    it(`knows within, in ${name}`, async () => {
      const map = await mountMap(VIEW, VIEWS[name](within, SHOPS));
      expect([-15, 0, 15].flatMap((lon) => idsAt(map, [lon, 0]))).to.eql(['view c']);
      expect([await idsOf(byId(map, 'view')[0].queryFeatures()), map.errors]).to.eql([['c'], []]);
    });
  }
});

it('paints an area that is added after a delete over the older ones', async () => {
  const map = await mountMap(VIEW, '<geo-layer></geo-layer>');
  const area = (id, fill) => square([-5, -5, 5, 5], { fill, 'fill-opacity': 1 }, id);
  const layer = map.firstElementChild;
  layer.set([area('a', 'lime'), area('b', 'red')]);
  expect((await look(map))([300, 200])).to.eql(RED);

  layer.delete('a').getAll();
  layer.add(area('c', 'blue'));
  expect((await look(map))([300, 200])).to.eql(BLUE);
});

describe('the members of shared data', () => {
  const open = async () => {
    const map = await mountMap(
      VIEW,
      `<geo-markers id="shops">${SHOPS}</geo-markers><geo-layer id="view" source="shops" selectable></geo-layer>`,
    );
    return [map, ...byId(map, 'shops', 'view')];
  };

  it('counts in geo-filter, which each element fires and the map hears once', async () => {
    const [map, shops, view] = await open();
    const heard = [map, shops, view].map((target) => record(target, 'geo-filter'));

    await view.setFilter('kind', CAFES);
    shops.add(point([1, 1], { kind: 'bar' }));
    await map.whenIdle();
    for (const details of heard)
      expect(details).to.eql([
        { count: 2, total: 3 },
        { count: 2, total: 4 },
      ]);
    expect(view.getAll().features).to.have.length(4);
  });

  it('sums up the edits of a task in one geo-change', async () => {
    const [map, shops, view] = await open();
    const changes = record(map, 'geo-change');

    view.add([point([1, 1], {}, 'new'), point([1, 1], {}, 'brief'), point([2, 2], {}, 'a')]);
    shops
      .move('new', [3, 3])
      .delete(['brief', 'b', 'c'])
      .add(point([4, 4], {}, 'c'));
    await sleep(0);
    view.add(point([1, 1], {}, 'lost'));
    shops.deleteAll();
    await sleep(0);

    expect(changes).to.eql([
      { added: ['new'], updated: ['a', 'c'], removed: ['b'], reset: false },
      { added: [], updated: [], removed: [], reset: true },
    ]);
  });

  it('keeps one selection, which a deleted feature leaves', async () => {
    const [map, shops, view] = await open();
    const selections = record(map, 'geo-select');

    shops.select(['a', 'c', 'unknown']).select(['c', 'a']);
    view.delete('a');
    shops.set([point([0, 0], {}, 'b')]);
    shops.hidden = true;
    await map.whenIdle();
    await click(map, [300, 200]);

    await waitUntil(() => selections.length === 4);
    expect(selections.map(({ ids }) => ids)).to.eql([['a', 'c'], ['c'], [], ['b']]);
    expect(shops.getSelected()).to.eql(['b']);
    expect(() => shops.select({})).to.throw('select takes an id');
  });

  it('queries by filter, box, distance and limit, within the named filters', async () => {
    const [, shops, view] = await open();
    expect(await idsOf(shops.queryFeatures({ near: [14, 1] }))).to.eql(['c', 'b', 'a']);
    expect(await idsOf(view.queryFeatures({ bbox: [-20, -1, 1, 1], limit: 1 }))).to.eql(['a']);

    shops.setFilter('kind', CAFES);
    expect(await idsOf(view.queryFeatures({ near: [1, 0], limit: 1 }))).to.eql(['c']);
    expect(await idsOf(shops.queryFeatures({ filter: ['<', ['get', 'seats'], 25] }))).to.eql(['a']);
    expect(await shops.queryFeatures({ limit: -1 }).catch(({ code }) => code)).to.equal(
      'out-of-range',
    );
  });

  it('lists the fields', async () => {
    const [, , view] = await open();
    expect(view.getFields().map(({ name, type }) => `${name} ${type}`)).to.eql([
      'id text',
      'name text',
      'kind text',
      'seats number',
    ]);
  });

  it('reports a filter that throws once, and carries on', async () => {
    const [map, shops] = await open();
    shops.setFilter('broken', ({ id }) => id !== 'b' && id.missing.member);
    shops.add(point([0, 9], {}, 'd'));
    await map.whenIdle();

    expect(map.errors.map(({ code }) => code)).to.eql(['filter-failed']);
    expect(await idsOf(shops.queryFeatures())).to.eql(['a', 'c', 'd']);
    shops.setFilter('broken', null);
    expect(await noticesOf(map)).to.eql([]);
  });

  it('refuses a bad filter, and keeps the last good one', async () => {
    const [map, shops] = await open();
    await shops.setFilter('kind', CAFES);

    expect(() => shops.setFilter('kind', 'cafe')).to.throw('A filter is a MapLibre expression');
    expect(() => shops.setFilter(CAFES)).to.throw('A filter needs a name');
    expect(await shops.setFilter('kind', ['nonsense', 1]).catch(({ code }) => code)).to.equal(
      'invalid-expression',
    );
    expect([await idsOf(shops.queryFeatures()), map.errors.length]).to.eql([['a', 'c'], 1]);
  });

  it('keeps the filters and the selection that were set before the file arrived', async () => {
    const file = await serve({ body: CSV, delay: 100 });
    const box = mount(
      `<geo-map basemap="none"><geo-markers src="${file.url}"></geo-markers></geo-map>`,
    );
    const markers = box.querySelector('geo-markers');
    markers.select(['c', 'unknown']).setFilter('kind', CAFES);

    expect(await idsOf(markers.queryFeatures())).to.eql(['a', 'c']);
    expect(markers.getSelected()).to.eql(['c']);
  });
});

describe('a source', () => {
  for (const name of ['a layer', 'markers', 'a plugin']) {
    it(`that is missing, late and then removed is followed by ${name}`, async () => {
      const map = await mountMap(VIEW, VIEWS[name]('source="shops"'));
      const [view] = byId(map, 'view');
      expect(map.errors.map(({ code }) => code)).to.eql(['invalid-source']);
      expect((await noticesOf(map))[0]).to.contain('No element has the id "shops"');

      view.setFilter('kind', CAFES);
      map.insertAdjacentHTML('beforeend', `<geo-source id="shops">${SHOPS}</geo-source>`);
      await map.whenIdle();
      expect([-15, 0].flatMap((lon) => idsAt(map, [lon, 0]))).to.eql(['view a']);
      expect(await noticesOf(map)).to.eql([]);

      map.lastElementChild.remove();
      await sleep(0);
      expect((await look(map))(map.camera.project([-15, 0]))).to.eql(BLANK);
      expect([view.getAll().features, map.errors.length]).to.eql([[], 2]);
    });
  }

  it('is waited for while its element is not yet defined', async () => {
    const box = mount(
      `<geo-map basemap="none" ${VIEW}>${VIEWS.markers('source="shops"')}<my-late id="shops">${SHOPS}</my-late></geo-map>`,
    );
    await sleep(200);
    defineElement('my-late', class extends GeoDataElement {});
    await box.firstElementChild.whenIdle();
    expect([idsAt(box.firstElementChild, [0, 0]), box.errors]).to.eql([['view b'], []]);
  });

  it('may have a source itself, but not in a circle', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-layer id="view" source="middle"></geo-layer><geo-markers id="middle" source="shops" hidden></geo-markers><geo-source id="shops">${SHOPS}</geo-source>`,
    );
    expect(idsAt(map, [0, 0])).to.eql(['view b']);

    byId(map, 'middle')[0].source = 'view';
    await map.whenIdle();
    expect((await noticesOf(map)).join()).to.contain('in a circle: "view" → "middle" → "view"');
    expect(idsAt(map, [0, 0])).to.eql([]);
  });

  it('must hold features', async () => {
    const map = await mountMap(VIEW, '<geo-layer source="note"></geo-layer><p id="note"></p>');
    expect(map.errors[0].message).to.contain('is a <p>, which holds no features');
  });

  it('may be on another map, which the view’s map then waits for', async () => {
    const file = await serve({ body: CSV, delay: 300 });
    const box = mount(
      `<geo-map basemap="none" fit>${VIEWS.markers('source="shops"')}</geo-map><geo-map basemap="none"><geo-layer id="shops" src="${file.url}"></geo-layer></geo-map>`,
    );
    await box.firstElementChild.whenIdle();
    expect(idsAt(box.firstElementChild, [15, 0])).to.eql(['view c']);
  });

  it('may be a drawing, whose rules and history hold for edits through a view', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-draw id="plan" hidden></geo-draw>${VIEWS.markers('source="plan"')}`,
    );
    const [plan, view] = byId(map, 'plan', 'view');
    view.add(point([0, 0], {}, 'a'));
    view.move('a', [15, 0]).select('a');
    await map.whenIdle();
    expect([idsAt(map, [15, 0]), plan.getSelectedIds(), view.getSelected()]).to.eql([
      ['view a'],
      ['a'],
      ['a'],
    ]);
    expect(plan.getSelected().type).to.equal('FeatureCollection');

    plan.undo();
    await map.whenIdle();
    expect(idsAt(map, [0, 0])).to.eql(['view a']);

    plan.source = 'view';
    expect(map.errors[0].message).to.contain('takes no source');
  });

  it('may be fences, which refuse through a view what they refuse themselves', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-fence id="zones" hidden></geo-fence>${VIEWS['a layer']('source="zones"')}`,
    );
    const [zones, view] = byId(map, 'zones', 'view');
    view.add(square([-5, -5, 5, 5], {}, 'yard'));
    await map.whenIdle();

    expect([zones.fencesAt([0, 0]), idsAt(map, [0, 0])]).to.eql([['yard'], ['view yard']]);
    expect(() => view.add(point([0, 0]))).to.throw('radius');
  });
});

describe('what a src holds', () => {
  it('is GeoJSON if it reads so, whatever its name says', async () => {
    const file = await serve({ body: collection(point([0, 0], { tiles: ['oak'] }, 'a')) });
    const map = await mountMap(VIEW, VIEWS['a layer'](`src="${file.url}/floor-tiles.json"`));
    expect([idsAt(map, [0, 0]), map.errors, (await file.requests()).length]).to.eql([
      ['view a'],
      [],
      1,
    ]);
  });

  it('is tiles if it reads as TileJSON, whatever its name says', async () => {
    const tiles = await serve({ status: 404 });
    const file = await serve({
      body: { tiles: [`${tiles.url}/{z}/{x}/{y}`], vector_layers: [{ id: 'roads' }] },
    });
    const map = await mountMap(VIEW, VIEWS['a layer'](`src="${file.url}/roads"`));
    expect((await tiles.requests()).length).to.be.above(0);

    await byId(map, 'view')[0].setFilter('kind', CAFES);
    expect(map.errors.at(-1).message).to.contain('Vector tiles take no named filters');
  });

  it('may be in a format that a page adds, even after the file has come', async () => {
    const file = await serve({ body: '#PINS\n0 0\n0 999' });
    const map = await mountMap(VIEW, VIEWS.markers(`src="${file.url}"`));
    const loads = record(map, 'geo-load');
    expect(map.errors).to.have.length(1);

    addFormat({
      name: 'pins',
      detect: (bytes) => bytes[0] === 35 && bytes[1] === 80,
      read(bytes) {
        const lines = new TextDecoder().decode(bytes).split('\n').slice(1);
        if (lines.length === 0) throw new RangeError('no pins');
        return {
          data: collection(...lines.map((line, i) => point(line.split(' ').map(Number), {}, i))),
          warnings: ['Pins are old.'],
        };
      },
    });
    await map.whenIdle();

    expect(idsAt(map, [0, 0])).to.eql(['view 0']);
    expect(loads[0].warnings.map(({ message }) => message.slice(0, 21))).to.eql([
      'Pins are old.',
      'Feature 2 was skipped',
    ]);
    expect((await readGeo('#PINS\n1 2')).format).to.equal('pins');
    expect(await readGeo('#PINS').catch(({ message }) => message)).to.equal(
      'The file could not be read as pins: no pins',
    );
    expect(() => addFormat({ name: 'half' })).to.throw('A format is');
  });
});

for (const name of ['a layer', 'markers']) {
  it(`the table in the popup of ${name} hides styles, and not columns that start like one`, async () => {
    const properties = {
      stroke_rate: 32,
      fillings: 'jam',
      iconostasis: 'oak',
      fill: '80%',
      stroke: '#f00',
      'fill-opacity': 1,
      'marker-color': '#00f',
    };
    const map = await mountMap(VIEW, VIEWS[name]('popup', inline(point([0, 0], properties))));
    await click(map, [300, 200]);
    await waitUntil(() => map.querySelector('geo-popup'));
    expect([...map.querySelectorAll('th')].map((header) => header.textContent)).to.eql([
      'stroke_rate',
      'fillings',
      'iconostasis',
      'fill',
    ]);
  });
}
