/** A record is a box and a slot. */
const RECORD = 5;

/** A row of the table: a cell's key, and the start, the length and the room of its records. */
const [KEY, START, LENGTH, ROOM, ROW] = [0, 1, 2, 3, 4];

/** Cells far apart may share a key, which costs only a few box tests. No key is 0. */
const keyOf = (column: number, row: number): number =>
  (((column & 0x7fff) << 15) | (row & 0x7fff)) + 1;

/**
 * The cells of a sparse grid, each with a list of boxes. A look-up spends its time waiting for
 * memory, so this is a hash table in two typed arrays: a `Map` of arrays waits twice as often.
 */
export class CellTable {
  /** The number of cells that list a box. */
  size = 0;

  #rows = new Int32Array(8 * ROW);
  /** Rows that have a key. An emptied cell keeps its row until the table is next resized. */
  #taken = 0;
  #records = new Float64Array(4 * RECORD);
  #end = 0;
  /** The starts of unused stretches of `#records`, by their room. */
  readonly #spare = new Map<number, number[]>();

  /** `record` is west, south, east, north and slot. */
  add(column: number, row: number, record: number[]): void {
    if (2 * ROW * this.#taken >= this.#rows.length) this.#resize();

    const rows = this.#rows;
    const key = keyOf(column, row);
    const cell = this.#find(key);
    if (rows[cell + KEY] === 0) this.#taken++;
    if (rows[cell + LENGTH] === 0) this.size++;
    if (rows[cell + LENGTH] === rows[cell + ROOM]) this.#enlarge(cell);

    rows[cell + KEY] = key;
    this.#records.set(record, rows[cell + START] + rows[cell + LENGTH]);
    rows[cell + LENGTH] += RECORD;
  }

  /** The cell must list the slot. */
  remove(column: number, row: number, slot: number): void {
    const rows = this.#rows;
    const cell = this.#find(keyOf(column, row));
    let start = rows[cell + START];
    const end = start + rows[cell + LENGTH];
    while (this.#records[start + 4] !== slot) start += RECORD;

    this.#records.copyWithin(start, start + RECORD, end);
    rows[cell + LENGTH] -= RECORD;
    if (rows[cell + LENGTH] > 0) return;

    this.#release(cell);
    this.size--;
  }

  /** Adds to `slots` those of one cell whose box meets `box`. */
  gather(column: number, row: number, box: Float64Array, slots: number[]): void {
    this.#read(this.#find(keyOf(column, row)), box, slots);
  }

  /** `gather` for every cell. */
  gatherAll(box: Float64Array, slots: number[]): void {
    for (let cell = 0; cell < this.#rows.length; cell += ROW) this.#read(cell, box, slots);
  }

  #read(cell: number, box: Float64Array, slots: number[]): void {
    const records = this.#records;
    const start = this.#rows[cell + START];
    const end = start + this.#rows[cell + LENGTH];

    for (let i = start; i < end; i += RECORD) {
      // One branch that is nearly always skipped is quicker than four that cannot be foreseen.
      const meets =
        +(records[i] <= box[2]) &
        +(records[i + 1] <= box[3]) &
        +(records[i + 2] >= box[0]) &
        +(records[i + 3] >= box[1]);
      if (meets) slots.push(records[i + 4] | 0);
    }
  }

  /** The row that has a key, or the free one where it belongs. */
  #find(key: number): number {
    const rows = this.#rows;
    const mask = rows.length - ROW;
    let cell = (Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
    while (rows[cell + KEY] !== key && rows[cell + KEY] !== 0) cell = (cell + ROW) & mask;
    return cell;
  }

  #resize(): void {
    const old = this.#rows;
    this.#rows = new Int32Array(ROW * 2 ** Math.ceil(Math.log2(3 * this.size + 8)));
    this.#taken = this.size;

    for (let cell = 0; cell < old.length; cell += ROW) {
      if (old[cell + LENGTH] === 0) continue;
      this.#rows.set(old.subarray(cell, cell + ROW), this.#find(old[cell + KEY]));
    }
  }

  /** Moves a cell's records to a stretch with twice the room. */
  #enlarge(cell: number): void {
    const rows = this.#rows;
    const room = 2 * rows[cell + ROOM] || RECORD;
    const start = this.#spare.get(room)?.pop() ?? this.#extend(room);

    this.#records.copyWithin(start, rows[cell + START], rows[cell + START] + rows[cell + LENGTH]);
    this.#release(cell);
    rows[cell + START] = start;
    rows[cell + ROOM] = room;
  }

  #extend(room: number): number {
    const start = this.#end;
    this.#end += room;
    if (this.#end > this.#records.length) {
      const old = this.#records;
      this.#records = new Float64Array(2 * this.#end);
      this.#records.set(old);
    }
    return start;
  }

  #release(cell: number): void {
    const room = this.#rows[cell + ROOM];
    if (room === 0) return;

    const starts = this.#spare.get(room) ?? [];
    starts.push(this.#rows[cell + START]);
    this.#spare.set(room, starts);
    this.#rows[cell + ROOM] = 0;
  }
}
