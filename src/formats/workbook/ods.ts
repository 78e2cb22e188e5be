// The spreadsheet of OpenDocument, zipped or as flat XML.
import type { Work } from '../../base/slices.js';
import { utf8OfFile } from '../decode.js';
import type { ReadJob } from '../job.js';
import { GridBuilder } from '../table/grid-builder.js';
import { PLAIN, TYPED } from '../table/grid.js';
import type { ReadFormat } from '../types.js';
import { isZip } from '../zip-directory.js';
import { Zip } from '../zip.js';
import { CLOSE, Markup, OPEN } from './markup.js';
import { withMerges, type Merge } from './merges.js';
import { checkSheetCount, readSheets, refuseCutOff, type Sheet } from './sheets.js';

/** Spaces that one tag may stand for. */
const MOST_SPACES = 100;

/** Comments and drawings, whose paragraphs are not the cell's. */
const ASIDES = ['annotation', 'frame', 'custom-shape', 'shapes'];

interface Cell {
  type: string;
  /** That of a number, a date or a boolean. What the paragraphs hold is only how it shows. */
  value: string | undefined;
  paragraphs: string[];
  repeats: number;
}

function contentOf({ type, value, paragraphs }: Cell): [text: string, kind: number] {
  const shown = paragraphs.join('\n');
  if (value === undefined || type === 'string' || /^(#|Err:)/.test(shown)) return [shown, PLAIN];
  if (type === 'date') return [value.replace(/T00:00:00(\.0+)?$/, ''), PLAIN];
  if (type === 'boolean') return [value, PLAIN];

  // A format may give a postcode its leading zero.
  return /^0\d[\d -]*$/.test(shown) && /^\d+$/.test(value) ? [shown, PLAIN] : [value, TYPED];
}

class ContentParser {
  readonly #xml: Markup;
  readonly #job: ReadJob;
  readonly #sheets: Sheet[] = [];
  readonly #hiddenStyles = new Set<string | undefined>();
  #style: string | undefined;
  #isWhole = false;

  #builder: GridBuilder;
  #merges: Merge[] = [];
  #line = 1;
  #rowRepeats = 1;
  #column = 0;
  #cell: Cell | undefined;
  #paragraphDepth = 0;
  #asideDepth = 0;

  constructor(bytes: Uint8Array, job: ReadJob) {
    this.#xml = new Markup(bytes);
    this.#job = job;
    this.#builder = new GridBuilder('sheet', job);
  }

  *read(): Work<Sheet[]> {
    const xml = this.#xml;
    const visit = (): void => {
      const isTag = xml.kind === OPEN || xml.kind === CLOSE;
      if (isTag && ASIDES.some((name) => xml.is(name)))
        this.#asideDepth += xml.kind === OPEN ? 1 : -1;
      else if (this.#asideDepth > 0) return;
      else if (xml.kind === OPEN) this.#open();
      else if (xml.kind === CLOSE) this.#close();
      else this.#append(xml.text());
    };

    yield* xml.walk(visit, (done, total) => this.#job.progress(done, total));
    return this.#isWhole ? this.#sheets : refuseCutOff(this.#job);
  }

  #append(text: string): void {
    const paragraphs = this.#cell?.paragraphs;
    if (paragraphs?.length && this.#paragraphDepth > 0) paragraphs[paragraphs.length - 1] += text;
  }

  #isCell(): boolean {
    return this.#xml.is('table-cell') || this.#xml.is('covered-table-cell');
  }

  #open(): void {
    const xml = this.#xml;
    if (this.#isCell()) this.#openCell();
    else if (xml.is('p') && this.#paragraphDepth++ === 0) this.#cell?.paragraphs.push('');
    else if (xml.is('s')) this.#append(' '.repeat(Math.min(MOST_SPACES, xml.count('c', 1))));
    else if (xml.is('line-break') || xml.is('tab')) this.#append(xml.is('tab') ? '\t' : '\n');
    else if (xml.is('table-row')) this.#rowRepeats = xml.count('number-rows-repeated', 1);
    else if (xml.is('table')) this.#openSheet();
    else if (xml.is('style')) this.#style = xml.attribute('name');
    else if (xml.is('table-properties') && xml.attribute('display') === 'false')
      this.#hiddenStyles.add(this.#style);
  }

  #openSheet(): void {
    const [xml, job] = [this.#xml, this.#job];
    const { grid } = (this.#builder = this.#builder.next());
    const merges: Merge[] = (this.#merges = []);
    this.#line = 1;

    const count = this.#sheets.push({
      name: xml.attribute('name') ?? '',
      isHidden: this.#hiddenStyles.has(xml.attribute('style-name') ?? ''),
      load: () => job.run(withMerges(grid, merges, job)),
    });
    checkSheetCount(count, job);
  }

  #openCell(): void {
    const xml = this.#xml;
    const type = xml.attribute('value-type') ?? '';
    const value = xml.attribute(type === 'date' || type === 'boolean' ? `${type}-value` : 'value');
    this.#cell = { type, value, paragraphs: [], repeats: xml.count('number-columns-repeated', 1) };
    this.#paragraphDepth = 0;

    const lastLine = this.#line + xml.count('number-rows-spanned', 1) - 1;
    if (lastLine > this.#line)
      this.#merges.push({ column: this.#column, firstLine: this.#line, lastLine });
  }

  #close(): void {
    const xml = this.#xml;
    const builder = this.#builder;

    if (xml.is('p')) this.#paragraphDepth--;
    else if (this.#cell && this.#isCell()) {
      const [text, kind] = contentOf(this.#cell);
      const end = this.#column + this.#cell.repeats;
      if (text) builder.expect(end - builder.width);
      for (let column = this.#column; text && column < end; column++)
        builder.add(column, text, kind);
      [this.#column, this.#cell] = [end, undefined];
    } else if (xml.is('table-row')) {
      builder.endRow(this.#line, this.#rowRepeats);
      this.#line += this.#rowRepeats;
      this.#column = 0;
    } else if (xml.is('spreadsheet')) this.#isWhole = true;
  }
}

async function contentPartOf(bytes: Uint8Array, job: ReadJob): Promise<Uint8Array> {
  const zip = new Zip(bytes, job);
  const content = await zip.read(zip.find('content.xml') ?? refuseCutOff(job));
  if (!content.subarray(0, 16).includes(60))
    job.fail(
      'invalid-file',
      'The workbook has a password, or is damaged. Save it again without one.',
    );
  return content;
}

export async function readOds(bytes: Uint8Array, job: ReadJob): Promise<ReadFormat> {
  const content = await utf8OfFile(isZip(bytes) ? await contentPartOf(bytes, job) : bytes, job);
  await readSheets(await job.run(new ContentParser(content, job).read()), job);
  return 'ods';
}
