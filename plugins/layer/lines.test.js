import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { BLANK, expectNear, inline, look, mountMap } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

// At this zoom a degree is 45.5 pixels. A third of the line lies west of the view.
const LINE = {
  type: 'LineString',
  coordinates: [
    [-12, 0],
    [-1, 0],
    [4, 0],
    [4, -2],
  ],
};
const mountLine = (paint) =>
  mountMap(
    'lat="0" lon="0" zoom="6"',
    `<geo-layer paint='${JSON.stringify({ 'line-width': 20, ...paint })}'>${inline(LINE)}</geo-layer>`,
  );

describe('lines', () => {
  it('have a gradient along their whole length, flat and on the globe', async () => {
    const map = await mountLine({
      'line-gradient': ['interpolate', ['linear'], ['line-progress'], 0, '#f00', 1, '#00f'],
    });
    const colors = async () =>
      [
        [-3, 0],
        [3, 0],
        [4, -1],
      ]
        .map((at) => map.camera.project(at))
        .map(await look(map));
    const expected = [9, 15, 17].map((along) => [255 - (255 * along) / 18, 0, (255 * along) / 18]);
    expectNear(await colors(), expected, 4);
    expect(map.featuresAt([300, 207]).length).to.equal(1);

    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    expectNear(await colors(), expected, 4);
    expect(map.errors).to.eql([]);
  });

  it('repeat a pattern that is as high as they are wide, and that turns with them', async () => {
    const canvas = new OffscreenCanvas(40, 40).getContext('2d');
    Object.assign(canvas, { fillStyle: '#f00' }).fillRect(0, 0, 40, 20);
    Object.assign(canvas, { fillStyle: '#00f' }).fillRect(0, 20, 20, 20);
    const { url } = await serve({ body: await canvas.canvas.convertToBlob() });
    const map = await mountLine({ 'line-pattern': url });

    const colorAt = await look(map);
    const [x, y] = map.camera.project([4, -1]);
    expect(
      [
        [300, 195],
        [300, 187],
        [x + 5, y],
      ].map(colorAt),
    ).to.eql([[255, 0, 0], BLANK, [255, 0, 0]]);
    const blue = Array.from({ length: 100 }, (_, i) => colorAt([200 + i, 205])).filter(
      ([red]) => red < 116,
    );
    expectNear(blue.length, 50, 5);
  });
});
