// Installs what is missing: the packages, and with --browser a Chromium.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from './browser.mjs';
import { root } from './root.mjs';

const run = (command) => execSync(command, { cwd: root, stdio: 'inherit' });
const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

function arePackagesInstalled() {
  const { dependencies, devDependencies } = read('package.json');
  const { packages } = read('package-lock.json');

  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return existsSync(join(root, manifest)) && read(manifest).version === packages[folder]?.version;
  });
}

if (!arePackagesInstalled()) {
  console.log('Installing the packages.');
  run('npm ci --ignore-scripts --include=dev --no-audit --no-fund');
}

if (process.argv.includes('--browser') && !(await findBrowser())) {
  const isDebianRoot = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  console.log('There is no Chrome or Chromium in CHROME_PATH or on the PATH.');

  if (isDebianRoot && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))) {
    console.log("Installing Debian's chromium package.");
    run('apt-get update -qq');
    run('DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-liberation');
  } else {
    console.log("Downloading Playwright's Chromium.");
    run('npx playwright-core install chromium');
  }
}
