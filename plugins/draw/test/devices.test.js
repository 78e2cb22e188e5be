import { expect } from '@open-wc/testing';
import {
  click,
  drag,
  frame,
  press,
  sleep,
  swipe,
  tap,
  touch,
} from '../../../test/support/input.js';
import { BLANK, expectNear, look, square } from '../../../test/support/page.js';
import { mountDraw, path, pause, ring } from './setup.js';

describe('drawing by touch', () => {
  it('previews the next edge under a finger, and has Finish and Cancel', async () => {
    const { map, draw, pixels, part } = await mountDraw('mode="draw_line_string"');
    await tap(map, [100, 100]);
    expect(part('draw-finish').disabled).to.equal(true);
    await touch('touchStart', map, [[100, 100]]);
    for (const x of [150, 250, 300]) await touch('touchMove', map, [[x, 100]]);
    await frame();
    expect(part('draw-measure').textContent).to.contain('30.5 km');
    await sleep(130);
    await touch('touchEnd', map);
    await pause();
    await tap(part('draw-finish'));
    await sleep(100);
    expectNear(pixels(), path('100,100 300,100'));

    draw.changeMode('draw_polygon');
    await tap(map, [200, 200]);
    await tap(part('draw-cancel'));
    await sleep(100);
    expect([draw.getMode(), draw.getAll().features.length]).to.eql(['simple_select', 1]);
  });

  it('lets a finger miss a vertex, and leaves fingers to the map with no-touch', async () => {
    const { map, draw, put, pixels } = await mountDraw();
    put('a', 'LineString', path('100,100 300,100'));
    draw.changeMode('direct_select', { featureId: 'a' });
    await swipe(map, [[100, 118]], [[100, 218]]);
    expectNear(pixels(), path('100,200 300,100'), 1e-3);

    draw.noTouch = true;
    draw.changeMode('draw_point');
    await tap(map, [200, 250]);
    expect(draw.getAll().features).to.have.length(1);
  });
});

describe('the tolerances', () => {
  for (const [attribute, point] of [
    ['click-tolerance', click],
    ['touch-tolerance', tap],
  ]) {
    it(`let a pointer miss a line by ${attribute}`, async () => {
      const { map, draw, put } = await mountDraw();
      put('a', 'LineString', path('100,100 300,100'));
      await point(map, [150, 130]);
      await pause();
      expect(draw.getSelectedIds()).to.eql([]);

      draw.setAttribute(attribute, '40');
      await point(map, [250, 130]);
      expect(draw.getSelectedIds()).to.eql(['a']);
    });
  }

  it('snap from as far as snap-tolerance', async () => {
    const { draw, put, clicks, pixels } = await mountDraw('snap snap-tolerance="40"');
    put('a', 'Point', [100, 100]);
    draw.changeMode('draw_point', { id: 'new' });
    await clicks([130, 100]);
    expectNear(pixels('new'), [100, 100]);
  });
});

