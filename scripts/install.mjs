// Installs what is missing: the packages; with --browser a Chromium; with --firefox a Firefox;
// with --webkit WebKitGTK and its driver.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser, findFirefox } from './browser.mjs';
import { canInstall, installPackages } from './debian.mjs';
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
  console.log('There is no Chrome or Chromium in CHROME_PATH or on the PATH.');

  if (canInstall) {
    installPackages(['chromium', 'fonts-liberation']);
  } else {
    console.log("Downloading Playwright's Chromium.");
    run('npx playwright-core install chromium');
  }
}

if (process.argv.includes('--firefox')) {
  // Firefox has WebGL only with a display and a driver.
  const browser = findFirefox() ? [] : ['firefox-esr'];
  if (canInstall)
    installPackages([
      ...browser,
      'xvfb',
      'xauth',
      'libegl1',
      'libgl1',
      'libgl1-mesa-dri',
      'libpci3',
    ]);
  if (!findFirefox()) throw new Error('There is no Firefox in FIREFOX_PATH or on the PATH.');
}

if (process.argv.includes('--webkit') && canInstall) {
  const display = ['xvfb', 'xauth', 'dbus-x11', 'libegl1', 'libgles2', 'libgl1-mesa-dri'];
  installPackages(['webkit2gtk-driver', 'fonts-liberation', ...display]);
}
