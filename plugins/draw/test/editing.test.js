import { expect, waitUntil } from '@open-wc/testing';
import { distance } from '../../../src/geo/index.js';
import { click, drag, frame, hover, mouse, press } from '../../../test/support/input.js';
import { BLANK, collection, expectNear, look, point } from '../../../test/support/page.js';
import { box, mountDraw, path, pause, ring } from './setup.js';

async function mountThree(attributes) {
  const bench = await mountDraw(attributes);
  bench.put('area', 'Polygon', [box(100, 100, 200, 200)], { name: 'Field' });
  bench.put('line', 'LineString', path('260,100 360,100 360,200'));
  bench.put('dot', 'Point', [150, 260]);
  bench.heard();
  return bench;
}

describe('simple_select', () => {
  it('selects by click, Shift and click, and a box, and deletes by key', async () => {
    const { map, draw, clicks } = await mountThree();
    await clicks([150, 150]);
    await click(map, [300, 102], { shift: true });
    expect(draw.getSelectedIds()).to.eql(['area', 'line']);
    await click(map, [150, 150], { shift: true });
    expect(draw.getSelectedIds()).to.eql(['line']);

    await clicks([450, 250]);
    await drag(map, [120, 290], [340, 180], { shift: true });
    expect(draw.getSelectedIds()).to.eql(['area', 'dot']);
    await press('Delete');
    expect(draw.getAll().features.map(({ id }) => id)).to.eql(['line']);
    expect(
      draw
        .undo()
        .getAll()
        .features.map(({ id }) => id),
    ).to.eql(['area', 'line', 'dot']);
  });

  it('moves the selection with one update at the end, and pans from anything else', async () => {
    const { map, draw, pixels, log } = await mountThree();
    draw.changeMode('simple_select', { featureIds: ['area', 'dot'] });
    await drag(map, [150, 150], [180, 170], { release: false });
    expect(log).to.eql([]);
    await mouse('mouseReleased', map, [180, 170]);

    expectNear([pixels('area'), pixels('dot')], [box(130, 120, 230, 220), [180, 280]], 0.01);
    expect(log.map(([name, { action, cause }]) => [name, action ?? cause])).to.eql([
      ['update', 'move'],
      ['change', 'user'],
    ]);

    const line = draw.get('line');
    await drag(map, [300, 100], [300, 150]);
    expect(draw.get('line')).to.eql(line);
    expect(map.camera.getView().center[1]).to.be.above(0);
  });

  it('abandons a drag on Escape', async () => {
    const { map, draw, heard } = await mountThree();
    const before = draw.getAll();
    draw.changeMode('simple_select', { featureIds: ['area'] });
    await drag(map, [150, 150], [250, 250], { release: false });
    await press('Escape');
    await mouse('mouseReleased', map, [250, 250]);
    expect([draw.getAll(), heard()]).to.eql([before, []]);
  });

  it('has no box with no-box-select, and static has nothing', async () => {
    const { map, draw, clicks, button } = await mountThree('no-box-select');
    await drag(map, [80, 80], [220, 220], { shift: true });
    expect(draw.getSelectedIds()).to.eql([]);

    await map.camera.moveTo({ center: [0, 0] });
    draw.mode = 'static';
    await clicks([150, 150]);
    await press('Control+z', 'n', 'Delete');
    expect([draw.getSelectedIds(), draw.getAll().features.length, button('Undo')]).to.eql([
      [],
      3,
      null,
    ]);
  });
});

