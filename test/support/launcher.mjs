// Starts Chromium or Firefox for the test runner, and gives each test file a browser context of its own.
import { launch } from 'puppeteer-core';
import { BROWSER_ARGS, findBrowser, findFirefox } from '../../scripts/browser.mjs';

const OPTIONS = {
  chromium: async () => ({ executablePath: await findBrowser(), args: BROWSER_ARGS }),
  firefox: () => ({
    browser: 'firefox',
    executablePath: findFirefox(),
    // It lets the runner set preferences, which is how Firefox emulates media features.
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      // All but loopback goes to a proxy on a closed port, and no name is looked up.
      'network.proxy.type': 1,
      'network.proxy.socks': '127.0.0.1',
      'network.proxy.socks_port': 1,
      'network.proxy.socks5_remote_dns': true,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'dom.w3c_touch_events.enabled': 1,
      'webgl.force-enabled': true,
    },
  }),
};

/** A tab that is used again keeps permissions, storage and the state of its touch screen, so none is. */
export function launcher(name) {
  const pages = new Map();
  // Real input goes to the page in front, so pages that run at the same time have a browser each.
  const [browsers, free] = [[], []];

  return {
    name,
    // The runner's own commands know pages of this type.
    type: 'puppeteer',
    async startSession(id, url) {
      const browser = free.pop() ?? (await launch(await OPTIONS[name]()));
      if (!browsers.includes(browser)) browsers.push(browser);
      const page = await (await browser.createBrowserContext()).newPage();
      pages.set(id, page);
      await page.setViewport({ width: 800, height: 600 });
      await page.goto(url);
    },
    async stopSession(id) {
      await pages.get(id).browserContext().close();
      free.push(pages.get(id).browser());
      pages.delete(id);
      return {};
    },
    isActive: (id) => pages.has(id),
    getPage: (id) => pages.get(id),
    getBrowserUrl: (id) => pages.get(id).url(),
    stop: () => Promise.all(browsers.map((browser) => browser.close())),
  };
}
