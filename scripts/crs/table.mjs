// The committed table of coordinate systems. Whatever many systems share is written once.
import { readFileSync, writeFileSync } from 'node:fs';

export const TABLE = new URL('table.json', import.meta.url);

/** A list in which each value has one place. */
function pool() {
  const places = new Map();
  return {
    placeOf(value) {
      const text = JSON.stringify(value ?? null);
      if (!places.has(text)) places.set(text, places.size);
      return places.get(text);
    },
    lines: () => [...places.keys()],
  };
}

/** A row is `[code, projection, earth, box, shifts, the rest]`, of which the middle four are places. */
export function writeTable(source, systems) {
  const pools = {
    projections: pool(),
    earths: pool(),
    boxes: pool(),
    shifts: pool(),
    shiftLists: pool(),
  };
  const rows = [...systems].map(([code, { definition = '', box, shifts, ...rest }]) => {
    const [projection, earth] = definition.split(/ (?=\+(?:a|R)=)/);
    const list = shifts?.map(([values, area, ...more]) =>
      pools.shifts.placeOf([values, pools.boxes.placeOf(area), ...more]),
    );
    const places = [
      pools.projections.placeOf(projection),
      pools.earths.placeOf(earth),
      pools.boxes.placeOf(box),
      pools.shiftLists.placeOf(list),
    ];
    return JSON.stringify([code, ...places, rest]).replace(',{}', '');
  });

  const lists = [
    ...Object.entries(pools).map(([name, { lines }]) => [name, lines()]),
    ['rows', rows],
  ];
  const members = lists.map(([name, lines]) => `"${name}":[\n${lines.join(',\n')}\n]`);
  writeFileSync(TABLE, `{"source":${JSON.stringify(source)},\n${members.join(',\n')}}\n`);
}

/** Each system by its code, as src/formats/crs/crs.ts takes it. */
export function readTable() {
  const { projections, earths, boxes, shifts, shiftLists, rows } = JSON.parse(
    readFileSync(TABLE, 'utf8'),
  );
  const shiftAt = (place) => shifts[place].with(1, boxes[shifts[place][1]]);

  return new Map(
    rows.map(([code, projection, earth, box, list, rest]) => [
      code,
      {
        definition: [projections[projection], earths[earth]].join(' ').trim() || undefined,
        box: boxes[box] ?? undefined,
        shifts: shiftLists[list]?.map(shiftAt),
        ...rest,
      },
    ]),
  );
}
