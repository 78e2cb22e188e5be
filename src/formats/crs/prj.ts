// A coordinate system in well-known text, as in a .prj file. It becomes a proj4 string here, because
// proj4 misreads some of Esri's spellings without a word: polar grids land 2,000 km off.
import { shiftOf } from './datums.js';

export interface Prj {
  /** What `loadCrs` takes. There is none for a projection that is not known. */
  definition?: string;
  /** The name that the text gives itself. */
  title: string;
  /** Degrees for each unit of a geographic system. Some French ones count in grads. */
  degreesPerUnit?: number;
  /** The name of an old datum whose shift to WGS 84 is not known. */
  unknownDatum?: string;
}

export const isWktCrs = (text: string): boolean => /^\s*[A-Z_]+\s*\[/.test(text);

/** The longest definitions have about 2,000 characters. */
const LONGEST = 2 ** 14;

/** Projections by their names in Esri's and the OGC's spelling, in lower case and without marks. */
const METHODS: [names: RegExp, method: string][] = [
  [/^(transversemercator(complex|southorientated)?|gausskruger)$/, 'tmerc'],
  [/^lambertconformalconic([12]sp)?$/, 'lcc'],
  [/^albers(conicequalarea)?$/, 'aea'],
  [/^mercator([12]sp|auxiliarysphere)?$/, 'merc'],
  [/^(double|oblique)stereographic$/, 'sterea'],
  [/^(polar)?stereographic((north|south)pole)?$/, 'stere'],
  [
    /^(hotineobliquemercator(azimuth(center|naturalorigin))?|rectifiedskeworthomorphic(center|naturalorigin))$/,
    'omerc',
  ],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^azimuthalequidistant$/, 'aeqd'],
  [/^equidistantconic$/, 'eqdc'],
  [/^(equidistantcylindrical|equirectangular|platecarree)$/, 'eqc'],
  [/^cylindricalequalarea$/, 'cea'],
  [/^cassini(soldner)?$/, 'cass'],
  [/^polyconic$/, 'poly'],
  [/^krovak$/, 'krovak'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^mollweide$/, 'moll'],
  [/^robinson$/, 'robin'],
  [/^sinusoidal$/, 'sinu'],
  [/^millercylindrical$/, 'mill'],
  [/^equalearth$/, 'eqearth'],
];

/** ProjValues by name, and whether each is an angle, a length or a plain number. */
const PARAMETERS: [names: RegExp, key: string, unit?: 'angle' | 'length'][] = [
  [/^falseeasting$/, 'x_0', 'length'],
  [/^falsenorthing$/, 'y_0', 'length'],
  [/^(centralmeridian|longitudeof(center|(natural)?origin))$/, 'lon_0', 'angle'],
  [/^latitudeof(center|(natural)?origin)$/, 'lat_0', 'angle'],
  [/^standardparallel1$/, 'lat_1', 'angle'],
  [/^standardparallel2$/, 'lat_2', 'angle'],
  [/^scalefactor/, 'k_0'],
  [/^azimuth$/, 'alpha', 'angle'],
  [/^(rectifiedgridangle|xyplanerotation)$/, 'gamma', 'angle'],
];

type ProjValues = Record<string, number | string | undefined>;

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** The first element with one of these keywords, with all that is inside it. */
function elementOf(text: string, keywords: string): string {
  const start = text.search(new RegExp(`\\b(${keywords})\\s*\\[`));
  let depth = 0;

  for (const { 0: token, index } of text.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (token === '[') depth++;
    if (token === ']' && --depth === 0) return text.slice(start, start + index + 1);
  }
  return '';
}

const nameOf = (element: string): string => /"([^"]*)"/.exec(element)?.[1] ?? '';

