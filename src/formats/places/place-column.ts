// Finds the column that names the places of a table, and their kind. It loads as few lists as it can.
import { quote } from '../../base/error.js';
import { columnNamed, listOf } from '../column-name.js';
import type { Field } from '../feature-batch.js';
import type { ReadJob } from '../job.js';
import type { PlaceKind } from './bundled.js';
import { loadGazetteer, type Gazetteer } from './gazetteer.js';
import { hintOf, isTotal, LONGEST_NAME } from './keys.js';
import { Matcher } from './matching.js';

export interface PlaceColumn {
  field: Field;
  gazetteer: Gazetteer;
  /** The columns of the countries and regions that its places lie in. */
  within: Field[];
  doubt?: string;
}

export interface SampledColumn {
  field: Field;
  /** The same rows for every column. */
  cells: string[];
  /** Each once, and without totals. */
  values: string[];
  hint: PlaceKind | undefined;
  isNumeric: boolean;
}

const [SAMPLED_ROWS, MOST_COLUMNS] = [300, 100];

/** The share of a column's values that must be places: where its header says so, and where it does not. */
const [NAMED, UNNAMED] = [0.3, 0.7];

/** Postal abbreviations in the United States and Canada that are also codes of countries. */
const STATES_OR_COUNTRIES =
  /^(A[LRSZ]|C[AO]|DE|G[AU]|I[DLN]|KY|LA|M[ADENOPST]|N[CELU]|P[AER]|S[CDK]|TN|V[AI]|YT)$/i;

export const textOfCell = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';

export function sampleColumns(
  { batch }: ReadJob,
  fields = batch.fields.slice(0, MOST_COLUMNS),
): SampledColumn[] {
  const count = Math.min(batch.size, SAMPLED_ROWS);
  // The first rows, and then rows from all over, which a table's regular pattern cannot hide.
  const rows = Array.from({ length: count }, (_, i) =>
    batch.size === count || i < count / 3 ? i : Math.floor(((i * 0.618034) % 1) * batch.size),
  );

  return fields.flatMap((field) => {
    const cells = [...new Set(rows)].map((row) => textOfCell(field.column.get(row)));
    const given = [...new Set(cells)].filter((cell) => cell && cell.length <= LONGEST_NAME);
    const isNumeric = given.every((cell) => !/\p{L}/u.test(cell));
    const values = isNumeric ? given : given.filter((cell) => !isTotal(cell));
    return values.length > 0 ? { field, cells, values, isNumeric, hint: hintOf(field.name) } : [];
  });
}

/** The one that `place-column` names, if it is set. */
export function namedField(job: ReadJob): Field | undefined {
  const wanted = job.options.placeColumn?.trim();
  if (!wanted) return undefined;

  const names = job.batch.fields.map(({ name }) => name);
  const cause = `It has no column ${quote(wanted)} for place-column. Its columns are ${listOf(names, 30)}.`;
  return job.batch.fields[columnNamed(names, wanted)] ?? job.fail('no-column', cause);
}

/** Whether each value of one column has mostly one value of another beside it. */
function determines(a: SampledColumn, b: SampledColumn): boolean {
  const pairs = new Set(a.cells.map((cell, i) => cell && b.cells[i] && `${cell}\n${b.cells[i]}`));
  pairs.delete('');
  return pairs.size <= 1.2 * new Set(a.cells.filter((cell, i) => cell && b.cells[i])).size;
}

/** Whether a column could name places that lie inside those of another. */
function mayBeFiner(column: SampledColumn, than: SampledColumn, kind: PlaceKind): boolean {
  if (column === than || column.isNumeric) return false;

  // "Region" beside countries is as often a continent.
  const isCoarser = column.values.length < than.values.length && determines(than, column);
  if (column.hint)
    return column.hint === kind && (kind === 'cities' || !isCoarser || than.values.length < 3);
  const isBefore = column.field.index < than.field.index;
  return (
    determines(column, than) &&
    (column.values.length > than.values.length || (isBefore && !isCoarser))
  );
}

export async function matcherFor(gazetteer: Gazetteer): Promise<Matcher> {
  const kinds = (['countries', 'regions'] as const).slice(
    0,
    ['regions', 'cities'].indexOf(gazetteer.kind) + 1,
  );
  return new Matcher(gazetteer, await Promise.all(kinds.map(loadGazetteer)));
}

interface Scored {
  column: SampledColumn;
  kind: PlaceKind;
  share: number;
}

