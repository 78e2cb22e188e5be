import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import {
  emulateMedia,
  click,
  drag,
  frame,
  press,
  sleep,
  swipe,
  touch,
  wheel,
} from '../../test/support/input.js';
import { expectNear, mountMap, point, record, square } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';
import { Circle, Path } from '../geo/index.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const DEGREE = 111195.08;
const rejection = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  );

/** Two fingers that turn clockwise about the middle. */
async function twist(map, ...angles) {
  const fingers = (degrees) =>
    [-100, 100].map((arm) => [
      300 + arm * Math.cos((degrees * Math.PI) / 180),
      200 + arm * Math.sin((degrees * Math.PI) / 180),
    ]);
  await touch('touchStart', map, fingers(0));
  let angle = 0;
  for (const goal of angles) {
    while (angle !== goal)
      await touch('touchMove', map, fingers((angle += Math.sign(goal - angle) * 5))).then(frame);
  }
  await touch('touchEnd', map);
  await sleep(350);
  await map.whenIdle();
}

describe('camera.moveTo', () => {
  it('puts the target at any pixel, also on a turned map', async () => {
    const { camera } = await mountMap(VIEW);
    expect(
      await camera.moveTo({ center: [10, 50], zoom: 7, bearing: -30 }, { at: [100, 350] }),
    ).to.equal(true);
    expectNear(camera.project([10, 50]), [100, 350], 0.01);
    expect(camera.getView()).to.include({ zoom: 7, bearing: 330 });
  });

  it('flies out and in again, the short way over the date line, and says that no user did it', async () => {
    const map = await mountMap('lat="0" lon="170" zoom="9"');
    const [moves, ends] = [record(map, 'geo-move'), record(map, 'geo-moveend')];
    await map.camera.moveTo({ center: [-170, 0] }, { duration: 800, easing: 'fly' });

    expect(Math.min(...moves.map(({ zoom }) => zoom))).to.be.below(7);
    expect(moves.every(({ center }) => Math.abs(center[0]) > 169.99)).to.equal(true);
    expect(ends).to.eql([{ center: [-170, 0], zoom: 9, bearing: 0, pitch: 0, user: false }]);
  });

  it('keeps one speed when linear, and starts slowly when eased', async () => {
    const { camera } = await mountMap(VIEW);
    const shareOfLinear = async (easing) => {
      await camera.moveTo({ zoom: 4 });
      const start = performance.now();
      void camera.moveTo({ zoom: 14 }, { duration: 20_000, easing });
      await sleep(300);
      await new Promise(requestAnimationFrame);
      return (camera.getView().zoom - 4) / ((performance.now() - start) / 2000);
    };
    expect(await shareOfLinear('linear')).to.be.within(0.5, 1.01);
    expect(await shareOfLinear('ease')).to.be.below(0.3);
  });

  it('can be skipped to its end, and is interrupted by a gesture or another move', async () => {
    const map = await mountMap(VIEW);
    const { camera } = map;
    const slowly = (zoom) => camera.moveTo({ zoom }, { duration: 60_000 });

    const first = slowly(9);
    expect([camera.isAnimating(), camera.isMoving()]).to.eql([true, true]);
    const second = slowly(8);
    camera.finish();
    expect([await first, await second, camera.getView().zoom, camera.isMoving()]).to.eql([
      false,
      true,
      8,
      false,
    ]);

    const third = slowly(2);
    await drag(map, [300, 200], [350, 200], { release: false });
    expect([await third, camera.isAnimating(), camera.isMoving()]).to.eql([false, false, true]);
    await click(map, [350, 200]);
  });

  it('jumps for people who ask for reduced motion', async () => {
    const { camera } = await mountMap(VIEW);
    await emulateMedia('prefers-reduced-motion', 'reduce');
    void camera.moveTo({ zoom: 9 }, { duration: 60_000 });
    const { zoom } = camera.getView();
    await emulateMedia('prefers-reduced-motion', 'no-preference');
    expect(zoom).to.equal(9);
  });

  it('scrolls by pixels and aligns north', async () => {
    const { camera } = await mountMap(`${VIEW} bearing="40"`);
    await camera.scrollBy([100, -50]);
    expectNear(camera.project([0, 0]), [200, 250], 0.01);
    await camera.alignNorth({ duration: 50 });
    expect(camera.getView().bearing).to.equal(0);
  });

  it('refuses a bad view, and a pitch with no globe, and does not move', async () => {
    const { camera } = await mountMap(VIEW);
    expect((await rejection(camera.moveTo({ zoom: 9, center: [0, 100] }))).code).to.equal(
      'invalid-position',
    );
    expect((await rejection(camera.moveTo({ zoom: 9 }, { easing: 'bounce' }))).message).to.include(
      '"bounce"',
    );
    expect((await rejection(camera.moveTo({ zoom: 9, pitch: 30 }))).message).to.include(
      '<geo-globe>',
    );
    expect(camera.getView().zoom).to.equal(4);
  });
});

