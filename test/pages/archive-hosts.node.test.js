import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { writeArchive } from '../../scripts/pmtiles-writer.mjs';
import { idle, LOADER, noticesOf, startSite } from '../support/site.mjs';
import { vectorTile } from '../support/vector-tile.js';

const ARCHIVE = writeArchive([[[0, 0, 0], vectorTile('land')]], {
  type: 'mvt',
  bounds: [-180, -85, 180, 85],
  metadata: { vector_layers: [{ id: 'land' }] },
});

/** Each answers in its own way. A reply that is written before it ends has no Content-Length. */
const HOSTS = {
  chunked: (_, response) => response.write(ARCHIVE, () => response.end()),
  strict: ({ headers }, response) =>
    headers.range ? response.writeHead(416).end() : response.end(ARCHIVE),
  large: (_, response) => response.write(Buffer.concat([ARCHIVE], 17e6), () => response.end()),
};

let site;
before(async () => {
  site = await startSite({
    handle(request, response) {
      const host = HOSTS[/^\/(\w+)\.pmtiles/.exec(request.url)?.[1]];
      host?.(request, response);
      return Boolean(host);
    },
  });
});
after(() => site.close());

async function open(host) {
  const page = await site.open(
    `${LOADER}<geo-map basemap="none"><geo-layer src="/${host}.pmtiles"></geo-layer></geo-map>`,
  );
  await idle(page);
  return page;
}

for (const [host, habit] of [
  ['chunked', 'sends no Content-Length'],
  ['strict', 'answers 416 to a range past the end'],
]) {
  test(`a small archive is drawn from a host that ${habit}`, async () => {
    const page = await open(host);
    const hits = await page.evaluate(() =>
      document.querySelector('geo-map').featuresAt([300, 200]),
    );
    assert.deepEqual([await noticesOf(page), hits[0]?.feature.id], [[], 7]);
  });
}

test('a large archive from a host that ignores ranges is refused with the cause', async () => {
  assert.match((await noticesOf(await open('large')))[0], /ignores range requests/);
});
