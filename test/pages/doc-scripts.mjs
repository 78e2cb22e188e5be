// What each script example in the manual needs, and what must come of it.
//
// `has` is a piece of the example's text. `page` is the map's content, whose ids are the example's
// variables, and `given` runs before it. `check` is an expression in its scope that must equal `is`.
// There, `results` has the value of each of its statements that is an expression.
import { featureCollection, point } from '@turf/turf';

const inline = (geojson) =>
  `<script type="application/geo+json">${JSON.stringify(geojson)}</script>`;

const SHOPS = inline(
  featureCollection([
    point([8.5, 47.3], { kind: 'cafe', seats: 10, closed: false }, { id: 17 }),
    point([8.55, 47.37], { kind: 'bar', seats: 30, closed: false }, { id: 2 }),
    point([8.6, 47.4], { kind: 'cafe', seats: 40, closed: true }, { id: 3 }),
    point([8.9, 47.9], { kind: 'cafe', seats: 5, closed: false }, { id: 4 }),
  ]),
);
const layer = (id, attributes = '') => `<geo-layer id="${id}" ${attributes}>${SHOPS}</geo-layer>`;
const DRAW = '<geo-draw id="draw"></geo-draw>';
const GLOBE = '<geo-globe id="globe"></geo-globe>';
const MARKERS = '<geo-markers id="markers"></geo-markers>';
const DOT = "{ type: 'Point', coordinates: [8.54, 47.37] }";
const IDS = '.map(({ id }) => id)';
const VIEW =
  '(({ center, zoom, bearing, pitch }) => [...center, zoom, bearing, pitch].map((value) => +value.toFixed(2)))(map.camera.getView())';
const append = (html) =>
  `(map.insertAdjacentHTML('beforeend', ${JSON.stringify(html)}), await map.whenIdle(), map.lastChild)`;

