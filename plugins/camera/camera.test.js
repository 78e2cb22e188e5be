import { expect, waitUntil } from '@open-wc/testing';
import '../../entries/all.js';
import { click, drag, frame } from '../../test/support/input.js';
import {
  collection,
  expectNear,
  inline,
  mount,
  mountMap,
  point,
  record,
} from '../../test/support/page.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const ROAD = `<geo-layer>${inline(collection(point([8, 47]), point([9, 47])))}</geo-layer>`;
const buttonOf = (map, name) =>
  [...map.shadowRoot.querySelectorAll('button')].find(
    (button) => (button.ariaLabel ?? button.textContent.trim()) === name,
  );

describe('<geo-camera>', () => {
  it('moves to its attributes, and only to those that change', async () => {
    const map = await mountMap(
      '',
      '<geo-camera lat="10" lon="20" zoom="6" at="25% 300" duration="50"></geo-camera>',
    );
    expectNear(map.camera.project([20, 10]), [150, 300], 0.01);

    await map.camera.moveTo({ center: [0, 0] });
    map.firstChild.setAttribute('zoom', '8');
    await map.whenIdle();
    expect(map.camera.getView()).to.deep.include({ center: [0, 0], zoom: 8 });
  });

  it('turns a map that fits its data, and leaves the fit in charge', async () => {
    const map = await mountMap('fit', `<geo-camera bearing="90"></geo-camera>${ROAD}`);
    expect(map.camera.getView().bearing).to.equal(90);
    expectNear(map.camera.project([8, 47]), [300, 368], 1);
    expectNear(map.camera.project([9, 47]), [300, 56], 1);
  });

  it('keeps the zoom for following until there is a position, unless the map has a centre', async () => {
    const following = '<geo-locate></geo-locate><geo-camera follow zoom="15"></geo-camera>';
    const map = await mountMap('fit', following + ROAD);
    expectNear(map.camera.project([8, 47]), [48, 212], 1);

    map.firstChild.setPosition([8.5, 47]);
    await map.whenIdle();
    expect(map.camera.getView().zoom).to.equal(15);
    expect((await mountMap('', following)).camera.getView().zoom).to.be.below(2);
    expect((await mountMap(VIEW, following)).camera.getView().zoom).to.equal(15);
  });

  it('keeps the view when its map comes back to the page, but for what changed meanwhile', async () => {
    const map = await mountMap('', '<geo-camera lat="10" lon="10" zoom="5"></geo-camera>');
    const comeBack = async (meanwhile) => {
      const box = map.parentNode;
      map.remove();
      await frame();
      meanwhile?.();
      await frame();
      box.append(map);
      await map.whenIdle();
      return map.camera.getView();
    };

    await map.camera.moveTo({ center: [0, 0], zoom: 7 });
    expect(await comeBack()).to.deep.include({ center: [0, 0], zoom: 7 });
    expect(await comeBack(() => (map.firstChild.zoom = 3))).to.deep.include({
      center: [0, 0],
      zoom: 3,
    });
  });

  it('shares its fit with the map that it is tied to', async () => {
    const box = mount(
      `<geo-map fit basemap="none"><geo-camera sync="twin"></geo-camera>${ROAD}</geo-map><geo-map id="twin" basemap="none"></geo-map>`,
    );
    await Promise.all([...box.children].map((map) => map.whenIdle()));
    for (const map of box.children) expectNear(map.camera.project([8, 47]), [48, 212], 1);
  });

  it('sets limits, keeps the last good ones, and lifts them when it leaves', async () => {
    const map = await mountMap(
      VIEW,
      '<geo-camera min-zoom="5" bounds="5.9 45.8 10.5 47.8" bounds-mode="view" padding="0 10%" no-rotate snap-north></geo-camera>',
    );
    const limits = {
      minZoom: 5,
      bounds: [5.9, 45.8, 10.5, 47.8],
      boundsMode: 'view',
      padding: { top: 0, right: '10%', bottom: 0, left: '10%' },
      noRotate: true,
      snapNorth: 7,
    };
    expect(map.camera.getLimits()).to.eql(limits);

    map.firstChild.setAttribute('max-zoom', '3');
    map.firstChild.setAttribute('bounds', '0 50 10 40');
    await map.whenIdle();
    expect(map.errors.map(({ message }) => message).join())
      .to.include('south is above north')
      .and.include('maxZoom');
    expect(map.camera.getLimits()).to.eql(limits);

    map.firstChild.remove();
    await frame();
    expect(map.camera.getLimits()).to.eql({});
  });

  it('lets a frozen map find its first view', async () => {
    const map = await mountMap(
      'fit',
      `<geo-camera frozen></geo-camera><geo-layer>${inline(point([8, 47]))}</geo-layer>`,
    );
    expect([
      map.camera.isVisible([8, 47]),
      map.camera.getView().zoom,
      buttonOf(map, 'Zoom in'),
    ]).to.eql([true, 15, undefined]);
  });

  it('ties two maps together both ways, even if each names the other', async () => {
    const [a, b] = mount(
      `<geo-map id="a" basemap="none" style="height:200px"><geo-camera sync="b"></geo-camera></geo-map>
       <geo-map id="b" basemap="none" style="height:200px" lat="5" lon="5" zoom="5"><geo-camera sync="a"></geo-camera></geo-map>`,
    ).children;
    await Promise.all([a.whenIdle(), b.whenIdle()]);
    expect(a.camera.getView()).to.eql(b.camera.getView());

    await a.camera.moveTo({ center: [9, 9], zoom: 6, bearing: 10 }, { duration: 100 });
    expect(b.camera.getView()).to.eql({ center: [9, 9], zoom: 6, bearing: 10, pitch: 0 });
    await drag(b, [300, 100], [500, 100], { steps: 20 });
    await b.whenIdle();
    expectNear(a.camera.project([9, 9]), [500, 100], 12);
  });
});

