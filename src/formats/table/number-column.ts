import { Column, NUMBER } from '../../base/column.js';
import { isNoValue } from '../../base/dates.js';
import { inSteps, type Work } from '../../base/slices.js';
import { TYPED, type Grid } from './grid.js';
import { PlainNumber, POINT } from './plain-number.js';
import { parseWritten } from './written-number.js';

/** Under such a header, digits in groups are a telephone number or a code. */
const CODE_NAMES =
  /phone|tel[eé]f|mobil|телефон|postal|postcode|(^|[^\p{L}])(tel|fax|zip|plz|psč|id|ip|code|sire[nt]|nif|nip|dni|cpf|version)($|[^\p{L}])/iu;

/** Rows that are read between two chances to pause. */
const STRIDE = 2048;

/** Reads a column as numbers, until a cell shows that it holds something else. */
export class NumberColumn {
  /** The decimal mark that its cells prove, or 0. */
  mark = 0;
  /** How many numbers there are, and how many of those are written as 1,234 or 1.234 are. */
  count = 0;
  doubtfulCount = 0;
  /** The first such one. */
  doubtful: { row: number; mark: number } | undefined;

  readonly #grid: Grid;
  readonly #rows: Uint32Array;
  readonly #index: number;
  readonly #isCodeName: boolean;
  readonly #number = new PlainNumber();

  /** A doubtful number has its mark for a tag, until that is settled. */
  #tags = new Uint8Array(0);
  #values = new Float64Array(0);
  #unit = '';
  #unitCount = 0;
  #hasPlus = false;
  #hasMinus = false;
  #hasWhole = false;
  #hasRoundDoubtful = false;
  /** A bit for each number of decimals that occurs, and whether any decimals end in a zero. */
  #lengths = 0;
  #hasEndZero = false;
  /** Numbers with no unit that are neither zero nor typed. */
  #bareCount = 0;

  constructor(grid: Grid, rows: Uint32Array, index: number, name: string) {
    this.#grid = grid;
    this.#rows = rows;
    this.#index = index;
    this.#isCodeName = CODE_NAMES.test(name);
  }

  /** Whether 12.500 stands beside 980. Decimals would be padded in both or in neither. */
  get looksGrouped(): boolean {
    return this.#hasWhole && this.#hasRoundDoubtful;
  }

