import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { readElements } from '../../scripts/elements.mjs';
import { idle, LOADER, startSite } from '../support/site.mjs';
import { bundleExamples } from './doc-runner.mjs';
import { SCRIPTS } from './doc-scripts.mjs';

const FILES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);
const read = (path) => readFileSync(path, 'utf8');
const proseOf = (path) => read(path).replace(/```[^]*?```/g, '');

/** As GitHub makes them. */
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );

/** An example may name a file, a host or a server that only its reader has. */
const ABSENT = ['not-found', 'network', 'http-error', 'unreachable'];

const EXAMPLES = FILES.flatMap((path) =>
  [...read(path).matchAll(/```js\n([^]*?)```/g)].map(([, text]) => ({
    path,
    text,
    ...SCRIPTS.find(({ has }) => text.includes(has)),
  })),
);

let site;
before(async () => {
  const files = await bundleExamples(EXAMPLES);
  files.set('/index.html', '').set('/site.css', '');
  site = await startSite({
    handle({ url }, response) {
      if (url.startsWith('/tiles/')) return response.end(readFileSync('docs/map.png'));
      return (
        files.has(url) &&
        response.writeHead(200, { 'content-type': 'text/javascript' }).end(files.get(url))
      );
    },
  });
});
after(() => site.close());

it('every element has its reference, and the README lists every page', () => {
  const all = FILES.map(read).join();
  assert.deepEqual(
    readElements()
      .map(({ tagName }) => tagName)
      .filter((tag) => !all.includes(`<!-- reference: ${tag} -->`)),
    [],
  );
  assert.deepEqual(
    FILES.slice(1).filter((path) => !read('README.md').includes(`(${path})`)),
    [],
  );
});

it('every error code in the source is in the manual', () => {
  const source = ['src', 'plugins']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts'))
    .map(read)
    .join();
  const codes = [...source.matchAll(/(?:new GeoError|job\.fail|\bproblem)\(\s*'([a-z-]+)'/g)].map(
    ([, code]) => code,
  );
  const manual = FILES.map(read).join();

  assert.ok(codes.includes('invalid-argument'));
  assert.deepEqual(
    [...new Set(codes)].filter((code) => !manual.includes(`\`${code}\``)),
    [],
  );
});

it('every script example has a check in doc-scripts.mjs, and every check an example', () => {
  assert.deepEqual(
    [
      ...EXAMPLES.filter(({ has }) => !has).map(({ text }) => text),
      ...SCRIPTS.map(({ has }) => has).filter((has) => !EXAMPLES.some((one) => one.has === has)),
    ],
    [],
  );
});

for (const [index, { path, has, check, is, page: content = '' }] of EXAMPLES.entries()) {
  if (!check) continue;

  it(`${path}: the script with ${has} does what it says`, async () => {
    const page = await site.open(
      `<geo-map id="map" basemap="none" lat="47.37" lon="8.54" zoom="10">${content}</geo-map>`,
    );
    const outcome = await page.evaluate(
      async (url) => (await import(url)).default,
      `/examples/${index}.js`,
    );
    assert.deepEqual([outcome, page.faults], [[is, []], []]);
    await page.close();
  });
}

for (const path of FILES) {
  describe(path, () => {
    it('has no broken link', () => {
      const broken = [...proseOf(path).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
        ([, file, anchor]) => {
          const target = file ? join(dirname(path), file) : path;
          return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
        },
      );
      assert.deepEqual(
        broken.map(([link]) => link),
        [],
      );
    });

    // The recipes have a test of their own.
    const examples =
      path === 'docs/README.md' ? [] : [...read(path).matchAll(/```html\n([^]*?)```/g)];
    for (const [index, [, example]] of examples.entries()) {
      it(`runs its example ${index + 1}, with attributes that exist`, async () => {
        const isWhole = /<geo-map|data-geo="map"|<iframe/.test(example);
        const page = await site.open(
          LOADER + (isWhole ? example : `<geo-map basemap="none">${example}</geo-map>`),
          {
            before: (opening) =>
              opening.addInitScript(() => {
                window.errors = [];
                document.addEventListener('geo-error', ({ detail }) => window.errors.push(detail));
              }),
          },
        );
        const frame = page.frames().at(-1);
        await frame.locator('geo-map').first().waitFor();
        await idle(frame);

        const unknown = await frame.evaluate(() =>
          [...document.querySelectorAll('*')]
            .filter(({ localName }) => localName.startsWith('geo-'))
            .flatMap((element) =>
              element
                .getAttributeNames()
                .filter(
                  (name) =>
                    !/^(id|class|style|slot|lang|data-.*)$/.test(name) &&
                    !element.constructor.observedAttributes?.includes(name),
                ),
            ),
        );
        const errors = (await frame.evaluate(() => window.errors)).filter(
          ({ code }) => !ABSENT.includes(code),
        );
        assert.deepEqual([unknown, errors, page.faults], [[], [], []]);
        await page.close();
      });
    }
  });
}
