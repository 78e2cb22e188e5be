import { expect, waitUntil } from '@open-wc/testing';
import { plainImage, serve } from '../../test/support/server.js';
import { PEN, click, doubleClick, hover, swipe, tap } from '../../test/support/input.js';
import {
  BLANK,
  collection,
  expectNear,
  inline,
  look,
  mountMap,
  point,
  record,
  square,
} from '../../test/support/page.js';
import { vectorTile } from '../../test/support/vector-tile.js';
import '../../entries/layer.js';

const VIEW = 'lat="0" lon="0" zoom="4"';
const [WEST, EAST] = [
  [240, 200],
  [360, 200],
];
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const DATA = collection(
  square([-10, -5, 0, 5], { name: 'West', n: 1 }, 'w'),
  square([0, -5, 10, 5], { name: '<b>East</b>', n: 2 }, 'e'),
);
const json = (value) => `'${JSON.stringify(value)}'`;
const BY_STATE = json({
  'fill-color': ['case', ['to-boolean', ['feature-state', 'on']], '#0f0', '#f00'],
});

async function mountLayer(attributes, data = DATA, children = '') {
  const map = await mountMap(
    VIEW,
    `<geo-layer id="it" ${attributes}>${inline(data)}${children}</geo-layer>`,
  );
  return [map, map.firstChild];
}
const colors = async (map, ...pixels) => pixels.map(await look(map));