describe('direct_select', () => {
  it('opens on a second click, and drags, adds and deletes vertices', async () => {
    const { map, draw, clicks, pixels, at, log } = await mountThree();
    await clicks([150, 150], [170, 170]);
    expect(draw.getMode()).to.equal('direct_select');

    await drag(map, [102, 101], [82, 81]);
    await drag(map, [200, 150], [240, 150]);
    await clicks([150, 200]);
    expectNear(pixels(), ring('80,80 200,100 240,150 200,200 150,200 100,200'), 0.01);
    expect(log.filter(([name]) => name === 'update').map(([, { action }]) => action)).to.eql(
      Array(3).fill('change_coordinates'),
    );

    await click(map, [100, 200], { shift: true });
    expectNear(
      draw.getSelectedPoints().features.map(({ geometry }) => geometry.coordinates),
      at(path('150,200 100,200')),
    );
    await drag(map, [100, 200], [100, 230]);
    expectNear(pixels()[0].slice(4, 6), path('150,230 100,230'), 0.01);

    await press('Delete');
    await drag(map, [190, 140], [200, 140]);
    expectNear(pixels(), ring('90,80 210,100 250,150 210,200'), 0.01);
  });

  it('edits a hole of a multi-polygon, and drops what has too few vertices', async () => {
    const { map, draw, put, clicks, pixels } = await mountDraw();
    const hole = ring('300,120 380,120 340,200');
    put('a', 'MultiPolygon', [[ring('50,100 150,100 100,200')], [box(250, 80, 450, 280), hole]]);
    draw.changeMode('direct_select', { featureId: 'a' });
    await drag(map, [340, 200], [340, 240]);
    expectNear(pixels()[1][1], ring('300,120 380,120 340,240'), 0.01);

    draw.trash();
    await clicks([50, 100]);
    draw.trash();
    expectNear(pixels(), box(250, 80, 450, 280));
  });

  it('edits the members of a multi-point and of a geometry collection', async () => {
    const { map, draw, put, at, pixels } = await mountDraw();
    put('dots', 'MultiPoint', path('100,100 200,100'));
    draw.changeMode('direct_select', { featureId: 'dots' });
    await drag(map, [200, 100], [220, 140]);
    expectNear(pixels(), path('100,100 220,140'), 0.01);

    const line = { type: 'LineString', coordinates: at(path('300,200 400,200')) };
    const [id] = draw.add({
      type: 'GeometryCollection',
      geometries: [point([0, 1]).geometry, line],
    });
    draw.changeMode('direct_select', { featureId: id });
    await drag(map, [400, 200], [400, 250]);
    const [dot, edited] = draw.get(id).geometry.geometries;
    expectNear([dot.coordinates, edited.coordinates], [[0, 1], at(path('300,200 400,250'))]);
  });

  it('gives the map back when it leaves in the middle of a drag, and works again on return', async () => {
    const { map, draw, pixels, button } = await mountThree();
    draw.changeMode('direct_select', { featureId: 'line' });
    await drag(map, [260, 100], [260, 140], { release: false });
    draw.remove();
    await mouse('mouseReleased', map, [260, 140]);
    expect([(await look(map))([150, 150]), button('Undo')]).to.eql([BLANK, null]);

    map.append(draw);
    await map.whenIdle();
    await drag(map, [260, 100], [240, 60]);
    expectNear(pixels('line')[0], [240, 60], 0.01);
  });

  for (const format of ['geojson', 'kml']) {
    it(`keeps rectangles and circles in shape after a trip through ${format}`, async () => {
      const { map, draw, at, pixels } = await mountDraw('mode="draw_rectangle"');
      await drag(map, [100, 100], [200, 200]);
      draw.changeMode('draw_circle');
      await drag(map, [350, 180], [400, 180]);

      const file = await draw.exportAs(format);
      const [rectangle, circle] = await draw.deleteAll().importFile(file);
      draw.changeMode('direct_select', { featureId: rectangle.id });
      await drag(map, [200, 100], [240, 60]);
      draw.trash();
      expectNear(pixels(rectangle.id), ring('100,200 240,200 240,60 100,60'), 0.01);

      draw.changeMode('direct_select', { featureId: circle.id });
      await drag(map, [400, 180], [430, 180]);
      const radius = distance(at([350, 180]), at([430, 180]));
      for (const vertex of draw.get(circle.id).geometry.coordinates[0]) {
        expectNear(distance(at([350, 180]), vertex) / radius, 1, 1e-3);
      }
    });
  }

  it('carries on while the page controls the data', async () => {
    const { map, draw, pixels } = await mountThree();
    draw.data = draw.getAll();
    draw.addEventListener(
      'geo-draw-change',
      ({ detail }) => (draw.data = collection(...detail.features)),
    );
    draw.changeMode('direct_select', { featureId: 'line' });
    await drag(map, [260, 100], [260, 140], { release: false });

    const next = draw.getAll();
    next.features[1].properties.owner = 'Ada';
    draw.data = collection(point([0, 0], {}, 'new'), ...next.features);
    await mouse('mouseMoved', map, [260, 160], { button: 'left', buttons: 1 });
    await mouse('mouseReleased', map, [260, 160]);

    expectNear(pixels('line')[0], [260, 160], 0.01);
    expect([draw.getMode(), draw.getSelectedIds(), draw.get('line').properties]).to.eql([
      'direct_select',
      ['line'],
      { owner: 'Ada' },
    ]);
    draw.undo();
    expectNear(pixels('line')[0], [260, 100], 0.01);
    expect([draw.has('new'), draw.get('line').properties]).to.eql([true, { owner: 'Ada' }]);
  });
});

