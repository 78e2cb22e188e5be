// The two promises, held against each release in pinned/: programs keep working, and stored data opens.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { root } from '../../scripts/root.mjs';
import { startLicenseServer, temporaryFolder } from '../license/support/server.mjs';
import { LOADER } from '../support/site.mjs';
import { readServer, restoreRows } from './license-database.mjs';
import { outcomeOf } from './programs.mjs';
import { FORMATS, revisit, startStoredSite } from './stored.mjs';
import { surfaceOf } from './surface.mjs';

const PINNED = join(import.meta.dirname, 'pinned');

let site;
before(async () => (site = await startStoredSite()));
after(() => site.close());

for (const release of readdirSync(PINNED)) {
  const read = (file) => readFileSync(join(PINNED, release, file), 'utf8');
  const names = read('names.txt').trim().split('\n');

  describe(`what was written against ${release}`, () => {
    it('finds every name that was public', async () => {
      const present = new Set(await surfaceOf(root));
      assert.deepEqual(
        names.filter((name) => !present.has(name)),
        [],
      );
    });

    it('finds every attribute observed by its element', async () => {
      const attributes = names
        .map((name) => name.split(' '))
        .filter(([kind]) => kind === 'attribute');
      const page = await site.open(LOADER);
      const unobserved = await page.evaluate(async (all) => {
        for (const tag of new Set(all.map(([, tag]) => tag))) {
          document.body.append(document.createElement(tag));
          await customElements.whenDefined(tag);
        }
        return all.filter(
          ([, tag, name]) => !customElements.get(tag).observedAttributes.includes(name),
        );
      }, attributes);
      await page.close();

      assert.ok(attributes.length > 100);
      assert.deepEqual(unobserved, []);
    });

    for (const { title, markup, outcome } of JSON.parse(read('programs.json'))) {
      it(`runs as it did: ${title}`, async () => {
        assert.deepEqual(await outcomeOf(site, markup), outcome);
      });
    }
  });

  describe(`what was stored with ${release}`, () => {
    for (const format of Object.keys(FORMATS)) {
      it(`opens whole: ${format}`, async () => {
        const { outcome, ...sample } = JSON.parse(read(`${format}.json`));
        assert.deepEqual(await revisit(site, format, sample), outcome);
      });
    }

    it('opens whole: the licence server’s database', async () => {
      const { rows, outcome } = JSON.parse(read('license-database.json'));
      const DATA_DIR = temporaryFolder();
      await restoreRows(DATA_DIR, readFileSync('test/license/version-1.sql', 'utf8'), rows);

      const server = await startLicenseServer({ DATA_DIR });
      const found = await readServer(server);
      await server.stop();
      assert.deepEqual(found, outcome);
    });
  });
}
