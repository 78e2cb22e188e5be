import { expect } from '@open-wc/testing';
import '../../entries/all.js';
import { click } from '../../test/support/input.js';
import { look, mountMap, noticesOf, square } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';
import { vectorTile } from '../../test/support/vector-tile.js';

const VIEW = 'lat="1" lon="1" zoom="15"';
const [RED, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
];
const middleOf = async (map) => (await look(map))([300, 200]);

async function serveStyle() {
  const tiles = await serve({ body: vectorTile('land', 'building') });
  const town = { type: 'vector', tiles: [`${tiles.url}/{z}/{x}/{y}`] };
  const body = {
    version: 8,
    sources: { town, spare: town, park: { type: 'geojson', data: square([0, 0, 2, 2]) } },
    layers: [{ id: 'land', type: 'fill', source: 'town', 'source-layer': 'land' }],
  };
  return { tiles, url: `${(await serve({ body })).url}/style.json` };
}

describe('<geo-layer style-source>', () => {
  it("draws from the basemap's tiles with no second download, through a change of theme and on the globe", async () => {
    const [light, dark] = await Promise.all([serveStyle(), serveStyle()]);
    const map = await mountMap(
      `${VIEW} theme="light"`,
      `<geo-tiles src="${light.url}" src-dark="${dark.url}"></geo-tiles>
      <geo-layer style-source="town" source-layer="building" selectable
        paint='{"fill-color": ["case", ["to-boolean", ["feature-state","selected"]], "#00f", "#f00"]}'></geo-layer>`,
    );
    const layer = map.lastChild;
    expect(await middleOf(map)).to.eql(RED);
    await click(map, [300, 200]);
    expect([layer.getSelected(), (await layer.queryFeatures())[0].sourceLayer]).to.eql([
      [7],
      'building',
    ]);

    map.theme = 'dark';
    expect(await middleOf(map)).to.eql(BLUE);
    map.insertAdjacentHTML('beforeend', '<geo-globe></geo-globe>');
    expect([await middleOf(map), map.errors]).to.eql([BLUE, []]);

    for (const { tiles } of [light, dark]) {
      const urls = (await tiles.requests()).map(({ url }) => url);
      expect([urls.length > 0, urls]).to.eql([true, [...new Set(urls)]]);
    }
  });

  it('takes GeoJSON and unused sources too, and lists the sources when the name is wrong', async () => {
    const { url } = await serveStyle();
    const map = await mountMap(
      `${VIEW} basemap="${url}"`,
      '<geo-layer style-source="park" fill="#f00"></geo-layer>',
    );
    const layer = map.lastChild;
    expect(await middleOf(map)).to.eql(RED);

    layer.styleSource = 'city';
    expect([await middleOf(map), await noticesOf(map)]).to.eql([
      BLACK,
      ['The basemap has no source "city". It has town, spare, park.'],
    ]);
    Object.assign(layer, { styleSource: 'spare', sourceLayer: 'building' });
    expect([await middleOf(map), await noticesOf(map)]).to.eql([RED, []]);
  });
});
