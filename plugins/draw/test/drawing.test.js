import { expect } from '@open-wc/testing';
import { distance } from '../../../src/geo/index.js';
import {
  click,
  doubleClick,
  drag,
  hover,
  mouse,
  press,
  frame,
} from '../../../test/support/input.js';
import { BLANK, expectNear, inline, look, square } from '../../../test/support/page.js';
import { box, mountDraw, path, ring } from './setup.js';

const TRIANGLE = '100,100 300,100 200,250';

describe('drawing with a mouse', () => {
  it('makes a point from the toolbar, with a UUID, and selects it', async () => {
    const { draw, button, clicks, pixels, heard } = await mountDraw();
    await click(button('Draw a point'));
    expect(button('Draw a point').ariaPressed).to.equal('true');
    await clicks([120, 80]);

    expectNear(pixels(), [120, 80]);
    expect(draw.getSelectedIds()[0]).to.match(
      /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    );
    expect(heard()).to.eql(['modechange', 'create', 'change', 'modechange', 'selectionchange']);
  });

  it('finishes a line by a double click, which neither zooms nor adds a vertex', async () => {
    const { map, draw, clicks, pixels } = await mountDraw('mode="draw_line_string"');
    await clicks([100, 100], [200, 150]);
    expect(draw.getAll().features).to.eql([]);
    await doubleClick(map, [300, 100]);
    await map.whenIdle();

    expectNear(pixels(), path('100,100 200,150 300,100'));
    expect([draw.getMode(), map.camera.getView().zoom]).to.eql(['simple_select', 10]);
  });

  it('finishes a polygon on its first vertex or by Enter, and drops it on Escape', async () => {
    const { map, draw, clicks, pixels } = await mountDraw();
    const endings = [
      () => doubleClick(map, [102, 101]),
      () => press('Enter'),
      () => press('Escape'),
    ];

    for (const end of endings) {
      draw.deleteAll().changeMode('draw_polygon');
      await clicks(...path(TRIANGLE));
      await hover(map, [150, 280]);
      await end();
      expect(draw.getMode()).to.equal('simple_select');
      if (end === endings[2]) expect(draw.getAll().features).to.eql([]);
      else expectNear(pixels(), ring(TRIANGLE));
    }
  });

  it('keeps an unfinished shape out of the data, however the mode ends', async () => {
    const { draw, clicks, heard } = await mountDraw();
    for (const end of [
      () => draw.changeMode('static'),
      () => draw.trash(),
      () => (draw.disabled = true),
    ]) {
      draw.changeMode('draw_polygon');
      await clicks(...path(TRIANGLE));
      end();
    }
    expect(draw.getAll().features).to.eql([]);
    expect(heard()).not.to.include('change');
  });

  it('continues a line from either end', async () => {
    const { draw, put, at, clicks, pixels, button } = await mountDraw();
    put('road', 'LineString', path('200,200 300,200'));
    draw.changeMode('draw_line_string', { featureId: 'road', from: at([200, 200]) });
    await clicks([150, 150], [100, 150]);
    await press('Enter');

    draw.changeMode('direct_select', { featureId: 'road' });
    await clicks([300, 200]);
    await click(button('Draw a line'));
    await clicks([350, 250]);
    await press('Enter');
    expectNear(pixels(), path('100,150 150,150 200,200 300,200 350,250'));
  });

  it('draws a rectangle by two clicks, and a circle in true metres by a drag', async () => {
    const { map, draw, at, clicks, pixels } = await mountDraw('mode="draw_rectangle"', {
      view: 'lat="65" lon="20" zoom="5"',
    });
    await clicks([200, 100], [100, 200]);
    expectNear(pixels(), ring('100,200 200,200 200,100 100,100'));

    draw.changeMode('draw_circle');
    await drag(map, [350, 200], [450, 200]);
    const { geometry, properties } = draw.getSelected().features[0];
    const radius = distance(at([350, 200]), at([450, 200]));
    expectNear(properties.radius, radius, 1e-3);
    for (const vertex of geometry.coordinates[0])
      expectNear(distance(at([350, 200]), vertex), radius, 1e-3);
  });

  it('closes a freehand loop that overshoots its start', async () => {
    const { map, draw } = await mountDraw('mode="draw_freehand"');
    const stroke = Array.from({ length: 33 }, (_, i) => {
      const [angle, radius] = [(i / 30) * 2 * Math.PI, i > 29 ? 100 - 6 * (i - 30.5) : 100];
      return [250 + radius * Math.cos(angle), 180 + radius * Math.sin(angle)];
    });
    await mouse('mousePressed', map, stroke[0]);
    for (const pixel of stroke)
      await mouse('mouseMoved', map, pixel, { button: 'left', buttons: 1 });
    await mouse('mouseReleased', map, stroke.at(-1));

    expect(draw.getSelected().features[0].geometry.coordinates[0].length).to.be.above(24);
    expect(draw.getFeatureIdsAt([250, 180])).to.have.length(1);
    expect(map.camera.getView().center).to.eql([0, 0]);
  });

  it('cuts a hole, but none that leaves its polygon', async () => {
    const { map, draw, put, clicks, pixels, part } = await mountDraw('mode="draw_hole"');
    put('field', 'Polygon', [box(80, 60, 400, 280)]);
    await clicks([450, 100]);
    expect(part('draw-problem').textContent).to.contain('inside a polygon');

    await clicks([100, 100], [300, 100], [450, 250]);
    await press('Enter');
    expect(part('draw-problem').textContent).to.contain('hole must lie inside');
    await press('Control+z');
    await clicks([200, 250]);
    await press('Enter');

    expectNear(pixels()[1], ring(TRIANGLE));
    expect(draw.getFeatureIdsAt([200, 150])).to.eql([]);
    expect((await look(map))([200, 150])).to.eql(BLANK);
  });

  it('undoes and redoes vertex by vertex, and then the shape as one step', async () => {
    const { draw, clicks, pixels } = await mountDraw('mode="draw_line_string"');
    await clicks(...path('100,100 200,100 300,100 400,100'));
    await press('Control+z', 'Control+z', 'Control+Shift+z', 'Enter');
    expectNear(pixels(), path('100,100 200,100 300,100'));

    const drawn = draw.getAll();
    expect(draw.undo().getAll().features).to.eql([]);
    expect(draw.redo().getAll()).to.eql(drawn);
  });

  it('snaps to vertices and edges, of its own and of a named layer, unless Alt is held', async () => {
    const parcel = square([0.1, 0.1, 0.2, 0.2]);
    const { map, draw, put, clicks, pixels } = await mountDraw('snap snap-to="parcels"', {
      before: `<geo-layer id="parcels">${inline(parcel)}</geo-layer>`,
    });
    put('own', 'LineString', path('100,100 100,250'));
    const [x, y] = map.camera.project([0.1, 0.1]);

    draw.changeMode('draw_line_string', { id: 'new' });
    await clicks([105, 104], [107, 180], [x - 4, y + 5]);
    await click(map, [104, 247], { alt: true });
    await press('Enter');

    const [first, , third] = draw.get('new').geometry.coordinates;
    expect([first, third]).to.eql([draw.get('own').geometry.coordinates[0], [0.1, 0.1]]);
    expectNear(pixels('new'), [
      [100, 100],
      [100, 180],
      [x, y],
      [104, 247],
    ]);
  });

  it('shows the length and the area as they grow, in either system', async () => {
    // At zoom 10 a pixel of the equator is 152.7 m on the mean sphere.
    const { map, draw, clicks, part } = await mountDraw('mode="draw_polygon"');
    await clicks([200, 200]);
    await hover(map, [300, 200]);
    expect(part('draw-measure').textContent.trim()).to.equal('Length 15.3 km');

    await clicks([300, 200]);
    await hover(map, [300, 100]);
    expect(part('draw-measure').textContent).to.contain('Area 117 km²');
    draw.units = 'imperial';
    await frame();
    expect(part('draw-measure').textContent).to.contain('Area 45 mi²');
  });

  it('gets the taps that a handler on a feature would stop', async () => {
    const { map, draw, clicks } = await mountDraw('mode="draw_point"', {
      before: `<geo-layer id="land">${inline(square([-1, -1, 1, 1]))}</geo-layer>`,
    });
    let taps = 0;
    map.addInteraction({ type: 'tap', target: 'land', handler: () => taps++ });
    await clicks([100, 100], [200, 200]);
    expect([draw.getAll().features.length, taps]).to.eql([1, 1]);
  });
});

