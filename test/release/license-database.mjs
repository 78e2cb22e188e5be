// The licence server's embedded database, to SQL and back.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';

const { PGlite } = createRequire(join(root, 'license-server/'))('@electric-sql/pglite');

/** Each after those that it refers to. */
const TABLES = ['secrets', 'applications', 'licenses', 'last_requests', 'purchases'];

async function withDatabase(dataFolder, act) {
  const database = await PGlite.create(join(dataFolder, 'database'));
  try {
    return await act(database);
  } finally {
    await database.close();
  }
}

export const dumpRows = (dataFolder) =>
  withDatabase(dataFolder, async (database) => {
    const rows = {};
    for (const table of TABLES)
      rows[table] = (
        await database.query(`SELECT json_agg(t) AS rows FROM ${table} t`)
      ).rows[0].rows;
    return rows;
  });

/** `schema` makes the tables. Any rows that it has give way to `rows`. */
export const restoreRows = (dataFolder, schema, rows) =>
  withDatabase(dataFolder, async (database) => {
    await database.exec(`${schema} TRUNCATE ${TABLES.join()};`);
    for (const table of TABLES) {
      await database.query(
        `INSERT INTO ${table} SELECT * FROM json_populate_recordset(null::${table}, $1)`,
        [JSON.stringify(rows[table] ?? [])],
      );
    }
  });

/** What an administrator sees of a server. */
export async function readServer(server) {
  const answers = [
    await server.admin('GET', '/applications'),
    await server.admin('GET', '/licenses'),
  ];
  return [server.publicKey, ...answers.map((answer) => ({ ...answer, headers: undefined }))].map(
    (item) => JSON.parse(JSON.stringify(item)),
  );
}
