// The licences that must travel with a build.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { root } from './root.mjs';

const read = (...path) => readFileSync(resolve(root, ...path), 'utf8');

/** Ours, and that of each package that the files are from or that holds bundled data. */
export function licencesOf(files) {
  const folders = new Set([
    ...files.flatMap(
      (file) =>
        /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replace(/^\(disabled\):/, ''))?.[0] ?? [],
    ),
    'node_modules/world-atlas',
  ]);
  // A package may carry copies of others, with no manifest.
  const packages = [...folders].filter((folder) =>
    existsSync(resolve(root, folder, 'package.json')),
  );
  const texts = packages.sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
    const file = readdirSync(resolve(root, folder)).find((entry) => /^licen[sc]e/i.test(entry));
    const text = file ? read(folder, file) : `${license}. ${author?.name ?? author ?? ''}`;
    return `${name} ${version}\n\n${text}`;
  });
  return [read('LICENSE'), read('CREDITS.md'), ...texts].join(`\n${'-'.repeat(80)}\n`);
}
