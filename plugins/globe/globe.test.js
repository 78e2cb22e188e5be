import { expect, waitUntil } from '@open-wc/testing';
import OlFeature from 'ol/Feature.js';
import { fromExtent } from 'ol/geom/Polygon.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import { definePlugin } from '../../entries/all.js';
import { placementOf, toEarthCentered } from '../../src/geo/index.js';
import { click, drag, sleep, swipe, wheel } from '../../test/support/input.js';
import {
  BLANK,
  collection,
  colorsOf,
  expectNear,
  inline,
  look,
  mountMap,
  noticesOf,
  point,
  record,
  square,
} from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const GLOBE = '<geo-globe></geo-globe>';
const STREET = 'lat="0" lon="0" zoom="17"';
const [RED, GREEN, GROUND] = [
  [255, 0, 0],
  [0, 255, 0],
  [217, 222, 228],
];
const isRed = ([red, green, blue]) => red > 120 && green < 60 && blue < 60;
const rejection = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  );

const TOWER = `<geo-layer id="towers" type="fill-extrusion" selectable highlight-color="#00f"
  paint='{"fill-extrusion-color":"#f00","fill-extrusion-height":["get","height"]}'>
  ${inline(collection(square([-1e-4, -1e-4, 1e-4, 1e-4], { height: 150 }, 'tall'), square([9e-4, -1e-4, 11e-4, 1e-4], { height: 2 }, 'low')))}</geo-layer>`;

