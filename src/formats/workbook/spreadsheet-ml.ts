// The XML spreadsheet of Excel 2003, which many programs export under the name .xls.
import type { Work } from '../../base/slices.js';
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import { GridBuilder } from '../table/grid-builder.js';
import { PLAIN, TYPED } from '../table/grid.js';
import type { ReadFormat } from '../types.js';
import { CLOSE, Markup, OPEN } from './markup.js';
import { withMerges, type Merge } from './merges.js';
import { checkSheetCount, readSheets, refuseCutOff, type Sheet } from './sheets.js';

function contentOf(type: string, text: string): [text: string, kind: number] {
  if (type === 'Boolean') return [String(text.trim() === '1'), PLAIN];
  if (type === 'DateTime') return [text.replace(/(T00:00:00)?(\.000)?$/, ''), PLAIN];
  return [text, type === 'Number' ? TYPED : PLAIN];
}

function* readWorksheets(bytes: Uint8Array, job: ReadJob): Work<Sheet[]> {
  const xml = new Markup(bytes);
  const sheets: Sheet[] = [];
  let builder = new GridBuilder('sheet', job);
  let merges: Merge[] = [];
  let data: { type: string; text: string } | undefined;
  let [line, column, nextColumn] = [0, 0, 0];
  let [isInComment, isWhole] = [false, false];

  const open = (): void => {
    if (xml.is('data') && !isInComment) data = { type: xml.attribute('type') ?? '', text: '' };
    else if (xml.is('cell')) {
      column = xml.count('index', nextColumn + 1) - 1;
      nextColumn = column + 1 + xml.count('mergeacross', 0);
      const lastLine = line + xml.count('mergedown', 0);
      if (lastLine > line) merges.push({ column, firstLine: line, lastLine });
    } else if (xml.is('row')) [line, nextColumn] = [xml.count('index', line + 1), 0];
    else if (xml.is('comment')) isInComment = true;
    else if (xml.is('worksheet')) {
      [builder, merges, line] = [builder.next(), [], 0];
      const work = withMerges(builder.grid, merges, job);
      checkSheetCount(
        sheets.push({ name: xml.attribute('name') ?? '', load: () => job.run(work) }),
        job,
      );
    }
  };

  const close = (): void => {
    if (xml.is('data') && data) {
      builder.add(column, ...contentOf(data.type, data.text));
      data = undefined;
    } else if (xml.is('row')) builder.endRow(line);
    else if (xml.is('comment')) isInComment = false;
    else if (xml.is('workbook')) isWhole = true;
  };

  const visit = (): void => {
    if (xml.kind === OPEN) open();
    else if (xml.kind === CLOSE) close();
    else if (data) data.text += xml.text();
  };
  yield* xml.walk(visit, (done, total) => job.progress(done, total));
  return isWhole ? sheets : refuseCutOff(job);
}

export async function readSpreadsheetMl(bytes: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  await readSheets(await job.run(readWorksheets(await utf8OfFile(bytes, job), job)), job);
  return 'spreadsheetml';
}
