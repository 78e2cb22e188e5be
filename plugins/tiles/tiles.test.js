import { expect } from '@open-wc/testing';
import '../../entries/index.js';
import { expectNear, look, mount, mountMap } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const SEA = [201, 223, 238];
const LAND = [247, 245, 238];
const creditOf = (map) => map.shadowRoot.querySelector('[part=attribution]');

describe('<geo-tiles>', () => {
  it('asks for the tiles in view, and shows them', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const map = await mountMap(
      'lat="0" lon="0" zoom="3"',
      `<geo-tiles src="${tiles.url}/{z}/{x}/{y}.png"></geo-tiles>`,
    );
    const expected = [2, 3, 4, 5].flatMap((x) => [3, 4].map((y) => `3/${x}/${y}.png`));
    expect((await tiles.requests()).map(({ url }) => url)).to.have.members(expected);
    expect((await look(map))([300, 200])).to.eql([0, 255, 0]);
  });

  it('shows tiles from a host that sends no CORS headers', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const map = await mountMap(`basemap="${tiles.foreignUrl}/{z}/{x}/{y}.png"`);
    expect([(await look(map))([300, 200]), map.errors]).to.eql([[0, 255, 0], []]);
  });

  it('takes a missing tile as no error, and reports a failing source once', async () => {
    const missing = await mountMap(`basemap="${(await serve({ status: 404 })).url}/{z}/{x}/{y}"`);
    const failing = await mountMap(`basemap="${(await serve({ status: 403 })).url}/{z}/{x}/{y}"`);
    expect([missing.errors, failing.errors.map(({ code }) => code)]).to.eql([[], ['http-error']]);
  });

  it('shows its attribution with the links and without the scripts', async () => {
    const tiles = await serve({ body: await plainImage('#0f0') });
    const credit = `<a href='https://example.test/'>Us</a><img src=x onerror='window.isHacked=true'>`;
    const map = await mountMap(
      '',
      `<geo-tiles src="${tiles.url}/{z}/{x}/{y}" attribution="${credit}"></geo-tiles>`,
    );
    expect([...creditOf(map).children].map((child) => child.href)).to.eql([
      'https://example.test/',
    ]);
  });

  for (const [zoom, projection] of [
    [1, ''],
    [1, 'ESRI:54030'],
    [3.2, ''],
  ]) {
    it(`draws the world map with no streak from the date line, at zoom ${zoom} ${projection}`, async () => {
      const map = await mountMap(
        `basemap="world" zoom="${zoom}" lat="0" lon="0" projection="${projection}"`,
      );
      const PLACES = [
        [[-15, -16.5], SEA],
        [[-15, -45], SEA],
        [[0, 68], SEA],
        [[0, 71.2], SEA],
        [[110, 66], LAND],
        [[40, -80], LAND],
      ];

      for (const [center, color] of PLACES) {
        await map.camera.moveTo({ center });
        expectNear((await look(map))([300, 200]), color, 2);
      }
    });
  }

  it('stands the world map in for the default basemap when that cannot be reached', async () => {
    const box = mount('<geo-map lat="-30" lon="-20" zoom="2"></geo-map>');
    expect((await look(box.firstChild))([300, 200])).to.eql(SEA);
    expect([creditOf(box.firstChild).textContent, box.errors]).to.eql(['Natural Earth', []]);
  });
});