/** The numbers that follow an element's name. */
function numbersOf(element: string): number[] {
  return element
    .replace(/^[^"]*"[^"]*"\s*,/, '')
    .split(',')
    .map(parseFloat);
}

/** What each method needs beyond its parameters as they are written. */
function adjust(proj: string, name: string, given: ProjValues, wkt: string): ProjValues {
  const { lat_0, lat_1, lon_0, alpha, gamma } = given;

  if (name.endsWith('southorientated')) return { mirror: 1 };
  if (proj === 'lcc') return { lat_1: lat_1 ?? lat_0, lat_0: lat_0 ?? lat_1 };
  if (/^(merc|eqc|cea)$/.test(proj)) return { lat_ts: lat_1, lat_1: undefined };
  if (proj === 'stere' && /pol/.test(name)) {
    const parallel = Number(lat_1 ?? lat_0);
    return {
      lat_0: parallel < 0 ? -90 : 90,
      lat_ts: Math.abs(parallel) < 90 ? parallel : undefined,
      lat_1: undefined,
    };
  }
  if (proj === 'krovak') {
    const isEastNorth = /"X_Scale"\s*,\s*-1|AXIS\s*\[[^\]]*EAST/i.test(wkt);
    return { gamma: undefined, proj: isEastNorth ? proj : undefined };
  }
  if (proj !== 'omerc') return {};

  const isCentred = name.endsWith('center');
  if (isCentred && alpha === 90) return { proj: 'somerc', alpha: undefined, gamma: undefined };
  return {
    lonc: lon_0,
    lon_0: undefined,
    gamma: gamma ?? alpha,
    no_uoff: isCentred ? undefined : '',
  };
}

/** The parameters of the projection, in degrees and metres. */
function projectionOf(wkt: string, geographic: string, degreesPerUnit: number): ProjValues {
  const own = wkt.replace(geographic, '');
  const name = plain(nameOf(elementOf(own, 'PROJECTION')));
  const proj = METHODS.find(([names]) => names.test(name))?.[1];
  const [metres = 1] = numbersOf(elementOf(own, 'UNIT'));
  const given: ProjValues = { proj, x_0: 0, y_0: 0, lon_0: 0, to_meter: metres };

  for (const [, label, value] of own.matchAll(/PARAMETER\s*\[\s*"([^"]*)"\s*,([^\],]*)/g)) {
    const [, key, unit] = PARAMETERS.find(([names]) => names.test(plain(label))) ?? [];
    if (key) given[key] = Number(value) * (unit === 'angle' ? degreesPerUnit : unit ? metres : 1);
  }
  return proj ? { lat_0: 0, ...given, ...adjust(proj, name, given, own) } : {};
}

function toProjString(parameters: ProjValues): string {
  return Object.entries(parameters)
    .flatMap(([key, value]) =>
      value === undefined ? [] : value === '' ? `+${key}` : `+${key}=${value}`,
    )
    .join(' ');
}

/** Leaves out the vertical system, and adds the datum's shift. */
export function readPrj(text: string): Prj {
  const wkt = elementOf(text.slice(0, LONGEST), '(PROJ|GEOG|GEOD|BOUND)CR?S');
  const title = nameOf(wkt || text);
  const code = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/.exec(wkt)?.[1];
  const geographic = elementOf(wkt, 'GEOGCS');

  // The second version of WKT has one spelling, which proj4 knows.
  if (!geographic) return { definition: code ? `EPSG:${code}` : wkt || undefined, title };
  if (/auxiliary_sphere|pseudo.mercator|web.mercator/i.test(wkt))
    return { definition: 'EPSG:3857', title };

  const datum = nameOf(elementOf(geographic, 'DATUM'));
  const [a, rf] = numbersOf(elementOf(geographic, 'SPHEROID'));
  const [meridian] = numbersOf(elementOf(geographic, 'PRIMEM'));
  const degreesPerUnit =
    +((numbersOf(elementOf(geographic, 'UNIT'))[0] * 180) / Math.PI).toFixed(7) || 1;
  const shift = /TOWGS84\s*\[([^\]]*)/.exec(geographic)?.[1].replace(/\s/g, '') ?? shiftOf(datum);

  // Datums on the ellipsoid of GPS are within about a metre of WGS 84, and a sphere has no shift.
  const isModern = Math.abs(a - 6378137) < 3 && !/[1-9]/.test(shift ?? '');
  const unknownDatum = shift || isModern || !rf ? undefined : datum;
  const isProjected = wkt !== geographic;
  if (!isProjected && isModern && !meridian && degreesPerUnit === 1)
    return { definition: 'EPSG:4326', title };

  const { mirror, ...projection }: ProjValues = isProjected
    ? projectionOf(wkt, geographic, degreesPerUnit)
    : { proj: 'longlat' };
  if (!projection.proj || !(a > 0)) return { definition: code && `EPSG:${code}`, title };

  // Westings and southings are eastings and northings in a unit of minus one.
  if (mirror) projection.to_meter = -Number(projection.to_meter);
  const earth = { a, ...(rf ? { rf } : { b: a }), towgs84: shift, pm: meridian || undefined };
  const definition = toProjString({ proj: projection.proj, ...projection, ...earth });
  return { definition, title, unknownDatum, degreesPerUnit: isProjected ? 1 : degreesPerUnit };
}