describe('<geo-camera follow>', () => {
  it('tracks the position at its zoom and place, with the heading up', async () => {
    const map = await mountMap(
      VIEW,
      '<geo-locate></geo-locate><geo-camera follow heading-up zoom="12" at="50% 75%"></geo-camera>',
    );
    map.firstChild.setPosition([10, 0]);
    await map.whenIdle();
    const moves = record(map, 'geo-move');
    await new Promise((resolve) => setTimeout(resolve, 300));
    map.firstChild.setPosition([10.01, 0]);
    await map.whenIdle();

    expectNear(
      [map.camera.project([10.01, 0]), map.camera.getView().bearing, map.camera.getView().zoom],
      [[300, 300], 90, 12],
      0.01,
    );
    expect(moves.length).to.be.above(2);
  });

  it('keeps its own bearing while it follows', async () => {
    const map = await mountMap(
      VIEW,
      '<geo-locate></geo-locate><geo-camera follow bearing="45"></geo-camera>',
    );
    map.firstChild.setPosition([10, 0]);
    await map.whenIdle();
    const { center, bearing } = map.camera.getView();
    expectNear([center, bearing], [[10, 0], 45]);
  });

  it('is suspended by a pan but not by zooming, and resumes by its button', async () => {
    const map = await mountMap(VIEW, '<geo-locate></geo-locate>');
    map.firstChild.setPosition([10, 0]);
    map.insertAdjacentHTML('beforeend', '<geo-camera follow></geo-camera>');
    await click(buttonOf(map, 'Zoom in'));
    await map.whenIdle();
    expect([map.lastChild.following, map.camera.getView().zoom]).to.eql([true, 5]);
    expectNear(map.camera.getView().center, [10, 0]);

    await drag(map, [300, 200], [400, 200]);
    map.firstChild.setPosition([20, 0]);
    await map.whenIdle();
    expect([map.lastChild.following, map.camera.getView().center[0] < 10]).to.eql([false, true]);

    await click(buttonOf(map, 'Follow again'));
    await map.whenIdle();
    expectNear(map.camera.getView().center, [20, 0]);
    expect(buttonOf(map, 'Follow again')).to.equal(undefined);
  });

  it('tracks a <geo-marker>, or one of many markers', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-camera follow="van"></geo-camera><geo-marker id="van" lat="1" lon="2"></geo-marker>
       <geo-markers>${inline(collection(point([30, 30], {}, 'bus'), point([0, 0])))}</geo-markers>`,
    );
    map.querySelector('geo-marker').lat = 3;
    await map.whenIdle();
    expectNear(map.camera.getView().center, [2, 3]);

    map.firstChild.follow = 'bus';
    await map.whenIdle();
    map.querySelector('geo-markers').add(point([31, 32], {}, 'bus'));
    await map.whenIdle();
    expectNear(map.camera.getView().center, [31, 32]);
  });
});

describe('a tour', () => {
  const stops = (hold) =>
    [10, 20, 30]
      .map(
        (lon) =>
          `<geo-stop lat="0" lon="${lon}" duration="40" hold="${hold}" target="at${lon}">Stop at ${lon}</geo-stop>`,
      )
      .join('');
  const longitudeOf = (map) => map.camera.getView().center[0];

  it('steps by its buttons and shows each caption', async () => {
    const map = await mountMap(VIEW, `<geo-camera>${stops(0)}</geo-camera>`);
    for (const [name, longitude] of [
      ['Next stop', 10],
      ['Next stop', 20],
      ['Previous stop', 10],
      ['Previous stop', 10],
    ]) {
      await click(buttonOf(map, name));
      await map.whenIdle();
      expect(longitudeOf(map)).to.equal(longitude);
    }
    expect(map.shadowRoot.querySelector('[aria-live]').textContent.trim()).to.equal('Stop at 10');
  });

  it('plays to its end', async () => {
    const map = await mountMap(VIEW, `<geo-camera>${stops(20)}</geo-camera>`);
    const events = record(map, 'geo-tour');
    await click(buttonOf(map, 'Play the tour'));
    await waitUntil(() => events.at(-1)?.playing === false, '', { timeout: 5000 });
    expect([events.map(({ index }) => index), longitudeOf(map)]).to.eql([[0, 1, 2, 2], 30]);
  });

  it('starts by itself, pauses by call or by a gesture, and loops', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-camera tour="autoplay" loop>${stops(60_000)}</geo-camera>`,
    );
    const camera = map.firstChild;
    expect([longitudeOf(map), camera.playing]).to.eql([10, true]);
    camera.pause();
    expect(camera.playing).to.equal(false);

    camera.play();
    await drag(map, [400, 100], [450, 100]);
    expect([camera.playing, await camera.previous(), camera.stopIndex]).to.eql([false, true, 2]);
  });

  it("follows the page's scroll, both ways", async () => {
    const map = await mountMap(VIEW, `<geo-camera tour="scroll">${stops(0)}</geo-camera>`);
    const story = mount(
      [10, 20, 30].map((lon) => `<p id="at${lon}" style="height:900px"></p>`).join(''),
    );
    for (const longitude of [30, 20]) {
      story.querySelector(`#at${longitude}`).scrollIntoView();
      await frame();
      await map.whenIdle();
      expect(longitudeOf(map)).to.equal(longitude);
    }
  });
});
