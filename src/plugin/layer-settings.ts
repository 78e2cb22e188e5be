import type { Feature, MultiPolygon, Polygon } from 'geojson';
import { MAX_ZOOM } from '../camera/limits.js';
import { checkedFeatures } from '../geo/geojson.js';
import { expected, setting, type Setting } from '../map/settings.js';

/** Any GeoJSON that has polygons, an area from the `geo` entry, or a ring of positions. */
function toMask(value: unknown): Polygon | MultiPolygon {
  const isRing = Array.isArray(value) && Array.isArray(value[0]);
  const geojson = isRing ? { type: 'Polygon', coordinates: [[...value, value[0]]] } : Object(value);

  const features: Feature[] = checkedFeatures(geojson.toGeoJSON?.() ?? geojson);
  const coordinates = features.flatMap(({ geometry }) => {
    if (geometry?.type === 'Polygon') return [geometry.coordinates];
    return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
  });
  if (coordinates.length === 0) return expected('a GeoJSON polygon');
  if (coordinates.length === 1) return { type: 'Polygon', coordinates: coordinates[0] };
  return { type: 'MultiPolygon', coordinates };
}

const CLIP = 'left, top, right and bottom in pixels, like "0 0 300 200"';

/** The settings that every plugin has, and that apply to all its layers. */
export const LAYER_SETTINGS: Record<string, Setting> = {
  opacity: setting.number(0, 1),
  minZoom: setting.number(0, MAX_ZOOM),
  maxZoom: setting.number(0, MAX_ZOOM),
  mask: setting.json(toMask),
  clip: {
    parse(value) {
      const rect = setting.numbers(4, CLIP).parse(value);
      return rect && (rect[2] < rect[0] || rect[3] < rect[1]) ? expected(CLIP) : rect;
    },
  },
};
