import { expect, waitUntil } from '@open-wc/testing';
import { addTranslations } from '../../entries/all.js';
import { click, frame } from '../../test/support/input.js';
import { BLANK, expectNear, inline, look, mountMap, square } from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="10"';
const LAYER = `<geo-layer label="Parks &lt;b&gt;" fill="#f00">${inline(square([-9, -9, 9, 9]))}</geo-layer>`;
const buttonOf = (map, name) => map.shadowRoot.querySelector(`button[aria-label="${name}"]`);
const namesOf = (map) =>
  [...map.shadowRoot.querySelectorAll('button')].map(({ ariaLabel }) => ariaLabel);

describe('<geo-controls>', () => {
  it("shows all controls, the named ones or none, in place of the map's own", async () => {
    const map = await mountMap(VIEW, `<geo-controls></geo-controls>${LAYER}`);
    expect(namesOf(map)).to.eql(['Zoom in', 'Zoom out', 'Turn north up', 'Full screen', 'Layers']);
    await expect(map).to.be.accessible();

    for (const [change, names] of [
      [{ compass: true }, ['Turn north up']],
      [{ none: true }, []],
    ]) {
      Object.assign(map.firstChild, change);
      await map.whenIdle();
      expect(namesOf(map)).to.eql(names);
    }
    map.firstChild.remove();
    await map.whenIdle();
    expect(namesOf(map)).to.eql(['Zoom in', 'Zoom out']);
  });

  it('zooms, turns north up, and fills the screen', async () => {
    const map = await mountMap(`${VIEW} bearing="70"`, '<geo-controls></geo-controls>');
    for (const name of ['Zoom out', 'Turn north up'])
      await click(buttonOf(map, name)).then(() => map.whenIdle());
    expect(map.camera.getView()).to.include({ zoom: 9, bearing: 0 });

    await click(buttonOf(map, 'Full screen'));
    await waitUntil(() => buttonOf(map, 'Leave full screen'), '', { timeout: 5000 });
    expect(map.offsetHeight).to.equal(window.innerHeight);
    await click(buttonOf(map, 'Leave full screen'));
    await waitUntil(() => !document.fullscreenElement, '', { timeout: 5000 });
  });

  it('has a scale bar as long as the distance that it names', async () => {
    const map = await mountMap(VIEW, '<geo-controls scale></geo-controls>');
    const metresInAPixel = (360 * 111195.08) / 2 ** 18;

    for (const [units, text, metres] of [
      ['metric', '10 km', 10_000],
      ['imperial', '5 mi', 8046.72],
    ]) {
      map.firstChild.units = units;
      await map.whenIdle();
      const bar = map.shadowRoot.querySelector('[part=scale]');
      expect(bar.textContent).to.equal(text);
      expectNear(bar.getBoundingClientRect().width, metres / metresInAPixel, 0.1);
    }
  });

  it('switches the layers that have a label, and follows them', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-controls layers></geo-controls><geo-layer></geo-layer>${LAYER}`,
    );
    await click(buttonOf(map, 'Layers'));
    const labels = [...map.shadowRoot.querySelectorAll('label')];
    expect(labels.map(({ textContent }) => textContent.trim())).to.eql(['Parks <b>']);

    await click(labels[0]);
    expect((await look(map))([300, 300])).to.eql(BLANK);
    Object.assign(map.lastChild, { hidden: false, label: 'Gardens' });
    await frame();
    expect([labels[0].control.checked, labels[0].textContent.trim()]).to.eql([true, 'Gardens']);
  });

  for (const height of [400, 240]) {
    it(`never overlap each other or slotted HTML, at 320 × ${height} pixels`, async () => {
      const map = await mountMap(
        `${VIEW} style="width:320px;height:${height}px"`,
        `<geo-controls></geo-controls><geo-locate></geo-locate>${LAYER.replace('fill', `attribution="${'A long credit. '.repeat(6)}" fill`)}
         <p slot="bottom-right" style="margin:0">A legend that is too wide for one line of this map</p>`,
      );
      await click(buttonOf(map, 'Layers'));
      const parts = [
        ...map.shadowRoot.querySelectorAll('.control, [part=attribution]'),
        map.lastChild,
      ];
      const boxes = parts
        .map((part) => part.getBoundingClientRect())
        .filter(({ width }) => width > 0);

      expect(boxes).to.have.length(8);
      for (const [i, a] of boxes.entries()) {
        expect(
          a.left >= 0 && a.right <= 320 && a.bottom < height + 0.01,
          `${JSON.stringify(a)} is inside`,
        ).to.equal(true);
        expect(
          boxes.findIndex(
            (b, j) =>
              j > i && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
          ),
          `${i} overlaps`,
        ).to.equal(-1);
      }
    });
  }

  it('follows lang, and translations that come later', async () => {
    const map = await mountMap(
      VIEW,
      '<geo-controls compass></geo-controls><geo-locate></geo-locate>',
    );
    map.parentElement.lang = 'eo-XX';
    addTranslations('eo', {
      'Turn north up': 'Nordon supren',
      'Show my location': 'Mia loko',
      Map: 'Mapo',
    });
    await map.whenIdle();
    expect([...namesOf(map), map.shadowRoot.querySelector('[role=region]').ariaLabel]).to.eql([
      'Nordon supren',
      'Mia loko',
      'Mapo',
    ]);

    map.parentElement.lang = 'en';
    await map.whenIdle();
    expect(namesOf(map)).to.eql(['Turn north up', 'Show my location']);
  });
});
