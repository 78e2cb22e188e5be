// The formats of tables. Each is known here by its first bytes, and its reader loads when a file needs it.
import { headOf } from './decode.js';
import { hasBytes, xmlRootOf } from './detect.js';
import { ReadJob } from './job.js';
import { fromBytes } from './reader.js';
import type { Format } from './registry.js';
import { zipNames } from './zip-directory.js';

const hasPart = (bytes: Uint8Array, path: string): boolean =>
  zipNames(bytes).some((name) => name.toLowerCase() === path);

/** The first entry of the zip names its kind, and is not packed. Some writers put it elsewhere. */
function isOds(bytes: Uint8Array): boolean {
  if (xmlRootOf(bytes) === 'document') return headOf(bytes).includes('opendocument.spreadsheet');

  const isOther = /opendocument\.(text|presentation|graphics)/.test(
    String.fromCharCode(...bytes.subarray(30, 100)),
  );
  return !isOther && hasPart(bytes, 'content.xml') && hasPart(bytes, 'mimetype');
}

const HTML_ROOTS =
  /^(html|head|body|meta|title|link|style|table|div|center|font|span|b|p|br|h\d)$/i;

export const TABLE_FORMATS: Format[] = [
  {
    name: 'xlsx',
    detect: (bytes) => hasPart(bytes, 'xl/workbook.xml'),
    read: fromBytes(async () => (await import('./workbook/xlsx.js')).readXlsx),
  },
  {
    name: 'ods',
    detect: isOds,
    read: fromBytes(async () => (await import('./workbook/ods.js')).readOds),
  },
  {
    name: 'spreadsheetml',
    detect: (bytes) => xmlRootOf(bytes) === 'Workbook',
    read: fromBytes(async () => (await import('./workbook/spreadsheet-ml.js')).readSpreadsheetMl),
  },
  {
    name: 'html',
    detect: (bytes) => HTML_ROOTS.test(xmlRootOf(bytes)) && /<table[\s>]/i.test(headOf(bytes)),
    read: fromBytes(async () => (await import('./workbook/html-table.js')).readHtmlTable),
  },
  {
    // An xlsx with a password lies in the same container as an old workbook.
    name: 'xls',
    detect: (bytes) => hasBytes(bytes, '\xd0\xcf\x11\xe0') || hasPart(bytes, 'xl/workbook.bin'),
    read: (_, options) =>
      new ReadJob(options).fail(
        'unknown-format',
        'It is a binary Excel workbook, or one with a password. Save it as xlsx, with no password.',
      ),
  },
];
