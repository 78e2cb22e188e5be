// WebKitGTK through its WebDriver, on the repository's pages.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../scripts/root.mjs';
import { startServer } from '../../scripts/static-server.mjs';

/** WebDriver cannot intercept requests, so this policy stops those for other hosts in the browser. */
const POLICY = "default-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' data: blob:";

/** Runs first in each page. */
function prepare() {
  const faults = (window.faults = []);
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
  addEventListener('geo-error', ({ detail }) => faults.push(detail.message));
  addEventListener('securitypolicyviolation', ({ blockedURI }) => faults.push(blockedURI));

  const inside = (parent) =>
    [...parent.querySelectorAll('*')].flatMap((element) =>
      element.shadowRoot ? [element, ...inside(element.shadowRoot)] : element,
    );
  /** The elements that show and match, also in shadow roots, from the top down. */
  window.$$ = (selector) =>
    inside(document)
      .filter((element) => element.matches(selector) && element.checkVisibility())
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
  window.$ = (selector) => document.querySelector(selector);
}

export const KEYS = {
  Tab: '\uE004',
  Enter: '\uE007',
  Escape: '\uE00C',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
};

/** Debian keeps it in a folder that is named after the machine's architecture. */
function findMiniBrowser() {
  const places = readdirSync('/usr/lib').map(
    (name) => `/usr/lib/${name}/webkit2gtk-4.1/MiniBrowser`,
  );
  const path = process.env.WEBKIT_PATH ?? places.find(existsSync);
  if (!path)
    throw new Error("There is no MiniBrowser in WEBKIT_PATH. Debian's is in webkit2gtk-driver.");
  return path;
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Calls a function until it gives something true, and gives that. */
export async function until(check, patience = 20_000) {
  for (const end = Date.now() + patience; ; await sleep(50)) {
    const result = await check();
    if (result) return result;
    if (Date.now() > end) throw new Error(`This never held: ${check}`);
  }
}

export async function startWebKit() {
  const binary = findMiniBrowser();
  const pages = new Map();
  const server = await startServer({
    folders: { '/': root },
    handle({ url }, response) {
      const { pathname } = new URL(url, 'http://localhost');
      if (!pathname.endsWith('.html')) return false;

      const html = pages.get(pathname) ?? readFileSync(join(root, pathname), 'utf8');
      return response
        .writeHead(200, {
          'content-type': 'text/html; charset=utf-8',
          'content-security-policy': POLICY,
        })
        .end(html.replace(/<html[^>]*>/, (tag) => `${tag}<script>(${prepare})()</script>`));
    },
  });

  const port = await freePort();
  const driver = spawn(
    'xvfb-run',
    [
      '-a',
      '-s',
      '-screen 0 1280x1100x24',
      'dbus-run-session',
      'WebKitWebDriver',
      '--host=127.0.0.1',
      `--port=${port}`,
    ],
    {
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1', NO_AT_BRIDGE: '1' },
    },
  );
  const stop = () => driver.exitCode === null && process.kill(-driver.pid);
  process.once('exit', stop);

  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(90_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  await until(() => request('GET', '/status').catch(() => false));
  const { sessionId } = await request('POST', '/session', {
    capabilities: {
      alwaysMatch: {
        timeouts: { script: 60_000 },
        'webkitgtk:browserOptions': { binary, args: ['--automation'] },
      },
    },
  });
  const send = (path, body, method = 'POST') =>
    request(method, `/session/${sessionId}${path}`, body);
  await send('/window/rect', { width: 1200, height: 1000 });

  const run = (act, ...args) =>
    send('/execute/sync', { script: `return (${act})(...arguments)`, args });
  const idle = () =>
    run(async () => {
      await customElements.whenDefined('geo-map');
      await new Promise(requestAnimationFrame);
      await document.querySelector('geo-map').whenIdle();
    });
  const mouse = (...actions) =>
    send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const to = ([x, y]) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

  /** The pixel of the window for a selector's first element, or for a position on the map. */
  const pixelOf = (target) =>
    until(() =>
      run((target) => {
        const element = window.$$(Array.isArray(target) ? 'geo-map' : target)[0];
        if (!element) return null;

        element.scrollIntoView({ block: 'nearest' });
        const { left, top, width, height } = element.getBoundingClientRect();
        const [x, y] = Array.isArray(target)
          ? element.camera.project(target)
          : [width / 2, height / 2];
        return [left + x, top + y];
      }, target),
    );

  return {
    run,
    idle,
    async visit(path) {
      await send('/url', { url: server.origin + path });
      await idle();
    },
    /** Opens a page with this body. */
    open(body) {
      pages.set(
        '/own.html',
        `<!doctype html><html lang="en"><script type="module" src="/dist/cdn/geo-elements.js"></script><body>${body}`,
      );
      return this.visit('/own.html');
    },
    hover: async (target) => mouse(to(await pixelOf(target))),
    click: async (target) => mouse(to(await pixelOf(target)), down, up),
    async drag(start, end) {
      const [a, b] = [await pixelOf(start), await pixelOf(end)];
      const steps = [1, 2, 3, 4, 5].map((step) =>
        to(a.map((value, axis) => value + ((b[axis] - value) * step) / 5)),
      );
      // It rests before it lets go, so there is no inertia.
      await mouse(to(a), down, ...steps, { type: 'pause', duration: 200 }, to(b), up);
    },
    type(text) {
      const actions = [...text].flatMap((value) =>
        ['keyDown', 'keyUp'].map((type) => ({ type, value })),
      );
      return send('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
    },
    async chooseFile(selector, path) {
      const element = await send('/element', { using: 'css selector', value: selector });
      await send(`/element/${Object.values(element)[0]}/value`, { text: path });
    },
    /** A PNG of the window, in Base64. */
    screenshot: () => send('/screenshot', undefined, 'GET'),
    /** The colour that the window shows at a target, as `[red, green, blue]`. */
    async colorAt(target) {
      const pixel = await pixelOf(target);
      return run(
        async (png, [x, y]) => {
          const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
          await image.decode();
          const canvas = new OffscreenCanvas(1, 1).getContext('2d');
          canvas.drawImage(image, -Math.round(x), -Math.round(y));
          return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
        },
        await this.screenshot(),
        pixel,
      );
    },
    async close() {
      await send('', undefined, 'DELETE').finally(stop);
      process.off('exit', stop);
      await server.close();
    },
  };
}
