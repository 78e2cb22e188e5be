// Storing 5,000 tiles with <geo-offline>, beside a bare loop that fetches each and puts it into IndexedDB.
import { startServer } from '../scripts/static-server.mjs';
import { png } from '../test/pages/offline-rig.mjs';
import { idle, LOADER } from '../test/support/site.mjs';
import { median } from './measure.mjs';

const ROUNDS = 3;
const TILE = png([200, 220, 180], 12_000);

/** Runs in the page. Stores `rows` × 100 tiles of level 18, with six requests at a time on both sides. */
async function store({ side, origin, rows, watchesMemory }) {
  const middle = 2 ** 17;
  const count = rows * 100;
  const offline = document.querySelector('geo-offline');
  const heap = () => (window.gc(), performance.memory.usedJSHeapSize);
  const start = performance.now();

  if (side === 'bare') {
    const opening = indexedDB.open('bare');
    opening.onupgradeneeded = () => opening.result.createObjectStore('tiles');
    await new Promise((resolve) => (opening.onsuccess = resolve));

    let next = 0;
    const work = async () => {
      for (let i; (i = next++) < count;) {
        const url = `${origin}/18/${middle + (i % 100)}/${middle + Math.floor(i / 100)}.png`;
        const body = await (await fetch(url)).arrayBuffer();
        const tx = opening.result.transaction('tiles', 'readwrite', { durability: 'relaxed' });
        tx.objectStore('tiles').put(body, url);
        await new Promise((resolve) => (tx.oncomplete = resolve));
      }
    };
    await Promise.all(Array.from({ length: 6 }, work));
    return { time: performance.now() - start };
  }

  const before = watchesMemory ? heap() : 0;
  let peak = 0;
  const timer = watchesMemory && setInterval(() => (peak = Math.max(peak, heap() - before)), 300);
  const side18 = 360 / 2 ** 18;
  const bbox = [side18 / 2, -side18 * (rows - 0.5), side18 * 99.5, -side18 / 2];
  const { tiles, complete } = await offline.download({ name: 'A', bbox, minZoom: 18, maxZoom: 18 });
  clearInterval(timer);
  if (tiles !== count || !complete) throw new Error(`${tiles} of ${count} tiles were stored.`);
  return { time: performance.now() - start, peak };
}

export default async function ({ site, report }) {
  const headers = {
    'content-type': 'image/png',
    'cache-control': 'no-store',
    'access-control-allow-origin': '*',
  };
  const { origin, close } = await startServer({
    folders: {},
    handle: (_, response) => response.writeHead(200, headers).end(TILE),
  });

  // A page of `site.open` has its requests intercepted, which would slow both sides alike.
  const run = async (options) => {
    const opened = await site.open(
      `${LOADER}<geo-map basemap="${origin}/{z}/{x}/{y}.png"><geo-offline></geo-offline></geo-map>`,
    );
    await opened.close();
    const page = await site.browser.newPage();
    await page.goto(opened.url());
    await idle(page);
    return page.evaluate(store, { origin, ...options }).finally(() => page.close());
  };

  try {
    const times = { ours: [], bare: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of Object.keys(times)) times[side].push((await run({ side, rows: 50 })).time);
    }
    const [ours, bare] = Object.values(times).map(median);
    report('storing 5,000 tiles of 12 KB', ours, 'ms');
    report('storing 5,000 tiles of 12 KB, bare loop', bare, 'ms');
    report('storing, ours over bare', ours / bare, '×', { atMost: 1.5 });

    const few = await run({ side: 'ours', rows: 20, watchesMemory: true });
    const many = await run({ side: 'ours', rows: 80, watchesMemory: true });
    report('peak of live memory, 2,000 tiles', few.peak / 1e6, 'MB');
    report('peak of live memory, 8,000 tiles', many.peak / 1e6, 'MB');
    report('memory for four times the tiles', many.peak / few.peak, '×', { atMost: 1.5 });
  } finally {
    await close();
  }
}
