import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { BLANK, expectNear, look, mountMap, noticesOf } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
];

/** Red and green in the top quarter, over blue and black. */
function quarters() {
  const canvas = new OffscreenCanvas(200, 200).getContext('2d');
  ['#f00', '#0f0', '#00f', '#000'].forEach((fillStyle, i) =>
    Object.assign(canvas, { fillStyle }).fillRect((i % 2) * 100, (i >> 1) * 50, 100, 150),
  );
  return canvas.canvas.convertToBlob();
}

async function colorsAt(map, ...places) {
  const colorAt = await look(map);
  return places.map((place) => colorAt(map.camera.project(place)));
}

describe('<geo-image>', () => {
  it('lies between its bounds across the date line: flat, in another projection and on the globe', async () => {
    const { url } = await serve({ body: await quarters() });
    const map = await mountMap(
      'lat="0" lon="180" zoom="5"',
      `<geo-image src="${url}" bounds="176 -4 -176 4" attribution="Survey"></geo-image>`,
    );
    const image = map.firstChild;
    const corners = () => colorsAt(map, [176.3, 3.7], [-176.3, 2.3], [179.7, 1.7], [-176.3, -3.7]);
    expect(await corners()).to.eql([RED, GREEN, BLUE, BLACK]);
    expect(await colorsAt(map, [175.7, 0], [178, 4.3])).to.eql([BLANK, BLANK]);
    expect(map.shadowRoot.querySelector('[part=attribution]').textContent).to.include('Survey');

    map.projection = 'EPSG:4326';
    expect(await corners()).to.eql([RED, GREEN, BLUE, BLACK]);
    map.projection = undefined;
    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    expect(await corners()).to.eql([RED, GREEN, BLUE, BLACK]);
    image.opacity = 0.5;
    expectNear((await corners())[3], [108, 111, 114], 2);
    expect(map.errors).to.eql([]);
  });

  it('takes a picture that reaches a pole to be in even steps of latitude', async () => {
    const { url } = await serve({ body: await quarters() });
    const map = await mountMap(
      'lat="45" lon="-90" zoom="3"',
      `<geo-image src="${url}" bounds="-180 -90 180 90"></geo-image>`,
    );
    expect(await colorsAt(map, [-90, 48], [-90, 42])).to.eql([RED, BLUE]);
  });

  it('is framed by fit, follows src and bounds, and keeps the last good ones', async () => {
    const { url } = await serve(
      { body: await plainImage('#f00') },
      { status: 404 },
      { body: await plainImage('#00f') },
    );
    const map = await mountMap(
      'fit',
      `<geo-image src="${url}" bounds="8 47 8.01 47.01"></geo-image>`,
    );
    const image = map.firstChild;
    expectNear(map.camera.getView().center, [8.005, 47.005], 1e-3);

    Object.assign(image, { src: `${url}/gone`, bounds: '8 48 9 47' });
    expect((await look(map))([300, 200])).to.eql(RED);
    expect(map.errors.map(({ code }) => code)).to.eql(['invalid-attribute', 'not-found']);

    Object.assign(image, { src: `${url}/next`, bounds: [20, 10, 21, 11] });
    expect([await colorsAt(map, [20.5, 10.5]), await noticesOf(map)]).to.eql([[BLUE], []]);
  });

  it('says that it has no bounds, and that the globe may not read a picture', async () => {
    const { foreignUrl } = await serve({ body: await plainImage('#f00') });
    const map = await mountMap(
      'lat="0" lon="0" zoom="5"',
      `<geo-image src="${foreignUrl}"></geo-image>`,
    );
    expect((await noticesOf(map))[0]).to.include('needs bounds');

    map.firstChild.bounds = [-1, -1, 1, 1];
    expect([await colorsAt(map, [0, 0]), await noticesOf(map)]).to.eql([[RED], []]);
    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    await map.whenIdle();
    expect(map.errors.at(-1).code).to.equal('tainted');
  });
});
