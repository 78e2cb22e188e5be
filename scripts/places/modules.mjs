// Turns data/places into modules, which a page imports when it needs them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { geoArea } from 'd3-geo';
import { feature } from 'topojson-client';
import { root } from '../root.mjs';

const folder = join(root, 'data/places');

/** The text of each file, by its name. */
export const placeFiles = () =>
  readdirSync(folder).map((file) => [
    file.replace('.json', ''),
    readFileSync(join(folder, file), 'utf8'),
  ]);

/** For a demo: a sheet of the countries' names, with their people for each km² of their outline. */
export function densitySheet() {
  const files = new Map(placeFiles());
  const shapes = JSON.parse(files.get('country-shapes'));
  const rows = JSON.parse(files.get('countries')).flatMap(([, names, , , , thousands], i) => {
    const area = geoArea(feature(shapes, shapes.objects.areas.geometries[i])) * 6371 ** 2;
    const density = ((1000 * thousands) / area).toPrecision(2);
    return thousands > 300 ? `"${names.split('|')[0]}",${Number(density)}\n` : [];
  });
  return `country,density\n${rows.sort().join('')}`;
}

export function generatePlaces({ write, writeData }) {
  const files = placeFiles();
  for (const [name, text] of files) writeData(`places/${name}.ts`, JSON.parse(text));

  const imports = files.map(([name]) => `'${name}': () => import('./${name}.js')`).join(',\n');
  write(
    'places/index.ts',
    `export const FILES: Record<string, () => Promise<{ default: string }>> = {${imports}};`,
  );
}
