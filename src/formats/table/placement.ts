// Gives each row of a table its geometry, and leaves out the rows that have none.
import type { Feature } from 'geojson';
import { inSteps, type Work } from '../../base/slices.js';
import { POINT } from '../../geo/geometry-column.js';
import type { Crs } from '../crs/crs.js';
import type { ReadJob } from '../job.js';
import { parseLength } from './coordinates.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import type { PlaceReader } from './place-reader.js';
import { PlainNumber } from './plain-number.js';
import { RowNotes } from './row-notes.js';
import type { Shape } from './shape.js';
import { ShiftedRows } from './shifted-rows.js';
import { isTotal } from './totals.js';

/** What 47.376900 becomes in a spreadsheet program that writes decimals with a comma. */
const TWO_MARKS = /^-?\d{1,3}([.,]\d{3}){2,}$/;
const MANGLED =
  'If they were degrees, a spreadsheet program took their decimal marks for thousands: import those columns as text.';

const ZERO =
  'The row was skipped. Its position is 0, 0, which stands for an unknown place. Fill it in, or leave it empty.';

/** Degrees from 0, 0 within which another place shows that the data really is at sea there. */
const NEAR_ZERO = 2;

/** Why two numbers are not degrees. */
function explain(x: number, y: number, remedyIfSwapped: string): string {
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180)
    return `Latitude ${y} is beyond 90, so the coordinates look swapped. ${remedyIfSwapped}`;
  if (Math.max(Math.abs(x), Math.abs(y)) < 1000 || x === y)
    return `Latitude ${y} and longitude ${x} are not on Earth: they run to ±90 and ±180.`;
  return `${x}, ${y} is not a longitude and a latitude in degrees. If these are projected coordinates, set crs to their EPSG code.`;
}

/** The path of a good row is kept to small plain methods, which the engine optimises early. */
export class Placement {
  /** The row of the grid for each feature. */
  readonly #rows: Uint32Array;
  #size = 0;

  readonly #grid: Grid;
  readonly #layout: Layout;
  readonly #job: ReadJob;
  readonly #notes: RowNotes;
  readonly #reader: PlaceReader;
  readonly #srid: number | undefined;
  readonly #shifted: ShiftedRows;
  readonly #altitude: number;
  readonly #number = new PlainNumber();

  /** Features whose fate the others decide. */
  readonly #zeros: number[] = [];
  readonly #beyond180: number[] = [];
  #hasNegative = false;

  constructor(layout: Layout, reader: PlaceReader, srid: number | undefined, job: ReadJob) {
    this.#grid = layout.sample.grid;
    this.#layout = layout;
    this.#job = job;
    this.#notes = new RowNotes(this.#grid, job);
    this.#reader = reader;
    this.#srid = srid;
    this.#rows = new Uint32Array(this.#grid.rowCount);
    this.#shifted = new ShiftedRows(layout);
    this.#altitude = layout.headers.findIndex((header) => /^z$/i.test(header));
  }

  *run(): Work<Uint32Array> {
    const { headerRow, places } = this.#layout;
    const { batch, crs } = this.#job;
    const count = this.#grid.rowCount - headerRow - 1;
    const stride = places.kind === 'axes' && !crs ? 1024 : 16;

    batch.reserve(count);
    yield* inSteps(count, (i) => this.#place(headerRow + 1 + i), stride);

    const dropped = new Set([
      ...this.#settleLongitudes(),
      ...this.#settleEnd(),
      ...this.#settleZeros(),
    ]);
    this.#notes.warn(this.#shifted.suspects, RowNotes.TOO_WIDE);
    if (dropped.size === 0) return this.#rows.subarray(0, this.#size);

    const kept = new Uint32Array(this.#size - dropped.size);
    let size = 0;
    yield* inSteps(this.#size, (index) => {
      if (dropped.has(index)) return;
      this.#rows[size] = this.#rows[index];
      kept[size++] = index;
    });
    batch.geometries = batch.geometries.pick(kept);
    return this.#rows.subarray(0, size);
  }

  #place(row: number): void {
    const found = this.#shifted.problemOf(row) ?? this.#reader.read(row);
    if (typeof found === 'string') this.#skip(row, found);
    else if (!Array.isArray(found)) this.#addShape(row, found);
    else if (this.#job.crs) this.#addProjected(row, found, this.#job.crs);
    else this.#addPoint(row, found[0], found[1]);
  }

  #addPoint(row: number, x: number, y: number): void {
    if (!(Math.abs(y) <= 90 && x >= -180 && x <= 360)) {
      const { places } = this.#layout;
      const isMangled =
        places.kind === 'axes' && TWO_MARKS.test(this.#grid.text(row, places.lat.column));
      return this.#skip(row, explain(x, y, this.#reader.remedy) + (isMangled ? ` ${MANGLED}` : ''));
    }

    if (x < 0) this.#hasNegative = true;
    else if (x > 180) this.#beyond180.push(this.#size);
    else if (x === 0 && y === 0) this.#zeros.push(this.#size);

    this.#job.batch.geometries.setPoint(
      this.#size,
      x,
      y,
      this.#altitude < 0 ? NaN : this.#heightOf(row),
    );
    this.#rows[this.#size++] = row;
  }

