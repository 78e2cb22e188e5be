import { expect } from '@open-wc/testing';
import '../../entries/layer.js';
import { click, sleep } from '../../test/support/input.js';
import { inline, look, mountMap, noticesOf, square } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';
import { vectorTile } from '../../test/support/vector-tile.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Its centre is in the tile 5/16/15. */
const VIEW = 'lat="5.6" lon="5.6" zoom="5"';
const centre = async (map) => (await look(map))([300, 200]);
const urlsOf = async (server) => (await server.requests()).map(({ url }) => url);
const green = async (more) => serve({ body: await plainImage('#0f0'), ...more });
const mountTiles = (attributes, view = VIEW) =>
  mountMap(view, `<geo-tiles ${attributes}></geo-tiles>`);

const capabilities = (url, id) => `<?xml version="1.0"?>
  <Capabilities xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" version="1.0.0"><Contents>
    <Layer><ows:Identifier>topo</ows:Identifier><Style isDefault="true"><ows:Identifier>plain</ows:Identifier></Style>
      <Format>image/png</Format><TileMatrixSetLink><TileMatrixSet>web</TileMatrixSet></TileMatrixSetLink>
      <ResourceURL format="image/png" resourceType="tile" template="${url}/{Style}/{TileMatrix}/{TileRow}/{TileCol}"/></Layer>
    <TileMatrixSet><ows:Identifier>web</ows:Identifier><ows:SupportedCRS>urn:ogc:def:crs:EPSG::3857</ows:SupportedCRS>
      ${[0, 1, 2, 3, 4, 5]
        .map(
          (z) => `<TileMatrix><ows:Identifier>${id(z)}</ows:Identifier>
        <ScaleDenominator>${559082264.0287178 / 2 ** z}</ScaleDenominator><TopLeftCorner>-20037508.34 20037508.34</TopLeftCorner>
        <TileWidth>256</TileWidth><TileHeight>256</TileHeight><MatrixWidth>${2 ** z}</MatrixWidth><MatrixHeight>${2 ** z}</MatrixHeight></TileMatrix>`,
        )
        .join('')}
    </TileMatrixSet></Contents></Capabilities>`;

