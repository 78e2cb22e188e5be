// The built-in formats. Each is known here by its first bytes, and its reader loads when a file needs it.
import { headOf } from './decode.js';
import { isJsonText, isNmeaText, refuseUnreadable, WKT_START, xmlRootOf } from './detect.js';
import { ReadJob } from './job.js';
import { readBatch } from './read-batch.js';
import { fromBytes, fromText } from './reader.js';
import { addFormat, type Format } from './registry.js';

const readCsv = fromBytes(async () => (await import('./csv/csv.js')).readCsv);

/** In the order in which they are asked. */
const FORMATS: Format[] = [
  {
    name: 'kmz',
    detect: (bytes) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9,
    read: fromBytes(async () => (await import('./archive.js')).readKmz),
  },
  {
    name: 'gzip',
    detect: (bytes) => bytes[0] === 0x1f && bytes[1] === 0x8b,
    async read(bytes, options) {
      const { gunzip } = await import('./archive.js');
      const inner = await gunzip(bytes, new ReadJob(options));
      if (this.detect(inner, ''))
        new ReadJob(options).fail('too-deep', 'It is gzipped more than once. Unzip it.');
      return readBatch(inner, options);
    },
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
