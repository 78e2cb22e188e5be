// The cells of one sheet of an xlsx workbook, and the texts that its sheets share.
import type { Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { GridBuilder } from '../table/grid-builder.js';
import { PLAIN, TYPED, type Grid } from '../table/grid.js';
import { CLOSE, Markup, OPEN } from './markup.js';
import { withMerges, type Merge } from './merges.js';
import type { NumberFormat } from './number-formats.js';
import { refuseCutOff } from './sheets.js';

const [AMPERSAND, UNDERSCORE] = [38, 95];

/** A number with more characters shows the noise of binary, as 52.954799999999999 does. */
const LONGEST_NUMBER = 15;

const MOST_COLUMNS = 2 ** 14;

/** What the sheets of a workbook have in common. */
export interface Shared {
  /** One row, with a cell for each text. */
  texts: Grid;
  /** By the index of a cell's style. */
  formats: (NumberFormat | undefined)[];
}

/** Excel writes a character that XML cannot hold as _x000D_. */
function writeText(xml: Markup, builder: GridBuilder): void {
  if (!xml.holds(AMPERSAND) && !xml.holds(UNDERSCORE))
    return builder.writeBytes(xml.bytes, xml.start, xml.end);

  const text = xml.text().replace(/_x000D_(?=\n)/g, '');
  builder.write(
    text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))),
  );
}

export function* readSharedTexts(bytes: Uint8Array, job: ReadJob): Work<Grid> {
  const xml = new Markup(bytes);
  const builder = new GridBuilder('sheet', job);
  let [isInText, isInReading] = [false, false];

  // Japanese texts come with their reading, which is no part of them.
  yield* xml.walk(() => {
    if (xml.kind !== OPEN && xml.kind !== CLOSE) {
      if (isInText && !isInReading) writeText(xml, builder);
    } else if (xml.is('t')) isInText = xml.kind === OPEN;
    else if (xml.is('rph')) isInReading = xml.kind === OPEN;
    else if (xml.is('si') && xml.kind === CLOSE) builder.endCell();
  });
  builder.endRow(1);
  return builder.grid;
}

/** The column, from 0, of a reference such as AB12. */
function columnOf({ bytes, start, end }: Markup): number {
  let column = 0;
  for (let i = start; i < end && bytes[i] > 64; i++) column = 26 * column + (bytes[i] & 31);
  return column - 1;
}

const [NUMBER, SHARED, BOOLEAN, DATE, STRING] = [0, 1, 2, 3, 4];

/** From the `t` of a cell. An error such as #N/A is a text. */
function typeOf({ bytes, start, end }: Markup): number {
  const index = end - start === 1 ? 'nsbd'.indexOf(String.fromCharCode(bytes[start])) : -1;
  return index < 0 ? STRING : index;
}

export class SheetParser {
  /** The line of the first formula that was saved without its result. */
  uncalculated: number | undefined;

  readonly #xml: Markup;
  readonly #shared: Shared;
  readonly #job: ReadJob;
  readonly #builder: GridBuilder;
  readonly #merges: Merge[] = [];
  #isWhole = false;

  #line = 0;
  #column = -1;
  #type = NUMBER;
  #format: NumberFormat | undefined;
  #isInCell = false;
  #isInValue = false;
  #isInReading = false;
  #hasFormula = false;
  /** How the open cell is stored, once anything is written to it. */
  #kind = -1;

  constructor(bytes: Uint8Array, shared: Shared, job: ReadJob) {
    this.#xml = new Markup(bytes);
    this.#shared = shared;
    this.#job = job;
    this.#builder = new GridBuilder('sheet', job);
  }

  *read(): Work<Grid> {
    const xml = this.#xml;
    const visit = (): void => {
      if (xml.kind === OPEN) this.#open();
      else if (xml.kind === CLOSE) this.#close();
      else if (this.#isInValue && !this.#isInReading) this.#write();
    };

    yield* xml.walk(visit, (done, total) => this.#job.progress(done, total));
    if (!this.#isWhole) refuseCutOff(this.#job);
    return yield* withMerges(this.#builder.grid, this.#merges, this.#job);
  }

  #open(): void {
    const xml = this.#xml;
    if (xml.is('c')) this.#openCell();
    else if (xml.is('v') || xml.is('t')) this.#isInValue = this.#isInCell;
    else if (xml.is('f')) this.#hasFormula = true;
    else if (xml.is('rph')) this.#isInReading = true;
    else if (xml.is('row')) {
      this.#line = xml.count('r', this.#line + 1);
      this.#column = -1;
    } else if (xml.is('mergecell') && xml.find('ref')) {
      const [firstLine, lastLine] = xml.text().match(/\d+/g)?.map(Number) ?? [];
      if (lastLine > firstLine) this.#merges.push({ column: columnOf(xml), firstLine, lastLine });
    }
  }

  #openCell(): void {
    const xml = this.#xml;
    const column = xml.find('r') ? columnOf(xml) : this.#column + 1;
    if (this.#isInCell || column < this.#builder.width || column >= MOST_COLUMNS)
      refuseCutOff(this.#job);

    this.#column = column;
    this.#type = xml.find('t') ? typeOf(xml) : NUMBER;
    this.#format = this.#type === NUMBER ? this.#shared.formats[xml.count('s', 0)] : undefined;
    this.#isInCell = true;
    this.#hasFormula = false;
    this.#kind = -1;
  }

  #close(): void {
    const xml = this.#xml;
    this.#isInValue = false;

    if (xml.is('c') && this.#isInCell) {
      this.#isInCell = false;
      if (this.#kind >= 0) this.#builder.endCell(this.#kind);
      else if (this.#hasFormula && this.#type === NUMBER) this.uncalculated ??= this.#line;
    } else if (xml.is('row')) this.#builder.endRow(this.#line);
    else if (xml.is('rph')) this.#isInReading = false;
    else if (xml.is('worksheet')) this.#isWhole = true;
  }

  #write(): void {
    const xml = this.#xml;
    const builder = this.#builder;
    if (this.#kind < 0) builder.moveTo(this.#column);
    this.#kind = PLAIN;

    if (this.#type === NUMBER) this.#writeNumber();
    else if (this.#type === STRING) writeText(xml, builder);
    else if (this.#type === BOOLEAN) builder.write(String(/1|true/.test(xml.text())));
    else if (this.#type === DATE) builder.write(xml.text().replace(/T00:00:00(\.0+)?Z?$/, ''));
    else if (this.#type === SHARED) {
      const { bytes, edges, cellCount } = this.#shared.texts;
      const index = xml.digits(Infinity);
      if (index >= cellCount) refuseCutOff(this.#job);
      builder.writeBytes(bytes, edges[index], edges[index + 1] - 1);
    }
  }

  #writeNumber(): void {
    const xml = this.#xml;
    const formatted = this.#format?.(Number(xml.text()));
    if (formatted !== undefined) return this.#builder.write(formatted);

    this.#kind = TYPED;
    if (xml.end - xml.start > LONGEST_NUMBER) this.#builder.write(String(Number(xml.text())));
    else this.#builder.writeBytes(xml.bytes, xml.start, xml.end);
  }
}
