// Real pages on the CDN build, driven from Node: for page tests, corpus tests and benchmarks.
import { resolve } from 'node:path';
import { launchBrowser } from '../../scripts/browser.mjs';
import { root } from '../../scripts/root.mjs';
import { startServer } from '../../scripts/static-server.mjs';

export const CORPUS = resolve(root, process.env.GEO_CORPUS ?? '../shared/corpus');

export const LOADER = '<script type="module" src="/dist/cdn/geo-elements.js"></script>';

/** Serves the repository, with the corpus under /corpus/, and starts a browser. */
export async function startSite({ folders = {}, handle } = {}) {
  const pages = [];
  const server = await startServer({
    folders: { ...folders, '/corpus/': CORPUS, '/': root },
    handle(request, response) {
      const page = pages[/^\/page-(\d+)\.html/.exec(request.url)?.[1]];
      if (!page) return handle?.(request, response);
      return response
        .writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...page.headers })
        .end(page.html);
    },
  });
  const browser = await launchBrowser();

  /**
   * Opens a path. The page has `requests` (paths on loopback), `files` (on the disk), `foreign` (addresses on other hosts,
   * which were stopped) and `faults` (uncaught errors, and what its content security policy refused). `before(page)` runs before it loads.
   */
  async function visit(path, { before, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, ...options });
    Object.assign(page, { requests: [], files: [], foreign: [], faults: [] });

    const isLocal = ({ hostname }) => ['127.0.0.1', 'localhost'].includes(hostname);
    page.on('pageerror', (error) => page.faults.push(error.message));
    page.on('console', (message) => {
      const isRefusal = /Content Security Policy|Trusted ?(HTML|Script|Type)/.test(message.text());
      const isIcon = message.text().includes("'data:,'");
      if (isRefusal && !isIcon && message.type() === 'error') page.faults.push(message.text());
    });
    page.on('request', (request) => {
      const url = new URL(request.url());
      if (isLocal(url)) page.requests.push(url.pathname);
      else if (url.protocol === 'file:') page.files.push(url.pathname);
    });
    await page.context().route(
      (url) => !isLocal(url) && url.protocol !== 'file:',
      (route) => {
        page.foreign.push(route.request().url());
        return route.abort('internetdisconnected');
      },
    );

    await before?.(page);
    await page.goto(new URL(path, server.origin).href);
    return page;
  }

  return {
    origin: server.origin,
    browser,
    visit,
    /** Opens a page with this body, as `visit` does. */
    open(body, { headers, ...options } = {}) {
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><link rel="icon" href="data:,"><body>${body}`;
      return visit(`/page-${pages.push({ html, headers }) - 1}.html`, options);
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** Waits until every map in the page's document is idle. */
export function idle(page) {
  return page.evaluate(async () => {
    await customElements.whenDefined('geo-map');
    await Promise.all([...document.querySelectorAll('geo-map')].map((map) => map.whenIdle()));
  });
}

/** The same page in a second tab, with the same storage, once it is idle. */
export async function secondTab(page) {
  const [other] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void window.open(location.href, '', 'noopener')),
  ]);
  await other.waitForLoadState();
  await idle(other);
  return other;
}

/** The texts of the notices on every map of a page. */
export const noticesOf = (page) => page.locator('[part=notice] span').allTextContents();

/** Fills `localStorage` to its last byte, under the key `ballast`. */
export function fillStorage(page) {
  return page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.ballast = (localStorage.ballast ?? '') + 'x'.repeat(size);
      } catch {
        // Too much: half of it may still fit.
      }
    }
  });
}

export const STRICT_POLICY =
  "default-src 'self'; img-src 'self' data: blob:; require-trusted-types-for 'script'";
