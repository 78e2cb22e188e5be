// ESLint rules for the house: the order of the folders, no circles, and no privileges for plugins.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

/** Each may import itself and those before it. */
const FOLDERS = 'base geo formats data style net camera input render ui map plugin index'.split(
  ' ',
);

/** These have no DOM and no OpenLayers, so that they run in Node and in workers. */
export const PURE_FOLDERS = FOLDERS.slice(0, FOLDERS.indexOf('net'));

/** The doors of the core, of which three have no DOM behind them, and those of the plugins. */
const PUBLIC =
  /^(src\/(base\/|geo\/|formats\/)?|plugins\/[\w-]+\/)index\.js$|^plugins\/(fence\/engine|popup\/element)\.js$/;

const pathOf = (file) => relative('.', file).replaceAll('\\', '/');
const targetOf = (from, specifier) => pathOf(resolve(dirname(from), specifier));
const folderOf = (path) => /^src\/(\w+)/.exec(path)?.[1];

function refusal(from, specifier) {
  if (!specifier.startsWith('.')) {
    const isImpure =
      PURE_FOLDERS.includes(folderOf(from)) && /^(ol|lit|@lit)(\/|$)/.test(specifier);
    return isImpure && `${PURE_FOLDERS.join(', ')} use neither the engine nor the DOM`;
  }

  const to = targetOf(from, specifier);
  if (to.startsWith('generated/') || /^(entries|builder)\//.test(from)) return false;

  if (from.startsWith('license-server/')) {
    const isShared = /^(license-server|plugins\/license\/protocol)\//.test(to);
    return !isShared && 'the licence server shares only the protocol with the library';
  }
  if (from.startsWith('plugins/')) {
    const isOwn = to.startsWith(from.split('/', 2).join('/') + '/');
    const reason = 'a plugin reaches the core and other plugins through their public entries only';
    return !isOwn && !PUBLIC.test(to) && reason;
  }
  const [floor, wanted] = [from, to].map((path) => FOLDERS.indexOf(folderOf(path)));
  return (
    (wanted < 0 || wanted > floor) &&
    `a folder imports only those before it in ${FOLDERS.join(', ')}`
  );
}

const importsByFile = new Map();

/** The source files that one imports. Imports of types and dynamic imports count too. */
function importsOf(path) {
  if (!importsByFile.has(path)) {
    const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const found = [...text.matchAll(/\b(?:from |import[ (])'(\.[^']*)\.[jt]s'/g)];
    importsByFile.set(
      path,
      found.map(([, name]) => targetOf(path, `${name}.ts`)),
    );
  }
  return importsByFile.get(path);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === goal) return chain;
    for (const next of importsOf(path)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** A rule from a function that gives the fault of an import, if it has one. */
const importRule = (faultOf) => ({
  create(context) {
    const check = ({ source }) => {
      const message =
        typeof source?.value === 'string' && faultOf(pathOf(context.filename), source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
});

const CORE_VARIABLES = /--_(text|panel|accent|line|shadow|font|cursor)\b/;
const PLUGIN_TAGS = [...readFileSync('entries/cdn/elements.ts', 'utf8').matchAll(/'(geo-[\w-]+)'/g)]
  .map(([, tag]) => tag)
  .filter((tag) => tag !== 'geo-map');

const privileges = {
  create(context) {
    const isPlugin = pathOf(context.filename).startsWith('plugins/');
    const isCore = pathOf(context.filename).startsWith('src/');
    const refuse = (node, message) => context.report({ node, message });
    const checkText = (node, text) => {
      if (isPlugin && CORE_VARIABLES.test(text))
        refuse(node, 'This CSS property is private to the map. Use `theme`.');
    };

    return {
      Literal(node) {
        checkText(node, String(node.value));
        // Some events have the name of a tag.
        const isEvent =
          /^(on|emit|announce)$/.test(
            node.parent.callee?.property?.name ?? node.parent.callee?.name,
          ) ||
          node.parent.type === 'TSLiteralType' ||
          node.parent.key === node;
        if (isCore && !isEvent && PLUGIN_TAGS.includes(node.value))
          refuse(node, 'The core names no plugin.');
      },
      TemplateElement(node) {
        checkText(node, node.value.raw);
        const isMarkup = node.parent.parent.tag?.name === 'html';
        if (isCore && isMarkup && PLUGIN_TAGS.some((tag) => node.value.raw.includes(`<${tag}`)))
          refuse(node, 'The core names no plugin.');
      },
      'MemberExpression[property.name="shadowRoot"]'(node) {
        if (isPlugin && /\bmap$/.test(context.sourceCode.getText(node.object)))
          refuse(node, 'The map’s shadow root is private.');
      },
    };
  },
};

export const house = {
  rules: {
    privileges,
    boundaries: importRule((from, specifier) => {
      const reason = refusal(from, specifier);
      return reason && `This import crosses a boundary: ${reason}.`;
    }),
    circles: importRule((from, specifier) => {
      const to = specifier.startsWith('.') && targetOf(from, specifier).replace(/\.js$/, '.ts');
      const chain = to && chainBetween(to, from);
      return chain && `This import closes a circle: ${chain.join(' → ')}.`;
    }),
  },
};
