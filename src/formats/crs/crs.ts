import { GeoError, quote } from '../../base/error.js';
import type { Box } from '../../geo/box.js';
import { wrapLongitude, type Position } from '../../geo/position.js';
import { isNorthingFirst } from './axis-order.js';

/** A coordinate system, and the way between it and WGS 84. */
export interface Crs {
  /** `EPSG:` and the code, or the definition itself. */
  name: string;
  /** The kind of projection, by its proj4 name. */
  method: string;
  origin: Position;
  /** The part of the world that it was made for, unless that is all of it. */
  box?: Box;
  isDegrees: boolean;
  /** Whether its authority puts the northing or the latitude first, as WMS 1.3, WMTS and GML then do. */
  isNorthFirst?: boolean;
  metresPerUnit: number;
  fromLonLat(position: Position): [x: number, y: number] | null;
  toLonLat(point: readonly number[]): Position | null;
}

const ALIASES = new Map([
  [900913, 3857],
  [3785, 3857],
  [102100, 3857],
  [102113, 3857],
  [84, 4326],
  [4979, 4326],
]);

const METRES_PER_DEGREE = 111319.49079327357;

/** The code in `2056`, `EPSG:2056`, an OGC URN or an OGC address. */
export function epsgCodeOf(name: string): number | undefined {
  const text = String(name).trim();
  if (/(^|[:/])(CRS:?84h?|WGS ?84)$/i.test(text)) return 4326;

  const digits = /^(?:[^+[]*(?:EPSG|ESRI)(?:[:/ ][\d.]*)?[:/ #]+|EPSG)?(\d{1,6})$/i.exec(text)?.[1];
  return digits ? (ALIASES.get(Number(digits)) ?? Number(digits)) : undefined;
}

function refuse(name: string, reason: string): never {
  throw new GeoError('unknown-crs', `${quote(name)} ${reason}.`);
}

async function lookUp(name: string, code: number): Promise<[definition: string, box?: Box]> {
  const { shardOf } = await import('../../../generated/epsg/index.js');
  const table: Record<number, [string, Box?]> = JSON.parse((await shardOf(code)).default);
  return table[code] ?? refuse(name, 'is not a known EPSG code. Check it, or give a proj4 string');
}

/** Loads proj4 and, for a code, its definition. Both are our own files. */
export async function loadCrs(given: string): Promise<Crs> {
  const code = epsgCodeOf(given);
  if (code === undefined && !/\+proj=|^\s*[A-Z]+\[/.test(given)) {
    refuse(given, 'is neither an EPSG code, like EPSG:2056, nor a proj4 string');
  }
  const [{ default: proj4 }, [definition, box]] = await Promise.all([
    import('proj4'),
    code === undefined ? [given.trim()] : lookUp(given, code),
  ]);

  const parameter = (key: string): string | undefined =>
    new RegExp(`\\+${key}=(\\S+)`).exec(definition)?.[1];
  if (/^[^@]/.test(parameter('nadgrids') ?? '@')) {
    refuse(given, 'needs a grid file. Replace +nadgrids with +towgs84, or use the EPSG code');
  }

  let converter;
  try {
    converter = proj4('EPSG:4326', definition);
  } catch {
    return refuse(given, `uses a projection that proj4 cannot compute (${parameter('proj')})`);
  }

  const attempt = (
    convert: (point: number[]) => number[],
    [x, y]: readonly number[],
  ): [number, number] | null => {
    try {
      const point = convert([x, y]);
      return Number.isFinite(point[0]) && Number.isFinite(point[1]) ? [point[0], point[1]] : null;
    } catch {
      return null;
    }
  };

  const method = parameter('proj') ?? (/^\s*GEO/.test(definition) ? 'longlat' : '');
  const isDegrees = /^(longlat|latlong)$/.test(method);
  const zone = parameter('zone');
  const longitude = zone
    ? Number(zone) * 6 - 183
    : Number(parameter('lon_0') ?? parameter('lonc') ?? 0);
  const feet = /ft$/.test(parameter('units') ?? '') ? 0.3048 : 1;

  return {
    name: code === undefined ? definition : `EPSG:${code}`,
    method,
    origin: [longitude, Number(parameter('lat_0') ?? parameter('lat_1') ?? 0)],
    box,
    isDegrees,
    isNorthFirst: code !== undefined && (isDegrees || isNorthingFirst(code)),
    metresPerUnit: isDegrees ? METRES_PER_DEGREE : Number(parameter('to_meter') ?? feet),
    fromLonLat: (position) => attempt(converter.forward, position),
    toLonLat(point) {
      const position = attempt(converter.inverse, point);
      if (!position || Math.abs(position[1]) > 90.000001) return null;
      return [wrapLongitude(position[0]), position[1]];
    },
  };
}