  /** Returns whether the column holds numbers. */
  *read(): Work<boolean> {
    const { length } = this.#rows;
    for (let start = 0; start < length; start += STRIDE) {
      if (!this.#readRange(start, Math.min(length, start + STRIDE))) return false;
      yield;
    }

    // A plus before whole numbers alone marks a telephone number. 5 beside 5% could be either.
    const isPhone = this.#hasPlus && !this.#hasMinus && !this.mark && !this.#unit;
    const isMixed = this.#unit === '%' && this.#bareCount > 0;
    return this.count > 0 && !isPhone && !isMixed && !(yield* this.#hasTwins());
  }

  /** The numbers, now that it is known which mark is for thousands. */
  *finish(thousandsMark: number): Work<Column> {
    const [tags, values] = [this.#tags, this.#values];
    const isPercent = this.#unit === '%';

    if (this.doubtful || isPercent) {
      yield* inSteps(tags.length, (i) => {
        if (tags[i] === 0) return;
        if (tags[i] === thousandsMark) values[i] = Math.round(1000 * values[i]);
        // Dividing 1.1 by 100 gives 0.011000000000000001.
        if (isPercent && !this.#isTyped(i)) values[i] = Number((values[i] / 100).toPrecision(15));
        tags[i] = NUMBER;
      });
    }
    return Object.assign(new Column(), { tags, values });
  }

  #isTyped(i: number): boolean {
    return this.#grid.seek(this.#rows[i], this.#index) && this.#grid.kind === TYPED;
  }

  #readRange(start: number, end: number): boolean {
    const grid = this.#grid;
    for (let i = start; i < end; i++) {
      if (!grid.seek(this.#rows[i], this.#index)) continue;
      if (!(this.#number.read(grid) ? this.#addPlain(i) : this.#addWritten(i))) return false;
    }
    return true;
  }

  #addPlain(i: number): boolean {
    const grid = this.#grid;
    const { value, mark, whole, decimals, startsWithZero } = this.#number;
    if (grid.kind === TYPED) return this.#add(i, value, 0, 0);

    // A leading zero marks a code, and past 15 digits a number would lose some.
    if (whole > 15 || (startsWithZero && whole > 1)) return false;
    if (value !== 0) this.#bareCount++;
    if (mark === 0) {
      this.#hasWhole = true;
      return this.#add(i, value, 0, 0);
    }

    const endsInZero = grid.source[grid.end - 1] === 48;
    this.#lengths |= 1 << Math.min(decimals, 30);
    this.#hasEndZero ||= endsInZero && decimals > 1;
    if (decimals !== 3 || whole > 3 || whole === 0 || startsWithZero)
      return this.#add(i, value, mark, 0);

    this.#hasRoundDoubtful ||= endsInZero;
    return this.#add(i, value, 0, mark);
  }

  #addWritten(i: number): boolean {
    const text = this.#grid.current();
    if (this.#grid.kind === TYPED && Number.isFinite(+text)) return this.#add(i, +text, 0, 0);

    const number = parseWritten(text);
    if (!number) return isNoValue(text.replace(/^\p{Sc}|\p{Sc}$/u, '').trim());
    if (this.#isCodeName && (number.isGrouped || number.hasPlus || number.unit)) return false;
    // 192.168.100.200 is an address.
    if (/^([12]?\d?\d\.){3}[12]\d\d$/.test(text) && /^(10|172|192)\./.test(text)) return false;

    if (number.unit && this.#unitCount++ > 0 && number.unit !== this.#unit) return false;
    if (number.unit) this.#unit = number.unit;
    else if (number.value !== 0) this.#bareCount++;
    this.#hasPlus ||= number.hasPlus;
    return this.#add(i, number.value, number.proves, number.doubtful);
  }

  #add(i: number, value: number, proves: number, doubtful: number): boolean {
    if (proves !== 0 && proves !== (this.mark ||= proves)) return false;
    if (this.count++ === 0) {
      this.#tags = new Uint8Array(this.#rows.length);
      this.#values = new Float64Array(this.#rows.length);
    }

    if (value < 0) this.#hasMinus = true;
    if (doubtful !== 0 && this.doubtfulCount++ === 0)
      this.doubtful = { row: this.#rows[i], mark: doubtful };
    this.#tags[i] = doubtful || NUMBER;
    this.#values[i] = value;
    return true;
  }

  /** Whether two cells such as 1.1 and 1.10 would become one number, as sections and versions do. */
  *#hasTwins(): Work<boolean> {
    const hasOneLength = (this.#lengths & (this.#lengths - 1)) === 0;
    if (!this.#hasEndZero || hasOneLength || this.#hasMinus || this.#unit || this.mark !== POINT)
      return false;

    const [grid, number] = [this.#grid, this.#number];
    const lengths = new Map<number, number>();
    let hasTwins = false;

    // First the cells that end in a zero are noted, and then the others are looked up.
    for (const isNoting of [true, false]) {
      yield* inSteps(this.#rows.length, (i) => {
        if (hasTwins || !grid.seek(this.#rows[i], this.#index) || grid.kind === TYPED) return;
        if (!number.read(grid) || number.value % 1 === 0 || number.decimals > 3) return;

        const { value, decimals } = number;
        if (!isNoting) hasTwins = (lengths.get(value) ?? decimals) !== decimals;
        else if (grid.source[grid.end - 1] === 48 && lengths.size < 2 ** 16)
          lengths.set(value, decimals);
      });
    }
    return hasTwins;
  }
}
