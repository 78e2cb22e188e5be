// JSON that is not GeoJSON: a list of records, each with a position among its members.
import { quote } from '../../base/error.js';
import { setOwn } from '../../base/plain-data.js';
import { inSteps, type Work } from '../../base/slices.js';
import { columnNamed, listOf } from '../column-name.js';
import type { Field } from '../feature-batch.js';
import type { ReadJob } from '../job.js';
import type { ReadFormat } from '../types.js';
import { GridBuilder } from './grid-builder.js';
import { TYPED, type Grid } from './grid.js';
import { findLayout, type Layout } from './layout.js';
import { placeRows, takenBy } from './places.js';
import { Sample } from './sample.js';
import { adoptIds, mayNamePlaces, readTable, refuseUnplaced } from './table.js';

type Item = Record<string, unknown>;

/** The keys that lead from a record to a value. */
type Path = string[];

/** How deep a list lies in its wrapper, and a position in its record. */
const DEEPEST = 4;

/** Records that show which members there are, members that may hold a position, and lists to try. */
const [MOST_SAMPLED, MOST_PATHS, MOST_LISTS] = [200, 1000, 16];

const isItem = (value: unknown): value is Item =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isGeometry = (value: Item): boolean =>
  typeof value.type === 'string' &&
  /^((Multi)?(Point|LineString|Polygon)|GeometryCollection|Feature)$/.test(value.type) &&
  Boolean(value.coordinates ?? value.geometries ?? value.geometry);

/** A list of one object, such as `locations: [{…}]`, counts as that object. */
const unwrapped = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 1 && isItem(value[0]) ? value[0] : value;

const sampleOf = <Value>(list: Value[]): Value[] => {
  const stride = Math.ceil(list.length / (MOST_SAMPLED / 2));
  return list.filter((_, i) => i < MOST_SAMPLED / 2 || i % stride === 0);
};

interface List {
  /** The key under which it lies. */
  name: string;
  items: unknown[];
  /** Whether it is an object, and so may be no list at all. */
  isKeyed?: boolean;
}

interface Table extends List {
  /** What each column holds. A list of rows has none. */
  paths: Path[] | undefined;
  /** For records, only a sample of them. */
  grid: Grid;
  layout: Layout | undefined;
}

/** The lists of records or of rows in a wrapper. Some databases give an object of records by their keys. */
function* listsIn(value: unknown, name = '', depth = 0): Generator<List> {
  if (Array.isArray(value)) {
    if (value.some((item) => typeof item === 'object' && item)) yield { name, items: value };
    if (value.length > 1 || depth >= DEEPEST) return;

    for (const list of listsIn(value[0], name, depth + 1)) if (list.items.length > 1) yield list;
    return;
  }
  if (!isItem(value) || depth > DEEPEST) return;

  const members = Object.values(value);
  if (members.length > 1 && members.every(isItem)) yield { name, items: members, isKeyed: true };
  for (const key of Object.keys(value).slice(0, 100)) yield* listsIn(value[key], key, depth + 1);
}

function pathsOf(records: unknown[]): Path[] {
  const paths = new Map<string, Path>();
  const visit = (member: unknown, path: Path): void => {
    const value = unwrapped(member);
    if (isItem(value) && (path.length === 0 || !isGeometry(value))) {
      for (const key of path.length < DEEPEST ? Object.keys(value) : [])
        visit(value[key], [...path, key]);
    } else if (path.length > 0 && value !== null && paths.size < MOST_PATHS) {
      paths.set(JSON.stringify(path), path);
    }
  };
  for (const record of records) visit(record, []);
  return [...paths.values()];
}

function valueAt(record: unknown, path: Path): unknown {
  let value = record;
  for (const key of path)
    value = isItem(value) && Object.hasOwn(value, key) ? unwrapped(value[key]) : undefined;
  return value;
}

function addCell(builder: GridBuilder, column: number, value: unknown): void {
  if (typeof value === 'number') builder.add(column, String(value), TYPED);
  else if (typeof value === 'string' || typeof value === 'boolean')
    builder.add(column, String(value));
  else if (isItem(value) && isGeometry(value))
    builder.add(column, JSON.stringify({ type: value.type, ...value }));
  else if (
    Array.isArray(value) &&
    value.length <= 3 &&
    value.every((part) => typeof part !== 'object')
  )
    builder.add(column, `[${value.join(', ')}]`);
}

/** A row for each record, with the cells of some of the paths. */
function* gridOf(records: unknown[], paths: Path[], columns: number[], job: ReadJob): Work<Grid> {
  const builder = new GridBuilder('json', job);
  paths.forEach((path, column) => builder.add(column, path.join('.')));
  builder.endRow(0);

  const addRow = (i: number): void => {
    for (const column of columns) addCell(builder, column, valueAt(records[i], paths[column]));
    // One more cell keeps a record with no position from passing for an empty row.
    builder.add(paths.length, '-');
    builder.endRow(i + 1);
  };
  yield* inSteps(records.length, addRow, 64);
  return builder.grid;
}

/** A list of lists, whose first is the header, as the API of Google Sheets gives. */
function* gridOfRows(rows: unknown[], job: ReadJob): Work<Grid> {
  const builder = new GridBuilder('sheet', job);
  const addRow = (i: number): void => {
    const row = rows[i];
    if (Array.isArray(row)) row.forEach((value, column) => addCell(builder, column, value));
    builder.endRow(i + 1);
  };
  yield* inSteps(rows.length, addRow, 64);
  return builder.grid;
}

