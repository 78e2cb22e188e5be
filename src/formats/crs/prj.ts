// A coordinate system in well-known text, as in a .prj file.
import { shiftOf } from './datums.js';

export interface Prj {
  /** What `loadCrs` takes. */
  definition: string;
  /** The name that the text gives itself. */
  title: string;
  /** The name of an old datum whose shift to WGS 84 is not known. */
  unknownDatum?: string;
}

export const isWktCrs = (text: string): boolean => /^\s*[A-Z_]+\s*\[/.test(text);

/** The longest definitions have about 2,000 characters. */
const LONGEST = 2 ** 14;

const DATUM =
  /DATUM\s*\[\s*"([^"]*)"\s*,\s*SPHEROID\s*\[\s*"[^"]*"\s*,\s*([\d.]+)[^[\]]*(\[[^\]]*\])?\s*\]/;

/** The first element with one of these keywords, with all that is inside it. */
function elementOf(text: string, keywords: RegExp): string {
  const start = Math.max(0, text.search(keywords));
  let depth = 0;

  for (const { 0: token, index } of text.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (token === '[') depth++;
    if (token === ']' && --depth === 0) return text.slice(start, start + index + 1);
  }
  return text;
}

/** Leaves out the vertical system, and adds the datum's shift. */
export function readPrj(text: string): Prj {
  const wkt = elementOf(text.slice(0, LONGEST).trim(), /\b(PROJ|GEOG|BOUND)CR?S\s*\[/);
  const title = /"([^"]*)"/.exec(wkt)?.[1] ?? '';
  const [datum = '', name = '', radius] = DATUM.exec(wkt) ?? [];
  const shift = /TOWGS84\s*\[([^\]]*)/.exec(wkt)?.[1] ?? shiftOf(name);

  // Datums on the ellipsoid of GPS are within about a metre of WGS 84, and a sphere has no shift.
  const isModern = Math.abs(Number(radius) - 6378137) < 3 && !/[1-9]/.test(shift ?? '');
  const isPlain = /PRIMEM\s*\[\s*"[^"]*"\s*,\s*0(\.0*)?\s*[,\]]/.test(wkt) && /"degree/i.test(wkt);
  if (wkt.startsWith('GEOGCS') && isModern && isPlain) return { definition: 'EPSG:4326', title };

  if (shift && !wkt.includes('TOWGS84'))
    return { definition: wkt.replace(datum, () => `${datum},TOWGS84[${shift}]`), title };

  const isKnown = !datum || shift || isModern || /sphere/i.test(datum.replace('SPHEROID', ''));
  return isKnown ? { definition: wkt, title } : { definition: wkt, title, unknownDatum: name };
}
