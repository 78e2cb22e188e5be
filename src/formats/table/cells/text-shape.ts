import type { Feature, Geometry } from 'geojson';
import { runAtOnce } from '../../../base/slices.js';
import { isJson, outline } from '../../json-scan.js';
import { parseWkt, sridOf } from '../../wkt.js';
import { shapeFrom, type Shape } from '../shape.js';

/** WKT, extended WKT or GeoJSON. */
export function parseTextShape(cell: string): Shape | string {
  if (!cell.startsWith('{'))
    return shapeFrom(() => ({ geometry: parseWkt(cell), srid: Number(sridOf(cell.slice(0, 32))) }));

  if (runAtOnce(outline(cell)).tooDeep || !isJson(cell)) return 'Its geometry is not valid JSON.';
  const value: Geometry | Feature = JSON.parse(cell);
  return shapeFrom(() => ({ geometry: value.type === 'Feature' ? value.geometry : value }));
}
