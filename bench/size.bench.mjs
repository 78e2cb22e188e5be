// The gzipped JavaScript that real pages fetch, each file compressed on its own, and their round trips.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from '../scripts/root.mjs';
import { idle, LOADER } from '../test/support/site.mjs';
import { PAGES, withTrips } from './trips.mjs';

const MAP = `lat="47.37" lon="8.54" basemap="/docs/map.png?{z}/{x}/{y}"`;
const MARKER = '<geo-marker lat="47.37" lon="8.54" label="Office" open>Second floor</geo-marker>';

export function kilobytesOf(page) {
  const scripts = [...new Set(page.requests)].filter((path) => path.endsWith('.js'));
  const sizes = scripts.map(
    (path) => gzipSync(readFileSync(join(root, path)), { level: 9 }).length,
  );
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

export default async function ({ site, report }) {
  const page = await site.open(`${LOADER}<geo-map ${MAP}>${MARKER}</geo-map>`);
  await idle(page);
  report('A map, raster tiles, a marker and a popup', kilobytesOf(page), 'KB', { atMost: 120 });
  await page.close();

  const lazy = await site.open(
    `${LOADER}<p style="height:5000px"></p><geo-map loading="lazy" ${MAP}>${MARKER}</geo-map>`,
  );
  await lazy.waitForLoadState('networkidle');
  report('A lazy map far below the fold: the loader alone', kilobytesOf(lazy), 'KB', { atMost: 3 });
  await lazy.close();

  for (const [name, markup, trips, kilobytes] of PAGES)
    await withTrips(markup, (opened, rounds) => {
      report(`${name}: trips`, rounds.length, '', { atMost: trips });
      report(`${name}: script`, kilobytesOf(opened), 'KB', { atMost: kilobytes });
    });
}
