// The built-in formats. Each is known here by its first bytes, and its reader loads when a file needs it.
import { headOf } from './decode.js';
import {
  hasBytes,
  isGml,
  isJsonText,
  isNmeaText,
  isOsmJson,
  isParquet,
  refuseUnreadable,
  WKT_START,
  xmlRootOf,
} from './detect.js';
import { ReadJob } from './job.js';
import { fromBytes, fromText } from './reader.js';
import { addFormat, type Format } from './registry.js';
import { TABLE_FORMATS } from './table-formats.js';
import { isZip } from './zip-directory.js';

const readCsv = fromBytes(async () => (await import('./csv/csv.js')).readCsv);

/** In the order in which they are asked. */
const FORMATS: Format[] = [
  ...TABLE_FORMATS,
  {
    name: 'zip',
    detect: isZip,
    read: async (bytes, options) => (await import('./archive.js')).readZip(bytes, options),
  },
  {
    name: 'gzip',
    detect: (bytes) => hasBytes(bytes, '\x1f\x8b'),
    read: async (bytes, options) => (await import('./gzip.js')).readGzip(bytes, options),
  },
  {
    name: 'shapefile',
    detect: (bytes) => hasBytes(bytes, '\0\0\x27\n\0\0\0\0'),
    read: fromBytes(async () => (await import('./shapefile/shapefile.js')).readShp),
  },
  {
    name: 'geopackage',
    detect: (bytes) => hasBytes(bytes, 'SQLite format 3\0'),
    read: fromBytes(async () => (await import('./geopackage/geopackage.js')).readGeoPackage),
  },
  {
    name: 'flatgeobuf',
    detect: (bytes) => hasBytes(bytes, 'fgb') && bytes[3] < 9 && hasBytes(bytes, 'fgb', 4),
    read: fromBytes(async () => (await import('./flatgeobuf/flatgeobuf.js')).readFlatGeobuf),
  },
  {
    name: 'geoparquet',
    detect: isParquet,
    read: fromBytes(async () => (await import('./parquet/geoparquet.js')).readGeoParquet),
  },
  {
    name: 'fit',
    detect: (bytes) => (bytes[0] === 12 || bytes[0] === 14) && hasBytes(bytes, '.FIT', 8),
    read: fromBytes(async () => (await import('./device/fit.js')).readFit),
  },
  {
    name: 'jpeg',
    detect: (bytes) => hasBytes(bytes, '\xff\xd8\xff'),
    read: fromBytes(async () => (await import('./device/photo.js')).readPhoto),
  },
  {
    name: 'gpx',
    detect: (bytes) => /^gpx$/i.test(xmlRootOf(bytes)),
    read: fromText(async () => (await import('./xml/gpx.js')).readGpx),
  },
  {
    name: 'kml',
    detect: (bytes) => /^(kml|Document|Folder|Placemark)$/.test(xmlRootOf(bytes)),
    read: fromText(async () => (await import('./xml/kml.js')).readKml),
  },
  {
    name: 'tcx',
    detect: (bytes) => xmlRootOf(bytes) === 'TrainingCenterDatabase',
    read: fromText(async () => (await import('./xml/tcx.js')).readTcx),
  },
  {
    name: 'osm',
    detect: (bytes) => xmlRootOf(bytes) === 'osm',
    read: fromText(async () => (await import('./osm/osm-xml.js')).readOsmXml),
  },
  {
    name: 'georss',
    detect: (bytes) => /^(rss|feed|RDF)$/.test(xmlRootOf(bytes)),
    read: fromText(async () => (await import('./xml/georss.js')).readGeoRss),
  },
  {
    name: 'gml',
    detect: isGml,
    read: fromText(async () => (await import('./xml/gml.js')).readGml),
  },
  {
    name: 'overpass',
    detect: isOsmJson,
    read: fromText(async () => (await import('./osm/osm-json.js')).readOsmJson),
  },
  {
    name: 'geojson',
    detect: isJsonText,
    read: fromText(async () => (await import('./geojson.js')).readJson),
  },
  {
    name: 'wkt',
    detect: (bytes) => WKT_START.test(headOf(bytes)),
    read: fromText(async () => (await import('./wkt.js')).readWkt),
  },
  {
    name: 'nmea',
    detect: isNmeaText,
    read: fromText(async () => (await import('./nmea.js')).readNmea),
  },
  {
    // Any text may be a table, so this is also where a file in no format is refused.
    name: 'csv',
    detect: () => true,
    read(bytes, options) {
      refuseUnreadable(bytes, new ReadJob(options));
      return readCsv(bytes, options);
    },
  },
];

export function addBuiltInFormats(): void {
  for (const format of FORMATS.toReversed()) addFormat(format);
}
