import { sendKeysPlugin, setViewportPlugin } from '@web/test-runner-commands/plugins';
import './scripts/generate.mjs';
import { launcher } from './test/support/launcher.mjs';
import { bundlePlugin, devToolsPlugin } from './test/support/runner-plugins.mjs';
import { testRoutes } from './test/support/routes.mjs';

export default {
  files: ['{src,plugins}/**/*.test.js', '!**/*.node.test.js'],
  hostname: '127.0.0.1',
  concurrency: 2,
  browsers: [launcher(process.env.TEST_BROWSER ?? 'chromium')],
  plugins: [bundlePlugin(), devToolsPlugin(), sendKeysPlugin(), setViewportPlugin()],
  middleware: [
    async (context, next) => {
      context.respond = !(await testRoutes(context.req, context.res));
      if (context.respond) await next();
    },
  ],
  testFramework: { config: { timeout: 20_000 } },
  testsFinishTimeout: 600_000,
  testRunnerHtml: (framework) =>
    `<!doctype html><html lang="en"><meta charset="utf-8"><body style="margin:0"><script type="module" src="${framework}"></script></html>`,
};