describe('the sources of <geo-tiles>', () => {
  it('counts TMS rows from the south, fills in subdomains, and describes the same address', async () => {
    const tiles = await green();
    const map = await mountTiles(
      `type="tms" subdomains="p,q" api-key="k" src="${tiles.url}/{s}/{z}/{x}/{y}{r}.png"`,
    );
    expect(await urlsOf(tiles)).to.include('q/5/16/16.png?key=k');
    expect((await map.firstChild.describeSource()).tiles[0].url(5, 16, 15)).to.equal(
      `${tiles.url}/q/5/16/16.png?key=k`,
    );
  });

  it('reads TileJSON, and keeps its key and headers from another host', async () => {
    const tiles = await green({ headers: { 'access-control-allow-origin': '*' } });
    const json = await serve({ body: { tiles: [`${tiles.foreignUrl}/{z}/{x}/{y}`], maxzoom: 0 } });
    const map = await mountTiles(`src="${json.url}/t.json" api-key="k" headers='{"x-token":"t"}'`);
    const seen = [...(await json.requests()), ...(await tiles.requests())];
    expect(seen.map(({ url, headers }) => [url, headers['x-token']])).to.eql([
      ['t.json?key=k', 't'],
      ['0/0/0', undefined],
    ]);
    expect(await centre(map)).to.eql(GREEN);
  });

  it('sends the key under the name in api-key-param', async () => {
    const tiles = await green();
    await mountTiles(`src="${tiles.url}/{z}/{x}/{y}" api-key="k" api-key-param="token"`);
    expect((await tiles.requests())[0].url).to.match(/\?token=k$/);
  });

  it('sets, gives and removes the state of a feature', async () => {
    const tiles = (await mountTiles(`src="${(await green()).url}/{z}/{x}/{y}"`)).firstChild;
    const feature = { id: 7, sourceLayer: 'land' };
    tiles.setFeatureState(feature, { on: true, n: 1 });
    tiles.removeFeatureState(feature, 'on');
    expect(tiles.getFeatureState(feature)).to.eql({ n: 1 });
    expect(tiles.getFeatureState({ id: 7, sourceLayer: 'poi' })).to.eql({});
  });

  it('opens a map that has no view on a regional source, and any other where it was told', async () => {
    const tiles = await green();
    const centreOf = async (bounds, view, more = '') => {
      const json = await serve({ body: { tiles: [`${tiles.url}/{z}/{x}/{y}`], bounds } });
      const map = await mountMap(view, `<geo-tiles src="${json.url}/t.json"></geo-tiles>${more}`);
      return map.camera.getView().center.map((degrees) => Math.round(degrees) + 0);
    };
    const region = [10, 43, 12, 45];
    const data = `<geo-layer>${inline(square([-31, -21, -29, -19]))}</geo-layer>`;

    expect(await centreOf(region, '')).to.eql([11, 44]);
    expect(await centreOf(region, 'lat="5" lon="6"')).to.eql([6, 5]);
    expect(await centreOf(region, 'fit', data)).to.eql([-30, -20]);
    const world = await centreOf(undefined, '');
    expect(await centreOf([-180, -85, 180, 85], '')).to.eql(world);
    expect(await centreOf([1e6, 5e6, 2e6, 6e6], '')).to.eql(world);
  });

  for (const crs of ['EPSG:3857', 'EPSG:4326']) {
    it(`asks a WMS for its layers in ${crs}`, async () => {
      const tiles = await green();
      const map = await mountTiles(`src="${tiles.url}/wms" layers="a,b" params='{"crs":"${crs}"}'`);
      const query = Object.fromEntries(new URLSearchParams((await urlsOf(tiles))[0].slice(3)));
      expect(query).to.include({ REQUEST: 'GetMap', LAYERS: 'a,b', CRS: crs });
      expect(await centre(map)).to.eql(GREEN);
    });
  }

  for (const id of [(z) => `m${z}`, (z) => 'abcdef'[z]]) {
    it(`reads a WMTS whose levels have names like ${id(5)}`, async () => {
      const tiles = await green();
      const xml = await serve({ body: capabilities(tiles.url, id) });
      const map = await mountTiles(`src="${xml.url}/WMTSCapabilities.xml"`);
      expect(map.errors).to.eql([]);
      expect(await urlsOf(tiles)).to.include(`plain/${id(5)}/15/16`);
      expect(await centre(map)).to.eql(GREEN);
    });
  }

  it('follows the colour scheme, and keeps the last good source', async () => {
    const [light, dark] = [await green(), await serve({ body: await plainImage('#00f') })];
    const map = await mountTiles(
      `src="${light.url}/{z}/{x}/{y}" src-dark="${dark.url}/{z}/{x}/{y}"`,
    );
    map.theme = 'dark';
    expect(await centre(map)).to.eql(BLUE);
    map.firstChild.srcDark = `${dark.url}/broken.json`;
    expect([await centre(map), map.errors.map(({ code }) => code)]).to.eql([
      BLUE,
      ['invalid-source'],
    ]);
  });

  it('shows the parent of a failed tile, and then the tile when a retry brings it', async () => {
    const tiles = await serve(
      { status: 403 },
      { body: await plainImage('#f00') },
      { body: await plainImage('#0f0') },
    );
    const json = await serve({
      body: { tiles: [`${tiles.url}/{z}/{x}/{y}`], bounds: [5, 5, 6, 6] },
    });
    const map = await mountTiles(`src="${json.url}/t.json"`);
    expect(await centre(map)).to.eql(RED);

    while ((await noticesOf(map)).length > 0) await sleep(100);
    expect([await centre(map), await urlsOf(tiles), map.errors.length]).to.eql([
      GREEN,
      ['5/16/15', '4/8/7', '5/16/15'],
      1,
    ]);
  });

  it('draws a style with a pattern, a layer before one of its own, and its featuresets', async () => {
    const tiles = await serve({ body: vectorTile('land', 'building') });
    const sprite = await serve(
      { body: { dots: { x: 0, y: 0, width: 8, height: 8 } } },
      { body: await plainImage('#00f', 8) },
    );
    const fill = (id, paint, more) => ({
      id,
      type: 'fill',
      source: 's',
      'source-layer': id,
      paint,
      ...more,
    });
    const style = await serve({
      body: {
        version: 8,
        sprite: `${sprite.url}/sprite`,
        sources: { s: { type: 'vector', tiles: [`${tiles.url}/{z}/{x}/{y}`] } },
        layers: [
          fill('land', { 'fill-color': '#f00' }),
          fill('building', { 'fill-pattern': 'dots' }, { minzoom: 5 }),
        ],
      },
    });
    const map = await mountMap(
      VIEW,
      `<geo-tiles src="${style.url}/style.json" featuresets='{"ground":"la*"}'></geo-tiles>
      <geo-layer id="mine" before="building" fill="lime">${inline(square([4, 4, 7, 7]))}</geo-layer>`,
    );
    expect([await centre(map), (await look(map))([100, 200])]).to.eql([GREEN, RED]);
    await map.camera.moveTo({ zoom: 6 });
    expect(await centre(map)).to.eql(BLUE);

    const calls = [];
    for (const target of ['mine', 'buildings']) {
      map.addInteraction({
        type: 'tap',
        target,
        stopPropagation: false,
        handler: () => calls.push(target),
      });
    }
    map.addInteraction({ type: 'tap', target: 'ground', handler: () => calls.push('ground') });
    await click(map, [300, 200]);
    expect([calls, map.errors]).to.eql([['buildings', 'mine', 'ground'], []]);
  });
});
