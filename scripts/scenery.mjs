// A made-up island with a hike, and a made-up town with a bus route, for demos with no network.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const METRES_IN_A_DEGREE = 111_195;

/** From metres east and north of an origin to a position. */
const plane =
  ([lon, lat]) =>
  ([east, north]) =>
    [
      lon + east / METRES_IN_A_DEGREE / Math.cos((lat * Math.PI) / 180),
      lat + north / METRES_IN_A_DEGREE,
    ].map((degrees) => +degrees.toFixed(6));
const steps = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const closed = (ring) => [[...ring, ring[0]]];
const feature = (type, coordinates, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const collection = (features) => JSON.stringify({ type: 'FeatureCollection', features });

function island() {
  const at = plane([-20, 40]);
  const TOP = 640;

  /** Where the slope has a height, in a direction from the summit. */
  const onSlope = (height, angle) => {
    const share = 1 - height / TOP;
    const ridges =
      0.16 * Math.sin(3 * angle + 2 * share) +
      0.08 * Math.sin(5 * angle - 3 * share) +
      0.035 * share * Math.sin(13 * angle + 5 * share);
    const radius = 1900 * share ** 1.15 * (1 + ridges);
    return at([1.25 * radius * Math.cos(angle) - 400 * share, radius * Math.sin(angle)]);
  };
  const contours = steps(16, (level) =>
    feature('Polygon', closed(steps(180, (i) => onSlope(level * 40, (i * Math.PI) / 90))), {
      height: level * 40,
    }),
  );

  const points = steps(400, (i) => {
    const height = 15 + 600 * Math.sin((i / 399) * Math.PI) ** 2;
    const [lon, lat] = onSlope(height, 3.6 + i / 85 + 0.07 * Math.sin(i / 6));
    const time = new Date(Date.UTC(2026, 5, 6, 7) + i * 30_000).toISOString();
    return `<trkpt lat="${lat}" lon="${lon}"><ele>${Math.round(height)}</ele><time>${time}</time></trkpt>`;
  });
  return {
    'island.geojson': collection(contours),
    'hike.gpx': `<gpx version="1.1" creator="geo-map-elements" xmlns="http://www.topografix.com/GPX/1/1"><trk><name>Over the island</name><trkseg>\n${points.join('\n')}\n</trkseg></trk></gpx>`,
  };
}

function town() {
  const at = plane([10, 50]);
  const BLOCK = 110;
  const box = (x, y, size) =>
    closed(
      [
        [x, y],
        [x + size, y],
        [x + size, y + size],
        [x, y + size],
      ].map(at),
    );
  let seed = 7;
  const random = () => (seed = (seed * 16_807) % 2_147_483_647) / 2_147_483_647;

  const features = steps(16 * 16, (i) => {
    const [x, y] = [(i % 16) - 8, Math.floor(i / 16) - 8].map((index) => index * BLOCK + 14);
    const isPark = random() < 0.14;
    const tallest = 14 + 70 * Math.exp(-((Math.hypot(x, y) / 420) ** 2));
    const houses = steps(isPark ? 0 : 4, (lot) =>
      feature('Polygon', box(x + 4 + (lot % 2) * 40, y + 4 + (lot >> 1) * 40, 30 + 4 * random()), {
        height: Math.round(8 + tallest * random() ** 2),
      }),
    );
    return [
      feature('Polygon', box(x, y, BLOCK - 28), { ground: isPark ? 'park' : 'block' }),
      ...houses,
    ];
  }).flat();

  const corners = [
    [-2, -3],
    [-2, 1],
    [0, 1],
    [0, 3],
    [3, 3],
    [3, -1],
    [1, -1],
    [1, -3],
    [-2, -3],
  ];
  return {
    'town.geojson': collection(features),
    'route.geojson': collection([
      feature(
        'LineString',
        corners.map(([x, y]) => at([x * BLOCK, y * BLOCK])),
        {},
      ),
    ]),
  };
}

export function writeScenery(folder) {
  for (const [name, text] of Object.entries({ ...island(), ...town() }))
    writeFileSync(join(folder, name), text);
}
