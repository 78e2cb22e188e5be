import { expect } from '@open-wc/testing';
import '../../entries/layer.js';
import { sleep } from '../../test/support/input.js';
import { look, mountMap, noticesOf } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';
import { vectorTile } from '../../test/support/vector-tile.js';

const GREEN = [0, 255, 0];

/** Its centre is in the tile 5/16/15. */
const VIEW = 'lat="5.6" lon="5.6" zoom="5"';
const centre = async (map) => (await look(map))([300, 200]);
const urlsOf = async (server) => (await server.requests()).map(({ url }) => url);
const green = async () => serve({ body: await plainImage('#0f0') });
const mountTiles = (attributes, view = VIEW) =>
  mountMap(view, `<geo-tiles ${attributes}></geo-tiles>`);

const LAND = {
  id: 'land',
  type: 'fill',
  source: 's',
  'source-layer': 'land',
  paint: { 'fill-color': '#0f0' },
};
const styleOf = (source, layer = LAND) => ({ version: 8, sources: { s: source }, layers: [layer] });
const mountStyle = async (body, view) =>
  mountTiles(`src="${(await serve({ body })).url}/style.json"`, view);

/** A WMTS in the usual pyramid, from level `first`, with a template for each format. */
async function mountWmts(templates, { first = 0, params = {}, view } = {}) {
  const formats = Object.entries(templates).map(
    ([format, url]) => `<Format>${format}</Format>
      <ResourceURL format="${format}" resourceType="tile" template="${url}/{TileMatrix}/{TileRow}/{TileCol}"/>`,
  );
  const matrices = [0, 1, 2, 3, 4, 5, 6, 7, 8].slice(first).map(
    (z) => `<TileMatrix><ows:Identifier>${z}</ows:Identifier>
      <ScaleDenominator>${559082264.0287178 / 2 ** z}</ScaleDenominator><TopLeftCorner>-20037508.34 20037508.34</TopLeftCorner>
      <TileWidth>256</TileWidth><TileHeight>256</TileHeight><MatrixWidth>${2 ** z}</MatrixWidth><MatrixHeight>${2 ** z}</MatrixHeight></TileMatrix>`,
  );
  const body = `<Capabilities xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1" version="1.0.0"><Contents>
    <Layer><ows:Identifier>topo</ows:Identifier><Style><ows:Identifier>plain</ows:Identifier></Style>${formats.join('')}
      <TileMatrixSetLink><TileMatrixSet>web</TileMatrixSet></TileMatrixSetLink></Layer>
    <TileMatrixSet><ows:Identifier>web</ows:Identifier><ows:SupportedCRS>urn:ogc:def:crs:EPSG::3857</ows:SupportedCRS>${matrices.join('')}</TileMatrixSet>
    </Contents></Capabilities>`;
  const { url } = await serve({ body });
  return mountTiles(`src="${url}/WMTSCapabilities.xml" params='${JSON.stringify(params)}'`, view);
}

describe('a WMTS', () => {
  const MVT = 'application/vnd.mapbox-vector-tile';

  it('takes the template of its first picture, or of the format that is asked for', async () => {
    const [vector, png, jpeg] = [
      await serve({ body: vectorTile('water') }),
      await green(),
      await green(),
    ];
    const templates = { [MVT]: vector.url, 'image/png': png.url, 'image/jpeg': jpeg.url };
    const counts = () =>
      Promise.all([vector, png, jpeg].map(async (one) => (await urlsOf(one)).length));

    expect(await centre(await mountWmts(templates))).to.eql(GREEN);
    expect(await counts()).to.eql([0, 9, 0]);
    await mountWmts(templates, { params: { FORMAT: 'image/jpeg' } });
    expect(await counts()).to.eql([0, 9, 9]);

    const { errors } = await mountWmts(templates, { params: { format: 'image/gif' } });
    expect(errors[0].message).to.match(/no format "image\/gif".*image\/png, image\/jpeg/);
  });

  it('draws vector tiles as such', async () => {
    const map = await mountWmts({ [MVT]: (await serve({ body: vectorTile('water') })).url });
    expect([await centre(map), map.errors]).to.eql([[201, 223, 238], []]);
  });

  it('that starts at level 7 costs nothing at zoom 3, and says to zoom in', async () => {
    const tiles = await green();
    const view = 'lat="5.6" lon="5.6" zoom="3"';
    const map = await mountWmts({ 'image/png': tiles.url }, { first: 7, view });
    expect([await urlsOf(tiles), await noticesOf(map)]).to.eql([
      [],
      ['Zoom in to see this layer.'],
    ]);

    await map.camera.moveTo({ zoom: 7 });
    expect([await centre(map), await noticesOf(map)]).to.eql([GREEN, []]);
  });
});