  #heightOf(row: number): number {
    if (!this.#grid.seek(row, this.#altitude)) return NaN;
    if (this.#number.read(this.#grid)) return this.#number.value;
    return parseLength(this.#grid.current())?.value ?? NaN;
  }

  #addProjected(row: number, [x, y]: number[], crs: Crs): void {
    if (x === 0 && y === 0) this.#zeros.push(this.#size);

    // Degrees taken as metres land beside the grid's origin, far from where it is used.
    const isDegrees = Math.abs(x) <= 180 && Math.abs(y) <= 90 && (x % 1 !== 0 || y % 1 !== 0);
    if (isDegrees && !crs.isDegrees && (crs.box || crs.method === 'merc')) {
      const cause = `${x}, ${y} looks like degrees, not like ${crs.name}. Remove crs, or set crs to EPSG:4326.`;
      return this.#skip(row, cause);
    }

    const position = crs.toLonLat([x, y]);
    if (position) return this.#addPoint(row, position[0], position[1]);
    if (this.#zeros.at(-1) === this.#size) this.#zeros.pop();
    this.#skip(row, `${x}, ${y} lies outside ${crs.name}.`);
  }

  #addShape(row: number, { geometry, srid, isDegrees }: Shape): void {
    const job = this.#job;
    const { crs } = job;
    if (srid && srid !== 4326 && srid !== this.#srid && !job.options.crs)
      return this.#skip(row, `Its SRID ${srid} is not that of the other rows.`);

    const first = geometry.type === 'Point' ? geometry.coordinates : undefined;
    const isZero = first?.[0] === 0 && first[1] === 0;
    const feature: Feature = { type: 'Feature', properties: {}, geometry };

    if (isDegrees || (srid === 4326 && this.#srid !== 4326)) job.crs = undefined;
    const isSound = job.admit(feature, () => this.#notes.lineOf(row), this.#notes.nameOf(row));
    job.crs = crs;
    if (!isSound) return;

    if (isZero) this.#zeros.push(this.#size);
    job.batch.geometries.set(this.#size, feature.geometry);
    this.#rows[this.#size++] = row;
  }

  /** An empty row, or the header once more, needs no warning. */
  #skip(row: number, cause: string): void {
    const { headers, places } = this.#layout;
    const column = places.kind === 'axes' ? places.lat.column : places.column;
    const isHeader = Boolean(headers[column]) && this.#grid.text(row, column) === headers[column];
    if (!isHeader && !this.#grid.isBlank(row)) this.#notes.skip(row, cause);
  }

  /**
   * Some data counts longitudes from 0 to 360. Beside negative ones, or all alone, a longitude past
   * 180 is a slip of the hand.
   */
  #settleLongitudes(): number[] {
    const { coordinates, starts } = this.#job.batch.geometries;
    const isIntended = !this.#hasNegative && this.#beyond180.length > 1;

    for (const index of this.#beyond180) {
      const x = coordinates[2 * starts[index]];
      if (isIntended) coordinates[2 * starts[index]] = Math.round((x - 360) * 1e12) / 1e12;
      else this.#notes.skip(this.#rows[index], `Longitude ${x} is beyond 180.`);
    }
    return isIntended ? [] : this.#beyond180;
  }

  /** The last row may be one of totals, or what is left of one. */
  #settleEnd(): number[] {
    if (this.#size === 0) return [];

    const row = this.#rows[this.#size - 1];
    if (isTotal(this.#grid.glances(row), this.#job.batch.geometries, this.#size)) {
      this.#notes.skip(row, 'It sums up the rows above it.');
      return [this.#size - 1];
    }
    if (this.#size > 2 && this.#shifted.isCutOff(row)) {
      const cause = 'The last row has fewer cells than the others. The file may be cut off.';
      this.#job.warnings.add(cause, this.#notes.lineOf(row));
    }
    return [];
  }

  /** 0, 0 is a place only beside others near it, or among whole degrees, as in a grid or an example. */
  #settleZeros(): number[] {
    const zeros = new Set(this.#zeros);
    if (zeros.size === 0) return [];

    const { kinds, starts, coordinates } = this.#job.batch.geometries;
    const [zeroX, zeroY] = coordinates.subarray(2 * starts[this.#zeros[0]]);
    let isRound = zeros.size < this.#size || this.#size === 1;
    for (let index = 0; index < this.#size; index++) {
      if (kinds[index] !== POINT) isRound = false;
      if (kinds[index] !== POINT || zeros.has(index)) continue;

      const x = coordinates[2 * starts[index]];
      const y = coordinates[2 * starts[index] + 1];
      if (!this.#job.crs && Math.abs(x - zeroX) < NEAR_ZERO && Math.abs(y - zeroY) < NEAR_ZERO)
        return [];
      isRound &&= x % 1 === 0 && y % 1 === 0;
    }
    if (isRound) return [];

    this.#notes.warn(
      [...zeros].map((index) => this.#rows[index]),
      ZERO,
    );
    return this.#zeros;
  }
}
