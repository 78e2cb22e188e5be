// Runs every bench/*.bench.mjs, or those named on the command line, and prints their figures.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { startSite } from '../test/support/site.mjs';

const all = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.mjs'))
  .map((file) => file.replace('.bench.mjs', ''));
const names = process.argv.length > 2 ? process.argv.slice(2) : all;

const unknown = names.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${all.join(', ')}.`);

/** Prints a figure. With `atMost` or `atLeast` it also says whether the goal is met. */
function report(label, value, unit, { atMost, atLeast } = {}) {
  const figure = value.toLocaleString('en', { maximumSignificantDigits: 4 });
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const goal = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = (atMost ?? atLeast) === undefined ? '' : `${isMet ? 'meets' : 'MISSES'} ${goal}`;
  console.log(
    `  ${label.padEnd(64)} ${figure.padStart(10)} ${unit.padEnd(4)} ${verdict}`.trimEnd(),
  );
}

const site = await startSite();
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Chromium ${site.browser.version()}, Node ${process.version}`,
  );
  for (const name of names) {
    console.log(`\n${name}`);
    const { default: run } = await import(`./${name}.bench.mjs`);
    await run({ site, report });
  }
} finally {
  await site.close();
}
