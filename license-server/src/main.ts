import { once } from 'node:events';
import { createServer } from 'node:http';
import { isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createApp } from './app.js';
import { readConfig, type Config } from './config.js';
import { openDatabase, type Database } from './database.js';
import { migrate } from './migrations.js';
import { Purchases } from './purchases.js';
import { loadSecrets } from './secrets.js';

/** Milliseconds. */
const CLEAN_UP_INTERVAL = 60_000;
const SLOWEST_REQUEST = 20_000;
const SLOWEST_STOP = 3000;

function describe(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(describe).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/** Answers requests until the process is told to stop. */
async function serve(config: Config, database: Database): Promise<void> {
  await migrate(database);
  const secrets = await loadSecrets(database.query, config);
  const purchases = new Purchases(database, config);
  const app = createApp({ config, database, secrets, purchases });

  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const server = createServer({ requestTimeout: SLOWEST_REQUEST }, getRequestListener(app.fetch));
  await once(server.listen(config.port, config.host), 'listening');

  const cleaner = setInterval(
    () => purchases.cleanUp().catch((error) => console.error(`Clean-up: ${describe(error)}`)),
    Math.min(CLEAN_UP_INTERVAL, config.lateTime),
  );

  const address = server.address();
  const port = typeof address === 'object' ? address?.port : config.port;
  const host = isIPv6(config.host) ? `[${config.host}]` : config.host;
  console.log(`Public key: ${secrets.publicKey}`);
  if (secrets.adminTokenFile) console.log(`The admin token is in ${secrets.adminTokenFile}`);
  console.log(`The licence server is listening on http://${host}:${port}`);

  await stopped;
  clearInterval(cleaner);
  setTimeout(() => server.closeAllConnections(), SLOWEST_STOP).unref();
  await once(server.close(), 'close');
}

try {
  const config = readConfig(process.env);
  const database = await openDatabase(config);
  await serve(config, database).finally(database.close);
} catch (error) {
  console.error(`The licence server cannot run: ${describe(error)}`);
  process.exitCode = 1;
}
