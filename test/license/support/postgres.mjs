// A PostgreSQL cluster of the tests' own, in a temporary folder and on a free loopback port.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { canInstall, installPackages } from '../../../scripts/debian.mjs';
import { root } from '../../../scripts/root.mjs';
import { atExit, temporaryFolder } from './server.mjs';

const { Client } = createRequire(join(root, 'license-server/package.json'))('pg');
const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  return [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
  ].find((folder) => existsSync(join(folder, 'initdb')));
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL does not run as root. */
function owner() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export async function sql(url, text) {
  const client = new Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** Starts a cluster, which stops when this process ends. `create()` gives a new database's address. */
export async function startPostgres() {
  if (!findPrograms() && canInstall) installPackages(['postgresql']);
  const programs = findPrograms();
  if (!programs) throw new Error('These tests need PostgreSQL. Put its initdb on the PATH.');

  const folder = temporaryFolder();
  const user = owner();
  if (user) chownSync(folder, user.uid, user.gid);

  const port = await freePort();
  const run = (program, ...flags) =>
    execFileSync(join(programs, program), ['-D', 'data', ...flags], { ...user, cwd: folder });
  const options = `-p ${port} -h 127.0.0.1 -c unix_socket_directories=''`;
  run('initdb', '--auth=trust', '--username=tests', '--no-sync', '--no-locale', '-E', 'UTF8');
  run('pg_ctl', '-w', '-l', 'log', '-o', options, 'start');
  atExit(() => run('pg_ctl', '-w', '-m', 'immediate', 'stop'));

  const address = (name) => `postgres://tests@127.0.0.1:${port}/${name}`;
  let count = 0;
  return {
    restart: () => run('pg_ctl', '-w', '-l', 'log', '-m', 'fast', 'restart'),
    async create() {
      const name = `licenses_${count++}`;
      await sql(address('postgres'), `CREATE DATABASE ${name}`);
      return address(name);
    },
  };
}
