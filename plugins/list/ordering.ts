// Which features a list shows, and in what order.
import type { Position } from '../../src/geo/index.js';
import {
  distanceToRow,
  findField,
  inSteps,
  type FeatureTable,
  type Work,
} from '../../src/index.js';

/** Items that are merged between two chances to pause. */
const STRIDE = 8192;

/** A stable merge sort, since a million items would stall the page in the engine's own. */
function* sorted(
  slots: Uint32Array,
  isAfter: (a: number, b: number) => boolean,
): Work<Uint32Array> {
  let [from, to]: Uint32Array[] = [slots, new Uint32Array(slots.length)];
  const at = Uint32Array.of(0, 0);

  // A plain function, because engines optimise a loop in a generator late or never.
  const merge = (width: number, start: number, stop: number): void => {
    let [left, right] = at;
    for (let i = start; i < stop;) {
      const first = i - (i % (2 * width));
      const middle = Math.min(first + width, from.length);
      const end = Math.min(first + 2 * width, from.length);
      if (i === first) [left, right] = [first, middle];

      for (const last = Math.min(end, stop); i < last; i++)
        to[i] =
          right < end && (left >= middle || isAfter(from[left], from[right]))
            ? from[right++]
            : from[left++];
    }
    at.set([left, right]);
  };

  for (let width = 1; width < slots.length; width *= 2) {
    for (let start = 0; start < slots.length; start += STRIDE)
      yield merge(width, start, Math.min(slots.length, start + STRIDE));
    [from, to] = [to, from];
  }
  return from;
}

function* sortedByNumber(
  table: FeatureTable,
  slots: Uint32Array,
  numberAt: (slot: number) => number,
): Work<Uint32Array> {
  const keys = new Float64Array(table.slotCount);
  yield* inSteps(slots.length, (i) => {
    const key = numberAt(slots[i]);
    keys[slots[i]] = Number.isNaN(key) ? Infinity : key;
  });
  return yield* sorted(slots, (a, b) => keys[a] > keys[b]);
}

/** Every slot in use, by a column or by the distance from a position. Empty cells come last either way. */
export function* orderOf(
  table: FeatureTable,
  sort: string | undefined,
  origin: Position,
  locale: string,
): Work<Uint32Array> {
  const slots = Uint32Array.from(table.order());
  const [, minus, wanted] = /^(-?)\s*(.*)$/s.exec(sort?.trim() ?? '') ?? [];
  const sign = minus ? -1 : 1;
  if (!wanted || slots.length === 0) return slots;

  const fields = table.fields();
  if (isByDistance(table, sort))
    return yield* sortedByNumber(table, slots, (slot) =>
      table.geometries.kinds[slot] ? sign * distanceToRow(origin, table.geometries, slot) : NaN,
    );

  const { name, type } = findField(fields, wanted, 'sort');
  const readDate = type === 'date' ? table.dateReaderOf(name) : undefined;
  if (type !== 'text') {
    const numberAt = table
      .column(name)
      ?.mapper((value) =>
        value == null ? NaN : sign * (readDate?.(String(value)) ?? Number(value)),
      );
    return yield* sortedByNumber(table, slots, numberAt ?? Number);
  }

  const { compare } = new Intl.Collator(locale, { numeric: true });
  const column = table.column(name);
  const texts = new Array<string>(table.slotCount).fill('');
  yield* inSteps(slots.length, (i) => (texts[slots[i]] = String(column?.get(slots[i]) ?? '')));
  return yield* sorted(slots, (a, b) => {
    if (texts[a] === texts[b] || !texts[b]) return false;
    return !texts[a] || sign * compare(texts[a], texts[b]) > 0;
  });
}

/** The slots that a mask has, in their order. */
export function narrowed(slots: Uint32Array, mask: Uint8Array): Uint32Array {
  const kept = new Uint32Array(slots.length);
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    kept[count] = slots[i];
    count += mask[slots[i]] | 0;
  }
  return kept.subarray(0, count);
}

/** A column that is called "distance" comes first. */
export function isByDistance(table: FeatureTable, sort: string | undefined): boolean {
  return (
    /^\s*-?\s*distance\s*$/i.test(sort ?? '') &&
    !table.column('distance') &&
    !table.column('Distance')
  );
}
