// Replies that no real server gives on request. test/servers has those of MapServer.
import { expect } from '@open-wc/testing';
import '../../entries/layer.js';
import { collection, mountMap, noticesOf, point, record } from '../../test/support/page.js';
import { serve } from '../../test/support/server.js';

const CORS = { 'access-control-allow-origin': '*' };

const page = (ids, members) => ({
  headers: CORS,
  body: { ...collection(...ids.map((id) => point([id, id], { id }, id))), ...members },
});
const nextAt = (href) => ({ links: [{ rel: 'next', href }] });
const queriesOf = async (server) =>
  (await server.requests()).map(({ url }) =>
    Object.fromEntries(new URLSearchParams(url.split('?')[1])),
  );

async function load(src, view = '') {
  const map = await mountMap(view);
  const [loads, progress] = [record(map, 'geo-load'), record(map, 'geo-progress')];
  const layer = Object.assign(document.createElement('geo-layer'), { src });
  map.append(layer);
  await map.whenIdle();

  const ids = () => layer.getAll().features.map(({ id }) => id);
  return { map, ids, progress, warnings: loads.at(-1)?.warnings.map(({ message }) => message) };
}

describe('an ArcGIS layer', () => {
  for (const [where, capped] of [
    ['at the top', { exceededTransferLimit: true }],
    ['in properties', { properties: { exceededTransferLimit: true } }],
  ]) {
    it(`is loaded from its own address, while exceededTransferLimit is ${where}`, async () => {
      const server = await serve(
        page([1, 2], capped),
        { body: { count: 5 } },
        page([3, 4], capped),
        page([5]),
      );
      const { ids, warnings, progress } = await load(`${server.url}/FeatureServer/3?token=t`);
      const queries = await queriesOf(server);

      expect([ids(), warnings]).to.eql([[1, 2, 3, 4, 5], []]);
      expect((await server.requests())[0].url).to.match(/^FeatureServer\/3\/query\?/);
      expect(queries[0]).to.eql({
        token: 't',
        where: '1=1',
        outFields: '*',
        outSR: '4326',
        f: 'geojson',
      });
      expect(queries.slice(2).map(({ resultOffset }) => resultOffset)).to.eql(['2', '4']);

      const shares = progress.map(({ loaded, total }) => +(loaded / total).toFixed(1));
      expect(shares).to.include.members([0.4, 0.8, 1]);
    });
  }

  it('gives the reason of an error that has the status 200', async () => {
    const error = {
      code: 400,
      message: 'Unable to complete operation.',
      details: ["'where' is invalid"],
    };
    const { map } = await load(`${(await serve({ body: { error } })).url}/MapServer/0`);
    expect(map.errors[0].code).to.equal('service-error');
    expect(map.errors[0].message).to.include("Unable to complete operation. 'where' is invalid");
  });

  it('that ignores the offset is not asked for ever', async () => {
    const server = await serve(page([1, 2], { exceededTransferLimit: true }));
    const { ids, warnings } = await load(`${server.url}/FeatureServer/0`);
    expect([ids(), (await server.requests()).length]).to.eql([[1, 2], 3]);
    expect(warnings[0]).to.match(/Only the first 2 features.*repeats a page/);
  });
});