describe('camera.fit', () => {
  it('fills what the padding leaves, in pixels or per cent, and within a rectangle', async () => {
    const { camera } = await mountMap(VIEW);
    const sides = () => [camera.project([0, 0])[0], camera.project([20, 0])[0]];
    await camera.fit([0, -1, 20, 1], { padding: { left: 200, right: '10%' } });
    expectNear(sides(), [200, 540], 0.01);
    await camera.fit([0, -1, 20, 1], { within: [300, 0, 500, 100] });
    expectNear([sides(), camera.project([0, 0])[1]], [[300, 500], 50], 0.01);
  });

  it('goes across the date line, keeps between zooms, and stops at street level for a point', async () => {
    const { camera } = await mountMap(VIEW);
    await camera.fit([170, -1, -170, 1]);
    expectNear(
      [camera.project([170, 0]), camera.project([-170, 0])],
      [
        [0, 200],
        [600, 200],
      ],
      0.01,
    );

    const zoomFor = async (...args) => (await camera.fit(...args)) && camera.getView().zoom;
    expect([
      await zoomFor([0, 0, 1, 1], { maxZoom: 3 }),
      await zoomFor([0, 0, 90, 9], { minZoom: 9 }),
      await zoomFor(point([5, 5])),
    ]).to.eql([3, 9, 16]);
  });

  it('frames the shape itself on a turned map', async () => {
    const { camera } = await mountMap(`${VIEW} bearing="45"`);
    await camera.fit({
      type: 'LineString',
      coordinates: [
        [-0.1, 0.1],
        [0.1, -0.1],
      ],
    });
    expectNear(
      [camera.project([-0.1, 0.1]), camera.project([0.1, -0.1])],
      [
        [0, 200],
        [600, 200],
      ],
      0.01,
    );
  });

  it('takes an area, a stretch of a path, and an element that is still loading', async () => {
    const map = await mountMap(VIEW, '<geo-layer></geo-layer>');
    await map.camera.fit(new Circle([0, 0], DEGREE));
    expectNear(map.camera.project([0, 1]), [300, 0], 0.01);

    await map.camera.fit(
      new Path([
        [0, 0],
        [10, 0],
      ]),
      { from: 2 * DEGREE, to: 5 * DEGREE },
    );
    expectNear([map.camera.getBounds()[0], map.camera.getBounds()[2]], [2, 5], 1e-5);

    expect((await rejection(map.camera.fit(map.firstChild))).message).to.include('empty');
    map.firstChild.src = (await serve({ body: square([30, -1, 40, 1]), delay: 50 })).url;
    await map.camera.fit(map.firstChild);
    expectNear(map.camera.project([40, 0]), [600, 200], 0.01);
  });
});