describe('<geo-layer>', () => {
  it('shares a source that comes later, and restyles without fetching again', async () => {
    const file = await serve({ body: DATA });
    const map = await mountMap(
      VIEW,
      `<geo-layer source="s" paint=${BY_STATE}></geo-layer><geo-layer source="s" type="line"></geo-layer><geo-source id="s" src="${file.url}/a.geojson"></geo-source>`,
    );
    const layer = map.firstChild;
    layer.setFeatureState('e', { on: true });
    expect(await colors(map, WEST, EAST)).to.eql([RED, GREEN]);

    layer.removeFeatureState('e');
    layer.filter = ['>', ['get', 'n'], 1];
    expect(await colors(map, WEST, EAST)).to.eql([BLANK, RED]);
    expect((await layer.queryFeatures()).map(({ id }) => id)).to.eql(['e']);
    expect([layer.loaded, (await file.requests()).length, map.errors]).to.eql([true, 1, []]);
  });

  it('passes its methods and its bounds on to a source, also from a shadow root', async () => {
    const map = await mountMap(
      VIEW,
      `<geo-source id="shared">${inline(DATA)}</geo-source><div></div>`,
    );
    const root = map.lastChild.attachShadow({ mode: 'open' });
    root.innerHTML = '<geo-layer source="shared" hidden></geo-layer>';
    const [source, layer] = [map.firstChild, root.firstChild];

    expect(layer.delete('w').add(square([10, -5, 20, 5], {}, 'far'))).to.eql(['far']);
    expect([layer.has('w'), layer.get('e').properties.n]).to.eql([false, 2]);
    expect(source.getAll().features.map(({ id }) => id)).to.eql(['e', 'far']);
    expect(layer.getAll()).to.eql(source.getAll());

    await map.camera.fit(layer);
    expectNear(map.camera.getView().center, [10, 0]);
    expect(layer.deleteAll() && source.getAll().features).to.eql([]);
  });

  it('queries by place in a filter, and refuses a box that is upside down', async () => {
    const [, layer] = await mountLayer(
      '',
      collection(point([8, 47], {}, 'in'), point([8.002, 47], {}, 'out')),
    );
    const idsFor = async (filter) => (await layer.queryFeatures({ filter })).map(({ id }) => id);

    expect(await idsFor(['within', square([7.999, 46.999, 8.001, 47.001]).geometry])).to.eql([
      'in',
    ]);
    expect(await idsFor(['>', ['distance', point([8, 47]).geometry], 100])).to.eql(['out']);
    const refusal = await layer.queryFeatures({ bbox: [0, 50, 10, 40] }).catch((error) => error);
    expect(refusal.code).to.equal('invalid-argument');
  });

  it('keeps its selection at a tap that a tool takes, and its tooltip lets the pointer through', async () => {
    const [map, layer] = await mountLayer('selectable tooltip="name"');
    await click(map, WEST);
    const tooltip = map.shadowRoot.querySelector('[part=tooltip]');
    expect(getComputedStyle(tooltip).pointerEvents).to.equal('none');

    const taps = record(map, 'geo-tap');
    map.addInteraction({ type: 'tap', capture: true, handler() {} });
    await click(map, EAST);
    expect([taps[0].captured, layer.getSelectedIds()]).to.eql([true, ['w']]);
  });

  it('counts zoom as the map does, in paint and in filters', async () => {
    const [map] = await mountLayer(
      `paint=${json({ 'fill-color': ['step', ['zoom'], '#f00', 4, '#00f'] })} filter='[">=",["zoom"],3]'`,
    );
    for (const [zoom, color] of [
      [4, BLUE],
      [3.9, RED],
      [2.9, BLANK],
    ]) {
      await map.camera.moveTo({ zoom });
      expect(await colors(map, [310, 200])).to.eql([color]);
    }
  });

  it('names an invalid expression and a missing source, and keeps the last good style', async () => {
    const [map, layer] = await mountLayer(`paint='{"fill-extrusion-color":"#f00"}'`);
    layer.paint = { 'fill-color': ['gett', 'n'] };
    expect(await colors(map, WEST)).to.eql([RED]);
    layer.source = 'nothing';
    await map.whenIdle();
    expect(map.errors.map(({ message }) => message).join()).to.match(/fill-color.*gett.*"nothing"/);
  });

  it('honours simplestyle and icons, unless an attribute gives the colour', async () => {
    const icon = await serve({ body: await plainImage('#00f', 8) });
    const [map, layer] = await mountLayer(
      '',
      collection(
        square([-10, -5, 0, 5], { fill: '#f00', 'fill-opacity': 1 }),
        point([5.27, 0], { icon: `${icon.url}/a.png` }),
      ),
    );
    expect(await colors(map, WEST, [372, 212])).to.eql([RED, BLUE]);
    layer.fill = 'lime';
    expect(await colors(map, WEST)).to.eql([GREEN]);
  });

  it('draws labels, and finds a feature by its label', async () => {
    const layout = { 'text-field': ['get', 'name'], 'text-size': 40 };
    const [map] = await mountLayer(`layout=${json(layout)}`, point([0, 0], { name: 'MMMMM' }, 'm'));
    expect(
      [
        [340, 200],
        [340, 260],
      ].map((pixel) => map.featuresAt(pixel).length),
    ).to.eql([1, 0]);
  });

  it('draws vector tiles in the simple look, and highlights a feature in every tile', async () => {
    const tiles = await serve({ body: vectorTile('land') });
    const map = await mountMap(
      VIEW,
      `<geo-layer src="${tiles.url}/{z}/{x}/{y}.pbf" source-layer="land" fill="#000" hover highlight-color="#f00"></geo-layer>`,
    );
    await hover(map, WEST);
    expectNear(
      await colors(map, [100, 100], [500, 300]),
      [
        [46, 0, 0],
        [46, 0, 0],
      ],
      2,
    );
    expect([(await tiles.requests()).length, map.errors]).to.eql([4, []]);
  });

  it('stays in error after a failed file, whatever its style does', async () => {
    const file = await serve({ status: 404 });
    const map = await mountMap(VIEW, `<geo-layer src="${file.url}/a.geojson"></geo-layer>`);
    map.firstChild.type = 'line';
    await map.whenIdle();
    expect([map.firstChild.readyState, map.firstChild.loaded]).to.eql(['error', false]);
  });

  it('draws a heatmap', async () => {
    const paint = {
      'heatmap-color': ['step', ['heatmap-density'], 'transparent', 0.1, '#00f', 0.6, '#f00'],
    };
    const [map] = await mountLayer(
      `paint=${json(paint)}`,
      collection(point([-5.27, 0]), point([5.27, 0]), point([5.27, 0])),
    );
    expect(await colors(map, WEST, EAST, [300, 200])).to.eql([BLUE, RED, BLANK]);
  });

  it('draws new ground and new data while the camera is still moving', async () => {
    const [map, layer] = await mountLayer(
      'fill="#f00" fill-opacity="1"',
      square([-85, -40, 85, 40]),
    );
    await map.camera.moveTo({ center: [-80, 0], zoom: 8 });
    await map.whenIdle();
    const canvas = map.shadowRoot.querySelector('canvas').getContext('2d');
    const isPainted = () => canvas.getImageData(300, 200, 1, 1).data[3] > 0;
    let ends = 0;
    map.ol.on('moveend', () => ends++);

    // Three degrees on, the centre is past all that was built at the start.
    void map.camera.moveTo({ center: [0, 0] }, { duration: 30_000, easing: 'linear' });
    await waitUntil(() => map.camera.getView().center[0] > -77, 'the move', { timeout: 4000 });
    await waitUntil(isPainted, 'new ground', { timeout: 4000 });
    layer.data = collection();
    await waitUntil(() => !isPainted() || !canvas.canvas.isConnected, 'new data', {
      timeout: 4000,
    });
    expect([map.camera.isAnimating(), ends]).to.eql([true, 0]);
  });

  it('gives a copy of a state, and removes one value of it', async () => {
    const [, layer] = await mountLayer('');
    layer.setFeatureState('e', { on: true, n: 1 });
    layer.getFeatureState('e').n = 2;
    layer.removeFeatureState('e', 'on');
    expect([layer.getFeatureState('e'), layer.getFeatureState('w')]).to.eql([{ n: 1 }, {}]);
  });

  it('keeps a state across the tiles and zooms of vector tiles', async () => {
    const tiles = await serve({ body: vectorTile('land', 'poi') });
    const map = await mountMap(
      VIEW,
      `<geo-layer src="${tiles.url}/{z}/{x}/{y}.pbf" source-layer="land" paint=${BY_STATE}></geo-layer>`,
    );
    map.firstChild.setFeatureState(7, { on: true });
    expect(await colors(map, WEST, EAST)).to.eql([GREEN, GREEN]);
    await map.camera.moveTo({ zoom: 6 });
    expect(await colors(map, WEST, EAST)).to.eql([GREEN, GREEN]);
    expect(map.featuresAt(WEST).map(({ feature }) => [feature.id, feature.sourceLayer])).to.eql([
      [7, 'land'],
    ]);
  });

  it('highlights, selects and shows a tooltip and a popup, whatever the page handles', async () => {
    const [map, layer] = await mountLayer(
      'hover selectable tooltip="name" fill="#000" highlight-color="#f00"',
      DATA,
      '<template><i>{name}</i></template>',
    );
    const selections = record(layer, 'geo-select');
    map.addInteraction({ type: 'hover', target: 'it', handler() {} });
    await hover(map, [302, 200]);
    expect(map.shadowRoot.querySelector('[part=tooltip]').textContent).to.equal('<b>East</b>');
    expectNear(
      await colors(map, WEST, [360, 230]),
      [
        [0, 0, 0],
        [46, 0, 0],
      ],
      2,
    );

    await click(map, EAST);
    expect(layer.querySelector('geo-popup').textContent).to.equal('<b>East</b>');
    await click(map, [100, 350]);
    expect(selections.map(({ ids }) => ids)).to.eql([['e'], []]);
  });
});

