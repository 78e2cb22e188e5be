// The workbook of Excel since 2007: a zip of XML parts.
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import type { ReadFormat } from '../types.js';
import { Zip } from '../zip.js';
import { CLOSE, Markup, OPEN } from './markup.js';
import { builtInCode, numberFormatOf, type NumberFormat } from './number-formats.js';
import { checkSheetCount, readSheets, refuseCutOff, type Sheet } from './sheets.js';
import { readSharedTexts, SheetParser, type Shared } from './xlsx-sheet.js';

/** The parts of a workbook, which point at each other by their paths. */
class Parts {
  readonly #zip: Zip;
  readonly #job: ReadJob;

  constructor(bytes: Uint8Array, job: ReadJob) {
    this.#zip = new Zip(bytes, job);
    this.#job = job;
  }

  /** As UTF-8. A part that is missing is empty. */
  async read(path: string | undefined): Promise<Uint8Array> {
    const entry = path === undefined ? undefined : this.#zip.find(path);
    return entry ? utf8OfFile(await this.#zip.read(entry), this.#job) : new Uint8Array(0);
  }

  /** Calls back at each tag of a part. */
  async walk(path: string | undefined, visit: (xml: Markup) => void): Promise<void> {
    const xml = new Markup(await this.read(path));
    await this.#job.run(xml.walk(() => (xml.kind === OPEN || xml.kind === CLOSE) && visit(xml)));
  }
}

interface Link {
  /** The last word of its type, such as "worksheet". */
  type: string;
  path: string;
}

async function linksOf(parts: Parts): Promise<Map<string | undefined, Link>> {
  const links = new Map<string | undefined, Link>();
  await parts.walk('xl/_rels/workbook.xml.rels', (xml) => {
    if (xml.kind !== OPEN || !xml.is('relationship')) return;

    const target = xml.attribute('target') ?? '';
    const path = target.replace(/^(\/|\.\.\/)|^(\.\/)?/, (_, root) => (root ? '' : 'xl/'));
    links.set(xml.attribute('id'), { type: xml.attribute('type')?.split('/').pop() ?? '', path });
  });
  return links;
}

async function formatsOf(
  parts: Parts,
  path: string | undefined,
  is1904: boolean,
): Promise<Shared['formats']> {
  const codes = new Map<number, string>();
  const formats: (NumberFormat | undefined)[] = [];
  let [isInFormats, isInCellStyles] = [false, false];

  await parts.walk(path, (xml) => {
    if (xml.is('numfmts')) isInFormats = xml.kind === OPEN;
    if (xml.is('cellxfs')) isInCellStyles = xml.kind === OPEN;
    if (xml.kind !== OPEN) return;

    const id = xml.count('numfmtid', 0);
    if (isInFormats && xml.is('numfmt')) codes.set(id, xml.attribute('formatcode') ?? '');
    if (isInCellStyles && xml.is('xf'))
      formats.push(numberFormatOf(codes.get(id) ?? builtInCode(id), is1904));
  });
  return formats;
}

export async function readXlsx(bytes: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  const parts = new Parts(bytes, job);
  const links = await linksOf(parts);
  const pathOf = (type: string): string | undefined =>
    [...links.values()].find((link) => link.type === type)?.path;

  const listed: { name: string; isHidden: boolean; path: string }[] = [];
  let is1904 = false;
  await parts.walk('xl/workbook.xml', (xml) => {
    if (xml.kind !== OPEN) return;
    if (xml.is('workbookpr')) is1904 ||= /^(1|true)$/.test(xml.attribute('date1904') ?? '');
    if (!xml.is('sheet')) return;

    const { type, path } = links.get(xml.attribute('id')) ?? refuseCutOff(job);
    const isHidden = /hidden/i.test(xml.attribute('state') ?? '');
    if (type === 'worksheet') listed.push({ name: xml.attribute('name') ?? '', isHidden, path });
    checkSheetCount(listed.length, job);
  });

  // Sheets that share one part would multiply the work, and not the size that is counted.
  if (new Set(listed.map(({ path }) => path.toLowerCase())).size < listed.length) refuseCutOff(job);

  const shared: Shared = {
    texts: await job.run(readSharedTexts(await parts.read(pathOf('sharedStrings')), job)),
    formats: await formatsOf(parts, pathOf('styles'), is1904),
  };
  const sheets = listed.map(({ name, isHidden, path }) => {
    const sheet: Sheet = {
      name,
      isHidden,
      async load() {
        const parser = new SheetParser(await parts.read(path), shared, job);
        const grid = await job.run(parser.read());
        if (parser.uncalculated)
          sheet.warning = `Formulas such as that in row ${parser.uncalculated} were saved without their results. Open the workbook in a spreadsheet program, and save it again.`;
        return grid;
      },
    };
    return sheet;
  });

  await readSheets(sheets, job);
  return 'xlsx';
}
