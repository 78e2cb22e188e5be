import { CellTable } from './cell-table.js';
import { SLACK, type Segment } from './part.js';

export interface Boxed {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

interface Level {
  readonly cellsPerDegree: number;
  readonly cells: CellTable;
}

/** The finest cells are about seven metres high. */
const MOST_CELLS_PER_DEGREE = 4 ** 7;

/**
 * An index of boxes, as a stack of sparse grids, each four times finer than the last. A box goes
 * into the finest whose cells are as large as it is, so adding or removing it touches at most four
 * cells. A packed tree cannot be edited, and a dynamic one is too slow to search.
 */
export class BoxGrid<Item extends Boxed> {
  readonly #items: (Item | undefined)[] = [];
  readonly #free: number[] = [];
  #levels: Level[] = [];
  /** The box that is being searched. As arguments, its numbers would be allocated at each call. */
  readonly #box = new Float64Array(4);

  /** Returns the slot by which to remove it. */
  add(item: Item): number {
    const slot = this.#free.pop() ?? this.#items.length;
    const numbers = [item.west, item.south, item.east, item.north, slot];
    this.#items[slot] = item;
    this.#edit(item, (cells, column, row) => cells.add(column, row, numbers));
    return slot;
  }

  remove(slot: number): void {
    const item = this.#items[slot];
    if (!item) return;

    this.#edit(item, (cells, column, row) => cells.remove(column, row, slot));
    this.#levels = this.#levels.filter(({ cells }) => cells.size > 0);
    this.#items[slot] = undefined;
    this.#free.push(slot);
  }

  /** The cast holds for a slot that is in use. */
  itemAt(slot: number): Item {
    return this.#items[slot] as Item;
  }

  /** The slots of the items whose box holds a position. */
  at(x: number, y: number): number[] {
    const found: number[] = [];
    const box = this.#box;
    box[0] = box[2] = x;
    box[1] = box[3] = y;

    for (const { cells, cellsPerDegree } of this.#levels) {
      cells.gather(Math.floor(x * cellsPerDegree), Math.floor(y * cellsPerDegree), box, found);
    }
    return found;
  }

  /** The slots of the items whose box a line may pass through. One may be listed more than once. */
  along(line: Segment): number[] {
    const found: number[] = [];
    const box = this.#box;
    const x0 = line[0];
    const y0 = line[1];
    const west = (box[0] = Math.min(x0, line[2]));
    const south = (box[1] = Math.min(y0, line[3]));
    const east = (box[2] = Math.max(x0, line[2]));
    const north = (box[3] = Math.max(y0, line[3]));
    const slope = (line[3] - y0) / (line[2] - x0);

    for (const { cells, cellsPerDegree } of this.#levels) {
      if ((east - west + north - south) * cellsPerDegree > cells.size + 4) {
        cells.gatherAll(box, found);
        continue;
      }

      const first = Math.floor(west * cellsPerDegree);
      const last = Math.floor(east * cellsPerDegree);
      for (let column = first; column <= last; column++) {
        let low = south;
        let high = north;
        if (first < last) {
          const left = y0 + (Math.max(west, column / cellsPerDegree) - x0) * slope;
          const right = y0 + (Math.min(east, (column + 1) / cellsPerDegree) - x0) * slope;
          low = Math.min(left, right) - SLACK;
          high = Math.max(left, right) + SLACK;
        }
        for (let row = Math.floor(low * cellsPerDegree); row <= high * cellsPerDegree; row++) {
          cells.gather(column, row, box, found);
        }
      }
    }
    return found;
  }

  /** Changes each cell that a box reaches. */
  #edit(
    { west, south, east, north }: Boxed,
    change: (cells: CellTable, column: number, row: number) => void,
  ): void {
    const { cells, cellsPerDegree } = this.#levelFor(Math.max(east - west, north - south));
    const first = Math.floor(west * cellsPerDegree);

    for (let column = first; column <= east * cellsPerDegree; column++) {
      for (let row = Math.floor(south * cellsPerDegree); row <= north * cellsPerDegree; row++) {
        change(cells, column, row);
      }
    }
  }

  #levelFor(size: number): Level {
    let cellsPerDegree = MOST_CELLS_PER_DEGREE;
    while (size * cellsPerDegree > 1) cellsPerDegree /= 4;

    let level = this.#levels.find((other) => other.cellsPerDegree === cellsPerDegree);
    if (!level) this.#levels.push((level = { cellsPerDegree, cells: new CellTable() }));
    return level;
  }
}
