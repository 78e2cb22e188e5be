import { expect } from '@open-wc/testing';
import { definePlugin } from '../../entries/all.js';
import { click } from '../../test/support/input.js';
import { look, mountMap, point } from '../../test/support/page.js';
import { plainImage, serve } from '../../test/support/server.js';

const CORS = { 'access-control-allow-origin': '*' };

definePlugin('test-key', {
  setup(ctx) {
    ctx.addRequestHandler((request, next, { kind }) => {
      if (request.url.endsWith('/local.json')) return Response.json(point([1, 2], {}, 'answered'));
      return next(new Request(request, { headers: { 'x-kind': kind } }));
    });
  },
});

describe('the request pipeline', () => {
  it('lets a plugin change or answer the requests of its siblings, even earlier ones', async () => {
    const data = await serve({ body: point([0, 0]) });
    const tiles = await serve({ body: await plainImage('#0f0') });
    const map = await mountMap(
      `basemap="${tiles.url}/{z}/{x}/{y}"`,
      `<geo-layer src="${data.url}"></geo-layer><geo-layer id="b" src="/local.json"></geo-layer><test-key></test-key>`,
    );

    const kindsOf = async (served) => [
      ...new Set((await served.requests()).map(({ headers }) => headers['x-kind'])),
    ];
    expect([await kindsOf(data), await kindsOf(tiles)]).to.eql([['data'], ['tile']]);
    expect(map.querySelector('#b').has('answered')).to.equal(true);
  });

  it('tries again after a 503', async () => {
    const data = await serve({ status: 503 }, { body: point([0, 0], {}, 'a') });
    const map = await mountMap('', `<geo-layer src="${data.url}"></geo-layer>`);
    expect([map.firstChild.has('a'), map.errors]).to.eql([true, []]);
  });

  it('refuses an address that could run a script', async () => {
    const map = await mountMap('', '<geo-layer src="javascript:alert(1)"></geo-layer>');
    expect(map.errors.map(({ code }) => code)).to.eql(['invalid-url']);
  });

  it('contacts no other origin until the visitor presses the button that names it', async () => {
    const tiles = await serve({ body: await plainImage('#0f0'), headers: CORS });
    const data = await serve({ body: point([0, 0], {}, 'a'), headers: CORS });
    const map = await mountMap(
      `consent lat="-30" lon="-20" zoom="3" basemap="${tiles.foreignUrl}/{z}/{x}/{y}"`,
      `<geo-layer src="${data.foreignUrl}"></geo-layer>`,
    );
    const panel = map.shadowRoot.querySelector('[part=consent]');
    expect([await tiles.requests(), await data.requests(), map.errors]).to.eql([[], [], []]);
    expect(panel.textContent).to.include(`localhost:${location.port}`);
    expect((await look(map))([300, 350]), 'the sea of the world map').to.eql([201, 223, 238]);

    await click(panel.querySelector('button'));
    expect((await look(map))([300, 350])).to.eql([0, 255, 0]);
    expect(map.firstChild.has('a')).to.equal(true);
    expect(panel.isConnected).to.equal(false);
  });
});
