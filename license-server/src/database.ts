import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from './config.js';
import { lockFolder } from './folder-lock.js';

/** Runs one statement, with `$1`, `$2`, … bound to the values, and gives its rows. */
export type Query = <Row>(sql: string, values?: unknown[]) => Promise<Row[]>;

export interface Database {
  query: Query;
  /** Resolves once the work is committed. If the work throws, nothing is. */
  transaction<Result>(work: (query: Query) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

interface Connection {
  query(sql: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

function queryOn(connection: Connection): Query {
  // The caller names the type of the columns that its statement selects.
  return async <Row>(sql: string, values?: unknown[]) =>
    (await connection.query(sql, values)).rows as Row[];
}

async function openEmbedded(dataDir: string): Promise<Database> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const unlock = await lockFolder(dataDir);
  const { PGlite } = await import('@electric-sql/pglite');
  const folder = join(dataDir, 'database');

  // It is made beside its place, so that a first start that is killed leaves no half of a database.
  if (!existsSync(folder)) {
    const draft = `${folder}.new`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    await (await PGlite.create(draft)).close();
    renameSync(draft, folder);
  }

  const database = await PGlite.create(folder);
  return {
    query: queryOn(database),
    transaction: (work) => database.transaction((connection) => work(queryOn(connection))),
    close: () => database.close().finally(unlock),
  };
}

async function openPostgres(connectionString: string): Promise<Database> {
  const { Pool } = await import('pg');
  const pool = new Pool({ connectionString, connectionTimeoutMillis: 10_000 });

  // Without listeners, a restart of the database would end the process. Queries fail by themselves.
  pool.on('error', ({ message }) => console.error(`Lost a database connection: ${message}`));
  pool.on('connect', (client) => client.on('error', () => {}));

  return {
    query: queryOn(pool),
    async transaction(work) {
      const client = await pool.connect();
      try {
        // A statement that waited for a lock must see what the lock's holder wrote.
        await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
        const result = await work(queryOn(client));
        await client.query('COMMIT');
        client.release();
        return result;
      } catch (error) {
        await client.query('ROLLBACK').then(
          () => client.release(),
          () => client.release(true),
        );
        throw error;
      }
    },
    close: () => pool.end(),
  };
}

export function openDatabase({ databaseUrl, dataDir }: Config): Promise<Database> {
  return databaseUrl ? openPostgres(databaseUrl) : openEmbedded(dataDir);
}
