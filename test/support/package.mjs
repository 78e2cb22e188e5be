// The package as a user gets it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';

/** A folder outside the repository, for a test to install into and to remove. */
export const scratch = mkdtempSync(join(tmpdir(), 'geo-map-elements-'));

/** Builds and packs the package, and gives the path of its archive. */
export function packed() {
  execFileSync('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], { cwd: root });
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}