describe('the look', () => {
  it('follows functions of the feature and its state, and leaves nothing behind', async () => {
    const { map, draw, clicks } = await mountThree();
    const colors = { inactive: '#f00', hovered: '#0f0', selected: '#00f', uncommitted: '#ff0' };
    draw.featureStyle = {
      fillOpacity: ({ geometry }) => (geometry.type === 'Polygon' ? 1 : undefined),
      fill: (_feature, state) => colors[state],
    };
    const seen = async (pixel = [150, 150]) => (await look(map))(pixel);
    await hover(map, [450, 250]);
    expect(await seen()).to.eql([255, 0, 0]);
    await hover(map, [150, 150]);
    expect(await seen()).to.eql([0, 255, 0]);
    await clicks([150, 150]);
    expect(await seen()).to.eql([0, 0, 255]);

    await pause();
    await drag(map, [150, 150], [450, 150]);
    await clicks([250, 250]);
    expect([await seen(), await seen([450, 150])]).to.eql([BLANK, [255, 0, 0]]);

    draw.changeMode('draw_rectangle');
    await clicks([50, 120]);
    await hover(map, [200, 200]);
    expect(await seen()).to.eql([255, 255, 0]);
  });

  it('has round or square handles, and marks the closing one', async () => {
    const { map, draw, clicks } = await mountDraw('mode="draw_polygon"');
    const fill = (_feature, state) => (state === 'closing' ? '#f00' : '#00f');
    draw.handleStyle = { shape: 'square', radius: 12, width: 0, fill };
    await clicks(...path('100,100 300,100 200,250'));
    const colorAt = await look(map);
    expect([colorAt([90, 90]), colorAt([310, 90])]).to.eql([
      [255, 0, 0],
      [0, 0, 255],
    ]);

    draw.handleStyle = { ...draw.handleStyle, shape: 'round' };
    expect((await look(map))([90, 90])).to.eql(BLANK);
  });

  it('paints only the dragged feature in a frame of a drag', async () => {
    const { map, draw } = await mountThree();
    draw.changeMode('direct_select', { featureId: 'line' });
    await drag(map, [260, 100], [260, 140], { release: false });
    await frame();

    let strokes = 0;
    const { stroke } = CanvasRenderingContext2D.prototype;
    const count = async (y) => {
      strokes = 0;
      await mouse('mouseMoved', map, [260, y], { button: 'left', buttons: 1 });
      await frame();
      return strokes;
    };
    CanvasRenderingContext2D.prototype.stroke = function (...args) {
      strokes++;
      return stroke.apply(this, args);
    };
    try {
      const few = await count(150);
      draw.add(Array.from({ length: 500 }, (_, i) => point([i / 5000, -0.1])));
      await frame();
      expect(await count(160)).to.be.within(1, 2 * few);
    } finally {
      CanvasRenderingContext2D.prototype.stroke = stroke;
      await mouse('mouseReleased', map, [260, 160]);
    }
  });

  it('keeps a large drawing in place during a pan, and fills the view after it', async () => {
    const { map, draw, put } = await mountDraw(`feature-style='{"fill":"#f00","fillOpacity":1}'`);
    draw.add(Array.from({ length: 1500 }, (_, i) => point([i / 5000, -0.2])));
    put('seen', 'Polygon', [box(100, 100, 140, 140)]);
    put('beyond', 'Polygon', [box(-60, 100, -20, 140)]);
    await map.whenIdle();

    await drag(map, [300, 200], [400, 200], { release: false });
    await frame();
    const middle = map.camera
      .project(draw.get('seen').geometry.coordinates[0][0])
      .map((at) => at + 20);
    const onPage = await look(document.documentElement);
    expect([onPage(middle), onPage([120, 120])]).to.eql([[255, 0, 0], BLANK]);

    await mouse('mouseReleased', map, [400, 200]);
    expect((await look(map))([middle[0] - 160, 120])).to.eql([255, 0, 0]);
  });

  it('does not move a map with fit under the hand that edits', async () => {
    const { map, clicks } = await mountDraw('mode="draw_point"', { view: 'fit' });
    const view = map.camera.getView();
    await clicks([200, 200]);
    await map.whenIdle();
    expect(map.camera.getView()).to.eql(view);
  });

  it('shows only the buttons that are named', async () => {
    const { map, draw } = await mountDraw('controls="polygon trash"');
    const labels = () =>
      [...map.shadowRoot.querySelectorAll('[part~=draw-button]')].map(({ ariaLabel }) => ariaLabel);
    expect(labels()).to.eql(['Draw a polygon', 'Delete']);
    draw.controls = 'none';
    await frame();
    expect(labels()).to.eql([]);
    draw.controls = 'lasso';
    await waitUntil(() => map.errors[0]?.message.includes('"lasso" is not a button'));
  });
});
