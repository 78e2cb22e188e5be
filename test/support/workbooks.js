// Small workbooks, written by hand so that a test decides each tag.
import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const zipOf = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, part]) => [
        path,
        typeof part === 'string' ? strToU8(part) : part,
      ]),
    ),
  );

/** A cell is a number, a text, `null`, or its own XML. */
function cellOf(value) {
  if (value === null) return '<c/>';
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

export const sheetXml = (rows, after = '') =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cellOf).join('')}</row>`).join('')}</sheetData>${after}</worksheet>`;

/** The parts of an xlsx. `formats` are those of the styles 1, 2 and so on: a built-in id or a code. */
export function xlsxParts(sheets, { texts = [], formats = [], hidden = [], properties = '' } = {}) {
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const idOf = (format, i) => (typeof format === 'number' ? format : 164 + i);
  const entry = (name, i) =>
    `<sheet name="${name}" sheetId="${i + 1}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="s${i}"/>`;
  const definition = (format, i) =>
    typeof format === 'number' ? '' : `<numFmt numFmtId="${164 + i}" formatCode="${format}"/>`;

  return {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map(entry).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      ...names.map((_, i) => link(`s${i}`, 'worksheet', `worksheets/${i}.xml`)),
      link('t', 'sharedStrings', '/xl/texts.xml'),
      link('f', 'styles', 'styles.xml'),
    ].join('')}</Relationships>`,
    'xl/texts.xml': `<sst>${texts.map((text) => `<si>${text}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map(definition).join('')}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((format, i) => `<xf numFmtId="${idOf(format, i)}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((sheet, i) => [
        `xl/worksheets/${i}.xml`,
        Array.isArray(sheet) ? sheetXml(sheet) : sheet,
      ]),
    ),
  };
}

export const xlsxOf = (sheets, options) => zipOf(xlsxParts(sheets, options));

export const odsContent = (rows) =>
  `<office:document-content><office:body><office:spreadsheet><table:table table:name="One">${rows}</table:table></office:spreadsheet></office:body></office:document-content>`;

export const odsOf = (content) =>
  zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': content });
