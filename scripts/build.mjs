// Builds dist/cdn, and unless --cdn is given dist/npm and the WordPress plugin too.
// METAFILE names a file for esbuild's account of what is in each chunk.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { editorData } from './elements.mjs';
import './generate.mjs';
import { withBasicApi, withoutGeoBarrel } from './basic-api.mjs';
import { licencesOf } from './licences.mjs';
import { linkChunks } from './link-chunks.mjs';
import { buildBuilder } from './builder.mjs';
import { frameOf, writeClassicScript } from './classic-script.mjs';
import { root } from './root.mjs';
import { packWordPress } from './wordpress.mjs';

/** The map gives OpenLayers its own controls and gestures, so the default sets are dead weight. */
const withoutDefaults = {
  name: 'without-defaults',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]ol[\\/](control|interaction)[\\/]defaults\.js$/ }, () => ({
      contents: `import Collection from '../Collection.js'; export const defaults = () => new Collection();`,
    }));
  },
};

/**
 * OpenLayers' renderer imports the vector layer for one `instanceof`, and with it 15 KB of style
 * code that a raster map never runs. Only a vector layer has a style function, so it asks that.
 */
const withoutVectorStyles = {
  name: 'without-vector-styles',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/layer\/BaseVector\.js$/ }, ({ importer }) =>
      /[\\/]ol[\\/]renderer[\\/]Composite\.js$/.test(importer)
        ? { path: 'vector', namespace: 'is' }
        : null,
    );
    onLoad({ filter: /^vector$/, namespace: 'is' }, () => ({
      contents: `export default { [Symbol.hasInstance]: (layer) => 'getStyleFunction' in layer };`,
    }));
  },
};

/** The CDN build has the worker as a file beside its chunks, which needs no `blob:` in a page's policy. */
const withWorkerFile = {
  name: 'worker-file',
  setup({ onLoad, onEnd }) {
    const name = 'maplibre-gl-worker.mjs';
    const source = readFileSync(
      createRequire(import.meta.url).resolve(`maplibre-gl/dist/${name}`),
      'utf8',
    );
    const file = `worker-${createHash('sha256').update(source).digest('hex').slice(0, 8)}.js`;

    onLoad({ filter: /[\\/]globe[\\/]worker-url\.ts$/ }, () => ({
      contents: `import { reachableWorker } from '../../entries/cdn/reachable-worker.ts';
        export const workerUrl = () => reachableWorker($geo.urlOf('${file}'));`,
    }));
    onEnd(() =>
      writeFileSync(
        join(root, 'dist/cdn/chunks', file),
        source.replace(/\/\/# sourceMappingURL.*/, ''),
      ),
    );
  },
};

/** The modules that the map and its plugins import on demand. The readers are not among them. */
const onDemand = new Set(
  ['src', 'plugins']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
    )
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) =>
      [...readFileSync(path, 'utf8').matchAll(/\bimport\('(\.[^']*)\.js'\)/g)].map(([, name]) =>
        join(dirname(path), `${name}.ts`),
      ),
    )
    .filter((path) => !/[\\/](formats|data|geo|generated)[\\/]/.test(path))
    .concat(['ol', 'embed'].map((name) => join(root, `entries/cdn/${name}.ts`))),
);

/**
 * esbuild makes a chunk for each set of users that a module has, and many small chunks compress
 * badly. What loads on demand therefore imports the whole core, which is there by then anyway.
 * Styles are tightened here too, since a minifier leaves template literals alone.
 */
const withTightSources = {
  name: 'tight-sources',
  setup({ onLoad }) {
    const core = `import ${JSON.stringify(join(root, 'entries/cdn/basic.ts'))};`;
    const tighten = (css) =>
      css
        .replace(/\/\*[^]*?\*\//g, '')
        .replace(/\s+/g, ' ')
        .replace(/(\$\{[^}]*\})| ?([{};]) ?|([:,]) /g, '$1$2$3');
    onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents:
        (onDemand.has(path) ? core : '') +
        withoutGeoBarrel(await readFile(path, 'utf8')).replace(/\bcss`[^`]*`/g, tighten),
      loader: 'ts',
    }));
  },
};

rmSync(join(root, 'dist/cdn'), { recursive: true, force: true });
mkdirSync(join(root, 'dist/cdn/chunks'), { recursive: true });
const result = await build({
  absWorkingDir: root,
  entryPoints: ['geo-elements', 'api', 'ol', 'formats', 'embed'].map(
    (name) => `entries/cdn/${name}.ts`,
  ),
  outdir: 'dist/cdn',
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  // RxJS ships its modern build under this condition.
  conditions: ['es2015', 'module'],
  minify: true,
  legalComments: 'none',
  metafile: true,
  write: false,
  plugins: [withoutDefaults, withoutVectorStyles, withWorkerFile, withBasicApi, withTightSources],
  logLevel: 'warning',
});

const linked = linkChunks(result);
const { metafile } = result;

for (const name of ['embed.html', 'embed.css']) {
  copyFileSync(join(root, 'entries/cdn', name), join(root, 'dist/cdn', name));
}

// The service worker is a classic script, which every browser can import. It lists all the rest.
const files = readdirSync(join(root, 'dist/cdn'), { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.includes('.'))
  .sort();
const digest = createHash('sha256');
for (const name of files) digest.update(readFileSync(join(root, 'dist/cdn', name)));
await build({
  absWorkingDir: root,
  entryPoints: ['entries/cdn/offline-worker.ts'],
  outdir: 'dist/cdn',
  bundle: true,
  target: 'es2022',
  minify: true,
  define: { BUILD: JSON.stringify({ id: digest.digest('hex').slice(0, 12), files }) },
  logLevel: 'warning',
});

// No map needs these offline, so they come after the worker's list.
const licences = licencesOf(Object.keys(metafile.inputs));
const frame = frameOf(linked, licences);
writeFileSync(join(root, 'dist/cdn/LICENSES.txt'), licences);
writeClassicScript(linked, frame);
await buildBuilder(linked, frame);

if (process.env.METAFILE) writeFileSync(process.env.METAFILE, JSON.stringify(metafile));
console.log(`Built dist/cdn: ${files.length} files.`);

if (!process.argv.includes('--cdn')) {
  rmSync(join(root, 'dist/npm'), { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
  writeFileSync(join(root, 'dist/html-data.json'), JSON.stringify(editorData()));
  packWordPress();
  console.log('Built dist/npm and the WordPress plugin.');
}
