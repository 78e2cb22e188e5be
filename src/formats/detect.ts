import type { ReadJob } from './job.js';

export const WKT_START =
  /^\s*(SRID=\d+\s*;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\(|EMPTY\b)/i;

const NMEA_SENTENCE = /\$[A-Z]{2}(GGA|RMC|GLL|GNS|GSV|GSA|VTG|ZDA),/;

const FORMATS = 'GeoJSON, TopoJSON, GPX, KML, KMZ, NMEA, CSV or WKT';

/** Files that people do point a map at, with what to do instead. */
const UNREADABLE: [start: RegExp, advice: string][] = [
  [/^PMTiles/, 'It is a PMTiles archive. Show it with <geo-tiles> or <geo-source>.'],
  [/^SQLite format/, 'It is a GeoPackage or MBTiles database. Export it as GeoJSON or PMTiles.'],
  [/^\0\0'\n/, 'It is a shapefile. Export it as GeoJSON.'],
  [/^ÐÏ.à/, 'It is an Excel workbook. Save the sheet as CSV.'],
  [/^%PDF/, `It is a PDF. Use ${FORMATS}.`],
];

/** What may come before the root of an XML document. */
const PROLOG = /\s*(<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>)/iy;

function rootOf(text: string): string {
  let start = 0;
  for (PROLOG.lastIndex = 0; PROLOG.test(text);) start = PROLOG.lastIndex;
  return /^\s*<(?:[\w.-]+:)?([\w.-]+)/.exec(text.slice(start, start + 2 ** 16))?.[1] ?? '';
}

/** The kind of a text, from its content. The name only settles what the content leaves open. */
export function detect(
  text: string,
  job: ReadJob,
): 'json' | 'gpx' | 'kml' | 'nmea' | 'wkt' | 'csv' {
  const refuse = (cause: string): never => job.fail('unknown-format', cause);
  const start = text.search(/\S/);
  if (start < 0) refuse('It is empty.');

  const head = text.slice(start, start + 2 ** 16);
  const hint = /\.(\w+)$/.exec(job.options.name ?? '')?.[1].toLowerCase() ?? '';
  const advice = UNREADABLE.find(([pattern]) => pattern.test(head))?.[1];
  if (advice) refuse(advice);

  if (head.startsWith('<')) {
    const root = rootOf(text);
    if (/^gpx$/i.test(root)) return 'gpx';
    if (/^(kml|Document|Folder|Placemark)$/.test(root)) return 'kml';
    if (
      /^(html|head|body|div|script|meta|title|h1|p|br)$/i.test(root) ||
      /^<!doctype html/i.test(head)
    ) {
      refuse(
        'It is a web page, not map data. Link to the file itself, and make sure that it needs no login.',
      );
    }
    if (root && !/^[ct]sv$/.test(hint))
      refuse(`It is XML that starts with <${root}>. Use ${FORMATS}.`);
  }

  // eslint-disable-next-line no-control-regex -- a JSON text sequence starts with a record separator
  if (/^(\x1e|\{|\[\s*([{[\]]|$))/.test(head)) return 'json';
  if (WKT_START.test(head)) return 'wkt';
  if (NMEA_SENTENCE.test(head)) return 'nmea';

  // eslint-disable-next-line no-control-regex -- text has no such characters
  if (/[\0-\x08]/.test(head.slice(0, 1024))) refuse(`It is not a text file. Use ${FORMATS}.`);
  if (hint.endsWith('json') && !head.includes('\n')) return 'json';
  return 'csv';
}
