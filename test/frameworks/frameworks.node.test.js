import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { assertPanelsWork, ROOMY } from '../support/every-panel.mjs';
import { packed, scratch } from '../support/package.mjs';
import { idle, noticesOf, startSite } from '../support/site.mjs';

const folder = join(scratch, 'apps');

function run(command, parameters, env = {}) {
  try {
    return execFileSync(command, parameters, {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

let site;
let rendered;
before(async () => {
  cpSync(new URL('apps', import.meta.url), folder, { recursive: true });
  run('npm', [
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--loglevel=error',
    packed(),
  ]);

  // React remounts in strict mode, and all three warn of mismatches, only in development.
  run('npx', ['vite', 'build'], { NODE_ENV: 'development' });
  run('npx', ['vite', 'build', '--ssr'], { NODE_ENV: 'development' });
  rendered = JSON.parse(run(process.execPath, ['server/main.js']));
  site = await startSite({ folders: { '/app/': join(folder, 'client') } });
});
after(async () => {
  await site?.close();
  rmSync(scratch, { recursive: true });
});

it('tags and events have types in JSX, Vue and Svelte', () => {
  assert.equal(run('npx', ['vue-tsc']), '');
  assert.match(run('npx', ['svelte-check', '--output', 'machine']), / 0 ERRORS/);
});

it('an editor can complete tags, attributes and their values', () => {
  const { tags } = JSON.parse(
    readFileSync(join(folder, 'node_modules/geo-map-elements/dist/html-data.json')),
  );
  const { values } = tags
    .find(({ name }) => name === 'geo-map')
    .attributes.find(({ name }) => name === 'loading');
  assert.deepEqual(values, [{ name: 'eager' }, { name: 'lazy' }]);
});

for (const name of ['react', 'vue', 'svelte']) {
  describe(name, () => {
    it('shows every panel, with templates', async () => {
      const page = await site.open(
        `<div data-app="${name}" data-panels></div><script type="module" src="/app/main.js"></script>`,
        ROOMY,
      );
      await assertPanelsWork(page);
      await page.close();
    });

    for (const isRendered of [false, true]) {
      it(`passes data, hears events, controls the view and remounts${isRendered ? ', after server rendering' : ''}`, async () => {
        assert.match(rendered[name], /<geo-map[^>]* zoom="4".*1 shops/s);
        const complaints = [];
        const page = await site.open(
          `<div data-app="${name}">${isRendered ? rendered[name] : ''}</div><script type="module" src="/app/main.js"></script>`,
          {
            before: (opening) =>
              opening.on(
                'console',
                (message) => message.type() === 'error' && complaints.push(message.text()),
              ),
          },
        );
        const map = page.locator('geo-map');
        const press = async (label) => {
          await page.getByRole('button', { name: label, exact: true }).click();
          await idle(page);
        };
        const viewOf = () =>
          map.evaluate(({ camera }) =>
            [camera.getView().center[0], camera.getView().zoom].map(Math.round),
          );
        await page.getByRole('button', { name: 'Shop 0' }).waitFor({ state: 'attached' });

        await press('Add');
        const [x, y] = await map.evaluate(({ camera }) => camera.project([10, 0]));
        await map.click({ position: { x, y } });
        await page.getByText('Shop 1 at 0').waitFor();
        await press('Office');
        await page.getByText('2 shops').waitFor();

        // Each move is written back as it happens, and must not stop the drag: 228 pixels are 20°.
        await page.mouse.move(600, 380);
        await page.mouse.down();
        await page.mouse.move(372, 380, { steps: 12 });
        await page.waitForTimeout(200);
        await page.mouse.up();
        await idle(page);
        const [lon] = await viewOf();
        assert.ok(lon >= 18 && lon <= 20, `${lon}`);
        await page.getByText(`at ${lon}`).waitFor();

        // Nor an animation.
        assert.ok(
          await map.evaluate(({ camera }) => camera.moveTo({ center: [30, 0] }, { duration: 300 })),
        );

        await press('Go');
        assert.deepEqual(await viewOf(), [10, 5]);
        await press('Toggle');
        await press('Toggle');
        assert.deepEqual(
          [await viewOf(), await page.locator('geo-markers').evaluate(({ size }) => size)],
          [[10, 5], 2],
        );
        assert.deepEqual(
          [complaints, page.faults, page.foreign, await noticesOf(page)],
          [[], [], [], []],
        );
        await page.close();
      });
    }
  });
}
