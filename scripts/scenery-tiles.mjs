// The made-up island and town as PMTiles archives with styles, for the demos.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import GeoJSONVT from 'geojson-vt';
import { fromGeojsonVt } from 'vt-pbf';
import { writeArchive } from './pmtiles-writer.mjs';

const MAX_ZOOM = 15;

const ofLand = { source: 'island', 'source-layer': 'contours' };
const ISLAND_STYLE = {
  version: 8,
  sources: { island: { type: 'vector', url: 'pmtiles://island.pmtiles' } },
  layers: [
    { id: 'sea', type: 'background', paint: { 'background-color': '#c6dfee' } },
    {
      ...{ id: 'land', type: 'fill', ...ofLand },
      paint: {
        'fill-color': [
          ...['interpolate', ['linear'], ['get', 'height']],
          ...[0, '#cfe3b8', 300, '#eee8c4', 600, '#d9bf9f'],
        ],
      },
    },
    { id: 'contours', type: 'line', ...ofLand, paint: { 'line-color': '#b0a27f' } },
  ],
};

const TOWN_STYLE = {
  version: 8,
  sources: { town: { type: 'vector', url: 'pmtiles://town.pmtiles' } },
  layers: [
    { id: 'streets', type: 'background', paint: { 'background-color': '#fbfaf7' } },
    {
      ...{ id: 'blocks', type: 'fill', source: 'town', 'source-layer': 'landuse' },
      paint: { 'fill-color': ['match', ['get', 'ground'], 'park', '#bfdcb0', '#ece8df'] },
    },
    {
      ...{ id: 'buildings', type: 'fill', source: 'town', 'source-layer': 'building' },
      paint: { 'fill-color': '#d8d2c6' },
    },
  ],
};

/** `layers` has the features of each layer of the tiles, by its name. */
function writeTiles(folder, name, { layers, bounds, style }) {
  const indexes = Object.entries(layers).map(([id, features]) => [
    id,
    new GeoJSONVT({ type: 'FeatureCollection', features }, { maxZoom: MAX_ZOOM }),
  ]);

  const tilesUnder = (z, x, y) => {
    const parts = (z <= MAX_ZOOM ? indexes : [])
      .map(([id, index]) => [id, index.getTile(z, x, y)])
      .filter(([, tile]) => tile);
    if (parts.length === 0) return [];

    const children = [0, 1, 2, 3].flatMap((i) =>
      tilesUnder(z + 1, 2 * x + (i % 2), 2 * y + (i >> 1)),
    );
    return [[[z, x, y], fromGeojsonVt(Object.fromEntries(parts))], ...children];
  };

  const metadata = { vector_layers: indexes.map(([id]) => ({ id, fields: { height: 'Number' } })) };
  writeFileSync(
    join(folder, `${name}.pmtiles`),
    writeArchive(tilesUnder(0, 0, 0), { type: 'mvt', bounds, metadata }),
  );
  writeFileSync(join(folder, `${name}-style.json`), JSON.stringify(style));
}

/** It reads what `writeScenery` has put in the folder. */
export function writeSceneryTiles(folder) {
  const read = (name) => JSON.parse(readFileSync(join(folder, `${name}.geojson`), 'utf8')).features;
  writeTiles(folder, 'island', {
    layers: { contours: read('island') },
    bounds: [-20.06, 39.96, -19.94, 40.04],
    style: ISLAND_STYLE,
  });

  const town = read('town').map((feature, i) => ({ ...feature, id: i + 1 }));
  const having = (name) => town.filter(({ properties }) => name in properties);
  writeTiles(folder, 'town', {
    layers: { landuse: having('ground'), building: having('height') },
    bounds: [9.98, 49.99, 10.02, 50.01],
    style: TOWN_STYLE,
  });
}
