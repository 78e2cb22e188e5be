import type { Database } from './database.js';

/** The statements that lead to each version, from 1. A released entry never changes: add another. */
const MIGRATIONS = [
  [
    `CREATE TABLE secrets (name text PRIMARY KEY, value text NOT NULL)`,
    `CREATE TABLE applications (
      id text PRIMARY KEY,
      products text[] NOT NULL,
      checkout_url text,
      created_at timestamptz NOT NULL DEFAULT now()
    )`,
    `CREATE TABLE licenses (
      key uuid PRIMARY KEY,
      application_id text NOT NULL REFERENCES applications,
      product_id text NOT NULL,
      expires_at timestamptz,
      revoked_at timestamptz,
      device text,
      activated_at timestamptz,
      created_at timestamptz NOT NULL DEFAULT now()
    )`,
    `CREATE INDEX ON licenses (created_at, key)`,
    `CREATE TABLE last_requests (
      license_key uuid REFERENCES licenses,
      device text,
      sequence bigint NOT NULL,
      action text NOT NULL,
      PRIMARY KEY (license_key, device)
    )`,
    `CREATE TABLE purchases (
      code text PRIMARY KEY,
      application_id text NOT NULL REFERENCES applications,
      product_id text NOT NULL,
      license_key uuid REFERENCES licenses,
      expires_at timestamptz NOT NULL,
      keep_until timestamptz NOT NULL
    )`,
    `CREATE INDEX ON purchases (keep_until)`,
  ],
];

/** Any number will do, as long as every instance uses the same. */
const MIGRATION_LOCK = 0x67656f6c;

/** Brings the database to the latest version, wholly or not at all. It refuses a newer one. */
export function migrate(database: Database): Promise<void> {
  return database.transaction(async (query) => {
    await query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await query('CREATE TABLE IF NOT EXISTS migrations (version integer PRIMARY KEY)');

    const [{ version }] = await query<{ version: number }>(
      'SELECT coalesce(max(version), 0) AS version FROM migrations',
    );
    if (version > MIGRATIONS.length) {
      throw new Error(
        `The database has version ${version}, and this server knows ${MIGRATIONS.length}. Update the server.`,
      );
    }

    for (let next = version + 1; next <= MIGRATIONS.length; next++) {
      for (const statement of MIGRATIONS[next - 1]) await query(statement);
      await query('INSERT INTO migrations VALUES ($1)', [next]);
    }
  });
}
