// Finds or installs PROJ, and asks it about every system.
import { execFile, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { canInstall, installPackages } from '../debian.mjs';

/** Debian's `proj-data` brings four datum grids, which are then a part of the reference. */
export function installProj() {
  if (canInstall) installPackages(['proj-bin', 'proj-data', 'python3']);
  if (spawnSync('cs2cs').error) throw new Error('There is no PROJ: cs2cs is not on the PATH.');
}

/** Gives the versions of PROJ's database, and the lines of ask-proj.py. */
export async function askProj(what, fractions) {
  installProj();
  const script = fileURLToPath(new URL('ask-proj.py', import.meta.url));
  const { stdout } = await promisify(execFile)(
    'python3',
    [script, what, JSON.stringify(fractions)],
    {
      env: { ...process.env, PROJ_DEBUG: '0', PROJ_NETWORK: 'OFF' },
      maxBuffer: 2 ** 29,
    },
  );
  const systems = stdout.trim().split('\n').map(JSON.parse);
  return { versions: systems.pop(), systems };
}

/** Whether a GIS swaps these axes. Both axes of a polar grid point along meridians, and only their names tell. */
export function isNorthFirst([first, second]) {
  if (first.direction === second.direction) return /^northing/i.test(first.name);
  return first.direction === 'north' && second.direction === 'east';
}