describe('<geo-globe>', () => {
  it('gives a frozen camera its tilted first view', async () => {
    const map = await mountMap(
      '',
      `<geo-camera frozen lat="50" lon="10" zoom="8" pitch="45"></geo-camera>${GLOBE}`,
    );
    const { center, zoom, pitch } = map.camera.getView();
    expectNear([...center, zoom, pitch], [10, 50, 8, 45]);
    expect(await map.camera.moveTo({ zoom: 3 })).to.equal(false);
  });

  it('keeps centre, scale and bearing when it comes and goes, and by its button', async () => {
    const map = await mountMap('lat="50" lon="10" zoom="5" bearing="20"');
    const [view, metres] = [map.camera.getView(), map.camera.pixelsToMetres()];
    map.innerHTML = GLOBE;
    await map.whenIdle();
    expect(map.camera.getView()).to.eql({ ...view, roll: 0 });
    expectNear(map.camera.pixelsToMetres() / metres, 1, 1e-3);

    for (const [name, active] of [
      ['Show in 2D', false],
      ['Show in 3D', true],
    ]) {
      await click(map.shadowRoot.querySelector(`[aria-label="${name}"]`));
      await map.whenIdle();
      expect(map.firstChild.active).to.equal(active);
    }
    await map.camera.moveTo({ pitch: 40 });
    map.firstChild.remove();
    await map.whenIdle();
    expect([map.camera.getView(), map.errors]).to.eql([view, []]);
  });

  it('projects as the engine draws, and back, at any tilt, roll and padding', async () => {
    const map = await mountMap('', GLOBE);
    map.camera.setLimits({ padding: { left: 100, top: 40 } });

    for (const [flat, zoom] of [
      [false, 4],
      [false, 16],
      [true, 5],
    ]) {
      map.firstChild.flat = flat;
      await map.camera.moveTo({ center: [179.9, -40], zoom, bearing: 70, pitch: 50, roll: 15 });
      await map.whenIdle();
      for (const pixel of [
        [350, 220],
        [150, 330],
        [520, 150],
      ]) {
        const position = map.camera.unproject(pixel);
        const { x, y } = map.firstChild.maplibre.project([
          position[0] < 0 ? position[0] + 360 : position[0],
          position[1],
        ]);
        expectNear([map.camera.project(position), [x, y]], [pixel, pixel], 0.05);
      }
    }

    const { x, y, w } = new DOMMatrix(map.camera.getMatrix()).transformPoint({
      x: 0.5 + 179.9 / 360,
      y: 0.5 + Math.atanh(Math.sin((40 * Math.PI) / 180)) / (2 * Math.PI),
    });
    expectNear([x / w, y / w], [1 / 6, -0.1]);
  });

  it('is round: space has no position, and the far side no pixel and no markers', async () => {
    const map = await mountMap(
      'lat="0" lon="0" zoom="2"',
      `${GLOBE}<geo-marker lat="0" lon="170"></geo-marker><geo-markers color="#f00">${inline(collection(point([20, 20], {}, 'near'), point([175, 5], {}, 'far')))}</geo-markers>`,
    );
    const [x, y] = map.camera.project([20, 20]);
    expect(
      [
        [80, 380],
        [300, 250],
        [x, y - 13],
      ].map(await look(map)),
    ).to.eql([BLANK, GROUND, RED]);
    expect([map.camera.unproject([80, 380]), map.camera.project([170, 0])]).to.eql([null, null]);
    expect(map.lastChild.getClusters().map(({ id }) => id)).to.eql(['near']);
    expect(
      map.querySelector('geo-marker').shadowRoot.querySelector('button').checkVisibility(),
    ).to.equal(false);
  });

  it('raises an extrusion over its footprint, finds it by a tap, and highlights it', async () => {
    const map = await mountMap(STREET, `${GLOBE}<geo-camera pitch="60"></geo-camera>${TOWER}`);
    const [above, aboveLow] = [
      [300, 120],
      [map.camera.project([1e-3, 0])[0], 120],
    ];
    const taps = record(map, 'geo-tap');
    expect([above, aboveLow].map(await look(map)).map(isRed)).to.eql([true, false]);

    await click(map, above);
    expect(taps[0].feature).to.deep.include({ id: 'tall', properties: { height: 150 } });
    expect((await look(map))(above)[2]).to.be.above(120);

    map.lastChild.removeFeatureState();
    for (const [buildings, expected] of [
      ['flat', [false, true]],
      ['hidden', [false, false]],
    ]) {
      map.firstChild.buildings = buildings;
      expect([above, [300, 200]].map(await look(map)).map(isRed), buildings).to.eql(expected);
    }
  });

  it('draws described layers with their filter, state, options and edits, over raster tiles', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const map = await mountMap(
      `lat="0" lon="180" zoom="4" basemap="${tiles.url}/{z}/{x}/{y}"`,
      `${GLOBE}<geo-layer filter='["!=",["id"],"out"]' paint='{"fill-color":["case",["to-boolean",["feature-state","on"]],"#00f","#f00"]}'>
        ${inline(collection(square([175, -3, -175, 3], {}, 'in'), square([160, -3, 170, 3], {}, 'out')))}</geo-layer>`,
    );
    const layer = map.lastChild;
    const middle = async () => (await look(map))([300, 200]);
    expect([[300, 200], map.camera.project([165, 0])].map(await look(map))).to.eql([RED, GREEN]);
    expect((await colorsOf(await map.toBlob()))([300, 200])).to.eql(RED);

    layer.setFeatureState('in', { on: true });
    expect(await middle()).to.eql([0, 0, 255]);
    layer.removeFeatureState('in');
    layer.opacity = 0.5;
    expectNear(await middle(), [128, 128, 0], 2);
    Object.assign(layer, { opacity: 1, mask: square([177, 1, 179, 2]) });
    expect([[300, 200], map.camera.project([178, 1.5])].map(await look(map))).to.eql([GREEN, RED]);
    layer.mask = null;
    layer.delete('in');
    expect([await middle(), map.errors]).to.eql([GREEN, []]);
  });

  it("drapes a plugin's OpenLayers layer, follows it, and finds its features", async () => {
    const source = new VectorSource({
      features: [new OlFeature({ name: 'Field', geometry: fromExtent([-50, -50, 50, 50]) })],
    });
    definePlugin('test-field', {
      setup: (ctx) =>
        void ctx.addLayer(new VectorLayer({ source, style: { 'fill-color': '#f00' } })),
    });
    const map = await mountMap(
      STREET,
      `${GLOBE}<geo-camera pitch="45"></geo-camera><test-field></test-field>`,
    );
    expect(
      [
        [300, 200],
        [450, 200],
      ].map(await look(map)),
    ).to.eql([RED, GROUND]);
    expect(map.featuresAt([300, 200]).map(({ feature }) => feature.properties.name)).to.eql([
      'Field',
    ]);

    source.clear();
    await sleep(100);
    expect((await look(map))([300, 200])).to.eql(GROUND);
  });

  it('pans, zooms and tilts by gesture, within the limits, and saves its tilt', async () => {
    const map = await mountMap(STREET, `${GLOBE}<geo-camera max-zoom="17.2"></geo-camera>`);
    const ends = record(map, 'geo-moveend');
    await drag(map, [300, 200], [400, 250]);
    await map.whenIdle();
    expectNear(map.camera.project([0, 0]), [400, 250], 25);
    expect(ends.at(-1).user).to.equal(true);

    await wheel(map, [300, 200], -900);
    await waitUntil(() => map.camera.getView().zoom > 17.19, '', { timeout: 5000 });
    await drag(map, [300, 300], [300, 250], { ctrl: true });
    await map.whenIdle();
    const { pitch, zoom } = map.camera.getView();
    expect([pitch > 15, zoom < 17.2001]).to.eql([true, true]);
    await swipe(
      map,
      [
        [250, 300],
        [350, 300],
      ],
      [
        [250, 250],
        [350, 250],
      ],
    );
    await map.whenIdle();
    expect(map.camera.getView().pitch).to.be.above(pitch + 5);

    await map.camera.moveTo({ pitch: 33, roll: -12 });
    const text = map.camera.save();
    await map.camera.moveTo({ pitch: 0, roll: 0 });
    await map.camera.restore(text);
    expect(map.camera.getView()).to.include({ pitch: 33, roll: -12 });
  });

  it('has terrain through the pipeline, with altitude in positions', async () => {
    // In the terrarium encoding, this is 131 × 256 + 232 − 32768 = 1000 m.
    const tiles = await serve({ body: await plainImage('rgb(131 232 0)') });
    definePlugin('test-stamp', {
      setup: (ctx) =>
        void ctx.addRequestHandler((request, next) =>
          next(new Request(request, { headers: { 'x-stamp': '1' } })),
        ),
    });
    const map = await mountMap(
      'lat="46" lon="8" zoom="13"',
      `<test-stamp></test-stamp><geo-globe terrain="${tiles.url}/terrarium/{z}/{x}/{y}"></geo-globe><geo-camera pitch="40"></geo-camera>`,
    );

    const position = map.camera.unproject([350, 260]);
    expectNear([position[2], map.camera.project(position)], [1000, [350, 260]], 2);
    expect([...new Set((await tiles.requests()).map(({ headers }) => headers['x-stamp']))]).to.eql([
      '1',
    ]);
  });

  it('spins from the view that fits its data', async () => {
    definePlugin('test-late-data', {
      async setup(context) {
        await waitUntil(() => context.map.firstChild.active, '', { timeout: 5000 });
        await sleep(300);
        context.addBounds(() => [90, -10, 110, 10]);
        context.boundsChanged();
      },
    });
    const map = await mountMap(
      'fit',
      '<geo-globe spin="1"></geo-globe><test-late-data></test-late-data>',
    );
    expectNear(map.camera.getView().center, [100, 0], 15);
  });

  it('spins until the user takes hold', async () => {
    const map = await mountMap('lat="0" lon="0" zoom="2"', '<geo-globe spin="20"></geo-globe>');
    await waitUntil(() => map.camera.getView().center[0] < -3, '', { timeout: 5000 });
    await drag(map, [300, 200], [330, 200]);
    await map.whenIdle();
    const { center } = map.camera.getView();
    await sleep(200);
    expect(map.camera.getView().center).to.eql(center);
  });

  it('goes back to 2D, and says why, when its context is lost', async () => {
    const map = await mountMap(STREET, GLOBE + TOWER);
    map.firstChild.maplibre
      .getCanvas()
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context')
      .loseContext();
    await waitUntil(() => !map.firstChild.active, '', { timeout: 5000 });
    expect([
      isRed((await look(map))([300, 200])),
      map.errors[0].code,
      (await noticesOf(map)).length,
    ]).to.eql([true, 'webgl-lost', 1]);
  });
});

