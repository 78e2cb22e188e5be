import type Proj4 from 'proj4';
import { GeoError, quote } from '../../base/error.js';
import type { Box } from '../../geo/box.js';
import type { Position } from '../../geo/position.js';
import { converterOf, parameterOf, type Converter } from './converter.js';
import { Shifts, type Shift } from './shifts.js';

/** A coordinate system, and the way between it and WGS 84. Points have the easting first, as in a GIS. */
export interface Crs extends Converter {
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
  /** Whether its axes point west or south, so that a map drawn along them would not have north up. */
  isTurned?: boolean;
  metresPerUnit: number;
  /** The metres by which these points may be off, beyond the usual few. `NaN` if nobody knows. */
  errorAt?(points: (readonly number[])[]): number;
}

/** A row of the table that scripts/crs/make-table.mjs makes from PROJ's database. */
export interface System {
  /** With no datum shift. There is none for a projection that cannot be computed. */
  definition?: string;
  /** PROJ's name for such a projection, if it has one. */
  unsupported?: string;
  box?: Box;
  shifts?: Shift[];
  isNorthFirst?: boolean;
  /** The unit of a geographic system that does not count in degrees. */
  degrees?: number;
  /** Metres: the most that it was found to differ from PROJ, if that is more than a few. */
  error?: number;
  /** Whether it is on an old datum for which no shift is known. */
  isAdrift?: boolean;
}

export interface CrsOptions {
  /** Reads each point with the datum shift of its own region, which a map's projection must not. */
  byRegion?: boolean;
  /** Makes the axes point east and north, whatever the system says. */
  upright?: boolean;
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

async function lookUp(name: string, code: number): Promise<System> {
  const { shardOf } = await import('../../../generated/epsg/index.js');
  const table: Record<number, System> = JSON.parse((await shardOf(code)).default);
  return (
    table[code] ??
    refuse(name, 'is not a known EPSG or Esri code. Check it, or give a proj4 string')
  );
}

/** Loads proj4 and, for a code, its definition. Both are our own files. */
export async function loadCrs(given: string, options?: CrsOptions): Promise<Crs> {
  const code = epsgCodeOf(given);
  if (code === undefined && !/\+proj=|^\s*[A-Z]+\[/.test(given)) {
    refuse(given, 'is neither an EPSG code, like EPSG:2056, nor a proj4 string');
  }
  const [{ default: proj4 }, system] = await Promise.all([
    import('proj4'),
    code === undefined ? { definition: given.trim() } : lookUp(given, code),
  ]);
  return crsOf(proj4, code === undefined ? given.trim() : `EPSG:${code}`, system, options);
}

export function crsOf(
  proj4: typeof Proj4,
  name: string,
  system: System,
  { byRegion, upright }: CrsOptions = {},
): Crs {
  const { definition: own = '', box, isNorthFirst, degrees = 1, error = 0, isAdrift } = system;
  const definition = upright ? own.replace(/\+axis=\S+/, '') : own;
  const parameter = (key: string): string | undefined => parameterOf(definition, key);
  if (/^[^@]/.test(parameter('nadgrids') ?? '@')) {
    refuse(name, 'needs a grid file. Replace +nadgrids with +towgs84, or use the EPSG code');
  }

  let shifts: Shifts;
  try {
    shifts = new Shifts(system.shifts ?? [], box ?? [-180, -90, 180, 90], (values) =>
      converterOf(proj4, values ? `${definition} +towgs84=${values}` : definition, degrees),
    );
  } catch {
    const lacking = system.unsupported ?? parameter('proj');
    const kind = lacking ? ` (${lacking})` : '';
    return refuse(
      name,
      `uses a projection that proj4 cannot compute${kind}. Convert the data to WGS 84`,
    );
  }

  const method = parameter('proj') ?? (/^\s*GEO/.test(definition) ? 'longlat' : '');
  const isDegrees = /^(longlat|latlong)$/.test(method);
  const zone = parameter('zone');
  const longitude = zone
    ? Number(zone) * 6 - 183
    : Number(parameter('lon_0') ?? parameter('lonc') ?? 0);
  const feet = /ft$/.test(parameter('units') ?? '') ? 0.3048 : 1;

  return {
    ...{ name, method, box, isDegrees, isNorthFirst },
    isTurned: (parameter('axis') ?? 'enu') !== 'enu',
    origin: [
      longitude + (Number(parameter('pm')) || 0),
      Number(parameter('lat_0') ?? parameter('lat_1') ?? 0),
    ],
    metresPerUnit: isDegrees ? METRES_PER_DEGREE * degrees : Number(parameter('to_meter') ?? feet),
    fromLonLat: shifts.main.fromLonLat,
    toLonLat: byRegion ? (point) => shifts.toLonLat(point) : shifts.main.toLonLat,
    errorAt: (points) =>
      isAdrift && !error ? NaN : Math.max(error, ...points.map((point) => shifts.guessAt(point))),
  };
}
