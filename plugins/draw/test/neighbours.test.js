import { expect } from '@open-wc/testing';
import { Circle } from '../../../src/geo/index.js';
import { drag, press } from '../../../test/support/input.js';
import { inline, look, point, record, square } from '../../../test/support/page.js';
import { mountDraw, path, pause } from './setup.js';

describe('<geo-draw> beside other elements', () => {
  it('keeps the popups of a layer shut while a shape is being drawn', async () => {
    const before = `<geo-layer popup>${inline(square([-1, -1, 1, 1], { name: 'Field' }))}</geo-layer>`;
    const { map, clicks } = await mountDraw('mode="draw_line_string"', { before });
    const opened = record(map, 'geo-popup-open');
    await clicks(...path('200,120 400,120'));
    await press('Enter');
    expect(opened).to.eql([]);

    await pause();
    await clicks([300, 300]);
    expect(opened).to.have.length(1);
  });

  it('gives a fence what is drawn on a tilted globe, while the camera follows', async () => {
    const before =
      '<geo-globe></geo-globe><geo-locate></geo-locate><geo-camera follow></geo-camera><geo-fence from="zones" occupied-color="#0f0" fill-opacity="1"></geo-fence>';
    const { map, at, clicks } = await mountDraw(
      `id="zones" mode="draw_polygon" feature-style='{"fillOpacity":0}'`,
      { before },
    );
    await map.camera.moveTo({ pitch: 50 });
    await clicks(...path('150,60 450,60 300,190'));
    await press('Enter');

    const entered = record(map, 'geo-fence-enter');
    const inside = at([300, 100]);
    map.querySelector('geo-locate').setPosition(inside);
    const colorAt = await look(map);
    expect([
      entered.length,
      map.camera.project(inside).map(Math.round),
      map.camera.getView().pitch,
    ]).to.eql([1, [300, 200], 50]);
    expect(colorAt([340, 200])).to.eql([0, 255, 0]);
  });

  it('takes an area as its boundary', async () => {
    const { draw } = await mountDraw();
    draw.within = new Circle([0, 0], 1000);
    const results = draw.tryAdd([point([0, 0.005]), point([0, 0.02])]);
    expect(results.map(({ valid }) => valid)).to.eql([true, false]);
  });

  it('draws a freehand line', async () => {
    const { map, draw } = await mountDraw();
    draw.changeMode('draw_freehand', { type: 'LineString' });
    await drag(map, [150, 100], [400, 250]);
    expect(draw.getAll().features.map(({ geometry }) => geometry.type)).to.eql(['LineString']);
  });
});
