// What an element will go on to import, by its attributes. The loader asks for that together with the
// element's own script, since on a phone each later request costs a round trip.

const DATA = ':is(geo-layer,geo-markers,geo-source,geo-draw,geo-fence)';
const file = (ending: string): string => `${DATA}[src*=".${ending}" i]`;
const tiles = (text: string): string => `geo-map[basemap*="${text}" i],geo-tiles[src*="${text}" i]`;

const WORLD = 'geo-map:is([basemap=world],[consent]),geo-tiles[src=world]';
const VECTOR_TILES = `${tiles('.pmtiles')},${tiles('.json')}`;

const FORESEEN: [selector: string, load: () => Promise<unknown>][] = [
  [`${DATA}[src]`, () => import('../../src/formats/read.js')],
  [file('csv'), () => import('../../src/formats/csv/csv.js')],
  [file('xlsx'), () => import('../../src/formats/workbook/xlsx.js')],
  [file('gpx'), () => import('../../src/formats/xml/gpx.js')],
  [file('kml'), () => import('../../src/formats/xml/kml.js')],
  [`${file('geojson')},${file('json')}`, () => import('../../src/formats/geojson.js')],
  [`${DATA}:is([color-by],[size-by],[label-by])`, () => import('../../src/style/classifier.js')],
  [
    `geo-layer,${WORLD},${VECTOR_TILES}`,
    () => import('../../src/render/openlayers/described-renderer.js'),
  ],
  ['geo-layer:is([paint],[layout],[filter])', () => import('../../plugins/layer/layer-specs.js')],
  [
    `geo-layer:is([paint],[layout],[filter]),${VECTOR_TILES}`,
    () => import('../../src/render/openlayers/spec-evaluator.js'),
  ],
  ['geo-map[projection]', () => import('../../src/render/openlayers/load-projection.js')],
  [WORLD, () => import('../../plugins/tiles/world.js')],
  [VECTOR_TILES, () => import('../../plugins/tiles/open-source.js')],
  [VECTOR_TILES, () => import('../../plugins/tiles/vector.js')],
  [VECTOR_TILES, () => import('../../src/render/openlayers/tile-adapter.js')],
  [VECTOR_TILES, () => import('../../src/style/style-layers.js')],
  [VECTOR_TILES, () => import('../../src/render/openlayers/colors.js')],
  [tiles('.json'), () => import('../../plugins/tiles/map-style.js')],
  [tiles('.pmtiles'), () => import('../../plugins/tiles/archive.js')],
  [tiles('.pmtiles'), () => import('../../plugins/tiles/plain-style.js')],
  [tiles('.pmtiles'), () => import('../../plugins/tiles/featuresets.js')],
];

/** Starts those imports. One that fails is tried again, and reported, when it is really needed. */
export function foresee(element: Element): void {
  for (const [selector, load] of FORESEEN) if (element.matches(selector)) load().catch(() => {});
}
