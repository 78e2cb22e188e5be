// Chooses the sheet of a workbook, and reads it.
import { quote } from '../../base/error.js';
import { listOf } from '../column-name.js';
import type { ReadJob } from '../job.js';
import { chooseLayers } from '../layers.js';
import type { Grid } from '../table/grid.js';
import { findLayout, widestRow, type Layout } from '../table/layout.js';
import { readByName, readTable } from '../table/table.js';

export interface Sheet {
  name: string;
  isHidden?: boolean;
  load(): Grid | Promise<Grid>;
  /** What is amiss with it. This is asked only of the sheet that is read. */
  warning?: string;
}

interface Studied {
  sheet: Sheet;
  grid: Grid;
  layout: Layout | undefined;
}

const MOST_SHEETS = 1000;

/** Sheets with no coordinates in which names of places are looked for. */
const MOST_TRIED = 6;

/** The ranks of a layout from which it is a poor guess, and from which it has headers but no places. */
const [POOR, EMPTY] = [5, 9.5];

/** A later sheet wins over an earlier one with this many times its rows: that one is an example. */
const MANY_TIMES = 10;

export function checkSheetCount(count: number, job: ReadJob): void {
  if (count > MOST_SHEETS)
    job.fail('too-large', `It has more than ${MOST_SHEETS} sheets. Split it.`);
}

/** For a file that ends before its last tag. */
export function refuseCutOff(job: ReadJob): never {
  return job.fail('invalid-file', 'The workbook is damaged or cut off. Save it again.');
}

const hasPlaces = ({ layout }: Studied): boolean => layout !== undefined && layout.rank < EMPTY;

/** Lower is better. */
function gradeOf({ sheet, layout }: Studied): number {
  if (!layout || layout.rank >= EMPTY) return layout ? 4 : 5;
  return (layout.rank < POOR ? 0 : 1) + (sheet.isHidden ? 2 : 0);
}

function isBetter(next: Studied, best: Studied): boolean {
  if (gradeOf(next) !== gradeOf(best)) return gradeOf(next) < gradeOf(best);
  if (!next.layout) return widestRow(next.grid).length > widestRow(best.grid).length;
  return next.grid.rowCount > MANY_TIMES * best.grid.rowCount;
}

/** Reads the sheet that `sheet` names, or else the first with places. `refuse` is for a file with none. */
export async function readSheets(
  sheets: Sheet[],
  job: ReadJob,
  refuse?: () => never,
): Promise<void> {
  checkSheetCount(sheets.length, job);
  const placed: Sheet[] = [];
  const unplaced: Studied[] = [];
  let best: Studied | undefined;

  for (const sheet of chooseLayers(sheets, ({ name }) => name, job)) {
    const grid = await sheet.load();
    const studied = { sheet, grid, layout: await job.run(findLayout(grid, job.options)) };
    if (hasPlaces(studied) && !sheet.isHidden) placed.push(sheet);
    if (!best || isBetter(studied, best)) best = studied;
    if (!studied.layout && !sheet.isHidden && unplaced.length < MOST_TRIED) unplaced.push(studied);
  }

  if (best && !best.layout) {
    unplaced.sort((a, b) => b.grid.cellCount - a.grid.cellCount);
    for (const { sheet, grid } of unplaced) {
      if (!(await readByName(grid, job))) continue;
      if (sheet.warning) job.warnings.addFirst(sheet.warning);
      const others = unplaced.filter(
        (other) => other.grid !== grid && 4 * other.grid.cellCount > grid.cellCount,
      );
      return warnOfOthers(
        sheet,
        others.map((other) => other.sheet),
        job,
      );
    }
  }
  if (!best || !hasPlaces(best)) refuse?.();
  if (!best) return job.fail('invalid-file', 'The workbook has no sheets. Save it again.');

  const { sheet, grid, layout } = best;
  if (sheet.warning && !hasPlaces(best)) job.fail('no-coordinates', sheet.warning);
  if (sheet.warning) job.warnings.addFirst(sheet.warning);
  await readTable(grid, layout, job);
  warnOfOthers(
    sheet,
    placed.filter((other) => other !== sheet),
    job,
  );
}

function warnOfOthers(shown: Sheet, others: Sheet[], job: ReadJob): void {
  if (others.length === 0) return;
  job.warnings.addFirst(
    `Only the sheet ${quote(shown.name)} is shown. There are places in ${listOf(others.map(({ name }) => name))} too. Set sheet to choose.`,
  );
}
