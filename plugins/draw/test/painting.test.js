import { expect } from '@open-wc/testing';
import { drag, hover, mouse, sleep } from '../../../test/support/input.js';
import { look, point } from '../../../test/support/page.js';
import { box, mountDraw } from './setup.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

describe('the picture of <geo-draw>', () => {
  it('shows a hovered shape in its place, under those that lie on it', async () => {
    const { map, draw, put } = await mountDraw();
    draw.featureStyle = {
      fill: ({ properties }, state) => (state === 'hovered' ? '#0f0' : properties.paint),
      fillOpacity: 1,
    };
    put('large', 'Polygon', [box(100, 100, 400, 300)], { paint: '#f00' });
    put('small', 'Polygon', [box(250, 150, 350, 250)], { paint: '#00f' });
    const colors = async () =>
      [
        [150, 250],
        [300, 200],
      ].map(await look(map));

    await hover(map, [150, 150]);
    expect(await colors()).to.eql([GREEN, BLUE]);
    await hover(map, [80, 350]);
    expect(await colors()).to.eql([RED, BLUE]);
  });

  it('fills the edge of a large drawing while a pan is held still', async () => {
    const { map, draw, at } = await mountDraw(`feature-style='{"color":"#f00"}'`);
    const grid = Array.from({ length: 1200 }, (_, i) => [
      100 + (i % 40) * 10,
      50 + Math.floor(i / 40) * 5,
    ]);
    draw.set([[-60, 300], ...grid].map((pixel) => point(at(pixel))));
    await map.whenIdle();

    await drag(map, [200, 300], [300, 300], { release: false });
    await sleep(400);

    // The map is not idle while the button is down.
    const colorAt = await look({ getBoundingClientRect: () => map.getBoundingClientRect() });
    const pixel = map.camera.project(draw.getAll().features[0].geometry.coordinates);
    await mouse('mouseReleased', map, [300, 300]);
    expect(colorAt(pixel)).to.eql(RED);
  });
});