describe('a reply in pages', () => {
  it('is followed by totalFeatures on a WFS that gives no link', async () => {
    const server = await serve(page([1, 2], { totalFeatures: 3 }), page([3], { totalFeatures: 3 }));
    const { ids, warnings } = await load(
      `${server.url}/ows?service=WFS&request=GetFeature&typeName=a&outputFormat=json`,
    );
    expect([ids(), warnings, (await queriesOf(server))[1].STARTINDEX]).to.eql([[1, 2, 3], [], '2']);
  });

  for (const query of [
    'ows?service=WFS&typeName=a&maxFeatures=2',
    'FeatureServer/0/query?orderByFields=size&resultRecordCount=2&f=geojson',
  ]) {
    it(`is not followed past what ${query} asks for`, async () => {
      const server = await serve(page([1, 2], { totalFeatures: 3 }), page([3]));
      const { ids, warnings } = await load(`${server.url}/${query}`);
      expect([ids(), (await server.requests()).length]).to.eql([[1, 2], 1]);
      expect(warnings[0]).to.include('only 2 of its 3');
    });
  }

  it('ends at a link that leads back, and has a feature of two pages once', async () => {
    const server = await serve(page([1, 2], nextAt('?p=2')), page([2, 3], nextAt('?p=1')));
    const { ids, warnings } = await load(`${server.url}/feed?p=1`);
    expect([ids(), (await server.requests()).length]).to.eql([[1, 2, 3], 2]);
    expect(warnings[0]).to.include('repeats a page');
  });

  it('keeps what came before a page failed, and gives the reason', async () => {
    const refusal = { status: 400, body: { description: 'The offset is too large.' } };
    const server = await serve(page([1], { numberMatched: 9, ...nextAt('?p=2') }), refusal);
    const { ids, warnings } = await load(`${server.url}/feed`);
    expect(ids()).to.eql([1]);
    expect(warnings[0]).to.match(/Only 1 of the server's 9 .*400.*The offset is too large/);
  });

  it('takes its key along within its origin, and neither key nor cookie to another', async () => {
    const home = await serve(page([3]));
    const away = await serve(
      page([1], nextAt('?p=2')),
      page([2], nextAt(`${home.url}/?api_key=k`)),
    );
    document.cookie = 'session=s; path=/; max-age=20';
    const { ids } = await load(`${away.foreignUrl}/feed?api_key=k`);

    expect([ids(), (await queriesOf(away))[1]]).to.eql([[1, 2, 3], { p: '2', api_key: 'k' }]);
    const [{ url, headers }] = await home.requests();
    expect([url, headers.cookie]).to.eql(['', undefined]);
  });

  it('is read as it is from an address that only looks like a collection', async () => {
    const server = await serve({ status: 404 }, { status: 404 }, page([1]));
    const { ids, map } = await load(`${server.url}/collections/shops`);
    expect([ids(), map.errors]).to.eql([[1], []]);
  });
});

describe('a service that is too large to load whole', () => {
  it('is asked for what is in view, and again only when more comes into it', async () => {
    const server = await serve(
      page([80], { numberMatched: 5e6, ...nextAt('?offset=1') }),
      page([1, 2], { numberMatched: 2 }),
      page([2, 3], { numberMatched: 2 }),
    );
    const { map, ids, warnings } = await load(
      `${server.url}/collections/wells`,
      'lat="1" lon="1" zoom="7"',
    );
    const boxes = async () => (await queriesOf(server)).slice(1).map(({ bbox }) => bbox);
    const first = map.camera.getBounds().join();
    expect([ids(), warnings, await boxes()]).to.eql([[1, 2], [], [first]]);

    await map.camera.moveTo({ zoom: 9 });
    await map.whenIdle();
    await map.camera.moveTo({ center: [3, 3], zoom: 7 });
    await map.whenIdle();
    expect([ids(), await boxes()]).to.eql([
      [2, 3],
      [first, map.camera.getBounds().join()],
    ]);
  });

  it('stops at 10,000 features for a view, and says to zoom in', async () => {
    const features = Array.from({ length: 10_000 }, (_, id) => point([id / 1e3, 0], {}, id));
    const server = await serve({
      body: { type: 'FeatureCollection', features, numberMatched: 5e6 },
    });
    const { map } = await load(`${server.url}/collections/wells/items`, 'lat="0" lon="0" zoom="2"');

    expect([await noticesOf(map), (await server.requests()).length]).to.eql([
      ["Only 10,000 of the server's 5,000,000 features were loaded. Zoom in to see them all."],
      2,
    ]);
  });
});
