// The seller's records: applications, and the licences issued for them.
import type { Query } from './database.js';
import type { Item } from './input.js';
import { Refusal } from './refusal.js';

export interface Application {
  application_id: string;
  products: string[];
  checkout_url: string | null;
}

/** A licence as the admin routes show it. */
export interface License {
  license_key: string;
  application_id: string;
  product_id: string;
  expires_at: Date | null;
  revoked_at: Date | null;
  /** The device that holds it. */
  device: string | null;
  activated_at: Date | null;
  created_at: Date;
}

export interface LicenseFilter {
  application?: string;
  product?: string;
  limit: number;
  offset: number;
}

const APPLICATION = 'id AS application_id, products, checkout_url';
const LICENSE = `key AS license_key, application_id, product_id, expires_at, revoked_at, device,
  activated_at, created_at`;

async function one(rows: Promise<License[]>): Promise<License> {
  const [license] = await rows;
  if (!license) throw Refusal.of('unknown-key');
  return license;
}

export async function addApplication(
  query: Query,
  products: string[],
  checkoutUrl: string | null,
): Promise<Application> {
  const [application] = await query<Application>(
    `INSERT INTO applications VALUES ($1, $2, $3) RETURNING ${APPLICATION}`,
    [crypto.randomUUID(), products, checkoutUrl],
  );
  return application;
}

export function listApplications(query: Query): Promise<Application[]> {
  return query(`SELECT ${APPLICATION} FROM applications ORDER BY created_at, id`);
}

/** The application that has a product. It throws if there is none. */
export async function applicationOf(query: Query, item: Item): Promise<Application> {
  const [found] = await query<Application>(
    `SELECT ${APPLICATION} FROM applications WHERE id = $1`,
    [item.application],
  );
  if (!found) {
    const message = 'There is no such application. Use the id that POST /admin/applications gave.';
    throw new Refusal('unknown-application', message);
  }
  if (!found.products.includes(item.product)) {
    const message = `The application has no such product. It has ${found.products.join(', ')}.`;
    throw new Refusal('unknown-product', message);
  }
  return found;
}

export async function issue(query: Query, item: Item, expires: Date | null): Promise<License> {
  await applicationOf(query, item);
  return one(
    query(
      `INSERT INTO licenses (key, application_id, product_id, expires_at) VALUES ($1, $2, $3, $4)
        RETURNING ${LICENSE}`,
      [crypto.randomUUID(), item.application, item.product, expires],
    ),
  );
}

export function list(query: Query, filter: LicenseFilter): Promise<License[]> {
  return query(
    `SELECT ${LICENSE} FROM licenses
      WHERE application_id = coalesce($1, application_id) AND product_id = coalesce($2, product_id)
      ORDER BY created_at, key LIMIT $3 OFFSET $4`,
    [filter.application ?? null, filter.product ?? null, filter.limit, filter.offset],
  );
}

/** A licence. In a transaction, all others who want it wait until that ends. */
export function lock(query: Query, key: string): Promise<License> {
  return one(query(`SELECT ${LICENSE} FROM licenses WHERE key = $1 FOR UPDATE`, [key]));
}

export function extend(query: Query, key: string, expires: Date | null): Promise<License> {
  const sql = `UPDATE licenses SET expires_at = $2 WHERE key = $1 RETURNING ${LICENSE}`;
  return one(query(sql, [key, expires]));
}

export function revoke(query: Query, key: string): Promise<License> {
  const sql = `UPDATE licenses SET revoked_at = coalesce(revoked_at, now()) WHERE key = $1
    RETURNING ${LICENSE}`;
  return one(query(sql, [key]));
}

/** Gives a licence to a device, or with `null` frees it. */
export function assign(query: Query, key: string, device: string | null): Promise<License> {
  const sql = `UPDATE licenses SET device = $2, activated_at = $3 WHERE key = $1
    RETURNING ${LICENSE}`;
  return one(query(sql, [key, device, device ? new Date() : null]));
}
