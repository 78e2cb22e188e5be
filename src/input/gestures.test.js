import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import {
  IS_FIREFOX,
  click,
  doubleClick,
  drag,
  frame,
  hover,
  sleep,
  swipe,
  tap,
  wheel,
} from '../../test/support/input.js';
import { expectNear, inline, mount, mountMap, record, square } from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const makePageScroll = () => (mount().style.height = '3000px');
const hintOf = (map) => map.shadowRoot.querySelector('[part=hint].shown')?.textContent.trim();

async function settle(map) {
  await sleep(350);
  await map.whenIdle();
}

describe('gestures', () => {
  it('pans with a mouse drag, and says that the user did it', async () => {
    const map = await mountMap(VIEW);
    const ends = record(map, 'geo-moveend');
    await drag(map, [300, 200], [400, 260], { steps: 20 });
    await settle(map);

    expectNear(map.camera.project([0, 0]), [400, 260], 8);
    expect(ends.map(({ user }) => user)).to.eql([true]);
  });

  it('zooms about the pointer with the wheel when the page does not scroll', async () => {
    const map = await mountMap(VIEW);
    const position = map.camera.unproject([450, 100]);
    await wheel(map, [450, 100], -300);
    await settle(map);

    expect(map.camera.getView().zoom).to.be.above(4.2);
    expectNear(map.camera.project(position), [450, 100], 1);
  });

  it('leaves the wheel to a scrolling page, with a hint, unless Ctrl is held', async () => {
    const map = await mountMap(VIEW);
    makePageScroll();
    await wheel(map, [300, 300], 60);
    await settle(map);
    expect([map.camera.getView().zoom, window.scrollY]).to.eql([4, 60]);
    expect(hintOf(map)).to.equal('Use Ctrl + scroll to zoom the map');

    await wheel(map, [300, 300], -100, { ctrl: true });
    await settle(map);
    expect(map.camera.getView().zoom).to.be.above(4);
    expect([window.scrollY, hintOf(map)]).to.eql([60, undefined]);
  });

  it('leaves one finger to a scrolling page, and takes two', async () => {
    const map = await mountMap(VIEW);
    makePageScroll();
    await swipe(map, [[300, 300]], [[300, 220]]);
    expect(hintOf(map)).to.equal('Use two fingers to move the map');
    await settle(map);
    // WebDriver's fingers never scroll a page in Firefox.
    if (!IS_FIREFOX) expect(window.scrollY).to.be.above(30);
    expect(map.camera.getView().center).to.eql([0, 0]);

    window.scrollTo(0, 0);
    await frame();
    await swipe(
      map,
      [
        [250, 300],
        [350, 300],
      ],
      [
        [250, 200],
        [350, 200],
      ],
    );
    await settle(map);
    expect(window.scrollY).to.equal(0);
    expect(map.camera.project([0, 0])[1]).to.be.below(130);
  });

  it('takes the wheel and one finger when greedy', async () => {
    const map = await mountMap(`${VIEW} gestures="greedy"`);
    makePageScroll();
    await swipe(map, [[300, 300]], [[300, 200]]);
    await settle(map);
    expect(map.camera.project([0, 0])[1]).to.be.below(140);

    await wheel(map, [300, 200], 300);
    await settle(map);
    expect(map.camera.getView().zoom).to.be.below(4);
    expect(window.scrollY).to.equal(0);
  });

  it('stays still with gestures="none", and still reports taps', async () => {
    const map = await mountMap(`${VIEW} gestures="none"`);
    const taps = record(map, 'geo-tap');
    await drag(map, [300, 200], [400, 260]);
    await wheel(map, [300, 200], -300);
    await doubleClick(map, [300, 200]);
    await settle(map);

    expect(map.camera.getView()).to.deep.include({ center: [0, 0], zoom: 4 });
    expect(taps[0].pixel).to.eql([300, 200]);
  });

  it('zooms by a pinch, and by a double click about its pixel', async () => {
    const map = await mountMap(VIEW);
    await swipe(
      map,
      [
        [250, 200],
        [350, 200],
      ],
      [
        [100, 200],
        [500, 200],
      ],
      { steps: 20 },
    );
    await settle(map);
    expectNear(map.camera.getView().zoom, 6, 0.35);

    const { zoom } = map.camera.getView();
    const position = map.camera.unproject([100, 300]);
    await doubleClick(map, [100, 300]);
    await settle(map);
    expectNear(map.camera.getView().zoom, zoom + 1);
    expectNear(map.camera.project(position), [100, 300], 0.01);
  });
});

describe('the interaction router', () => {
  const LAYERS = `
    <geo-layer id="low">${inline(square([-10, -10, 10, 10], {}, 'big'))}</geo-layer>
    <geo-layer id="high" featureset="zones">${inline(square([-2, -2, 2, 2], {}, 'small'))}</geo-layer>`;

  it('goes from the topmost feature to the map, the last added first, until one stops it', async () => {
    const map = await mountMap(VIEW, LAYERS);
    const calls = [];
    const add = (name, target, stopPropagation) =>
      map.addInteraction({
        type: 'tap',
        target,
        stopPropagation,
        handler: ({ feature }) => calls.push(`${name}:${feature?.id}`),
      });
    add('map', undefined);
    add('first', 'high', false);
    add('second', 'zones', false);
    const low = add('low', 'low');

    await click(map, [300, 200]);
    expect(calls.splice(0)).to.eql(['second:small', 'first:small', 'low:big']);

    low.remove();
    await tap(map, [380, 200]);
    expect(calls).to.eql(['map:undefined']);
  });

  it('gives geo-tap the position, the pixel and the topmost feature', async () => {
    const map = await mountMap(VIEW, LAYERS);
    const taps = record(map, 'geo-tap');
    await click(map, [364, 200]);

    // At zoom 4 the world is 4096 pixels wide.
    expectNear(taps[0].position, [(64 * 360) / 4096, 0]);
    expect([taps[0].pixel, taps[0].feature.id, taps[0].layer.id]).to.eql([
      [364, 200],
      'big',
      'low',
    ]);
  });

  it('tells a hover when it enters and leaves', async () => {
    const map = await mountMap(VIEW, LAYERS);
    const phases = [];
    map.addInteraction({
      type: 'hover',
      target: 'high',
      handler: ({ phase }) => phases.push(phase),
    });
    for (const x of [100, 300, 305, 100]) await hover(map, [x, 200]);
    expect(phases).to.eql(['enter', 'move', 'leave']);
  });

  it('keeps the map still while a feature is dragged', async () => {
    const map = await mountMap(VIEW, LAYERS);
    const events = [];
    map.addInteraction({ type: 'drag', target: 'high', handler: (event) => events.push(event) });
    await drag(map, [300, 200], [450, 300]);
    await settle(map);

    expect([events[0].phase, events.at(-1).phase, events.at(-1).pixel]).to.eql([
      'start',
      'end',
      [450, 300],
    ]);
    expect(map.camera.getView().center).to.eql([0, 0]);
  });

  it('refuses an unknown type by naming the known ones', async () => {
    const map = await mountMap();
    expect(() => map.addInteraction({ type: 'click', handler() {} })).to.throw(
      /"click".*Use tap, double-tap/,
    );
  });
});
