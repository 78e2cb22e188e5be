// Packs the WordPress plugin, with the CDN build inside it.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { guestAttributesByTag } from './elements.mjs';
import { root } from './root.mjs';

export const WORDPRESS_ZIP = join(root, 'dist/geo-map-elements-wordpress.zip');

function filesIn(folder) {
  const paths = readdirSync(join(root, folder), { recursive: true }).filter((path) =>
    statSync(join(root, folder, path)).isFile(),
  );
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(root, folder, path))]),
  );
}

export function packWordPress() {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = filesIn('wordpress');
  const main = 'geo-map-elements.php';

  // A site should not gain a page on which anyone can show a map under its name. Nor does it need a second copy of the script.
  const library = Object.entries(filesIn('dist/cdn')).filter(
    ([path]) => !/^(embed|builder|geo-elements\.all)\./.test(path),
  );
  const plugin = {
    ...files,
    [main]: Buffer.from(String(files[main]).replaceAll('{version}', version)),
    'attributes.json': Buffer.from(JSON.stringify(guestAttributesByTag())),
    library: Object.fromEntries(library),
  };
  writeFileSync(WORDPRESS_ZIP, zipSync({ 'geo-map-elements': plugin }));
}