describe("the camera's limits", () => {
  it('hold the zoom for calls, the wheel and a pinch, and announce themselves', async () => {
    const map = await mountMap(VIEW);
    const [limits, moves] = [record(map, 'geo-limits'), record(map, 'geo-move')];
    map.camera.setLimits({ minZoom: 5, maxZoom: 5.5 });
    map.camera.setLimits({ minZoom: 5 });
    expect([map.camera.getView().zoom, limits]).to.eql([5, [{ minZoom: 5, maxZoom: 5.5 }]]);

    await map.camera.moveTo({ zoom: 20 });
    await wheel(map, [300, 200], 900);
    await sleep(350);
    expectNear(map.camera.getView().zoom, 5);
    await swipe(
      map,
      [
        [280, 200],
        [320, 200],
      ],
      [
        [50, 200],
        [550, 200],
      ],
    );
    await map.whenIdle();
    expectNear(
      [Math.min(...moves.map(({ zoom }) => zoom)), Math.max(...moves.map(({ zoom }) => zoom))],
      [5, 5.5],
    );
    expect(() => map.camera.setLimits({ maxZoom: 2 })).to.throw(/maxZoom must be from 5/);
  });

  it('hold the centre in bounds across the date line, in every frame of a drag', async () => {
    const map = await mountMap('lat="0" lon="179" zoom="5"');
    map.camera.setLimits({ bounds: [178, -2, -178, 2] });
    const moves = record(map, 'geo-move');
    await drag(map, [500, 350], [100, 50]);
    await map.whenIdle();

    expectNear(map.camera.getView().center, [-178, -2]);
    expect(moves.every(({ center: [x, y] }) => Math.abs(x) > 177.999 && y > -2.001)).to.equal(true);
    expect(
      [
        [180, 0],
        [-179, 1],
        [0, 0],
        [179, 3],
      ].map((position) => map.camera.isWithinBounds(position)),
    ).to.eql([true, true, false, false]);
  });

  for (const bearing of [0, 30]) {
    it(`hold the whole view in bounds at a bearing of ${bearing}`, async () => {
      const map = await mountMap(`lat="0" lon="0" zoom="1" bearing="${bearing}"`);
      map.camera.setLimits({ bounds: [0, 40, 10, 50], boundsMode: 'view' });
      expectNear([map.camera.getBounds()[0], map.camera.getBounds()[2]], [0, 10], 1e-4);

      await map.camera.moveTo({ center: [9, 49], zoom: 9 });
      await drag(map, [550, 20], [20, 380]);
      await drag(map, [550, 20], [20, 380]);
      await map.whenIdle();
      const [, , east, north] = map.camera.getBounds();
      expectNear(east, 10, 1e-4);
      expect(north).to.be.below(50.0001);
    });
  }

  it('shift the centre by the padding, for calls, for drawing and for zooming', async () => {
    const map = await mountMap(VIEW, '<geo-layer></geo-layer>');
    map.firstChild.data = point([0, 0], {}, 'a');
    map.camera.setLimits({ padding: { left: '50%', bottom: 100 } });
    await click(map.shadowRoot.querySelector('[aria-label="Zoom in"]'));
    await map.whenIdle();

    expectNear(
      [
        map.camera.getView().center,
        map.camera.project([0, 0]),
        map.ol.getPixelFromCoordinate([0, 0]),
      ],
      [
        [0, 0],
        [450, 150],
        [450, 150],
      ],
    );
    const [full, padded] = [map.camera.getBounds(), map.camera.getBounds({ padded: true })];
    expectNear(
      [full[0], padded[0], padded[2]],
      [-450, -150, 150].map((pixels) => (pixels * 360) / 8192),
    );

    await map.camera.fit([0, -1, 20, 1]);
    expectNear(map.camera.project([0, 0]), [300, 150], 0.01);
  });

  it('let two fingers turn the map, snap it to north, or keep it from turning', async () => {
    const map = await mountMap(VIEW);
    await twist(map, 60);
    expect(map.camera.getView().bearing).to.be.within(295, 325);

    await map.camera.alignNorth();
    map.camera.setLimits({ snapNorth: 20 });
    const moves = record(map, 'geo-move');
    await twist(map, 30);
    expect([moves.length > 1, map.camera.getView().bearing]).to.eql([true, 0]);

    map.camera.setLimits({ snapNorth: undefined, noRotate: true });
    await twist(map, 60);
    await map.camera.moveTo({ bearing: 90 });
    expect(map.camera.getView().bearing).to.equal(0);
  });

  it('freeze it against gestures, keys and calls', async () => {
    const map = await mountMap(VIEW);
    map.camera.setLimits({ frozen: true });
    await drag(map, [300, 200], [400, 300]);
    await press('ArrowLeft', '+');
    expect([await map.camera.moveTo({ zoom: 9 }), await map.camera.fit([0, 0, 1, 1])]).to.eql([
      false,
      false,
    ]);
    await map.whenIdle();
    expect(map.camera.getView()).to.deep.include({ center: [0, 0], zoom: 4 });
  });
});