describe('the keyboard alone', () => {
  it('draws a polygon, edits it and deletes it, and says what happens', async () => {
    const { map, draw, button, pixels, spoken } = await mountDraw();
    button('Draw a polygon').focus();
    await press('Enter');
    expect(spoken()).to.contain('Space sets a point');

    await press(
      'Space',
      'Shift+ArrowRight',
      'Shift+ArrowRight',
      'Space',
      'Shift+ArrowUp',
      'Space',
      'Enter',
    );
    expectNear(pixels(), ring('300,200 400,200 400,150'));
    expect(spoken()).to.contain('Added: Polygon, Area 58.3 km²');

    await press('Escape', 'n', 'ArrowLeft', 'Enter', 'n');
    expect(spoken()).to.contain('Vertex 1 of 3');
    await press('i', 'ArrowDown', 'Alt+ArrowDown');
    expectNear(pixels(), ring('290,200 340,211 390,200 390,150'), 1e-3);

    await press('Delete');
    expect(pixels()[0]).to.have.length(4);
    await press('Escape', 'Backspace');
    expect(draw.getAll().features).to.eql([]);
    expect(map.camera.getView().center).to.eql([0, 0]);
  });

  for (const mode of ['point', 'line_string', 'rectangle', 'circle', 'freehand']) {
    it(`draws in draw_${mode}`, async () => {
      const { map, draw } = await mountDraw(`mode="draw_${mode}"`);
      map.focus();
      await press(
        'Space',
        'Shift+ArrowRight',
        'Shift+ArrowUp',
        'Space',
        'ArrowUp',
        'Space',
        'Enter',
      );
      expect(draw.getAll().features).to.have.length(1);
    });
  }

  it("leaves the keys in the page's inputs alone, and all keys with no-keys", async () => {
    const { map, draw, put } = await mountDraw('', {
      before: '<input slot="top-left" value="ab">',
    });
    put('a', 'Point', [200, 200]);
    draw.changeMode('simple_select', { featureIds: ['a'] });
    map.querySelector('input').focus();
    await press('End', 'Backspace', 'n');
    expect(map.querySelector('input').value).to.equal('an');

    draw.noKeys = true;
    map.focus();
    await press('Delete');
    expect(draw.has('a')).to.equal(true);
  });
});

describe('on other maps', () => {
  const polar = '+proj=laea +lat_0=90 +lon_0=0 +datum=WGS84';
  const maps = {
    'across the date line': { view: 'lat="0" lon="180" zoom="6"' },
    turned: { view: 'lat="50" lon="10" zoom="8" bearing="35"' },
    'in a polar projection': { view: `lat="75" lon="180" zoom="7" projection="${polar}"` },
    'on a tilted globe': {
      view: 'lat="46" lon="8" zoom="12"',
      before: '<geo-globe></geo-globe>',
      pitch: 55,
    },
  };
  for (const [name, { pitch, ...options }] of Object.entries(maps)) {
    it(`draws, paints and edits ${name}`, async () => {
      const { map, draw, clicks, pixels } = await mountDraw(
        `mode="draw_polygon" feature-style='{"fill":"#f00","fillOpacity":1}'`,
        options,
      );
      if (pitch) await map.camera.moveTo({ pitch });
      expect(map.camera.getView().pitch).to.be.closeTo(pitch ?? 0, 1e-6);
      await clicks(...path('200,120 420,120 310,280'));
      await press('Enter');
      await clicks([310, 170]);
      await drag(map, [420, 120], [460, 160]);
      expectNear(pixels(), ring('200,120 460,160 310,280'), 0.05);

      await clicks([80, 200]);
      const colorAt = await look(map);
      expect([colorAt([280, 180]), colorAt([340, 180])]).to.eql([
        [255, 0, 0],
        [255, 0, 0],
      ]);
      expect(colorAt([100, 150])).not.to.eql([255, 0, 0]);
      expect([draw.getSelectedIds(), map.errors]).to.eql([[], []]);
    });
  }

  it('shows of a line only what is on this side of the globe', async () => {
    const { map, draw } = await mountDraw(`feature-style='{"color":"#f00","width":8}'`, {
      view: 'lat="0" lon="0" zoom="2"',
      before: '<geo-globe></geo-globe>',
    });
    draw.add({ type: 'LineString', coordinates: path('20,0 179,0') });
    const colorAt = await look(map);
    expect(colorAt(map.camera.project([60, 0]))).to.eql([255, 0, 0]);
    expect(colorAt(map.camera.project([8, 0]))).not.to.eql([255, 0, 0]);
  });

  it('cuts a shape at the edge of a world that does not repeat', async () => {
    const { map, draw } = await mountDraw(`feature-style='{"fill":"#f00","fillOpacity":1}'`, {
      view: 'lat="0" lon="0" zoom="1" projection="+proj=moll +datum=WGS84"',
    });
    draw.add(square([150, -20, -150, 20]));
    const colorAt = await look(map);
    const colors = [165, -165, 0].map((lon) => colorAt(map.camera.project([lon, 0])));
    expect(colors).to.eql([[255, 0, 0], [255, 0, 0], BLANK]);
  });
});
