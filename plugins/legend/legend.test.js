import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { devTools, IS_FIREFOX, emulateMedia, frame, press, tap } from '../../test/support/input.js';
import { BLANK, colorsOf, expectNear, look, mount, mountMap } from '../../test/support/page.js';
import {
  checkbox,
  clickIn,
  csv,
  mountPhone,
  partsOf,
  rgb,
  SHOPS,
  shownBy,
  textsOf,
  VIEW,
} from '../../test/support/panels.js';

async function show(
  attributes = 'color-by="kind"',
  { tag = 'geo-layer', more = '', data = SHOPS } = {},
) {
  const map = await mountMap(
    VIEW,
    `<${tag} ${attributes}>${data}</${tag}><geo-legend></geo-legend>${more}`,
  );
  return [map, ...map.children];
}

function middleOf(element, map) {
  const [box, frame] = [element, map].map((one) => one.getBoundingClientRect());
  return [box.left + box.width / 2 - frame.left, box.top + box.height / 2 - frame.top];
}

const isOpen = (panel) => partsOf(panel, 'panel')[0].open;

describe('<geo-legend>', () => {
  afterEach(() => devTools('Emulation.setEmulatedMedia', { media: '', features: [] }));

  for (const [tag, own, more] of [
    ['geo-layer', '', ''],
    ['geo-markers', 'icon="dot"', ''],
    ['geo-layer', '', '<geo-globe></geo-globe>'],
  ]) {
    it(`shows the classes of <${tag}>${more} in their colours, and hides one that is unticked`, async () => {
      const [map, holder, legend] = await show(`color-by="kind" ${own}`, { tag, more });
      expect(textsOf(legend, 'title')).to.eql(['kind']);
      expect(textsOf(legend, 'entry')).to.eql(['bar 1', 'cafe 2', 'No data 1']);

      const carla = map.camera.project([5, 0]);
      const colorAt = await look(map);
      expectNear(colorAt(middleOf(partsOf(legend, 'swatch')[1], map)), colorAt(carla), 12);

      await clickIn(map, checkbox(legend, 'cafe'));
      expect(await shownBy(holder)).to.eql(['b', 'd']);
      expect((await look(map))(carla)).not.to.eql(colorAt(carla));
      expect(textsOf(legend, 'count')).to.eql(['1', '2', '1']);
      expect(legend.shadowRoot.querySelector('[role=status]').textContent).to.equal('2 of 4');

      await press('Space');
      expect((await look(map))(carla)).to.eql(colorAt(carla));
    });
  }

  it('counts a large table under other filters, and follows edits', async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `${i},${i},${(i % 50) / 10},${i / 300}`);
    const [map, layer, legend] = await show('color-by="n" breaks="1000 2500"', {
      data: csv(`id,n,lat,lon\n${rows.join('\n')}`),
    });
    expect(textsOf(legend, 'entry')).to.eql([
      'Under 1,000 1,000',
      '1,000 to 2,500 1,500',
      '2,500 or more 500',
    ]);

    await layer.setFilter('even', ({ properties }) => properties.n % 2 === 0);
    await clickIn(map, checkbox(legend, 'Under 1,000'));
    expect(textsOf(legend, 'count')).to.eql(['500', '750', '250']);
    expect(await shownBy(layer)).to.have.length(1000);

    layer.delete(
      layer
        .getAll()
        .features.slice(2900)
        .map(({ id }) => id),
    );
    await map.whenIdle();
    expect(textsOf(legend, 'count')).to.eql(['500', '750', '200']);
  });

  it('has a ramp for continuous colours, whose ends are those of the features', async () => {
    const [map, , legend] = await show('color-by="seats" breaks="continuous"');
    const colorAt = await look(map);
    const steps = [...legend.shadowRoot.querySelectorAll('.ramp span')];
    expect(textsOf(legend, 'ramp')).to.eql(['1040']);
    expectNear(
      [steps[0], steps.at(-1)].map((step) => colorAt(middleOf(step, map))),
      [-9, 5].map((lon) => colorAt(map.camera.project([lon, 0]))),
      12,
    );
  });

  it('has nested circles as large as the features', async () => {
    const [map, , legend] = await show('size-by="seats" color="#f00"');
    const colorAt = await look(map);
    const [x, y] = map.camera.project([5, 0]);
    const drawn = Array.from({ length: 80 }, (_, i) => colorAt([x - 40 + i, y])).filter(
      ([, green]) => green < 128,
    );
    expect(textsOf(legend, 'label')[0]).to.equal('40');
    expectNear(legend.shadowRoot.querySelector('.sample').offsetWidth, drawn.length, 3);
  });

  it('gives back what was unticked when it is removed', async () => {
    const [map, layer, legend] = await show();
    await clickIn(map, checkbox(legend, 'cafe'));
    legend.remove();
    await map.whenIdle();
    expect(await shownBy(layer)).to.have.length(4);
  });

  it('forgets what was unticked when another column colours the map', async () => {
    const [map, layer, legend] = await show();
    await clickIn(map, checkbox(legend, 'No data'));
    layer.setAttribute('color-by', 'name');
    await map.whenIdle();
    layer.setAttribute('color-by', 'kind');
    await map.whenIdle();
    expect(await shownBy(layer)).to.have.length(4);
  });

  it('describes every layer that shows, from outside the map too', async () => {
    const box =
      mount(`<geo-map id="m" ${VIEW} basemap="none"><geo-layer color-by="kind" label="Kinds">${SHOPS}</geo-layer>
      <geo-markers color-by="seats">${SHOPS}</geo-markers></geo-map><geo-legend for="m"></geo-legend>`);
    const [map, legend] = box.children;
    await map.whenIdle();
    expect(textsOf(legend, 'title')).to.eql(['Kinds', 'seats']);
    expect(legend.getBoundingClientRect().top).to.be.at.least(map.getBoundingClientRect().bottom);

    map.firstElementChild.hidden = true;
    await waitUntil(() => partsOf(legend, 'title').length === 1);
  });

  it('folds on a phone, opens by touch, and is in toBlob() even while folded', async () => {
    const map = await mountPhone(
      `<geo-layer color-by="kind">${SHOPS}</geo-layer><geo-legend></geo-legend>`,
    );
    const [layer, legend] = map.children;
    expect(isOpen(legend)).to.equal(false);
    const picture = await colorsOf(await map.toBlob());
    expect(isOpen(legend)).to.equal(false);

    await tap(legend.shadowRoot.querySelector('summary'));
    await waitUntil(() => isOpen(legend));
    expect(partsOf(legend, 'swatch').map((swatch) => picture(middleOf(swatch, map)))).to.eql(
      layer.getLegend().map(({ color }) => rgb(color)),
    );
    expect(picture([300, 380])).to.eql(BLANK);

    await tap(partsOf(legend, 'entry')[0]);
    await waitUntil(async () => (await shownBy(layer)).length === 3);
  });

  it('is whole in toBlob() when it has to scroll on the screen', async () => {
    const rows = Array.from({ length: 12 }, (_, i) => `${i},0,${i}`);
    const map = await mountPhone(
      `<geo-layer color-by="n" classes="12">${csv(`n,lat,lon\n${rows.join('\n')}`)}</geo-layer><geo-legend></geo-legend>`,
    );
    const [layer, legend] = map.children;
    await tap(legend.shadowRoot.querySelector('summary'));
    await waitUntil(
      () => partsOf(legend, 'panel')[0].scrollHeight > partsOf(legend, 'panel')[0].clientHeight,
    );

    const picture = await colorsOf(await map.toBlob());
    const [x] = middleOf(partsOf(legend, 'swatch')[0], map);
    const column = Array.from({ length: 400 }, (_, y) => picture([x, y]));
    expect(column).to.deep.include.members(layer.getLegend().map(({ color }) => rgb(color)));
  });

  it('is printed unfolded, without checkboxes or unticked classes', async function () {
    // WebDriver cannot switch a page to its print styles.
    if (IS_FIREFOX) this.skip();
    const map = await mountPhone(
      `<geo-layer color-by="kind">${SHOPS}</geo-layer><geo-legend></geo-legend>`,
    );
    const legend = map.lastElementChild;
    const summary = legend.shadowRoot.querySelector('summary');
    await clickIn(map, summary);
    await clickIn(map, checkbox(legend, 'bar'));
    await clickIn(map, summary);

    await devTools('Emulation.setEmulatedMedia', { media: 'print' });
    dispatchEvent(new Event('beforeprint'));
    await frame();
    const printed = [...partsOf(legend, 'entry'), checkbox(legend, 'cafe')].map((one) =>
      one.checkVisibility(),
    );
    dispatchEvent(new Event('afterprint'));
    expect([printed, isOpen(legend)]).to.eql([[false, true, true, false], false]);
  });

  for (const scheme of ['light', 'dark']) {
    it(`has nothing that axe finds, when ${scheme}`, async () => {
      await emulateMedia('prefers-color-scheme', scheme);
      const [map] = await show('color-by="kind" size-by="seats"');
      await expect(map).to.be.accessible();
    });
  }
});