/** The columns that hold places of a kind, the surest first. */
async function score(
  columns: SampledColumn[],
  kind: PlaceKind,
  job: ReadJob,
  least?: number,
): Promise<Scored[]> {
  if (columns.length === 0) return [];

  const matcher = await matcherFor(await loadGazetteer(kind));
  const scored: Scored[] = [];
  for (const column of columns) {
    await job.pause();
    const { values, hint, isNumeric } = column;
    const found = values
      .map((value) => matcher.candidatesFor(value).candidates)
      .filter(({ length }) => length > 0);

    // Any two letters are the code of a region somewhere, so they must be those of one country.
    const isShort = kind === 'regions' && values.every(({ length }) => length <= 3);
    const countries = found.flatMap((all) => [...new Set(all.map(({ place }) => place.country))]);
    const count = isShort
      ? Math.max(
          0,
          ...[...new Set(countries)].map(
            (one) => countries.filter((other) => other === one).length,
          ),
        )
      : found.length;

    const share = count / values.length;
    const isNamed = hint === kind && !isNumeric;
    if (share > 0 && share >= (least ?? (isNamed ? NAMED : UNNAMED)))
      scored.push({ column, kind, share });
  }

  const meritOf = ({ column, share }: Scored): number =>
    share * column.values.length * (column.hint === kind ? 1.5 : 1);
  return scored.sort((a, b) => meritOf(b) - meritOf(a));
}

/** Of two readings of one column, the finer must explain more, or be what the header says. */
function isBetter(finer: Scored, wider: Scored | undefined): boolean {
  if (finer.column !== wider?.column) return true;
  const { hint } = finer.column;
  const lead = hint === finer.kind ? 0.25 : hint === wider.kind ? -0.25 : 0;
  // Names that are all towns are towns, though a region is named after each.
  return finer.share + lead + (wider.kind === 'regions' ? 0.001 : 0) > wider.share;
}

async function findKind(
  columns: SampledColumn[],
  job: ReadJob,
  least?: number,
): Promise<Scored | undefined> {
  const texts = columns.filter(({ isNumeric }) => !isNumeric);
  const coded = columns.filter(
    ({ isNumeric, hint }) => !isNumeric || hint === 'countries' || least === 0,
  );
  const countries = await score(coded, 'countries', job, least);
  let best: Scored | undefined = countries[0];
  const spent = countries.filter(({ share }) => share >= UNNAMED).map(({ column }) => column);

  for (const kind of ['regions', 'cities'] as const) {
    const wider: Scored | undefined = best;
    const open = texts.filter((column) => {
      if (!wider) return true;
      if (column !== wider.column)
        return !spent.includes(column) && mayBeFiner(column, wider.column, kind);
      if (column.hint)
        return column.hint !== wider.kind && (column.hint === kind || wider.share < UNNAMED);
      // Many regions are named after a town.
      return wider.kind === 'regions' || wider.share < UNNAMED;
    });
    const found: Scored[] = await score(open, kind, job, least);
    const next: Scored | undefined = found.find((one) => isBetter(one, wider));
    if (next) best = next;
  }
  return best;
}

/** `undefined` if no column names places. `kind` is that of the `places` option. */
export async function findPlaceColumn(
  job: ReadJob,
  kind?: PlaceKind,
): Promise<PlaceColumn | undefined> {
  const columns = sampleColumns(job);
  const field = namedField(job);
  const choice = field ? sampleColumns(job, [field]) : columns;

  const least = field ? 0 : undefined;
  const best = kind
    ? ((
        await score(field ? choice : choice.filter(({ isNumeric }) => !isNumeric), kind, job, 0)
      )[0] ?? (await score(choice, kind, job, UNNAMED))[0])
    : await findKind(choice, job, least);
  if (!best) return undefined;

  const others = columns.filter((one) => one.field !== best.column.field && !one.isNumeric);
  const wider = (['countries', 'regions'] as const).slice(
    0,
    ['regions', 'cities'].indexOf(best.kind) + 1,
  );
  const within = new Set<Field>();
  for (const one of wider) {
    const open = others.filter(({ field, hint }) => !within.has(field) && (hint ?? one) === one);
    const [found] = await score(open, one, job);
    if (found) within.add(found.column.field);
  }

  const { values, hint } = best.column;
  const isDoubtful =
    !kind &&
    !hint &&
    best.kind === 'countries' &&
    values.every((one) => STATES_OR_COUNTRIES.test(one));
  return {
    field: best.column.field,
    gazetteer: await loadGazetteer(best.kind),
    within: [...within],
    doubt: isDoubtful
      ? `The codes in the column ${quote(best.column.field.name)} were read as countries. If they are states, set places="regions".`
      : undefined,
  };
}
