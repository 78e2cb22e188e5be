// Tables in HTML, which many programs export under the name .xls.
import { MAX_DEPTH } from '../../base/plain-data.js';
import type { Work } from '../../base/slices.js';
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import { GridBuilder } from '../table/grid-builder.js';
import { PLAIN, TYPED } from '../table/grid.js';
import type { ReadFormat } from '../types.js';
import { CLOSE, Markup, OPEN } from './markup.js';
import { checkSheetCount, readSheets, type Sheet } from './sheets.js';

/** HTML's own limit on `colspan`. */
const WIDEST_SPAN = 1000;

interface Cell {
  /** Its lines, as `<br>` parts them. */
  lines: string[];
  /** The exact number that Excel or LibreOffice notes beside a rounded one. */
  value: string | undefined;
  columns: number;
  rows: number;
}

function contentOf({ lines, value }: Cell): [text: string, kind: number] {
  const shown = lines
    .map((line) => line.replace(/[ \t\r\n]+/g, ' ').trim())
    .join('\n')
    .trim();
  const isRounded = value && Number.isFinite(+value) && /^-?(0|[1-9]\d*)([.,]\d+)?$/.test(shown);
  return isRounded ? [value, TYPED] : [shown, PLAIN];
}

/** One table. Its cells and rows need no closing tags. */
class HtmlTable {
  readonly builder: GridBuilder;
  cell: Cell | undefined;

  /** By column: a cell that reaches down from a row above. */
  readonly #spans = new Map<number, { cell: Cell; lastLine: number }>();
  #line = 1;
  #column = 0;
  #isInRow = false;

  constructor(builder: GridBuilder) {
    this.builder = builder;
  }

  openRow(): void {
    this.closeRow();
    this.#isInRow = true;
  }

  openCell(xml: Markup): void {
    this.closeCell();
    this.#isInRow = true;
    this.cell = {
      lines: [''],
      value: xml.attribute('num') ?? xml.attribute('sdval'),
      columns: Math.min(WIDEST_SPAN, xml.count('colspan', 1) || 1),
      rows: xml.count('rowspan', 1),
    };
  }

  closeCell(): void {
    const { cell } = this;
    if (!cell) return;

    this.#passSpans();
    if (cell.rows > 1)
      this.#spans.set(this.#column, { cell, lastLine: this.#line + cell.rows - 1 });
    this.#add(cell);
    this.cell = undefined;
  }

  closeRow(): void {
    this.closeCell();
    if (!this.#isInRow) return;

    if (this.#column > 0) this.#passSpans();
    this.builder.endRow(this.#line++);
    this.#column = 0;
    this.#isInRow = false;
  }

  #passSpans(): void {
    for (let span; (span = this.#spans.get(this.#column)) && span.lastLine >= this.#line;) {
      this.builder.moveTo(this.#column);
      this.#add(span.cell);
    }
  }

  #add(cell: Cell): void {
    this.builder.add(this.#column, ...contentOf(cell));
    this.#column += cell.columns;
  }
}

function* readTables(bytes: Uint8Array, job: ReadJob): Work<Sheet[]> {
  const xml = new Markup(bytes);
  const sheets: Sheet[] = [];
  const open: { table: HtmlTable; sheet: Sheet }[] = [];
  let builder = new GridBuilder('sheet', job);

  const openTable = (): void => {
    const { grid } = (builder = builder.next());
    const sheet = { name: xml.attribute('id') ?? `Table ${sheets.length + 1}`, load: () => grid };
    checkSheetCount(sheets.push(sheet), job);
    if (open.push({ table: new HtmlTable(builder), sheet }) > MAX_DEPTH)
      job.fail('too-deep', `It nests more than ${MAX_DEPTH} deep.`);
  };

  const visit = (): void => {
    const table = open.at(-1)?.table;
    const lines = table?.cell?.lines;

    if (xml.kind === OPEN) {
      if (xml.is('td') || xml.is('th')) table?.openCell(xml);
      else if (xml.is('tr')) table?.openRow();
      else if (xml.is('br') || xml.is('p') || xml.is('div') || xml.is('li')) lines?.push('');
      else if (xml.is('table')) openTable();
      else if (xml.is('script') || xml.is('style'))
        xml.skipContent(xml.is('style') ? 'style' : 'script');
    } else if (xml.kind === CLOSE) {
      if (xml.is('td') || xml.is('th')) table?.closeCell();
      else if (xml.is('tr')) table?.closeRow();
      else if (xml.is('table')) open.pop()?.table.closeRow();
    } else if (lines) lines[lines.length - 1] += xml.text();
  };
  yield* xml.walk(visit, (done, total) => job.progress(done, total));

  // A cell that is still open may have lost the end of its number.
  for (const { table, sheet } of open) {
    table.cell = undefined;
    table.closeRow();
    sheet.warning = 'The table has no end, so the file may be cut off. Export it again.';
  }
  return sheets;
}

export async function readHtmlTable(bytes: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  const sheets = await job.run(readTables(await utf8OfFile(bytes, job), job));
  const refusePage = (): never =>
    job.fail(
      'unknown-format',
      'It is a web page, and none of its tables has coordinates. Link to the file itself, and make sure that it needs no login.',
    );

  await readSheets(sheets, job, /\.xls$/i.test(job.options.name ?? '') ? undefined : refusePage);
  return 'html';
}
