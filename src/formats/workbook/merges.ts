import { inSteps, type Work } from '../../base/slices.js';
import type { ReadJob } from '../job.js';
import { GridBuilder } from '../table/grid-builder.js';
import type { Grid } from '../table/grid.js';

/** A cell that spans rows. Lines count from 1, and columns from 0. */
export interface Merge {
  column: number;
  firstLine: number;
  lastLine: number;
}

/** A grid in which a merged cell holds for each of its rows, as a region does for its shops. */
export function* withMerges(grid: Grid, merges: Merge[], job: ReadJob): Work<Grid> {
  if (merges.length === 0) return grid;

  const waiting = merges.toSorted((a, b) => b.firstLine - a.firstLine);
  const open = new Map<number, { row: number; lastLine: number }>();
  const builder = new GridBuilder('sheet', job);

  const copyRow = (row: number): void => {
    const line = grid.lineOf(row);
    for (let next; (next = waiting.at(-1)) && next.firstLine <= line; waiting.pop()) {
      if (next.firstLine === line && grid.seek(row, next.column))
        open.set(next.column, { row, lastLine: next.lastLine });
    }

    let width = grid.widthOf(row);
    for (const [column, { lastLine }] of open) {
      if (lastLine < line) open.delete(column);
      else width = Math.max(width, column + 1);
    }
    for (let column = 0; column < width; column++)
      builder.copy(grid, open.get(column)?.row ?? row, column);
    builder.endRow(line);
  };
  yield* inSteps(grid.rowCount, copyRow, 64);
  return builder.grid;
}
