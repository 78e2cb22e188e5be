// The author's own file of shapes, as the places of a table.
import { GeoError, quote } from '../../base/error.js';
import { inSteps, type Work } from '../../base/slices.js';
import { columnNamed, listOf } from '../column-name.js';
import type { FeatureBatch } from '../feature-batch.js';
import type { ReadJob } from '../job.js';
import type { Place } from './bundled.js';
import { Gazetteer } from './gazetteer.js';
import { bareKeyOf, keyOf } from './keys.js';
import {
  namedField,
  sampleColumns,
  textOfCell,
  type PlaceColumn,
  type SampledColumn,
} from './place-column.js';

/** A property of the shapes, or their ids. */
interface Key {
  name: string;
  textAt(row: number): string;
}

interface Pairing {
  column: SampledColumn;
  key: Key;
  /** Higher is surer. */
  merit: number;
}

const MOST_KEYS = 60;

function keysOf(shapes: FeatureBatch, job: ReadJob): Key[] {
  const keys: Key[] = [
    ...shapes.fields.map(({ name, column }) => ({
      name,
      textAt: (row: number) => textOfCell(column.get(row)),
    })),
    { name: 'id', textAt: (row) => textOfCell(shapes.ids.get(row)) },
  ];
  const wanted = job.options.placeKey?.trim();
  if (!wanted) return [...keys.slice(0, -1).slice(0, MOST_KEYS), ...keys.slice(-1)];

  const names = keys.map(({ name }) => name);
  const key = keys[columnNamed(names, wanted)];
  if (key) return [key];
  throw new GeoError(
    'no-column',
    `The shapes of places have no property ${quote(wanted)} for place-key. They have ${listOf(names, 30)}.`,
  );
}

/** Every column that meets a property in some of its values. */
function* pairingsOf(columns: SampledColumn[], keys: Key[], count: number): Work<Pairing[]> {
  const forms = columns.map(({ values }) =>
    values.map((value) => [keyOf(value), bareKeyOf(value)]),
  );
  const pairings: Pairing[] = [];

  for (const key of keys) {
    const known = new Map<string, number>();
    const note = (row: number): void => {
      const text = key.textAt(row);
      for (const form of new Set([keyOf(text), /\p{L}/u.test(text) ? bareKeyOf(text) : '']))
        if (form) known.set(form, (known.get(form) ?? 0) + 1);
    };
    yield* inSteps(count, note, 256);

    columns.forEach((column, i) => {
      // A value that many shapes have tells none of them apart.
      const hits = forms[i].reduce(
        (sum, [own, bare]) => sum + 1 / (known.get(own) ?? known.get(bare) ?? Infinity),
        0,
      );
      // Counters such as 1, 2, 3 meet by chance.
      const isCounter = column.values.every(
        (value) => /^\d{1,3}$/.test(value) && Number(value) <= count,
      );
      const isNamedAlike = keyOf(column.field.name) === keyOf(key.name);
      const merit = hits * (isCounter ? 0.5 : 1) * (isNamedAlike ? 1.2 : 1);
      if (hits > 0) pairings.push({ column, key, merit });
    });
  }
  return pairings.sort((a, b) => b.merit - a.merit);
}

/** The column that names the shapes. The place of a shape has the shape's row among the gazetteer's. */
export async function findShapeColumn(shapes: FeatureBatch, job: ReadJob): Promise<PlaceColumn> {
  const field = namedField(job);
  const columns = sampleColumns(job, field && [field]);
  const keys = keysOf(shapes, job);
  const [best, ...others] = await job.run(pairingsOf(columns, keys, shapes.size));
  if (!best) {
    const example = (name: string, value: string): string => `${quote(name)} (${quote(value)})`;
    const own = columns.slice(0, 6).map(({ field, values }) => example(field.name, values[0]));
    const theirs = keys
      .filter((key) => key.textAt(0))
      .slice(0, 6)
      .map((key) => example(key.name, key.textAt(0)));
    job.fail(
      'no-places',
      `No value of its columns ${own.join(', ')} is among the shapes of places, which have ${theirs.join(', ')}. Set place-column and place-key to two that hold the same.`,
    );
  }

  const places: Place[] = [];
  await job.run(
    inSteps(shapes.size, (row) => {
      const text = shapes.geometries.kinds[row] ? best.key.textAt(row) : '';
      const [names, codes] = /\p{L}/u.test(text) ? [[text], []] : [[], [text]];
      places.push({ names, codes, otherNames: [], position: [0, 0], population: 0 });
    }),
  );

  const rival = others.find(({ column, merit }) => column === best.column && merit >= best.merit);
  const isSame = (row: number): boolean =>
    keyOf(rival?.key.textAt(row) ?? '') === keyOf(best.key.textAt(row));
  const isDoubtful =
    rival && !Array.from({ length: Math.min(shapes.size, 50) }, (_, row) => row).every(isSame);
  return {
    field: best.column.field,
    gazetteer: await job.run(new Gazetteer('shapes', places).indexing()),
    within: [],
    doubt: isDoubtful
      ? `The column ${quote(best.column.field.name)} was matched with the shapes' ${quote(best.key.name)}, but fits ${quote(rival.key.name)} as well. Set place-key.`
      : undefined,
  };
}