describe('the addresses of tiles', () => {
  it('start from where a redirect led, in TileJSON and in a style', async () => {
    const tiles = ['t/{z}/{x}/{y}'];
    for (const body of [
      { tiles },
      styleOf({ type: 'raster', tiles }, { id: 'r', type: 'raster', source: 's' }),
    ]) {
      const moved = await serve({ body }, { body: await plainImage('#0f0') });
      const old = await serve({ status: 302, headers: { location: `${moved.url}/v2/a.json` } });
      const map = await mountTiles(`src="${old.url}/a.json"`);

      expect([await centre(map), await urlsOf(old)]).to.eql([GREEN, ['a.json']]);
      expect((await urlsOf(moved))[1]).to.match(/^v2\/t\//);
      map.remove();
    }
  });

  it('fill {quadkey}, in a style and alone', async () => {
    const [one, other] = [await green(), await green()];
    const source = { type: 'raster', tileSize: 256, tiles: [`${one.url}/{prefix}/{quadkey}`] };
    await mountStyle(styleOf(source, { id: 'r', type: 'raster', source: 's' }));
    await mountTiles(`src="${other.url}/{quadkey}.png"`);

    expect(await urlsOf(one)).to.include('0f/12222');
    expect(await urlsOf(other)).to.include('12222.png');
  });

  it('name a placeholder that nothing fills, and are not requested', async () => {
    const tiles = await green();
    const maps = [
      await mountTiles(`src="${tiles.url}/{variant}/{z}/{x}/{y}"`),
      await mountStyle(styleOf({ type: 'vector', tiles: [`${tiles.url}/{variant}/{z}/{x}/{y}`] })),
      await mountTiles(`src="${tiles.url}/{z}/{x}/{y}?k={key}"`),
    ];
    const [alone, styled, keyless] = await Promise.all(maps.map(noticesOf));

    expect(alone[0]).to.include('has {variant}, which nothing fills');
    expect(styled[0]).to.include('has {variant}, which nothing fills');
    expect(keyless[0]).to.include('Set api-key');
    expect(await urlsOf(tiles)).to.eql([]);
  });

  it('of OpenStreetMap bring its credit once, and stop at level 19', async () => {
    const src = 'src="https://{s}.tile.openstreetmap.org/{z}/{x}/{y}.png"';
    const creditOf = (map) => map.shadowRoot.querySelector('[part=attribution]').textContent;
    const map = await mountTiles(src);

    expect(creditOf(map)).to.equal('© OpenStreetMap contributors');
    expect((await map.firstChild.describeSource()).tiles[0].maxZoom).to.equal(19);
    expect(creditOf(await mountTiles(`${src} attribution="© OpenStreetMap"`))).to.equal(
      '© OpenStreetMap',
    );
  });
});

describe('a style', () => {
  const CLOSE = 'lat="5.6" lon="5.6" zoom="17"';

  it('asks a vector source with no maxzoom for levels past 14', async () => {
    const tiles = await serve({ body: vectorTile('land') });
    const map = await mountStyle(
      styleOf({ type: 'vector', tiles: [`${tiles.url}/{z}/{x}/{y}`] }),
      CLOSE,
    );
    expect([await centre(map), (await urlsOf(tiles))[0].split('/')[0]]).to.eql([GREEN, '16']);
  });

  it('still shows such a source when its server stops at 14', async () => {
    const tiles = await serve({ status: 404 }, { status: 404 }, { body: vectorTile('land') });
    const bounds = [5.6, 5.6, 5.60001, 5.60001];
    const map = await mountStyle(
      styleOf({ type: 'vector', bounds, tiles: [`${tiles.url}/{z}/{x}/{y}`] }),
      CLOSE,
    );

    expect(await centre(map)).to.eql(GREEN);
    expect((await urlsOf(tiles)).map((url) => parseInt(url))).to.eql([16, 15, 14]);
  });

  it('says that its imports are not drawn, and draws its own layers', async () => {
    const imports = [{ id: 'basemap', url: 'mapbox://styles/mapbox/standard' }];
    const own = { id: 'b', type: 'background', paint: { 'background-color': '#0f0' } };
    const mixed = await mountStyle({ version: 8, imports, sources: {}, layers: [own] });
    expect(await centre(mixed)).to.eql(GREEN);

    for (const map of [mixed, await mountStyle({ version: 8, imports })])
      expect((await noticesOf(map))[0]).to.include('imports "mapbox://styles/mapbox/standard"');
  });
});

describe('a host that answers 429', () => {
  it('gets no request for as long as it asks, not for an ancestor either', async function () {
    this.timeout(20_000);
    const tiles = await serve(
      { status: 429, headers: { 'retry-after': '11' } },
      { body: await plainImage('#0f0') },
    );
    const json = await serve({
      body: { tiles: [`${tiles.url}/{z}/{x}/{y}`], bounds: [5, 5, 6, 6] },
    });
    const map = await mountTiles(`src="${json.url}/t.json"`);
    await map.camera.moveTo({ zoom: 4 });
    await map.camera.moveTo({ zoom: 5 });
    await sleep(9000);
    expect([await urlsOf(tiles), map.errors[0].code]).to.eql([['5/16/15'], 'http-error']);

    while ((await noticesOf(map)).length > 0) await sleep(200);
    expect(await centre(map)).to.eql(GREEN);
  });
});
