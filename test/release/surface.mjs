// Every public name of a built checkout, one to a line.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The entries of the package, their exports, and the members of each class and type. */
function packageNames(root) {
  const { exports } = readJson(root, 'package.json');
  const modules = Object.entries(exports)
    .filter(([, target]) => typeof target === 'string' && target.endsWith('.js'))
    .map(([entry, target]) => [entry, join(root, target.replace(/\.js$/, '.d.ts'))]);
  const program = ts.createProgram(
    modules.map(([, file]) => file),
    { moduleResolution: ts.ModuleResolutionKind.Bundler, target: ts.ScriptTarget.ES2022 },
  );
  const checker = program.getTypeChecker();
  const names = Object.keys(exports).map((entry) => `entry ${entry}`);

  const isOurs = ({ name, declarations = [] }) =>
    !name.startsWith('#') &&
    declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
  const addMembers = (kind, owner, type) => {
    for (const member of checker.getPropertiesOfType(type).filter(isOurs))
      names.push(`${kind} ${owner}.${member.name}`);
  };

  for (const [entry, file] of modules) {
    const source = program.getSourceFile(file);
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(source))) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value;

      names.push(`${isValue ? 'export' : 'type'} ${entry} ${exported.name}`);
      if (isValue) addMembers('static', exported.name, checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type)
        addMembers('member', exported.name, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }

  const events = checker.resolveName('GeoEventMap', undefined, ts.SymbolFlags.Type, false);
  for (const event of checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(events))) {
    names.push(`event ${event.name}`);
    addMembers('detail', event.name, checker.getTypeOfSymbol(event));
  }
  return names;
}

/** The files of the CDN build that pages name, and what each exports. */
function cdnNames(root) {
  const files = readdirSync(join(root, 'dist/cdn')).filter((name) => name.includes('.'));

  return files.flatMap((file) => {
    if (!file.endsWith('.js')) return `file ${file}`;
    const entryPoints = [join(root, 'dist/cdn', file)];
    const { metafile } = buildSync({ entryPoints, format: 'esm', write: false, metafile: true });
    const [{ exports }] = Object.values(metafile.outputs);
    return [`file ${file}`, ...exports.map((name) => `export ${file} ${name}`)];
  });
}

function elementNames(root) {
  const kinds = {
    attributes: 'attribute',
    events: 'fires',
    cssProperties: 'css',
    cssParts: 'part',
    slots: 'slot',
  };
  return readJson(root, 'custom-elements.json')
    .modules.flatMap(({ declarations }) => declarations)
    .filter(({ tagName }) => tagName)
    .flatMap((element) => [
      `tag ${element.tagName}`,
      ...Object.entries(kinds).flatMap(([key, kind]) =>
        (element[key] ?? []).map(({ name }) => `${kind} ${element.tagName} ${name}`.trim()),
      ),
    ]);
}

/** The manifest gives a part to the element that documents it. This finds those that the code sets. */
function partsInCode(root) {
  return readdirSync(join(root, 'dist/npm'), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(root, 'dist/npm', name), 'utf8'))
    .flatMap((code) => [
      ...[...code.matchAll(/\bpart(?:="|\.add\(')([\w -]+)/g)].flatMap(([, parts]) =>
        parts.split(' ').map((part) => `code-part ${part}`.trim()),
      ),
      ...[...code.matchAll(/var\((--geo-[\w-]+)/g)].map(([, name]) => `code-css ${name}`),
    ]);
}

/** Runs the licence server's routers, with nothing behind them, and lists what they answer. */
async function routeNames(root) {
  const load = (name) => import(join(root, `license-server/src/${name}-routes.ts`));
  if (!existsSync(join(root, 'license-server/node_modules')))
    throw new Error('Run license-server/install.mjs first.');

  const { serviceRoutes, companionRoutes } = await load('public');
  const { adminRoutes } = await load('admin');
  return [
    ['', serviceRoutes()],
    ['', companionRoutes({})],
    ['/admin', adminRoutes()],
  ].flatMap(([base, { routes }]) =>
    routes.map(({ method, path }) => `route ${method} ${base}${path}`),
  );
}

export async function surfaceOf(root) {
  const names = [packageNames, cdnNames, elementNames, partsInCode, routeNames];
  return [...new Set((await Promise.all(names.map((list) => list(root)))).flat())].sort();
}
