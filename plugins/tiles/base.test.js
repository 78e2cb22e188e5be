import { expect } from '@open-wc/testing';
import '../../entries/controls.js';
import '../../entries/layer.js';
import { click, press } from '../../test/support/input.js';
import { inline, look, mountMap, point } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

async function mountChoice(firstAttributes = '') {
  const [own, streets, aerial] = await Promise.all(
    ['#f00', '#0f0', '#00f'].map(async (color) => serve({ body: await plainImage(color) })),
  );
  const json = await serve({ body: { tiles: [`${aerial.url}/{z}/{x}/{y}`], attribution: 'Air' } });
  const map = await mountMap(
    `lat="0" lon="0" zoom="3" basemap="${own.url}/{z}/{x}/{y}"`,
    `<geo-tiles base label="Streets" src="${streets.url}/{z}/{x}/{y}" ${firstAttributes}></geo-tiles>
    <geo-tiles base label="Aerial" src="${json.url}/t.json"></geo-tiles>
    <geo-layer label="Wells">${inline(point([20, 20]))}</geo-layer>
    <geo-controls layers></geo-controls>`,
  );
  const inputs = () => [...map.shadowRoot.querySelectorAll('input')];
  return {
    map,
    inputs,
    centre: async () => (await look(map))([300, 200]),
    rows: () =>
      inputs().map(({ type, checked, labels }) => [type, labels[0].textContent.trim(), checked]),
    fetched: () =>
      Promise.all([own, streets, json].map(async (one) => (await one.requests()).length > 0)),
  };
}

describe('<geo-tiles base>', () => {
  it('fetches only the chosen basemap, and changes with a click or an arrow key', async () => {
    const { map, inputs, centre, rows, fetched } = await mountChoice();
    expect([await centre(), await fetched()]).to.eql([GREEN, [false, true, false]]);
    expect(rows()).to.eql([
      ['checkbox', 'Wells', true],
      ['radio', 'Streets', true],
      ['radio', 'Aerial', false],
    ]);

    await click(map.shadowRoot.querySelector('[aria-expanded]'));
    await click(inputs()[2]);
    expect([await centre(), await fetched()]).to.eql([BLUE, [false, true, true]]);
    expect(map.shadowRoot.querySelector('[part=attribution]').textContent).to.equal('Air');
    await expect(map).to.be.accessible();

    await press('ArrowUp');
    expect([await centre(), rows().map((row) => row[2])]).to.eql([GREEN, [true, true, false]]);
  });

  it('shows the first that is not hidden, whatever a script changes', async () => {
    const { map, centre, rows, fetched } = await mountChoice('hidden');
    const [streets, aerial] = map.children;
    expect([await centre(), await fetched()]).to.eql([BLUE, [false, false, true]]);

    streets.hidden = false;
    expect([await centre(), rows()[1][2], rows()[2][2]]).to.eql([GREEN, true, false]);
    streets.before(aerial);
    expect(await centre()).to.eql(BLUE);
    aerial.remove();
    expect(await centre()).to.eql(GREEN);

    Object.assign(streets, { base: false, opacity: 0 });
    expect([await centre(), rows()[1][0]]).to.eql([RED, 'checkbox']);
  });
});
