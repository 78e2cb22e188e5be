// Holds each language against the texts that the sources ask for.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';
import { LANGUAGES, textsFor } from './index.ts';

/** Files that keep texts in tables, or hand them on, so that no call of `translate` shows them. */
const INDIRECT =
  /gesture-policy|ui\/chrome|camera\/tour|geo-controls|geo-picker|context-lost|filter\/controls|locate\/sources|fence\/notifications|offline\/control\/|draw\/(modes\/|model\/rules|page\/(announcer|toolbar))|license\/(dialog\/|client\/problems|protocol\/contract)/;

/** Names of keys and of geometries in those files. */
const NO_TEXT =
  /^(Ctrl|Insert|Enter|Escape|Backspace|Arrow\w+|Multi\w+|LineString|Feature\w*|GeometryCollection)$/;

/** Texts that the sources put together. */
const COMPOSED = ['Ctrl', '⌘'].map((key) => `Use ${key} + scroll to zoom the map`);

/** Texts that count something, and the field that shows the number. */
const COUNTED = {
  'Cluster of {count} markers': '{count}',
  '{count} shapes': '{count}',
  'At most {count} shapes are allowed.': '{count}',
  '{tiles} tiles, about {size}': '{tiles}',
};

const literals = new Set(COMPOSED);
const asked = new Set([...COMPOSED, ...Object.keys(COUNTED)]);

function isAskedFor(node, path) {
  let argument = node;
  while (ts.isConditionalExpression(argument.parent)) argument = argument.parent;
  const callee = argument.parent.expression?.getText() ?? '';
  if (ts.isCallExpression(argument.parent) && /^translate$|\bsay$/.test(callee)) return true;

  const isForAuthors = ts.findAncestor(node, ts.isThrowStatement);
  const isText = /^([A-Z][a-z ]|QR |\{\w+\}[ ,])/.test(node.text) && !NO_TEXT.test(node.text);
  return INDIRECT.test(path) && isText && !isForAuthors;
}

for (const folder of ['src', 'plugins']) {
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = `${folder}/${name}`.replaceAll('\\', '/');
    if (!path.endsWith('.ts') || path.includes('/languages/')) continue;

    const visit = (node) => {
      if (ts.isStringLiteralLike(node) && node.text) {
        literals.add(node.text);
        if (isAskedFor(node, path)) asked.add(node.text);
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  }
}

const tables = {};
for (const [tag, load] of Object.entries(LANGUAGES)) tables[tag] = (await load()).default;
const keys = new Set([...asked, ...Object.values(tables).flatMap(Object.keys)]);

const fieldsOf = (text) => (text.match(/\{\w+\}/g) ?? []).sort();
const NUMBERS = Array.from({ length: 200 }, (_, number) => number);

test('no language has a text that the sources lack', () => {
  assert.ok(asked.size > 200);
  assert.deepEqual(
    [...keys].filter((key) => !literals.has(key)),
    [],
  );
});

for (const [tag, table] of Object.entries(tables)) {
  const rules = new Intl.PluralRules(tag);
  const categories = rules.resolvedOptions().pluralCategories.toSorted();

  test(`${tag} has every text`, () => {
    assert.deepEqual(
      [...keys].filter((key) => !table[key]),
      [],
    );
  });

  test(`${tag} has every plural form, and every field in each`, () => {
    for (const [key, entry] of Object.entries(table)) {
      const forms = typeof entry === 'string' ? { other: entry } : entry;
      assert.deepEqual(Object.keys(forms).sort(), key in COUNTED ? categories : ['other'], key);

      for (const [category, text] of Object.entries(forms)) {
        // A form for one number alone, such as the Arabic dual, need not show it.
        const isPlain = NUMBERS.filter((number) => rules.select(number) === category).length === 1;
        const isNeeded = (field) => !isPlain || field !== COUNTED[key];
        assert.deepEqual(fieldsOf(text).filter(isNeeded), fieldsOf(key).filter(isNeeded), text);
      }
    }
  });
}

test('a regional tag finds its language, and its script', async () => {
  for (const [locale, tag] of [
    ['pt-BR', 'pt'],
    ['pt-PT', 'pt'],
    ['es-419', 'es'],
    ['ar-EG', 'ar'],
    ['zh', 'zh-hans'],
    ['zh-SG', 'zh-hans'],
    ['zh-Hans-HK', 'zh-hans'],
    ['zh-TW', 'zh-hant'],
    ['zh-HK', 'zh-hant'],
    ['fi', 'none'],
  ]) {
    assert.equal(await textsFor(locale), tables[tag], locale);
  }
});