/** A record without the member at a path. An inner object that is then empty goes too. */
function without(record: Item, [key, ...rest]: Path): Item {
  const inner = record[key];
  const left = rest.length > 0 && isItem(inner) ? without(inner, rest) : {};
  if (rest.length > 0 && !isItem(inner)) return record;

  const copy: Item = {};
  for (const name of Object.keys(record)) {
    if (name !== key) setOwn(copy, name, record[name]);
    else if (Object.keys(left).length > 0) setOwn(copy, name, left);
  }
  return copy;
}

/** JSON has types of its own, so the properties are the members as they stand. */
function* fillProperties(records: unknown[], rows: Uint32Array, taken: Path[], job: ReadJob): Work {
  const { batch } = job;
  const outer = new Set(taken.flatMap((path) => (path.length === 1 ? path : [])));
  const inner = taken.filter((path) => path.length > 1);
  const fields: Field[] = [];

  const fill = (row: number): void => {
    const given = records[rows[row] - 1];
    const record = isItem(given) ? inner.reduce(without, given) : {};
    let count = 0;
    for (const name in record) {
      if (outer.has(name)) continue;
      if (fields[count]?.name !== name) fields[count] = batch.field(name);
      fields[count++].column.set(row, record[name]);
    }
    batch.noteLayout(row, fields, count);
  };
  yield* inSteps(rows.length, fill, 256);
}

async function readItems(
  records: unknown[],
  paths: Path[],
  found: Layout,
  job: ReadJob,
): Promise<void> {
  const { places, centres, headers } = found;
  const columns = new Set([
    ...(places.kind === 'cell' ? [places.column] : takenBy(found)),
    ...(centres ? takenBy({ ...found, places: centres }) : []),
    ...headers.flatMap((header, column) => (/^z$/i.test(header) ? column : [])),
  ]);
  const grid = await job.run(
    gridOf(
      records,
      paths,
      [...columns].sort((a, b) => a - b),
      job,
    ),
  );
  const rows = await placeRows({ ...found, sample: new Sample(grid, 1) }, job);

  job.batch.size = rows.length;
  const taken = takenBy(found).map((column) => paths[column]);
  await job.run(fillProperties(records, rows, taken, job));
  await job.run(adoptIds(job));
}

/** Records with no position may name their places. */
async function readNamedItems({ items, grid }: Table, job: ReadJob): Promise<ReadFormat> {
  if (!mayNamePlaces(grid, job)) refuseUnplaced(grid, job);

  job.batch.size = items.length;
  await job.run(
    fillProperties(
      items,
      Uint32Array.from(items, (_, i) => i + 1),
      [],
      job,
    ),
  );
  const { placeByName } = await import('../places/place-by-name.js');
  if (!(await placeByName(job))) refuseUnplaced(grid, job);
  await job.run(adoptIds(job));
  return 'json';
}

/**
 * Fills the job from parsed JSON. Gives `undefined`, and leaves the job as it was, if that holds no
 * records at all. Refuses records in which no member is a position.
 */
export async function readRecords(root: unknown, job: ReadJob): Promise<ReadFormat | undefined> {
  const lists: List[] = [];
  for (const list of listsIn(root)) if (lists.push(list) === 64 * MOST_LISTS) break;
  lists.sort((a, b) => b.items.length - a.items.length).splice(MOST_LISTS);

  const tables: Table[] = [];
  const study = async ({ name, items, isKeyed }: List): Promise<void> => {
    const isRows = Array.isArray(items[0]);
    const sample = sampleOf(items);
    const paths = isRows ? undefined : pathsOf(sample);
    if (paths?.length === 0) return;

    const grid = await job.run(
      paths ? gridOf(sample, paths, [...paths.keys()], job) : gridOfRows(items, job),
    );
    const layout = await job.run(findLayout(grid, job.options));
    if (layout || (paths && !isKeyed)) tables.push({ name, items, paths, grid, layout });
  };
  for (const list of lists) await study(list);

  // One record alone is a place too, as the reply about a single shop is.
  const unplaced = tables.find(({ layout }) => !layout);
  if (isItem(root) && !tables.some(({ layout }) => layout))
    await study({ name: '', items: [root] });

  const placed = tables.filter(({ layout }) => layout);
  if (placed.length === 0) return unplaced && readNamedItems(unplaced, job);

  const { sheet } = job.options;
  const names = placed.map(({ name }) => name);
  const { name, items, paths, grid, layout } =
    placed[Math.max(0, sheet ? columnNamed(names, sheet) : 0)];
  const others = names.filter((other) => other !== name && other);
  if (others.length > 0 && columnNamed([name], sheet ?? '') < 0)
    job.warnings.addFirst(
      `Only the list ${quote(name)} was read. Set sheet to read ${listOf(others)}.`,
    );

  if (items[0] === root && unplaced && unplaced.items.length > 1)
    job.warnings.addFirst(
      `The records in ${quote(unplaced.name)} have no coordinates. Only the one place beside them is shown.`,
    );

  if (paths && layout) await readItems(items, paths, layout, job);
  else await readTable(grid, layout, job);
  return 'json';
}
