// Finds or installs GDAL, and runs it in a scratch folder.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { canInstall, installPackages } from '../../scripts/debian.mjs';
import { root } from '../../scripts/root.mjs';

const works = (command) => spawnSync(command, ['--version']).status === 0;

/** That in OGR2OGR; else conda-forge's, which can write Parquet; else the system's, or Debian's. */
function findGdal() {
  if (process.env.OGR2OGR) return process.env.OGR2OGR;

  const prefix = join(root, 'node_modules/.cache/gdal');
  const own = join(prefix, 'bin/ogr2ogr');
  if (!existsSync(own) && works('micromamba')) {
    const packages = ['libgdal-core', 'libgdal-arrow-parquet'];
    const source = ['--override-channels', '-c', 'conda-forge'];
    execFileSync('micromamba', ['create', '-yq', '-p', prefix, ...source, ...packages]);
  }
  if (existsSync(own)) return own;

  if (!works('ogr2ogr') && canInstall) installPackages(['gdal-bin']);
  if (!works('ogr2ogr')) throw new Error('There is no ogr2ogr in OGR2OGR or on the PATH.');
  return 'ogr2ogr';
}

const command = findGdal();
const folder = mkdtempSync(join(tmpdir(), 'geo-gdal-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function ogr2ogr(...args) {
  const env = { ...process.env, PROJ_NETWORK: 'OFF' };
  return execFileSync(command, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
}

export const hasParquet = /\bParquet\b/.test(ogr2ogr('--formats'));

let count = 0;

/** Saves a text, and gives the file's name. */
export function save(ending, text) {
  const name = `file${++count}.${ending}`;
  writeFileSync(join(folder, name), text);
  return name;
}

/** Has GDAL convert a file, and gives the new file's name. */
export function convert(source, ending, ...args) {
  const name = `file${++count}.${ending}`;
  ogr2ogr(...args, name, source);
  return name;
}

export const addLayer = (target, source, ...args) => ogr2ogr('-update', ...args, target, source);

export const bytesOf = (name) => readFileSync(join(folder, name));

/** The features that GDAL reads from a file, in WGS 84. */
export function gdalReads(name, ...args) {
  const output = ['-f', 'GeoJSON', '-t_srs', 'EPSG:4326', '-lco', 'COORDINATE_PRECISION=10'];
  return JSON.parse(ogr2ogr(...output, '/vsistdout/', name, ...args)).features;
}
