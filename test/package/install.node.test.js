import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { publint } from 'publint';
import { root } from '../../scripts/root.mjs';
import { packed, scratch } from '../support/package.mjs';
import { idle, startSite } from '../support/site.mjs';

const BODY = `<geo-map basemap="world" fit>
  <geo-layer fill="red"><script type="text/csv">wkt\n"POLYGON((7 46,9 46,9 48,7 48,7 46))"</script></geo-layer>
  <geo-marker lat="47" lon="8" label="Office">Second floor</geo-marker></geo-map>`;

const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const { exports: entries, peerDependencies } = manifest;
const specifiers = Object.keys(entries)
  .filter((key) => !/\.json$|\*/.test(key))
  .map((key) => `geo-map-elements${key.slice(1)}`);

let site;
before(async () => (site = await startSite({ folders: { '/apps/': scratch } })));
after(async () => {
  await site.close();
  rmSync(scratch, { recursive: true });
});

for (const [origin, source] of [
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(root)}`],
]) {
  describe(`the package, installed from ${origin}`, () => {
    const app = mkdtempSync(join(scratch, 'app-'));
    const path = `/apps${app.slice(scratch.length)}`;
    const run = (command, ...args) => execFileSync(command, args, { cwd: app, encoding: 'utf8' });

    function bundle(plugins) {
      writeFileSync(
        join(app, 'main.js'),
        plugins.map((name) => `import 'geo-map-elements/${name}';`).join(''),
      );
      return build({
        absWorkingDir: app,
        entryPoints: ['main.js'],
        outdir: 'out',
        bundle: true,
        splitting: true,
        format: 'esm',
      });
    }

    async function assertShowsMap(script, body = BODY) {
      const page = await site.open(
        `<script type="module" src="${path}/${script}"></script>${body}`,
      );
      await idle(page);
      await page.getByRole('button', { name: 'Office' }).click();
      await page.getByText('Second floor').waitFor();
      const types = await page
        .locator('geo-map')
        .evaluate((map) =>
          map
            .featuresAt(map.camera.project([7.2, 46.2]))
            .map(({ feature }) => feature.geometry.type),
        );
      const notices = await page.locator('[part=notice]').allTextContents();
      assert.deepEqual([types, notices, page.faults, page.foreign], [['Polygon'], [], [], []]);
      await page.close();
    }

    before(() => {
      writeFileSync(join(app, 'package.json'), '{"type":"module","private":true}');
      run('npm', 'install', ...QUIETLY, source());
    });

    it('imports every entry in plain Node', () => {
      const script = `for (const name of ${JSON.stringify(specifiers)}) console.log(Object.keys(await import(name)).length > 0)`;
      assert.equal(
        run(process.execPath, '--input-type=module', '-e', script),
        'true\n'.repeat(specifiers.length),
      );
    });

    it('shows a map from its CDN build', () =>
      assertShowsMap('node_modules/geo-map-elements/dist/cdn/geo-elements.js'));

    it('shows a map through a bundler that shakes out what has no side effects', async () => {
      await bundle(['layer', 'markers']);
      await assertShowsMap('out/main.js');
    });

    it('runs the store locator from its CDN build and through a bundler', async () => {
      await bundle(['markers', 'search', 'filter', 'legend', 'list']);
      const recipe = /```html\n([^]*?)```/.exec(readFileSync(join(root, 'README.md'), 'utf8'))[1];
      for (const script of [
        'node_modules/geo-map-elements/dist/cdn/geo-elements.js',
        'out/main.js',
      ]) {
        const page = await site.open(
          recipe
            .replace('dist/cdn/geo-elements.js', `${path}/${script}`)
            .replace('shops.xlsx', '/demo/generated/shops.xlsx'),
        );
        await page.locator('geo-filter').getByRole('checkbox', { name: 'Bakery' }).check();
        await page.getByRole('combobox').fill('Geneva');
        await page.getByRole('option', { name: 'Switzerland' }).first().click();
        await idle(page);
        await page.getByRole('listitem').first().getByRole('button').click();
        await page
          .locator('geo-popup')
          .getByText(/^Gen.v/)
          .first()
          .waitFor();
        assert.deepEqual(page.faults, []);
        await page.close();
      }
    });

    it('shows the globe through a bundler, once its engine is installed', async () => {
      run('npm', 'install', ...QUIETLY, `maplibre-gl@${peerDependencies['maplibre-gl']}`);
      await bundle(['layer', 'markers', 'globe']);
      await assertShowsMap('out/main.js', BODY.replace('</geo-map>', '<geo-globe></geo-globe>$&'));
    });

    it('has types for its tags and events, and passes publint', async () => {
      writeFileSync(
        join(app, 'main.ts'),
        `import 'geo-map-elements/all';
         const map = document.querySelector('geo-map')!;
         map.addEventListener('geo-tap', ({ detail }) => detail.position[0].toFixed());
         map.bus.on('geo-move').subscribe(({ zoom }) => zoom.toFixed());
         // @ts-expect-error A zoom is a number.
         map.camera.moveTo({ zoom: 'far' });`,
      );
      const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022'.split(' ');
      run(process.execPath, join(root, 'node_modules/typescript/bin/tsc'), ...flags, 'main.ts');

      const { messages } = await publint({
        pkgDir: join(app, 'node_modules/geo-map-elements'),
        pack: false,
        level: 'warning',
      });
      assert.deepEqual(messages, []);
    });
  });
}

it('the archive has only what users need, and its types resolve', () => {
  const archive = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
  const paths = execFileSync('tar', ['-tf', archive], { encoding: 'utf8' }).trim().split('\n');
  const needed =
    /^package\/(dist\/(cdn\/|html-data|npm\/(src|plugins|generated|entries(?!\/cdn))\/)|types\/|[A-Z]+(\.md)?$|[\w-]+\.json$)/;
  assert.deepEqual(
    paths.filter((path) => !needed.test(path) || /\.test\./.test(path)),
    [],
  );
  for (const field of ['jsdelivr', 'unpkg'])
    assert.ok(paths.includes(join('package', manifest[field])), field);

  // The package is ES modules only. It fails by its exit code.
  execFileSync('npx', ['attw', archive, '--profile', 'esm-only'], { cwd: root, encoding: 'utf8' });
});
