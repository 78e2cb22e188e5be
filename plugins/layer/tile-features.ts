import GeoJSON from 'ol/format/GeoJSON.js';
import MVT from 'ol/format/MVT.js';
import { toGeometry } from 'ol/render/Feature.js';
import { createXYZ } from 'ol/tilegrid.js';
import type { DrawnFeature, TileId } from '../../src/index.js';

const NAME = 'mvt:layer';

/** The features of a vector tile, or of one of its layers, in longitude and latitude. */
export function tileFeatures(bytes: ArrayBuffer, tile: TileId, only?: string): DrawnFeature[] {
  const format = new MVT({ layerName: NAME, layers: only ? [only] : undefined });
  const options = { extent: createXYZ().getTileCoordExtent(tile), featureProjection: 'EPSG:3857' };
  const writer = new GeoJSON({ featureProjection: 'EPSG:3857' });

  return format.readFeatures(bytes, options).map((feature) => {
    const { [NAME]: sourceLayer, ...properties } = feature.getProperties();
    const geometry = writer.writeGeometryObject(toGeometry(feature));
    return { type: 'Feature', id: feature.getId(), sourceLayer, properties, geometry };
  });
}
