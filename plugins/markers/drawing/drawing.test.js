import { expect } from '@open-wc/testing';
import { strToU8, zipSync } from 'fflate';
import '../../../entries/all.js';
import {
  BLANK,
  collection,
  inline,
  look,
  mountMap,
  point,
  square,
} from '../../../test/support/page.js';
import { frame } from '../../../test/support/input.js';
import { plainImage, serve } from '../../../test/support/server.js';

const [RED, LIME, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Degrees of longitude that are 128 pixels at zoom 4. */
const STEP = 11.25;

const draw = (attributes, features, view = 'lat="0" lon="0" zoom="4"') =>
  mountMap(view, `<geo-markers ${attributes}>${inline(collection(...features))}</geo-markers>`);

const line = (coordinates, properties) => ({
  ...point([], properties),
  geometry: { type: 'LineString', coordinates },
});

function swatch(color, width, height) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, width, height);
  return canvas.toDataURL();
}

/** How many pixels of a box have a colour. */
function countIn(colorAt, [left, top, right, bottom], color) {
  let count = 0;
  for (let x = left; x < right; x++) {
    for (let y = top; y < bottom; y++)
      count += colorAt([x, y]).every((value, i) => Math.abs(value - color[i]) < 60);
  }
  return count;
}

describe('what <geo-markers> draws', () => {
  it('gives markers the colour of the collection or their own, and follows a change', async () => {
    const map = await draw('color="red"', [
      point([0, 0]),
      point([STEP, 0], { 'marker-color': '#00f' }),
    ]);
    const tips = async () =>
      [
        [300, 188],
        [428, 188],
      ].map(await look(map));
    expect(await tips()).to.eql([RED, BLUE]);
    map.firstChild.color = 'lime';
    expect(await tips()).to.eql([LIME, BLUE]);
  });

  it('sizes, anchors and turns an image', async () => {
    const icon = swatch('blue', 4, 20);
    const map = await draw('icon-anchor="0.5 1"', [
      point([0, 0], { icon, 'icon-scale': 2, 'icon-rotation': 90 }),
    ]);
    expect(
      [
        [335, 200],
        [345, 200],
        [300, 180],
      ].map(await look(map)),
    ).to.eql([BLUE, BLANK, BLANK]);
  });

  it('draws a pin, and says so, when an icon is missing', async () => {
    const map = await draw('color="red" icon="/missing.png"', [point([0, 0])]);
    expect([(await look(map))([300, 188]), map.errors.length]).to.eql([RED, 1]);
  });

  it('colours clusters by tier', async () => {
    const features = [2, 3, 4].flatMap((count, i) => Array(count).fill(point([(i - 1) * STEP, 0])));
    const map = await draw(
      'cluster-thresholds="3 4" cluster-colors="red lime rgb(0 0 255)" no-cluster-labels',
      features,
    );
    expect(
      [
        [172, 200],
        [300, 200],
        [428, 200],
      ].map(await look(map)),
    ).to.eql([RED, LIME, BLUE]);
  });

  it('gives each tier of clusters its icon', async () => {
    const crowd = (lon, count) => Array.from({ length: count }, () => point([lon, 0]));
    const icons = ['red', 'lime', 'blue'].map((color) => swatch(color, 40, 40)).join(' ');
    const map = await draw(`cluster-icons="${icons}" cluster-thresholds="3 5" no-cluster-labels`, [
      ...crowd(-STEP, 2),
      ...crowd(0, 3),
      ...crowd(STEP, 5),
    ]);
    expect(
      [
        [172, 200],
        [300, 200],
        [428, 200],
      ].map(await look(map)),
    ).to.eql([RED, LIME, BLUE]);
  });

  it('sizes clusters, and places, colours and sizes their counts', async () => {
    const map = await draw(
      'cluster-radius="80" cluster-colors="blue" cluster-sizes="80" cluster-label-color="red" cluster-label-size="24"',
      Array(8).fill(point([0, 0])),
    );
    expect((await look(map))([325, 200])).to.eql(BLUE);

    const places = {
      center: [285, 185, 315, 215],
      above: [285, 120, 315, 165],
      below: [285, 235, 315, 280],
      'top-right': [316, 140, 365, 190],
    };
    for (const position of Object.keys(places)) {
      map.firstChild.setAttribute('cluster-label-position', position);
      const colorAt = await look(map);
      const inked = Object.keys(places).filter((name) => countIn(colorAt, places[name], RED) > 60);
      expect(inked).to.eql([position]);
    }
  });

  it('gives arrows an outer colour of their own', async () => {
    const map = await draw('stroke="red" stroke-width="10" arrows', [
      line([
        [-STEP, 0],
        [STEP, 0],
      ]),
    ]);
    const blues = async () => countIn(await look(map), [172, 180, 428, 220], BLUE);
    expect(await blues()).to.equal(0);
    map.firstChild.setAttribute('arrow-outline', 'blue');
    expect(await blues()).to.be.above(10);
  });

  it('fits a label into its icon', async () => {
    const map = await draw(
      `icon="${swatch('blue', 48, 48)}" labels label-position="fit" label-color="red"`,
      [point([0, 0], { name: 'WWWWWW' })],
    );
    const colorAt = await look(map);
    const reddish = (box) =>
      countIn((pixel) => (colorAt(pixel)[0] - colorAt(pixel)[1] > 60 ? RED : BLUE), box, RED);
    expect(reddish([276, 176, 324, 224]))
      .to.be.above(20)
      .and.equal(reddish([240, 160, 360, 240]));
  });

  it('draws the icon inside a KMZ', async () => {
    const icon = new Uint8Array(await (await plainImage('lime', 32)).arrayBuffer());
    const kml = `<kml><Placemark><Style><IconStyle><Icon><href>files/a.png</href></Icon></IconStyle></Style>
      <Point><coordinates>0,0</coordinates></Point></Placemark></kml>`;
    const { url } = await serve({
      body: zipSync({ 'doc.kml': strToU8(kml), 'files/a.png': icon }),
    });
    for (const tag of ['geo-markers', 'geo-layer']) {
      const map = await mountMap('lat="0" lon="0" zoom="4"', `<${tag} src="${url}"></${tag}>`);
      expect(countIn(await look(map), [270, 160, 330, 230], LIME), tag).to.be.above(400);
      map.remove();
    }
  });

  it('draws lines with two colours and arrows, and areas with a fill or a texture', async () => {
    const map = await draw(
      'stroke="red" stroke-width="10" outline="blue" outline-width="4" fill="lime" arrows arrow-color="lime"',
      [
        line([
          [-STEP, 0],
          [STEP, 0],
        ]),
        square([-20, 5, -10, 15], {}, 'field'),
        square([10, 5, 20, 15], { 'fill-texture': swatch('blue', 2, 2) }),
        line(
          [
            [-STEP, -STEP],
            [STEP, -STEP],
          ],
          { 'stroke-texture': swatch('blue', 2, 2), arrows: false },
        ),
      ],
    );
    const pixels = [
      [180, 200],
      [180, 207],
      [200, 200],
      [130, 90],
      [470, 90],
      [200, 329],
    ];
    expect(pixels.map(await look(map))).to.eql([RED, BLUE, LIME, LIME, BLUE, BLUE]);
    expect(map.featuresAt([130, 90]).map(({ feature }) => feature.id)).to.eql(['field']);
  });

  it('draws every copy of the world, also on a turned map', async () => {
    for (const attribute of ['', 'no-cluster']) {
      const map = await draw(
        `icon="dot" color="red" ${attribute}`,
        [point([90, 0])],
        'lat="0" lon="-45" zoom="0" bearing="90"',
      );
      expect(
        [
          [300, 104],
          [300, 360],
        ].map(await look(map)),
      ).to.eql([RED, RED]);
      map.parentElement.remove();
    }
  });

  it('keeps a crowd in place while it pans, zooms and changes', async () => {
    const crowd = Array.from({ length: 3000 }, (_, i) =>
      point([-10 + (i % 60) / 10, Math.floor(i / 60) / 10]),
    );
    const map = await draw('no-cluster icon="dot" color="red"', [
      ...crowd,
      point([0, 0], { 'marker-color': 'lime' }),
      point([0.2, 0], { 'marker-color': 'blue' }, 'top'),
    ]);
    for (const view of [
      {},
      { center: [2, 1] },
      { center: [3, 1] },
      { center: [-20, 8] },
      { zoom: 3.5 },
    ]) {
      await map.camera.moveTo(view);
      expect((await look(map))(map.camera.project([0.2, 0]))).to.eql(BLUE);
    }
    map.firstChild.delete('top');
    expect((await look(map))(map.camera.project([0, 0]))).to.eql(LIME);
  });

  it('leaves out a label that would touch another', async () => {
    const map = await draw(
      'no-cluster icon="dot" color="blue" labels label-size="16" label-color="red"',
      [
        point([0, 0], { name: 'MMMMMMMM' }),
        point([2, 0], { name: 'MMMMMMMM', 'label-color': 'lime' }),
        point([-15, 0], { name: 'MM', 'label-position': 'above' }),
      ],
    );
    const colorAt = await look(map);
    expect(countIn(colorAt, [220, 205, 400, 230], RED)).to.equal(0);
    expect(countIn(colorAt, [220, 205, 400, 230], LIME)).to.be.above(50);
    expect(countIn(colorAt, [110, 170, 150, 195], RED)).to.be.above(10);
  });
});

describe('<geo-markers> while it indexes new data', () => {
  it('moves the old picture with the map', async () => {
    const map = await draw('icon="dot" color="#f00"', [point([0, 0])]);
    const markers = map.firstChild;
    const canvas = map.shadowRoot.querySelector('canvas').getContext('2d');

    // The filter makes the indexing last for many frames.
    let isSlow = true;
    markers.filter = () => {
      for (const until = performance.now() + (isSlow ? 0.02 : 0); performance.now() < until;);
      return true;
    };
    markers.set(Array.from({ length: 100_000 }, () => point([-STEP, 0])));
    void map.camera.moveTo({ center: [-STEP, 0] });
    await frame();
    await frame();
    const color = [...canvas.getImageData(428, 200, 1, 1).data.slice(0, 3)];
    isSlow = false;

    expect([color, (await look(map))([428, 200])]).to.eql([RED, BLANK]);
  });
});