describe('panels on one map', () => {
  const ALL = `<geo-markers color-by="kind" size-by="seats">${SHOPS}</geo-markers>
    <geo-filter column="name"></geo-filter><geo-list></geo-list><geo-legend></geo-legend>`;

  function expectApart(map) {
    const frame = map.getBoundingClientRect();
    const boxes = [map.shadowRoot.querySelector('[part~=zoom]'), ...[...map.children].slice(1)].map(
      (one) => one.getBoundingClientRect(),
    );
    for (const [i, a] of boxes.entries()) {
      expect(
        a.left >= frame.left &&
          a.right <= frame.right &&
          a.top >= frame.top &&
          a.bottom <= frame.bottom,
        `${i} is on the map`,
      ).to.equal(true);
      for (const [j, b] of boxes.slice(0, i).entries())
        expect(
          a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
          `${i} covers ${j}`,
        ).to.equal(false);
    }
  }

  it('share its height, in one column', async () => {
    const map = await mountMap(VIEW, ALL);
    await frame();
    expectApart(map);
    expect(map.children[1].getBoundingClientRect().right).to.equal(
      map.children[2].getBoundingClientRect().right,
    );

    map.lastElementChild.setAttribute('position', 'bottom-right');
    await map.whenIdle();
    await frame();
    expectApart(map);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`open one at a time on a phone, ${dir}`, async () => {
      const map = await mountPhone(ALL, `dir="${dir}"`);
      const panels = [...map.children].slice(1);
      for (const panel of panels) {
        await tap(panel.shadowRoot.querySelector('summary'));
        await waitUntil(() => panels.every((one) => isOpen(one) === (one === panel)));
        await frame();
        expectApart(map);
      }
    });
  }
});
