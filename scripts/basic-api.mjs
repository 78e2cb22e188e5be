// Keeps a basic map small in the CDN build. esbuild loads every module that an index file exports,
// whether or not its importer uses it, so plugins get less than the whole index.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './root.mjs';

const read = (path) => readFileSync(path, 'utf8');
const INDEX = join(root, 'src/index.ts');
const DATA_API = join(root, 'src/plugin/data-api.ts');
const BASIC = join(root, 'entries/cdn/basic.ts');

const dataNames = [
  ...read(DATA_API).matchAll(/^export (?:\{([^}]*)\}|.*function (\w+))/gm),
].flatMap(([, list, name]) => name ?? list.replace(/type \w+/g, '').match(/\w+(?=\s*(,|$))/g));
const USES_DATA = new RegExp(`\\b(${dataNames.join('|')})\\b`);

/** A layer of plain GeoJSON becomes a table too. */
const WRITES_DATA = /type: 'FeatureCollection'/;

/** The names that a file takes from the core at run time. */
const importedBy = (path) =>
  [...read(path).matchAll(/^(?:import|export) \{([^}]*)\} from '[./]*src\/index\.js'/gm)]
    .map(([, names]) => names.replace(/type \w+/g, ''))
    .join();

/** A plugin's file that names nothing of the part that holds features gets the API without that part. */
export const withBasicApi = {
  name: 'basic-api',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/src\/index\.js$/ }, ({ importer }) => {
      const isPlugin = importer.startsWith(join(root, 'plugins'));
      const isBasic =
        importer === INDEX ||
        importer === BASIC ||
        (isPlugin && !USES_DATA.test(importedBy(importer)) && !WRITES_DATA.test(read(importer)));
      return isBasic ? { path: 'basic', namespace: 'api' } : null;
    });
    // A plugin's entry imports the main one only to have the map defined.
    onResolve({ filter: /^\.\/index\.js$/ }, ({ importer }) =>
      dirname(importer) === join(root, 'entries') ? { path: BASIC } : null,
    );

    onLoad({ filter: /^basic$/, namespace: 'api' }, () => ({
      contents: read(INDEX).replace(/^export \* from '.*data-api.js';$/m, ''),
      resolveDir: dirname(INDEX),
      loader: 'ts',
    }));
    onLoad({ filter: /[\\/]src[\\/]index\.ts$/ }, ({ path }) => {
      const contents = `export * from '../src/index.js'; export * from './plugin/data-api.js';`;
      return path === INDEX ? { contents, loader: 'ts' } : null;
    });
  },
};

const GEO_MODULES = new Map(
  [...read(join(root, 'src/geo/index.ts')).matchAll(/export \{([^}]*)\} from '([^']*)'/g)].flatMap(
    ([, names, path]) => names.split(',').map((name) => [name.trim(), path]),
  ),
);

/** A source text that imports each name of the `geo` index from the module that has it. */
export function withoutGeoBarrel(text) {
  return text.replace(
    /import \{([^}]*)\} from '([./]*src\/geo\/)index\.js';/g,
    (_, names, folder) =>
      names
        .split(',')
        .map((name) => name.trim())
        .filter((name) => name && !name.startsWith('type '))
        .map((name) => `import { ${name} } from '${folder}${GEO_MODULES.get(name.split(' ')[0])}';`)
        .join(''),
  );
}
