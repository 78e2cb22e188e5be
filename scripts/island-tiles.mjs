// The made-up island as a PMTiles archive with a style, for the offline demo.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import GeoJSONVT from 'geojson-vt';
import { fromGeojsonVt } from 'vt-pbf';
import { writeArchive } from './pmtiles-writer.mjs';

const BOUNDS = [-20.06, 39.96, -19.94, 40.04];
const MAX_ZOOM = 15;

const ofLand = { source: 'island', 'source-layer': 'contours' };
const STYLE = {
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

/** It reads the contours that `writeScenery` has put in the folder. */
export function writeIslandTiles(folder) {
  const contours = JSON.parse(readFileSync(join(folder, 'island.geojson'), 'utf8'));
  const index = new GeoJSONVT(contours, { maxZoom: MAX_ZOOM });

  const tilesUnder = (z, x, y) => {
    const tile = z <= MAX_ZOOM && index.getTile(z, x, y);
    if (!tile) return [];

    const children = [0, 1, 2, 3].flatMap((i) =>
      tilesUnder(z + 1, 2 * x + (i % 2), 2 * y + (i >> 1)),
    );
    return [[[z, x, y], fromGeojsonVt({ contours: tile })], ...children];
  };

  const metadata = { vector_layers: [{ id: 'contours', fields: { height: 'Number' } }] };
  writeFileSync(
    join(folder, 'island.pmtiles'),
    writeArchive(tilesUnder(0, 0, 0), { type: 'mvt', bounds: BOUNDS, metadata }),
  );
  writeFileSync(join(folder, 'island-style.json'), JSON.stringify(STYLE));
}
