// Where the browsers are, and how tests and benchmarks start Chromium.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const onPath = (names) =>
  names.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );

/** The Firefox in `FIREFOX_PATH` or on the PATH. */
export const findFirefox = () =>
  process.env.FIREFOX_PATH || onPath(['firefox-esr', 'firefox']).find(existsSync);

/** The browser in `CHROME_PATH` or on the PATH, or else the one that Playwright has downloaded. */
export async function findBrowser() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) {
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, and there is no such file.`);
  }

  const found = CHROME_PATH || [...onPath(NAMES), MAC].find(existsSync);
  if (found) return found;

  const { chromium } = await import('playwright-core');
  return [chromium.executablePath()].find(existsSync);
}

export const BROWSER_ARGS = [
  // Only loopback resolves, so nothing that a test forgets to intercept can leave the machine.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--enable-unsafe-swiftshader',
  '--js-flags=--expose-gc',
  '--enable-precise-memory-info',
  // Chromium's sandbox does not start for root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: await findBrowser(), args: BROWSER_ARGS });
}