describe('the rules', () => {
  const cases = [
    ['', '100,100 300,250 300,100 100,250', 'cross itself'],
    ['min-area="1e9"', TRIANGLE, 'at least 1,000 km²'],
    ['max-area="20000"', TRIANGLE, 'at most 2 ha'],
    ['max-features="0"', TRIANGLE, 'At most 0'],
    [`within='${JSON.stringify(square([-0.2, -0.2, 0.2, 0.2]))}'`, TRIANGLE, 'boundary'],
  ];
  for (const [attribute, vertices, reason] of cases) {
    it(`refuse a polygon with "${reason}", and let the user carry on`, async () => {
      const { draw, clicks, part, log, spoken } = await mountDraw(
        `mode="draw_polygon" ${attribute}`,
      );
      await clicks(...path(vertices));
      await press('Enter');

      expect([draw.getMode(), draw.getAll().features]).to.eql(['draw_polygon', []]);
      for (const text of [part('draw-problem').textContent, log[0][1].reason, spoken()]) {
        expect(text).to.contain(reason);
      }
    });
  }

  it('accept a crossing outline with allow-crossing', async () => {
    const { clicks, pixels } = await mountDraw('mode="draw_polygon" allow-crossing');
    await clicks(...path('100,100 300,250 300,100 100,200'));
    await press('Enter');
    expect(pixels()[0]).to.have.length(5);
  });

  it('put a dragged vertex back, and show a custom reason as text', async () => {
    const { map, draw, put, pixels, part } = await mountDraw();
    put('a', 'Polygon', [ring(TRIANGLE)]);
    draw.validate = ({ geometry }) =>
      geometry.coordinates[0].every(([lon]) => lon <= 0) || '<b>West</b> only';
    draw.changeMode('direct_select', { featureId: 'a' });
    await drag(map, [300, 100], [400, 100]);

    expectNear(pixels(), ring(TRIANGLE));
    expect(part('draw-problem').textContent.trim()).to.equal('<b>West</b> only');
  });
});
