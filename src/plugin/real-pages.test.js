import { expect } from '@open-wc/testing';
import { definePlugin } from '../../entries/all.js';
import { click, drag, frame, sleep } from '../../test/support/input.js';
import {
  BLANK,
  expectNear,
  inline,
  look,
  mount,
  mountMap,
  point,
  square,
} from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

const MAP = '<geo-map basemap="none" lat="0" lon="0" zoom="3"';
const LAYER = `<geo-layer fill="#f00">${inline(square([-9, -9, 9, 9]))}</geo-layer>`;
const RED = [255, 0, 0];

const middleOf = async (map) => (await look(map))([300, 200]);

function shadow(host, markup, mode = 'open') {
  return Object.assign(host.attachShadow({ mode }), { innerHTML: markup });
}

describe('a child finds its map', () => {
  it('from inside a div', async () => {
    expect(
      await middleOf(mount(`${MAP}><div><div>${LAYER}</div></div></geo-map>`).firstChild),
    ).to.eql(RED);
  });

  it('from inside a shadow root', async () => {
    const map = mount(`${MAP}><div></div></geo-map>`).firstChild;
    shadow(map.firstChild, LAYER, 'closed');
    expect(await middleOf(map)).to.eql(RED);
  });

  it('through a slot, also when the map comes later', async () => {
    const host = mount(
      `<div>${LAYER}<geo-marker lat="20" lon="0" color="#00f"></geo-marker></div>`,
    ).firstChild;
    await frame();
    const map = shadow(host, `${MAP}><slot></slot></geo-map>`).firstChild;
    const [x, y] = map.camera.project([0, 20]);
    expect(
      [
        [300, 200],
        [x, y - 14],
      ].map(await look(map)),
    ).to.eql([RED, [0, 0, 255]]);
  });

  it('by for="id", from outside it and before it', async () => {
    const box = mount(LAYER.replace('<geo-layer', '<geo-layer for="far"'));
    await frame();
    box.insertAdjacentHTML('beforeend', `${MAP} id="far"></geo-map>`);
    expect(await middleOf(box.lastChild)).to.eql(RED);
  });

  it('when it is defined after the map, and whenIdle waits for that', async () => {
    const map = mount(`${MAP}><test-late></test-late></geo-map>`).firstChild;
    map.firstChild.tint = '#f00';
    void sleep(150).then(() =>
      definePlugin('test-late', {
        attributes: { tint: '#00f' },
        setup: (ctx) =>
          void ctx.addLayer({ data: square([-9, -9, 9, 9]), style: { fill: ctx.element.tint } }),
      }),
    );
    expect(await middleOf(map)).to.eql(RED);
  });

  it('or says that it has none', async () => {
    const warn = console.warn;
    console.warn = () => {};
    const box = mount('<geo-layer for="nowhere"></geo-layer>');
    const { detail } = await new Promise((resolve) => box.addEventListener('geo-error', resolve));
    console.warn = warn;
    expect(detail).to.eql({
      code: 'no-map',
      message: '<geo-layer> has no map. No <geo-map> has the id "nowhere".',
    });
  });
});

describe('a map in a real page', () => {
  it('pans at the first drag inside a shadow root whose host has a tabindex', async () => {
    const host = mount('<div tabindex="0"></div>').firstChild;
    const map = shadow(host, `${MAP} tabindex="0">${LAYER}</geo-map>`).firstChild;
    await map.whenIdle();
    await drag(map, [300, 200], [400, 200], { steps: 20 });
    await map.whenIdle();
    expectNear(map.camera.project([0, 0]), [400, 200], 8);
  });

  it('can be made with createElement', async () => {
    const map = Object.assign(document.createElement('geo-map'), { basemap: 'none', fit: true });
    const layer = Object.assign(document.createElement('geo-layer'), { fill: '#f00' });
    layer.add(square([100, 10, 101, 11]));
    map.append(layer);
    mount().append(map);
    expect(await middleOf(map)).to.eql(RED);
  });

  it('keeps properties that were set before the upgrade', async () => {
    const template = Object.assign(document.createElement('template'), {
      innerHTML: '<geo-map zoom="9"><geo-layer></geo-layer></geo-map>',
    });
    const map = template.content.firstChild;
    Object.assign(map, { basemap: 'none', lat: 10, lon: 100, zoom: 6 });
    Object.assign(map.firstChild, { fill: '#f00', data: square([99, 9, 101, 11], {}, 'a') });
    expect(map.whenIdle).to.equal(undefined);

    mount().append(map);
    expect(map.firstChild.has('a')).to.equal(true);
    expect(await middleOf(map)).to.eql(RED);
    expect(map.camera.getView()).to.deep.include({ center: [100, 10], zoom: 6 });
  });

  it('hands a child to another map without fetching its file again', async () => {
    const file = await serve({ body: square([-9, -9, 9, 9]) });
    const box = mount(
      `${MAP}><geo-layer fill="#f00" src="${file.url}"></geo-layer></geo-map>${MAP}></geo-map>`,
    );
    const [first, second] = box.children;
    await first.whenIdle();

    second.append(first.firstChild);
    expect(await middleOf(first)).to.eql(BLANK);
    first.hidden = true;
    expect(await middleOf(second)).to.eql(RED);
    expect(await file.requests()).to.have.length(1);
  });

  for (const [when, pause] of [
    ['at once', () => {}],
    ['after a while', () => sleep(50)],
  ]) {
    it(`keeps its view and data when it is put back ${when}`, async () => {
      const file = await serve({ body: square([40, -9, 60, 9]) });
      const map = await mountMap('fit', `<geo-layer fill="#f00" src="${file.url}"></geo-layer>`);
      await map.camera.moveTo({ center: [50, 1], zoom: 5, bearing: 20 });
      map.firstChild.add(point([0, 0], {}, 'added'));

      map.remove();
      const waiting = pause();
      if (waiting) await waiting;
      mount().append(map);

      expect(await middleOf(map)).to.eql(RED);
      expect(map.camera.getView()).to.eql({ center: [50, 1], zoom: 5, bearing: 20, pitch: 0 });
      expect([map.firstChild.has('added'), (await file.requests()).length]).to.eql([true, 1]);

      const tapped = new Promise((resolve) => map.addEventListener('geo-tap', resolve));
      await click(map, [300, 200]);
      expectNear((await tapped).detail.position, [50, 1]);
    });
  }

  const HIDING_PLACES = {
    'a hidden tab': ['<div hidden>', (tab) => (tab.hidden = false)],
    'a closed dialog': ['<dialog style="width:400px">', (dialog) => dialog.showModal()],
  };
  for (const [place, [opening, show]] of Object.entries(HIDING_PLACES)) {
    it(`is fitted when it is made in ${place} and shown later`, async () => {
      const parent = mount(
        `${opening}<geo-map fit basemap="none"><geo-layer>${inline(square([10, 45, 20, 46]))}</geo-layer></geo-map>`,
      ).firstChild;
      const map = parent.firstChild;
      await map.whenIdle();
      show(parent);
      await map.whenIdle();

      expectNear(
        [map.camera.project([10, 45])[0], map.camera.project([20, 45])[0]],
        [48, map.offsetWidth - 48],
        0.5,
      );
    });
  }
});
