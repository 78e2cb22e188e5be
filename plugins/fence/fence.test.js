import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { click, sleep } from '../../test/support/input.js';
import {
  BLANK,
  collection,
  expectNear,
  inline,
  look,
  mountMap,
  noticesOf,
  point,
  record,
  square,
} from '../../test/support/page.js';

/** A pixel is 152.9 m, or 0.001373°, and 0°, 0° is at [300, 200]. */
const VIEW = 'lat="0" lon="0" zoom="10"';
const YARD = square([-0.05, -0.05, 0.05, 0.05], {}, 'yard');
const [INSIDE, OUTSIDE] = [
  [0, 0],
  [0.2, 0],
];
const COLORS = 'fill-opacity="1" color="#00f" occupied-color="lime" dwelling-color="red"';
const [BLUE, LIME, RED, YELLOW] = [
  [0, 0, 255],
  [0, 255, 0],
  [255, 0, 0],
  [255, 255, 0],
];
const fenceWith = (attributes, ...features) =>
  `<geo-fence ${attributes}>${inline(collection(...features))}</geo-fence>`;

/** A map with its `<geo-fence>`, and a list that fills with the fence's events as text. */
async function start(markup) {
  const map = await mountMap(VIEW);
  const log = [];
  for (const type of ['enter', 'exit', 'dwell', 'cross']) {
    map.addEventListener(`geo-fence-${type}`, ({ detail }) =>
      log.push(`${detail.subject} ${type} ${detail.fence.id}`),
    );
  }
  map.innerHTML = markup;
  await map.whenIdle();
  return { map, log, fence: map.querySelector('geo-fence') };
}

describe('<geo-fence>', () => {
  it('follows the positions on the bus, and publishes there too', async () => {
    const { map, log } = await start(`${fenceWith('', YARD)}<geo-locate></geo-locate>`);
    const [heard, fired] = [[], record(map, 'geo-fence-enter')];
    map.bus.on('geo-fence-enter').subscribe((detail) => heard.push(detail));

    map.lastChild.setPosition({ position: INSIDE, time: 5 });
    for (const position of [OUTSIDE, [-0.2, 0]]) map.lastChild.setPosition(position);
    expect(log).to.eql(['me enter yard', 'me exit yard', 'me cross yard']);
    expect(fired).to.eql([{ subject: 'me', fence: YARD, time: 5, position: INSIDE }]);
    expect(heard).to.eql(fired);
  });

  it('starts from the last position when it joins late', async () => {
    const { map, log } = await start('<geo-locate></geo-locate>');
    map.firstChild.setPosition(INSIDE);
    map.insertAdjacentHTML('beforeend', fenceWith('', YARD));
    await map.whenIdle();
    expect(log).to.eql(['me enter yard']);
  });

  it('takes markers as subjects, and lets go of them', async () => {
    const vans = collection(point(INSIDE, {}, 'a'), point(OUTSIDE, {}, 'b'));
    const { map, log, fence } = await start(
      `${fenceWith('subjects="vans"', YARD)}<geo-markers id="vans">${inline(vans)}</geo-markers>`,
    );
    map.lastChild.move('b', INSIDE).delete('a');
    expect(fence.occupantsOf('yard').map(({ subject }) => subject)).to.eql(['b']);

    fence.removeAttribute('subjects');
    await map.whenIdle();
    expect(log).to.eql(['a enter yard', 'b enter yard', 'a exit yard', 'b exit yard']);
  });

  it('takes fences live from another element, which may come later', async () => {
    const { map, log, fence } = await start('<geo-fence from="zones"></geo-fence>');
    fence.track(INSIDE);
    map.insertAdjacentHTML('beforeend', `<geo-layer id="zones">${inline(YARD)}</geo-layer>`);
    await map.whenIdle();

    const zones = map.lastChild;
    zones.add(square([1, 1, 2, 2], {}, 'yard'));
    zones.add(point(INSIDE, { radius: 50 }, 'spot'));
    expect([fence.fencesAt([1.5, 1.5]), fence.fencesOf()]).to.eql([['yard'], ['spot']]);

    zones.remove();
    await map.whenIdle();
    expect(log).to.eql(['me enter yard', 'me exit yard', 'me enter spot', 'me exit spot']);
  });

  it('says so when from names nothing', async () => {
    const { map } = await start('<geo-fence from="nowhere"></geo-fence>');
    await waitUntil(() => map.errors.length > 0, '', { timeout: 5000 });
    expect(map.errors[0].code).to.equal('invalid-source');
    expect((await noticesOf(map))[0]).to.contain('"nowhere"');
  });

  it('keeps the good fences of its data, and throws at a bad call', async () => {
    const { map, fence } = await start(fenceWith('max-fences="1"', point(INSIDE, {}, 'pin'), YARD));
    expect([map.errors[0].code, fence.getAll().features]).to.eql(['invalid-fence', [YARD]]);
    expect((await noticesOf(map))[0]).to.match(/"pin".*radius/);

    expect(() => fence.add(point(INSIDE, { radius: 5 }))).to.throw(/limit is 1/);
    expect(() => fence.set(point(INSIDE))).to.throw(/radius/);
    expect(() => fence.track([NaN, 0])).to.throw(/not a position/);
    expect(fence.getAll().features).to.eql([YARD]);
  });

  it('has live rules, and keeps a visit when it is moved in the page', async () => {
    const { map, log, fence } = await start(fenceWith('max-accuracy="10"', YARD));
    expect(fence.track(INSIDE, { accuracy: 20 })).to.equal(false);
    fence.removeAttribute('max-accuracy');
    fence.track(INSIDE, { accuracy: 20 });

    map.append(fence);
    fence.setAttribute('dwell', '20');
    await waitUntil(() => log.length > 1);
    expect(log).to.eql(['me enter yard', 'me dwell yard']);
  });

  it('works with no map', () => {
    const fence = document.createElement('geo-fence');
    const entries = record(fence, 'geo-fence-enter');
    fence.add(YARD);
    fence.track(INSIDE, { subject: 7 });
    expect(entries.map(({ subject }) => subject)).to.eql([7]);
  });
});

