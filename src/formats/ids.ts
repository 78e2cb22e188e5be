// Makes a column the ids of its features.
import { MISSING, NUMBER, TEXT, type Column } from '../base/column.js';
import { quote } from '../base/error.js';
import { inSteps, type Work } from '../base/slices.js';
import { HASH_START, hashStep, type TextPool } from '../base/text-pool.js';
import { columnNamed, listOf } from './column-name.js';
import type { FeatureBatch } from './feature-batch.js';
import { IdColumn } from './id-column.js';
import { ReadJob, type BatchResult } from './job.js';
import type { ReadOptions } from './types.js';

/** Shorter texts come first, so that "S-9" is before "S-10". */
function isBefore({ bytes, offsets }: TextPool, code: number, other: number): boolean {
  const start = offsets[code];
  const otherStart = offsets[other];
  const length = offsets[code + 1] - start;
  const otherLength = offsets[other + 1] - otherStart;
  if (length !== otherLength) return length < otherLength;

  let i = 0;
  while (i < length && bytes[start + i] === bytes[otherStart + i]) i++;
  return i < length && bytes[start + i] < bytes[otherStart + i];
}

/** Ids mostly rise from row to row, and then need no hash table to be known as unique. */
function* orderOf(column: Column, size: number): Work<'counted' | 'rising' | undefined> {
  const { tags, values, texts } = column;
  if (tags.length < size || (tags[0] !== NUMBER && tags[0] !== TEXT)) return undefined;

  let isRising = true;
  let isCounted =
    tags[0] === NUMBER && Number.isInteger(values[0]) && Math.abs(values[0]) < 2 ** 51;
  yield* inSteps(size - 1, (row) => {
    isCounted &&= values[row + 1] === values[row] + 1;
    isRising &&=
      tags[row + 1] === tags[0] &&
      (tags[0] === TEXT
        ? isBefore(texts, values[row], values[row + 1])
        : values[row] < values[row + 1]);
  });
  if (!isRising) return undefined;
  return isCounted ? 'counted' : 'rising';
}

const encoder = new TextEncoder();

function hashOf(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let hash = HASH_START;
  for (let i = start; i < end; i++) hash = hashStep(hash, bytes[i]);
  return hash;
}

/** The hash of an id's text, since 7 and "7" are one id. */
function hashAt(column: Column, row: number): number {
  const { tags, values, texts } = column;
  if (tags[row] === TEXT)
    return hashOf(texts.bytes, texts.offsets[values[row]], texts.offsets[values[row] + 1]);

  const text = String(column.get(row));
  let hash = HASH_START;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) > 127) return hashOf(encoder.encode(text));
    hash = hashStep(hash, text.charCodeAt(i));
  }
  return hash;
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
  const order = yield* orderOf(column, size);
  if (order === 'counted') {
    ids.first = column.values[0];
    ids.counted = size;
    return { ids, repeats };
  }

  const listed = (ids.listed = column.copy());
  if (order && hasId(column, 0)) return { ids, repeats };

  // Pairs of a hash and one more than a row, by open addressing.
  const entries = new Int32Array(2 ** Math.ceil(Math.log2(3 * size + 4)));
  const mask = entries.length - 1;
  yield* inSteps(size, (row) => {
    if (column.tags[row] === MISSING || repeats.length >= mostRepeats) return;
    if (!hasId(column, row)) return listed.set(row, undefined);

    const hash = hashAt(column, row);
    let at = ((hash ^ (hash >>> 15)) << 1) & mask;
    for (; entries[at + 1] > 0; at = (at + 2) & mask) {
      if (entries[at] !== hash) continue;
      if (String(column.get(entries[at + 1] - 1)) !== String(column.get(row))) continue;
      repeats.push(row);
      return listed.set(row, undefined);
    }
    entries[at] = hash;
    entries[at + 1] = row + 1;
  });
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
