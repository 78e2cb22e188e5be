// Runs the tests that lie beside the source, those in Node and those in the browser at the same time.
// The arguments name plugins, folders or files. With none, it runs all but the slow plugins'.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import './generate.mjs';
import { root } from './root.mjs';

function testsIn(name) {
  const path = [`plugins/${name}`, `src/${name}`, name].find((one) => existsSync(join(root, one)));
  const files =
    path && statSync(join(root, path)).isDirectory()
      ? readdirSync(join(root, path), { recursive: true }).map((file) => join(path, file))
      : [path ?? ''];
  const tests = files.filter((file) => file.endsWith('.test.js'));
  if (tests.length > 0 || !given.includes(name)) return tests;

  const plugins = readdirSync(join(root, 'plugins')).join(', ');
  console.error(`"${name}" has no tests. Name a folder, a file, or one of ${plugins}.`);
  return process.exit(1);
}

/** Its output comes in one piece, unless it is `live`. It gives whether all passed. */
function run(parameters, isLive) {
  const child = spawn(process.execPath, parameters, {
    cwd: root,
    stdio: isLive ? 'inherit' : 'pipe',
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (part) => output.push(part));
  return new Promise((resolve) =>
    child.on('close', (code) => resolve({ isPassed: code === 0, output: Buffer.concat(output) })),
  );
}

/** WebGL in software, and waits for storage. `npm run test:slow` has them. */
const SLOW = ['globe', 'offline'];

const given = process.argv.slice(2).flatMap((name) => (name === '--slow' ? SLOW : name));
const quick = readdirSync(join(root, 'plugins')).filter((name) => !SLOW.includes(name));
const names = given.length > 0 ? given : ['src', ...quick];
const tests = names.flatMap(testsIn);
const inNode = tests.filter((file) => file.endsWith('.node.test.js'));
const inBrowser = tests.filter((file) => !inNode.includes(file));

const runs = await Promise.all([
  ...(inNode.length > 0 ? [run(['scripts/node-tests.mjs', ...inNode], true)] : []),
  ...(inBrowser.length > 0
    ? [
        run(
          ['node_modules/@web/test-runner/dist/bin.js', '--files', ...inBrowser],
          inNode.length === 0,
        ),
      ]
    : []),
]);
for (const { output } of runs) process.stdout.write(output);
process.exitCode = runs.every(({ isPassed }) => isPassed) ? 0 : 1;
