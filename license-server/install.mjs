// Installs the server's packages, unless they are there at the versions of its lockfile.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const versionAt = (path) => existsSync(path) && JSON.parse(readFileSync(path, 'utf8')).version;
const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));

const isComplete = Object.entries(packages).every(
  ([path, { version, optional }]) =>
    optional || versionAt(join(folder, path, 'package.json')) === version,
);

if (!isComplete) {
  console.log("Installing the licence server's packages.");
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', {
    cwd: folder,
    stdio: 'inherit',
  });
}
