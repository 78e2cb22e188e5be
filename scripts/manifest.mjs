// Writes custom-elements.json from the JSDoc, and the reference in docs/ from that. With --check,
// fails if a file is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { format, resolveConfig } from 'prettier';
import { withReference } from './reference.mjs';
import { root } from './root.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const ELEMENT_CLASS =
  /^export (abstract )?class \w+ extends (Geo(?!Error)\w+|\w+(Element|Collection))\b/m;

const sources = ['src', 'plugins']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && ELEMENT_CLASS.test(read(path)))
  .sort();

const manifest = create({
  modules: sources.map((path) =>
    ts.createSourceFile(path, read(path), ts.ScriptTarget.ES2022, true),
  ),
});

const isPublic = ({ name, privacy, static: isStatic, description }) =>
  !name.startsWith('#') && (!isStatic || description) && (privacy ?? 'public') === 'public';
const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

for (const module of manifest.modules) {
  module.declarations = module.declarations.filter(({ kind }) => kind === 'class');
  module.exports = module.exports.filter(({ name }) =>
    module.declarations.some((other) => other.name === name),
  );

  for (const declaration of module.declarations) {
    declaration.members = declaration.members?.filter(isPublic);

    // The analyser takes the variable in `new CustomEvent(name)` for an event.
    declaration.events = declaration.events?.filter(({ description }) => description);

    // An attribute and its property share one description.
    for (const attribute of declaration.attributes ?? []) {
      const field = declaration.members?.find(({ name }) => name === camelCase(attribute.name));
      if (!field) continue;
      attribute.fieldName = field.name;
      field.description ??= attribute.description;
    }

    if (!declaration.tagName) continue;
    const reference = { name: declaration.name, module: module.path };
    module.exports.push({
      kind: 'custom-element-definition',
      name: declaration.tagName,
      declaration: reference,
    });
  }
}

const text = `${JSON.stringify(manifest, null, 2)}\n`.replace(
  /"\/?((?:src|plugins)\/[\w/-]+)\.[jt]s"/g,
  '"dist/npm/$1.js"',
);

const files = new Map([['custom-elements.json', text]]);
for (const name of readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'))) {
  const filepath = `docs/${name}`;
  const options = { ...(await resolveConfig(join(root, filepath))), filepath };
  files.set(filepath, await format(withReference(read(filepath), manifest), options));
}

for (const [path, content] of files) {
  if (read(path) === content) continue;

  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date. Run \`npm run manifest\`.`);
    process.exitCode = 1;
  } else {
    writeFileSync(join(root, path), content);
  }
}
