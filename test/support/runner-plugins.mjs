import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../scripts/root.mjs';
import { firefoxTools } from './firefox-tools.mjs';

/** Serves each test file as a code-split bundle, which is how pages get the library too. */
export function bundlePlugin() {
  const files = new Map();

  return {
    name: 'bundle',
    async serve({ path }) {
      if (path.endsWith('.test.js')) {
        const { outputFiles } = await build({
          absWorkingDir: root,
          entryPoints: [join(root, path)],
          outbase: root,
          outdir: join(root, 'served'),
          chunkNames: 'chunks/[name]-[hash]',
          external: ['/__web-*'],
          bundle: true,
          splitting: true,
          format: 'esm',
          target: 'es2022',
          write: false,
          logLevel: 'error',
        });
        for (const file of outputFiles) {
          files.set(
            `/${relative(join(root, 'served'), file.path).replaceAll('\\', '/')}`,
            file.text,
          );
        }
      }
      return files.get(path);
    },
  };
}

/**
 * Lets a test send DevTools commands, for real mouse, pen and touch input. It also stops, in the
 * browser, every request for another host.
 */
export function devToolsPlugin() {
  const sessions = new WeakMap();

  async function connect(page) {
    const session = await page.createCDPSession();
    session.on('Fetch.requestPaused', ({ requestId, request }) => {
      const isLocal = ['127.0.0.1', 'localhost'].includes(new URL(request.url).hostname);
      const reply = isLocal
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.failRequest', { requestId, errorReason: 'InternetDisconnected' });

      // The page may have gone meanwhile.
      reply.catch(() => {});
    });
    await session.send('Fetch.enable', {
      patterns: [{ urlPattern: 'https://*' }, { urlPattern: 'http://*.test/*' }],
    });
    return session;
  }

  return {
    name: 'dev-tools',
    async executeCommand({ command, payload, session }) {
      if (command !== 'dev-tools') return undefined;

      const page = session.browser.getPage(session.id);
      if (!sessions.has(page))
        sessions.set(page, session.browser.name === 'firefox' ? firefoxTools(page) : connect(page));
      const { method, params } = payload;
      const scope = method.startsWith('Browser.') && { browserContextId: page.browserContext().id };
      return { result: await (await sessions.get(page)).send(method, { ...params, ...scope }) };
    },
  };
}
