// What the first bytes of a file say about it.
import { checkEncoding, headOf } from './decode.js';
import type { ReadJob } from './job.js';

export const WKT_START =
  /^\s*(SRID=\d+\s*;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\(|EMPTY\b)/i;

const NMEA_SENTENCE = /\$[A-Z]{2}(GGA|RMC|GLL|GNS|GSV|GSA|VTG|ZDA),/;

const FORMATS = 'GeoJSON, KML, GPX, CSV, xlsx, a zipped Shapefile or a GeoPackage';

/** Files that people do point a map at, with what to do instead. */
const UNREADABLE: [start: RegExp, advice: string][] = [
  [/^PMTiles/, 'It is a PMTiles archive. Show it with <geo-tiles> or <geo-source>.'],
  [/^....ftyp(hei|mif1)/s, 'It is a HEIC photo. Export it as JPEG, with its location.'],
  [
    /^....\n\tOSMHeader/s,
    'It is an OpenStreetMap PBF file. Convert it to a GeoPackage or PMTiles.',
  ],
  [/^(II\*\0|MM\0\*)/, 'It is a TIFF image. Convert it to tiles.'],
  [/^(7z¼¯|Rar!)/, 'It is a 7z or RAR archive. Pack its files as a zip.'],
  [/^ÐÏ.à/, 'It is an Excel workbook. Save the sheet as CSV.'],
  [/^%PDF/, `It is a PDF. Use ${FORMATS}.`],
];

/** What may come before the root of an XML document. */
const PROLOG = /\s*(<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>)/iy;

/** The name of the root element, without its prefix. It is empty for anything but XML. */
export function xmlRootOf(bytes: Uint8Array): string {
  const head = headOf(bytes);
  if (!head.startsWith('<')) return '';

  let start = 0;
  for (PROLOG.lastIndex = 0; PROLOG.test(head);) start = PROLOG.lastIndex;
  return /^\s*<(?:[\w.-]+:)?([\w.-]+)/.exec(head.slice(start))?.[1] ?? '';
}

const extensionOf = (fileName = ''): string => /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';

/** Whether the file is neither markup nor in a binary format that we know. */
const isPlainText = (bytes: Uint8Array): boolean => !xmlRootOf(bytes) && !adviceFor(bytes);

const isBinary = (bytes: Uint8Array): boolean =>
  // eslint-disable-next-line no-control-regex -- text has no such characters
  /[\0-\x08][^]*[\0-\x08]/.test(headOf(bytes).slice(0, 1024));

function adviceFor(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return UNREADABLE.find(([pattern]) => pattern.test(start))?.[1];
}

export function isJsonText(bytes: Uint8Array, fileName: string): boolean {
  const head = headOf(bytes);
  // eslint-disable-next-line no-control-regex -- a JSON text sequence starts with a record separator
  if (/^(\x1e|\{|\[\s*([{[\]]|$))/.test(head)) return true;
  if (!head || !isPlainText(bytes)) return false;

  // GeoJSON behind a comment or `var data =` is broken JSON, and not a table. A table doubles its quotes.
  if (/[^"]"type"\s*:\s*"(Feature|FeatureCollection|Topology)"/.test(head)) return true;
  if (/[^"]"(osm3s|spatialReference)"\s*:\s*\{/.test(head)) return true;

  const isOther = WKT_START.test(head) || NMEA_SENTENCE.test(head) || isBinary(bytes);
  return extensionOf(fileName).endsWith('json') && !head.includes('\n') && !isOther;
}

/** Whether a file has these bytes, one for each character, at an offset. */
export function hasBytes(bytes: Uint8Array, magic: string, offset = 0): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + magic.length)) === magic;
}

/** A table could have a column of this name, but no control character after it. */
export function isParquet(bytes: Uint8Array): boolean {
  return (
    hasBytes(bytes, 'PAR1') && (bytes[4] === 0x15 || hasBytes(bytes, 'PAR1', bytes.length - 4))
  );
}

/** GML has no root of its own. A server's error counts too, so that its words are passed on. */
export function isGml(bytes: Uint8Array): boolean {
  const root = xmlRootOf(bytes);
  if (/(FeatureCollection|ExceptionReport)$/.test(root)) return true;
  return (
    root !== '' && root !== 'html' && /["']http:\/\/www\.opengis\.net\/gml/.test(headOf(bytes))
  );
}

/** The members of Overpass come before its list, and an element starts with its type and its id. */
export function isOsmJson(bytes: Uint8Array): boolean {
  const head = headOf(bytes).slice(0, 2048);
  const start = head.search(/"elements"\s*:\s*\[/);
  if (!head.startsWith('{') || start < 0 || head.slice(0, start).includes('[')) return false;
  return head.includes('"osm3s"') || /"type"\s*:\s*"(node|way|relation)"/.test(head);
}

export function isNmeaText(bytes: Uint8Array): boolean {
  return NMEA_SENTENCE.test(headOf(bytes)) && isPlainText(bytes);
}

/** Refuses, with advice, a file that no format has claimed and that cannot be a table. */
export function refuseUnreadable(bytes: Uint8Array, job: ReadJob): void {
  const refuse = (cause: string): never => job.fail('unknown-format', cause);
  const [head, root, advice] = [headOf(bytes), xmlRootOf(bytes), adviceFor(bytes)];

  checkEncoding(bytes, job);
  if (!head) refuse('It is empty.');
  if (advice) refuse(advice);
  if (
    /^(html|head|body|div|script|meta|title|h1|p|br)$/i.test(root) ||
    /^<!doctype html/i.test(head)
  )
    refuse(
      'It is a web page, not map data. Link to the file itself, and make sure that it needs no login.',
    );
  if (root && !/^[ct]sv$/.test(extensionOf(job.options.name)))
    refuse(`It is XML that starts with <${root}>. Use ${FORMATS}.`);
  if (isBinary(bytes) && extensionOf(job.options.name).match(/^(dbf|shx)$/))
    refuse('It is one part of a Shapefile. Zip it with the .shp file and the others.');
  if (isBinary(bytes)) refuse(`It is not a text file. Use ${FORMATS}.`);
}
