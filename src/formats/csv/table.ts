// From the rows of a spreadsheet to features.
import type { Feature, Point } from 'geojson';
import { quote } from '../../base/error.js';
import { inSteps, type Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { columnsOf, type Column } from './columns.js';
import { parseLength } from './coordinates.js';
import { Ids } from './ids.js';
import type { Layout } from './layout.js';
import { placeReader, type PlaceReader } from './places.js';
import { splitLoosely, type Rows } from './rows.js';
import { Totals } from './totals.js';

const isBlank = (cell: string): boolean => !cell.trim();

/**
 * Some data counts longitudes from 0 to 360. Beside negative ones, or all alone, a longitude past
 * 180 is a slip of the hand.
 */
class FarLongitudes {
  readonly #far = new Map<Feature, { position: number[]; line: number }>();
  #hasNegative = false;

  note(feature: Feature, position: number[], lineOf: () => number): void {
    if (position[0] < 0) this.#hasNegative = true;
    else if (position[0] > 180) this.#far.set(feature, { position, line: lineOf() });
  }

  settle(features: Feature[], job: ReadJob): Feature[] {
    const isIntended = !this.#hasNegative && this.#far.size > 1;
    for (const { position, line } of this.#far.values()) {
      if (isIntended) position[0] = +(position[0] - 360).toFixed(12);
      else job.skip('The row', `Longitude ${position[0]} is beyond 180.`, line);
    }
    return isIntended || this.#far.size === 0
      ? features
      : features.filter((feature) => !this.#far.has(feature));
  }
}

/**
 * The path of a good row is kept to small plain methods. The engine optimises those within the first
 * few thousand rows, and a loop inside a generator far later.
 */
export class Table {
  readonly #layout: Layout;
  readonly #job: ReadJob;
  /** The columns that hold the place, and so are not properties. */
  readonly #taken: number[];
  readonly #altitude: number;
  readonly #columns: Column[];
  readonly #ids: Ids;
  readonly #placeOf: PlaceReader;
  readonly #farLongitudes = new FarLongitudes();
  readonly #features: Feature[] = [];
  readonly #totals = new Totals();
  #hasDecimalCommas: boolean | undefined;
  #rowsToSkip: number;

  constructor(layout: Layout, job: ReadJob) {
    const { headerRow, headers, places } = layout;
    this.#layout = layout;
    this.#job = job;
    this.#taken = places.kind === 'columns' ? [places.lat, places.lon] : [places.column];
    this.#altitude = headers.findIndex((header) => /^z$/i.test(header));
    this.#columns = columnsOf(headers, this.#taken);
    this.#ids = new Ids(this.#columns.map(({ name }) => name));
    this.#placeOf = placeReader(layout, job.crs);
    this.#rowsToSkip = headerRow + 1;
  }

  read({ rows, lineOf }: Rows): void {
    let index = Math.min(this.#rowsToSkip, rows.length);
    const line = (): number => lineOf(index);

    this.#rowsToSkip -= index;
    // A row of totals ends its table, so only the last of a batch is worth the look.
    const last = rows.findLastIndex((row) => !row.every(isBlank));
    for (; index < last; index++) this.#readRow(rows[index], line);
    if (index !== last) return;

    if (this.#totals.isTotal(rows[last], this.#placeOf(rows[last]), this.#features))
      this.#skip(rows[last], 'It sums up the rows above it.', line);
    else this.#readRow(rows[last], line);
  }

  /** Settles what takes the whole table to tell: the types of the columns, and the ids. */
  *finish(): Work {
    const job = this.#job;
    const hasDecimalCommas = this.#hasDecimalCommas ?? this.#layout.delimiter === ';';

    const features = this.#farLongitudes.settle(this.#features, job);
    for (const column of this.#columns) yield* column.convert(features, hasDecimalCommas);
    yield* this.#ids.settle(features);
    yield* inSteps(features.length, (i) => job.batch.add(features[i]));
  }

  #readRow(cells: string[], line: () => number): void {
    const row = cells.length > this.#layout.headers.length ? this.#narrowed(cells, line) : cells;
    if (!row) return;

    const geometry = this.#placeOf(row);
    if (typeof geometry === 'string') return this.#skip(row, geometry, line);

    const columns = this.#columns;
    const properties: Record<string, unknown> = {};
    for (let i = 0; i < columns.length; i++) columns[i].read(row, properties);
    const feature = this.#ids.featureOf(properties, geometry);

    if (this.#layout.places.kind === 'shape' || geometry.type !== 'Point')
      return void (this.#job.admit(feature, line, 'The row') && this.#features.push(feature));

    if (this.#altitude >= 0 || this.#hasDecimalCommas === undefined) this.#study(row, geometry);
    this.#farLongitudes.note(feature, geometry.coordinates, line);
    this.#features.push(feature);
  }

  #study(row: string[], point: Point): void {
    const height = this.#altitude < 0 ? undefined : parseLength(row[this.#altitude] ?? '');
    if (height) point.coordinates.push(height.value);

    const cell = row[this.#taken[0]];
    this.#hasDecimalCommas ??= /\d\.\d/.test(cell) ? false : /\d,\d/.test(cell) || undefined;
  }

  /** A row with more cells than headers, mended, or `undefined` if it had to be skipped. */
  #narrowed(cells: string[], line: () => number): string[] | undefined {
    const { delimiter, headers } = this.#layout;

    // A space before an opening quote hides it from the parser.
    const row = cells.some((cell) => /^ +"/.test(cell))
      ? splitLoosely(cells.join(delimiter), delimiter)
      : cells;
    if (row.slice(headers.length).every(isBlank)) return row;

    const cause = `It has ${row.length} cells under ${headers.length} headers. Put quotes around a cell that holds ${quote(delimiter)}.`;
    this.#skip(row, cause, line);
    return undefined;
  }

  /** An empty row, or the header once more, needs no warning. */
  #skip(row: string[], cause: string, line: () => number): void {
    const { headers } = this.#layout;
    const isFiller =
      row.every(isBlank) || this.#taken.every((column) => row[column]?.trim() === headers[column]);
    if (!isFiller) this.#job.skip('The row', cause, this.#job.warnings.isFull ? undefined : line());
  }
}
