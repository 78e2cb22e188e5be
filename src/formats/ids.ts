// Makes a column the ids of its features.
import { MISSING, NUMBER, TEXT, type Column } from '../base/column.js';
import { quote } from '../base/error.js';
import { inSteps, type Work } from '../base/slices.js';
import { columnNamed, listOf } from './column-name.js';
import type { FeatureBatch } from './feature-batch.js';
import { IdColumn } from './id-column.js';
import { IdIndex } from './id-index.js';
import { ReadJob, type BatchResult } from './job.js';
import type { ReadOptions } from './types.js';

/** Whether the values count up by one from row to row. */
function* isCounted({ tags, values }: Column, size: number): Work<boolean> {
  let counts =
    tags.length >= size &&
    tags[0] === NUMBER &&
    Number.isInteger(values[0]) &&
    Math.abs(values[0]) < 2 ** 51;
  if (counts)
    yield* inSteps(
      size,
      (row) => (counts &&= tags[row] === NUMBER && values[row] === values[0] + row),
    );
  return counts;
}

function hasId(column: Column, row: number): boolean {
  const { tags, values, texts } = column;
  if (tags[row] === TEXT) return texts.offsets[values[row] + 1] > texts.offsets[values[row]];

  const value = column.get(row);
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

export interface Identified {
  ids: IdColumn;
  /** The rows whose value an earlier row has. They have no id. */
  repeats: number[];
}

/** A row whose cell is neither a number nor a text has no id. It gives up at `mostRepeats`. */
export function* idsFrom(column: Column, size: number, mostRepeats = Infinity): Work<Identified> {
  const ids = new IdColumn();
  const repeats: number[] = [];
  if (yield* isCounted(column, size)) {
    ids.first = column.values[0];
    ids.counted = size;
    return { ids, repeats };
  }

  const listed = (ids.listed = column.copy());
  yield* inSteps(size, (row) => {
    if (column.tags[row] !== MISSING && !hasId(column, row)) listed.set(row, undefined);
  });

  const index = new IdIndex(ids, size);
  yield* index.addAll(size, (row) => {
    listed.set(row, undefined);
    return repeats.push(row) < mostRepeats;
  });
  ids.index = index;
  return { ids, repeats };
}

/** A gzipped file is read twice over, and must not get its warning twice. */
const identified = new WeakSet<FeatureBatch>();

/** Obeys the `idColumn` option, in any format. */
export async function withIdColumn(
  result: BatchResult,
  options: ReadOptions,
): Promise<BatchResult> {
  const { data: batch } = result;
  const { idColumn = '' } = options;
  if (batch.size === 0 || identified.has(batch)) return result;
  identified.add(batch);

  const job: ReadJob = new ReadJob(options);
  const names = batch.fields.map(({ name }) => name);
  const field = batch.fields[columnNamed(names, idColumn)];
  if (!field) {
    // GeoJSON has its id beside the properties.
    if (columnNamed(['id'], idColumn) === 0 && batch.ids.get(0) !== undefined) return result;
    const others = names.length > 0 ? `Its columns are ${listOf(names, 30)}.` : 'It has none.';
    job.fail('no-column', `It has no column ${quote(idColumn)} for id-column. ${others}`);
  }

  const { ids, repeats } = await job.run(idsFrom(field.column, batch.size));
  batch.ids = ids;
  if (repeats.length === 0) return result;

  const [row] = repeats;
  const others = repeats.length > 1 ? ` and ${repeats.length - 1} more` : '';
  const message = `Ids in the column ${quote(field.name)} are repeated, such as ${quote(field.column.get(row))}. Feature ${row + 1}${others} could not take theirs. Set id-column to a column whose values all differ.`;
  return { ...result, warnings: [...result.warnings, { message }] };
}
