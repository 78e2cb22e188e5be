import type { Geometry } from 'geojson';
import { GeoError } from '../../base/error.js';

export const NO_PLACE = 'It has no coordinates.';

/** A geometry in the coordinate system of its file, or of `srid`. */
export interface Shape {
  geometry: Geometry;
  srid?: number;
  /** A link or a code is in WGS 84, whatever the file's coordinate system. */
  isDegrees?: boolean;
}

/** The shape that a parser gives, or its complaint. */
export function shapeFrom(
  parse: () => { geometry: Geometry | null; srid?: number },
): Shape | string {
  try {
    const { geometry, srid } = parse();
    return geometry ? { geometry, srid: srid || undefined } : NO_PLACE;
  } catch (error) {
    if (error instanceof GeoError) return error.message;
    throw error;
  }
}