describe("the camera's measures", () => {
  it('give pixels, metres and scale as the slippy-map formulas do', async () => {
    const { camera } = await mountMap('lat="60" lon="0" zoom="10"');
    const metres = (360 * DEGREE * 0.5) / 2 ** 18;
    expectNear(
      [camera.pixelsToMetres(10) / metres, camera.getScale() / ((metres * 96) / 0.0254)],
      [10, 1],
      1e-5,
    );
    expectNear(
      [camera.project([45, 60], { zoom: 2 }), camera.unproject([428, 200], { zoom: 2 })],
      [
        [428, 200],
        [45, 60],
      ],
    );
    expect(camera.getSize()).to.eql([600, 400]);
  });

  it('split a screen rectangle at the date line, and know what is visible', async () => {
    const { camera } = await mountMap('lat="0" lon="180" zoom="2"');
    expectNear(camera.boxesAt([172, 200, 428, 200]), [
      [135, 0, 180, 0],
      [-180, 0, -135, 0],
    ]);
    expect([0, 200, -100].map((margin) => camera.isVisible([-135, 0], { margin }))).to.eql([
      true,
      false,
      true,
    ]);
    expect([camera.isVisible([45, 0]), camera.isVisible([45, 0], { margin: -100 })]).to.eql([
      false,
      true,
    ]);
  });

  it('give a matrix from the Mercator square to clip space, and its inverse', async () => {
    const { camera } = await mountMap('lat="0" lon="0" zoom="2" bearing="90"');
    const through = (matrix, x, y) =>
      (({ x: a, y: b, w }) => [a / w, b / w])(new DOMMatrix(matrix).transformPoint({ x, y }));

    // 45° east is 128 pixels from the middle, and east is up.
    expectNear(through(camera.getMatrix(), 0.625, 0.5), [0, 0.64]);
    expectNear(through(camera.getInverseMatrix(), 0, 0.64), [0.625, 0.5]);
  });
});

describe('a saved view', () => {
  it('is short, and comes back', async () => {
    const { camera } = await mountMap('lat="-33.8688" lon="151.2093" zoom="12.5" bearing="20"');
    const text = camera.save();
    await camera.moveTo({ center: [0, 0], zoom: 1, bearing: 0 });
    await camera.restore(text);
    expect([text, camera.getView()]).to.eql([
      'v1_12.5_-33.8688_151.2093_20_0_sd',
      { center: [151.2093, -33.8688], zoom: 12.5, bearing: 20, pitch: 0 },
    ]);
  });

  it('is refused if it is damaged, cut short or from a newer release', async () => {
    const { camera } = await mountMap('lat="10" lon="20" zoom="4"');
    const text = camera.save();
    for (const [bad, message] of [
      [text.replace('10', '11'), /damaged/],
      [text.slice(0, -4), /damaged/],
      ['v2_1', /newer/],
      ['', /not a saved view/],
    ]) {
      expect(() => camera.restore(bad))
        .to.throw(message)
        .with.property('code', 'invalid-view');
    }
  });
});
