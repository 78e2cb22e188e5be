// Counts the round trips that a page makes one after the other, from its HTML to its finished map.
import { idle, LOADER, startSite } from '../test/support/site.mjs';

const TILES = 'basemap="/docs/map.png?{z}/{x}/{y}"';
const MARKER = '<geo-marker lat="47.37" lon="8.54" label="Office">Second floor</geo-marker>';
const SHOPS = '<geo-markers src="/demo/data/shops.csv" popup></geo-markers>';

/** Each with the most trips, and the most kilobytes of script, that it should take. */
export const PAGES = [
  ['Tiles and a marker', `<geo-map lat="47.37" lon="8.54" ${TILES}>${MARKER}</geo-map>`, 3, 120],
  ['Tiles and a CSV, fitted, with popups', `<geo-map fit ${TILES}>${SHOPS}</geo-map>`, 4, 175],
  [
    'Tiles, a GPX, a CSV and a marker',
    `<geo-map fit ${TILES}><geo-layer src="/demo/generated/hike.gpx" color="crimson"></geo-layer>${SHOPS}${MARKER}</geo-map>`,
    4,
    235,
  ],
  [
    'A PMTiles basemap',
    '<geo-map lat="40" lon="-20" zoom="13" basemap="/demo/generated/island.pmtiles"></geo-map>',
    6,
    260,
  ],
];

/**
 * The server holds every request until the page has made none for a while, and then answers them
 * all. Each such round is a trip. `visit` gets the page and the paths of each round.
 */
export async function withTrips(markup, visit, { quiet = 400 } = {}) {
  const site = await startSite();
  const rounds = [];
  let [held, timer] = [[], undefined];
  const release = () => {
    rounds.push(held.map((route) => new URL(route.request().url()).pathname));
    for (const route of held.splice(0)) route.continue().catch(() => {});
  };
  const hold = (route) => {
    held.push(route);
    clearTimeout(timer);
    timer = setTimeout(release, quiet);
  };

  try {
    const page = await site.open(LOADER + markup, {
      before: (opening) =>
        opening.route(
          (url) => url.origin === site.origin && !url.pathname.startsWith('/page-'),
          hold,
        ),
    });
    await idle(page);
    return await visit(page, rounds);
  } finally {
    await site.close();
  }
}