describe('interactions on a layer', () => {
  async function listen(...types) {
    const [map] = await mountLayer('', point([0, 0], {}, 'dot'));
    const calls = [];
    for (const type of types) {
      map.addInteraction({
        type,
        id: type,
        target: 'it',
        handler: ({ pointerType, phase }) =>
          calls.push([type, pointerType, phase].join(' ').trim()),
      });
    }
    return [map, calls];
  }

  it('reach further for a finger than for a mouse or a pen, and go by their id', async () => {
    const [map, calls] = await listen('tap');
    await click(map, [316, 200]);
    await tap(map, [284, 200]);
    await click(map, [300, 200], { pointerType: PEN });
    map.removeInteraction('tap');
    await click(map, [300, 206]);
    expect(calls).to.eql(['tap touch', `tap ${PEN}`]);
  });

  it('hear a double tap, a context menu, a hovering pen, a held finger and a dragging one', async () => {
    const [map, calls] = await listen('double-tap', 'context-menu', 'hover', 'long-tap', 'drag');
    await hover(map, [300, 200], { pointerType: PEN });
    await doubleClick(map, [300, 200]);
    await click(map, [300, 200], { button: 'right' });
    await tap(map, [300, 200], { hold: 700 });
    await swipe(map, [[300, 200]], [[400, 200]]);
    expect(calls).to.include.members([
      `hover ${PEN} enter`,
      'double-tap mouse',
      'context-menu mouse',
      'long-tap touch',
      'drag touch end',
    ]);
    expect(map.camera.getView()).to.deep.include({ zoom: 4, center: [0, 0] });
  });
});
