// Pins a release: node --import tsx test/release/record.mjs <name> <a built checkout of it>
// The checkout needs `npm run build` and license-server/install.mjs. What is pinned never changes.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { colorOf, png } from '../pages/offline-rig.mjs';

import { dumpStorage } from './browser-storage.mjs';
import { dumpRows, readServer } from './license-database.mjs';
import { outcomeOf } from './programs.mjs';
import { FORMATS, openAt, revisit, startStoredSite, TILES } from './stored.mjs';
import { surfaceOf } from './surface.mjs';

const [name, checkout] = [process.argv[2], resolve(process.argv[3])];
const folder = join(import.meta.dirname, 'pinned', name);
const save = (file, value) =>
  writeFileSync(join(folder, file), `${JSON.stringify(value, null, 1)}\n`);

const { ACTIVATIONS, startLicenseServer } = await import(
  join(checkout, 'test/license/support/server.mjs')
);
const site = await startStoredSite({ '/dist/': join(checkout, 'dist') });

async function recordPrograms() {
  const docs = ['README.md', ...readdirSync(join(checkout, 'docs')).map((file) => `docs/${file}`)];
  const examples = docs
    .filter((path) => path.endsWith('.md'))
    .flatMap((path) =>
      [...readFileSync(join(checkout, path), 'utf8').matchAll(/```html\n([^]*?)```/g)].map(
        ([, markup], i) => ({ title: `example ${i + 1} of ${path}`, markup }),
      ),
    );
  const plugins = readFileSync(join(import.meta.dirname, 'plugin-page.html'), 'utf8');

  const programs = [...examples, { title: 'plugins that hold features', markup: plugins }];
  for (const program of programs) program.outcome = await outcomeOf(site, program.markup);
  save('programs.json', programs);
}

async function recordStored(format, license) {
  const page = await site.open('');
  await page.route(`${TILES}/**`, (route) =>
    route.fulfill({
      body: png(colorOf(route.request().url().match(/\d+/g))),
      headers: { 'content-type': 'image/png', 'access-control-allow-origin': '*' },
    }),
  );
  // The device key is made so that it cannot leave the browser, and a sample has to.
  await page.addInitScript(() => {
    const generate = crypto.subtle.generateKey.bind(crypto.subtle);
    crypto.subtle.generateKey = (algorithm, _isExtractable, uses) =>
      generate(algorithm, true, uses);
  });
  await openAt(page, site, FORMATS[format].markup(license));
  await page.evaluate(FORMATS[format].write, license);
  await page.waitForTimeout(1500);

  const sample = { storage: await page.evaluate(dumpStorage), time: Date.now() };
  if (format === 'license') sample.license = license;
  await page.close();
  save(`${format}.json`, { ...sample, outcome: await revisit(site, format, sample) });
}

mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'names.txt'), `${(await surfaceOf(checkout)).join('\n')}\n`);
await recordPrograms();

const server = await startLicenseServer();
const application = await server.addApplication();
const key = await server.issue(application);
for (const format of Object.keys(FORMATS))
  await recordStored(format, {
    server: server.origin,
    publicKey: server.publicKey,
    application,
    key,
  });

await server.admin(
  'POST',
  `/licenses/${await server.issue(application, { product_id: 'pro' })}/revoke`,
);
const purchase = { application_id: application, product_id: 'core' };
const { request_code: code } = await server.call('POST', `${ACTIVATIONS}/request`, purchase);
await server.admin('POST', `/requests/${code}/fulfil`, {});

const outcome = await readServer(server);
await server.stop();
save('license-database.json', { rows: await dumpRows(server.env.DATA_DIR), outcome });
await site.close();
