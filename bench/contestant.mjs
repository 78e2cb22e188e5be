// A module of a benchmark, bundled and served to a fresh page as /contestant.js.
import { build } from 'esbuild';
import { root } from '../scripts/root.mjs';
import { LOADER } from '../test/support/site.mjs';
import { untilQuiet } from './measure.mjs';

export async function openContestant(site, folder, name) {
  const page = await site.open(name.startsWith('our') ? LOADER : '', {
    viewport: { width: 1100, height: 800 },
  });
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`bench/${folder}/${name}.js`],
    external: ['/node_modules/*'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  await page.route('**/contestant.js', (route) =>
    route.fulfill({ body: outputFiles[0].text, contentType: 'text/javascript' }),
  );
  await untilQuiet();
  return page;
}
