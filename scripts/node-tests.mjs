// Runs every *.node.test.js in the given folders and files, with TypeScript imports allowed.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import './generate.mjs';

const files = process.argv
  .slice(2)
  .flatMap((path) =>
    statSync(path).isFile()
      ? path
      : readdirSync(path, { recursive: true }).map((name) => join(path, name)),
  )
  .filter((path) => path.endsWith('.node.test.js'));
if (files.length === 0)
  throw new Error(`There are no tests in ${process.argv.slice(2).join(', ')}.`);

// Each file of pages has a browser and a server of its own. Other suites share what they install or build.
const concurrency = files.every((path) => path.startsWith(join('test', 'pages'))) ? 2 : 1;
const flags = [
  '--import',
  'tsx',
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${concurrency}`,
];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
