// Writes custom-elements.json from the JSDoc. With --check, fails if the file is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { root } from './root.mjs';

const sources = ['src', 'plugins']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\/geo-[\w-]+\.ts$/.test(path))
  .sort();

const manifest = create({
  modules: sources.map((path) =>
    ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.ES2022, true),
  ),
});

const isPublic = ({ name, privacy, static: isStatic }) =>
  !name.startsWith('#') && !isStatic && (privacy ?? 'public') === 'public';
const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

for (const module of manifest.modules) {
  module.declarations = module.declarations.filter(({ kind }) => kind === 'class');
  module.exports = module.exports.filter(({ name }) =>
    module.declarations.some((other) => other.name === name),
  );

  for (const declaration of module.declarations) {
    declaration.members = declaration.members?.filter(isPublic);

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

const file = join(root, 'custom-elements.json');
const text = `${JSON.stringify(manifest, null, 2)}\n`.replace(
  /"\/?((?:src|plugins)\/[\w/-]+)\.[jt]s"/g,
  '"dist/npm/$1.js"',
);

if (!process.argv.includes('--check')) {
  writeFileSync(file, text);
} else if (readFileSync(file, 'utf8') !== text) {
  console.error('custom-elements.json is out of date. Run `npm run manifest`.');
  process.exitCode = 1;
}