export const SCRIPTS = [
  {
    has: 'camera.fit(layer',
    page: layer('layer'),
    check: `[results, ${VIEW}.slice(0, 2)]`,
    is: [
      [true, true],
      [8.7, 47.6],
    ],
  },
  {
    has: "shops.setFilter('kind'",
    page: layer('shops'),
    check: `(await shops.queryFeatures())${IDS}`,
    is: [2],
  },
  { has: 'const nearest', page: layer('shops'), check: `nearest${IDS}`, is: [2, 3, 17] },
  {
    has: "writeGeo(data, 'gpx')",
    given:
      "const file = new File(['name,easting,northing\\nBig Ben,530268,179640'], 'sights.csv');",
    check: `[warnings, /<wpt lat="51.50\\d+" lon="-0.12\\d+"/.test(gpx)]`,
    is: [[], true],
  },
  {
    has: 'addFormat({',
    page: '<geo-layer id="layer"></geo-layer>',
    check: "(layer.src = 'data:,BEACON 47 8', await layer.queryFeatures())[0].geometry.coordinates",
    is: [8, 47],
  },
  {
    has: 'draw.setFeatureProperty(id',
    page: DRAW,
    given: 'let saved; const save = (features) => (saved = features);',
    check: `[draw.getSelectedIds().length, (draw.add(${DOT}), saved.map(({ properties }) => properties))]`,
    is: [1, [{ name: 'Office' }, {}]],
  },
  {
    has: 'draw.validate =',
    page: DRAW,
    check: `draw.tryAdd(${DOT})[0].reason`,
    is: 'Draw an area, please.',
  },
  {
    has: 'draw.featureStyle =',
    page: DRAW,
    given: `draw.add({ type: 'Feature', properties: { color: '#f00', name: 'Office' }, geometry: ${DOT} });`,
    check: 'await colorAt([8.54, 47.37])',
    is: [255, 0, 0],
  },
  {
    has: 'registerMode(',
    page: DRAW,
    check: "draw.changeMode('draw_zone').getMode()",
    is: 'draw_zone',
  },
  {
    has: "map.addEventListener('geo-error'",
    check: '(map.zoom = 99, await map.whenIdle(), errors.splice(0))',
    is: ['invalid-attribute'],
  },
  {
    has: 'new FenceEngine(',
    given: `const sites = { type: 'Feature', id: 'depot', properties: { radius: 100 }, geometry: ${DOT} };`,
    check: 'logged',
    is: [['van-7', 'enter', 'depot']],
  },
  {
    has: "import 'geo-map-elements/markers';",
    isAlone: true,
    check:
      "['map', 'markers', 'layer', 'draw'].map((name) => Boolean(customElements.get(`geo-${name}`)))",
    is: [true, true, true, false],
  },
  {
    has: 'isCustomElement',
    given: 'const vue = (options) => options.template.compilerOptions;',
    check: "['geo-map', 'my-card'].map(results[0].isCustomElement)",
    is: [true, false],
  },
  {
    has: 'Circle, distance, offset',
    check: '[Math.round(results[0] / 10_000), results[1]]',
    is: [49, true],
  },
  {
    has: 'globe.placeCamera(',
    page: GLOBE,
    given: 'const car = [8.5, 47.3];',
    check: `[results, ${VIEW}.toSpliced(2, 1)]`,
    is: [
      [true, true, true],
      [8.5, 47.3, 135, 65],
    ],
  },
  {
    has: 'globe.configurations =',
    page: GLOBE,
    check: `[results[1], ${VIEW}, map.camera.getLimits().minZoom]`,
    is: [true, [8.54, 47.37, 16, 0, 50], 14],
  },
  { has: "map.removeInteraction('pick')", check: 'typeof results[0].remove', is: 'function' },
  {
    has: 'layer.getFeatureState(17)',
    page: layer('layer'),
    check: '[results[2], layer.getFeatureState(17)]',
    is: [{ sold: true }, {}],
  },
  {
    has: "querySelector('geo-map').whenIdle()",
    page: layer('layer'),
    check: 'layer.loaded',
    is: true,
  },
  {
    has: "addTranslations('de'",
    check: `(map.lang = 'de', await new Promise(setTimeout), await map.whenIdle(), map.shadowRoot.querySelector('[part~=zoom] button').ariaLabel)`,
    is: 'Näher',
  },
  {
    has: 'Marker.fromPositions(',
    page: MARKERS,
    check: '[results.at(-1), markers.getAll().features.length]',
    is: [[8.5, 47.3, 8.6, 47.4], 2],
  },
  {
    has: "markers.getStyle('plot')",
    page: MARKERS,
    given: `markers.add({ type: 'Feature', id: 'plot', properties: {}, geometry: ${DOT} });`,
    check: 'results[2].toFixed(2)',
    is: (96 / 25.4).toFixed(2),
  },
  {
    has: 'offline.estimate(area)',
    page: '<geo-tiles src="/tiles/{z}/{x}/{y}.png" tile-max-zoom="12"></geo-tiles><geo-offline></geo-offline>',
    check: '[tiles > 12, bytes > 0, logged.at(-1), await offline.list()]',
    is: [true, true, [1], []],
  },
  { has: 'keepOffline({', servedAs: '/worker.js' },
  {
    has: "register('worker.js',",
    check: "(await navigator.serviceWorker.ready, (await caches.match('site.css')).status)",
    is: 200,
  },
  {
    has: 'class MyRoutes',
    check: `(${append(
      `<my-routes>${inline({
        type: 'LineString',
        coordinates: [
          [8, 47.37],
          [9, 47.37],
        ],
      })}</my-routes>`,
    )}, await colorAt([8.54, 47.37]))`,
    is: [0, 128, 128],
  },
  {
    has: 'class MyCount',
    page: layer('layer'),
    check: `${append('<my-count></my-count>')}.shadowRoot.querySelector('[part=panel]').textContent`,
    is: '4 shown',
  },
];