describe('the look of <geo-fence>', () => {
  it('is inactive, occupied, dwelling, just left, and inactive again', async () => {
    const { map, fence } = await start(
      fenceWith(`${COLORS} left-color="#ff0" left-time="60000" dwell="1000"`, YARD),
    );
    const seen = [];
    const note = async () => seen.push([fence.statusOf('yard'), (await look(map))([300, 200])]);

    await note();
    for (const [time, position] of [INSIDE, INSIDE, OUTSIDE].entries()) {
      fence.track(position, { time: time * 1000 });
      await note();
    }
    fence.leftTime = 20;
    fence.track([-0.2, 0], { time: 3000 });
    fence.color = 'black';
    await sleep(80);
    await note();
    expect(seen).to.eql([
      ['inactive', BLUE],
      ['occupied', LIME],
      ['dwelling', RED],
      ['left', YELLOW],
      ['inactive', [0, 0, 0]],
    ]);
  });

  it('has circles and corridors at their true size', async () => {
    const road = { ...point([], { radius: 3058 }), geometry: { type: 'LineString' } };
    road.geometry.coordinates = [0.2, 0.3].map((lon) => [lon, 0]);
    const { map } = await start(fenceWith(COLORS, point(INSIDE, { radius: 7644 }), road));
    const pixels = [
      [300, 154],
      [300, 146],
      [480, 183],
      [480, 177],
    ];
    expect(pixels.map(await look(map))).to.eql([BLUE, BLANK, BLUE, BLANK]);
  });

  it('shows on a tilted globe, where a tap can be a fix', async () => {
    const { map, log, fence } = await start(`<geo-globe></geo-globe>${fenceWith(COLORS, YARD)}`);
    await map.camera.moveTo({ pitch: 55, bearing: 30 });
    const pixel = map.camera.project([0.03, 0.03]);
    expectNear(map.camera.getView().pitch, 55);
    expect((await look(map))(pixel)).to.eql(BLUE);

    map.addEventListener('geo-tap', ({ detail }) => fence.track(detail.position));
    await click(map, pixel);
    await waitUntil(() => log.length > 0, '', { timeout: 5000 });
    const colorAt = await look(map);
    expect([log, colorAt(pixel), map.errors]).to.eql([['me enter yard'], LIME, []]);
    expect(colorAt(map.camera.project([0.08, 0.03]))).not.to.eql(LIME);
  });
});