describe('the 3D camera', () => {
  it('is placed in space, and gives its pose back', async () => {
    const map = await mountMap('', GLOBE);
    const globe = map.firstChild;
    await globe.placeCamera([0, 0, 1000], { heading: 90, pitch: 45 });

    // At 45°, the line of sight meets the ground as far east as the camera is high.
    expectNear(map.camera.getView().center[0] * 111319.49, 1000, 0.2);
    expectNear(map.camera.pixelsToMetres(600), 1000 * Math.SQRT2, 1);
    expectNear(globe.getPose().position, [6379137, 0, 0], 1e-3);

    await globe.setPose({ position: toEarthCentered([0, 0, 2000]) });
    const { position, heading, pitch, roll } = placementOf(globe.getPose());
    expectNear([position, heading, pitch, roll], [[0, 0, 2000], 90, 45, 0], 1e-3);
  });

  it("looks at a target from the compass, or from the target's own right", async () => {
    const map = await mountMap('', GLOBE);
    const numbers = () =>
      (({ center, bearing, pitch, roll }) => [center, bearing, pitch, roll])(map.camera.getView());
    await map.firstChild.lookAt([8, 47], { heading: 30, pitch: 60, distance: 500 });
    expectNear([numbers(), map.camera.pixelsToMetres(600)], [[[8, 47], 30, 60, 0], 500], 0.01);

    await map.firstChild.lookAt(
      { position: [8, 47], heading: 200, roll: 10 },
      { heading: 90, pitch: 60, distance: 500 },
    );
    expectNear(numbers(), [[8, 47], 110, 70, 0], 1e-4);
  });

  it('refuses a pose that it cannot show, and stays', async () => {
    const map = await mountMap(STREET, GLOBE);
    for (const [altitude, pitch, reason] of [
      [1000, 100, 'sky'],
      [-5, 0, 'not above the ground'],
      [1e10, 0, 'too far'],
    ]) {
      const error = await rejection(map.firstChild.placeCamera([0, 0, altitude], { pitch }));
      expect([error.code, error.message.includes(reason), map.camera.getView().zoom]).to.eql([
        'invalid-pose',
        true,
        17,
      ]);
    }
  });

  it('gives the camera its own limits back after a configuration', async () => {
    const map = await mountMap(
      'lat="0" lon="0" zoom="5"',
      `<geo-globe configurations='{"poster": {"maxZoom": 3, "interactive": false}}'></geo-globe><geo-camera min-zoom="4" max-zoom="9"></geo-camera>`,
    );
    const globe = map.firstChild;
    for (const leave of [
      () => globe.useConfiguration(null, { duration: 0 }),
      () => globe.setActive(false),
    ]) {
      await globe.useConfiguration('poster', { duration: 0 });
      expect(map.camera.getLimits()).to.eql({ maxZoom: 3, locked: true });
      await leave();
      expect(map.camera.getLimits()).to.eql({ minZoom: 4, maxZoom: 9 });
    }
  });

  it('switches between configurations, whose pitch and displacement follow the zoom', async () => {
    const configurations = {
      street: {
        minZoom: 10,
        pitch: [
          [10, 0],
          [16, 60],
        ],
        displacement: [
          [10, 0],
          [16, 0.25],
        ],
      },
      poster: { maxZoom: 3, interactive: false, pitch: 0 },
    };
    const map = await mountMap(
      'lat="0" lon="0" zoom="5"',
      `<geo-globe configuration="poster" configurations='${JSON.stringify(configurations)}'></geo-globe>`,
    );
    await drag(map, [300, 200], [400, 200]);
    expect(map.camera.getView()).to.deep.include({ center: [0, 0], zoom: 3 });

    expect(
      await map.firstChild.useConfiguration('street', {
        target: { center: [8, 47], zoom: 16 },
        duration: 200,
      }),
    ).to.equal(true);
    expectNear([map.camera.getView().pitch, map.camera.project([8, 47])], [60, [300, 300]], 0.01);
    await map.camera.moveTo({ zoom: 13 });
    expectNear([map.camera.getView().pitch, map.camera.project([8, 47])], [30, [300, 250]], 0.01);

    await wheel(map, [300, 250], -400);
    await waitUntil(() => map.camera.getView().zoom > 13.1, '', { timeout: 5000 });
    await map.whenIdle();
    const { zoom, pitch } = map.camera.getView();
    expectNear(pitch, (zoom - 10) * 10, 0.01);
    expect((await rejection(map.firstChild.useConfiguration('moon'))).message).to.include(
      'street, poster',
    );
  });
});
