// Rewrites esbuild's ES modules for entries/cdn/chunk-linker.ts: each chunk becomes a function of the
// chunks that it needs, and each dynamic import a list of all the files that it takes.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { root } from './root.mjs';

const IMPORT = /^import(?:\{([^}]*)\}from)?"[^"]*?(\w+)\.js";/;
const EXPORT = /export\{([^}]*)\};\n$/;
const DYNAMIC = /\bimport\("\.\/(?:chunks\/)?(\w+)\.js"\)/g;

/**
 * Many small files compress badly. So the chunks that are needed by the same ones of these modules,
 * which most pages use, share a file.
 */
const COMMON = [
  'entries/cdn/basic.ts',
  'entries/marker.ts',
  'entries/markers.ts',
  'entries/layer.ts',
  'entries/draw.ts',
  'src/formats/read.ts',
  'src/formats/geojson.ts',
  'src/formats/csv/csv.ts',
  'src/render/openlayers/described-renderer.ts',
];

/** `a as b,c` as `a:b,c`, or the other way round. */
const membersOf = (list, isExport) =>
  list.replace(/([\w$]+) as ([\w$]+)/g, isExport ? '$2:$1' : '$1:$2');

/** An expression that gives `createLinker`. */
function linkerSource() {
  const [{ text }] = buildSync({
    absWorkingDir: root,
    entryPoints: ['entries/cdn/chunk-linker.ts'],
    format: 'esm',
    target: 'es2020',
    minify: true,
    write: false,
  }).outputFiles;
  return `(()=>{${text.replace(/export\{(\w+) as createLinker\};\n$/, 'return $1')}})()`;
}

/** Each output with the modules that it imports at once (`needs`) and on demand (`later`). */
function parse({ outputFiles, metafile }) {
  const modules = outputFiles.map(({ path, text }, number) => {
    const name = basename(path, '.js');
    const isChunk = basename(join(path, '..')) === 'chunks';
    const { entryPoint } = metafile.outputs[`dist/cdn/${isChunk ? 'chunks/' : ''}${name}.js`];
    const imports = [];
    for (let found; (found = IMPORT.exec(text)); text = text.slice(found[0].length))
      imports.push([found[2], found[1] && membersOf(found[1])]);
    // esbuild has every entry import its helpers. The loader uses none, and must be one request.
    if (name === 'geo-elements') imports.length = 0;
    return { name, number, isChunk, entryPoint, imports, body: text };
  });

  const byName = new Map(modules.map((module) => [module.name, module]));
  for (const module of modules) {
    module.needs = module.imports.map(([name]) => byName.get(name));
    module.later = [...module.body.matchAll(DYNAMIC)].map(([, name]) => byName.get(name));
  }
  return byName;
}

/** Some modules and all that they need. `isFollowed` picks the dynamic imports that count too. */
export function reachOf(modules, isFollowed = () => false) {
  const all = new Set(modules);
  for (const { needs, later } of all)
    for (const next of [...needs, ...later.filter(isFollowed)]) all.add(next);
  return [...all];
}

export const filesOf = (modules) => [...new Set(modules.flatMap(({ file }) => file ?? []))];

function assignFiles(modules) {
  const moduleOf = (path) => {
    const found = modules.find(({ entryPoint }) => entryPoint === path);
    if (!found) throw new Error(`${path} is not loaded on demand.`);
    return found;
  };
  const reaches = [
    ...COMMON.map((path) => reachOf([moduleOf(path)])),
    // A program that only reads files must not download the map.
    reachOf([moduleOf('entries/cdn/formats.ts')], () => true),
  ];
  const files = new Map();
  for (const module of modules.filter(({ isChunk }) => isChunk)) {
    const users = reaches.map((reach) => reach.includes(module));
    const isCore = users[0];
    const key = isCore
      ? `core ${users.at(-1)}`
      : users.slice(0, -1).includes(true)
        ? users.join()
        : module.name;
    if (!files.has(key)) files.set(key, files.size);
    module.file = files.get(key);
  }
  return files.size;
}

/**
 * Writes the files of a build. Their names hold its digest, so they can be cached for good.
 * Exports are read once, so no module may assign to one later; ESLint checks that.
 */
export function linkChunks(result) {
  const byName = parse(result);
  const modules = [...byName.values()];
  const texts = Array.from({ length: assignFiles(modules) }, () => []);
  const linker = linkerSource();
  const digest = createHash('sha256').update(linker + readFileSync(fileURLToPath(import.meta.url)));
  for (const { contents } of result.outputFiles) digest.update(contents);
  const build = digest.digest('hex').slice(0, 8);

  for (const module of modules) {
    const { name, number, imports, needs, body } = module;
    const present = filesOf(reachOf([module]));
    const bound = (exportsOf) =>
      imports.map(([, names], i) => (names ? `var{${names}}=${exportsOf(i)};` : '')).join('');
    module.code = body.replace(DYNAMIC, (_, next) => {
      const target = byName.get(next);
      const files = filesOf(reachOf([target])).filter((file) => !present.includes(file));
      return `$geo.load(${[target.number, ...files]})`;
    });

    if (module.isChunk) {
      const rest = module.code.replace(EXPORT, (_, list) => `return{${membersOf(list, true)}}`);
      // The brackets have an engine compile it at once, and not read it twice.
      const run = `(function($geo,...$needs){${bound((i) => `$needs[${i}]`)}${rest}})`;
      texts[module.file].push(`${number}:[[${needs.map((need) => need.number)}],${run}]`);
    } else {
      const start = [
        ...present.map((file) => `import $file${file} from"./chunks/${build}-${file}.js";`),
        `var $geo=${linker}(import.meta.url,"${build}");`,
        present.length > 0 ? `$geo.add({${present.map((file) => `${file}:$file${file}`)}});` : '',
        ...needs.map((need) => `$geo.run(${need.number});`),
        bound((i) => `$geo.run(${needs[i].number})`),
      ];
      writeFileSync(join(root, `dist/cdn/${name}.js`), start.join('') + module.code);
    }
  }

  const files = texts.map((chunks) => `{${chunks}}`);
  for (const [file, text] of files.entries())
    writeFileSync(join(root, `dist/cdn/chunks/${build}-${file}.js`), `export default${text}`);
  return { build, linker, modules, files };
}
