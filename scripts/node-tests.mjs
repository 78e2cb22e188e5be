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

const flags = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=1'];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
