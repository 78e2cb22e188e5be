import type { Config } from './config.js';
import type { Database } from './database.js';
import type { Item } from './input.js';
import { applicationOf, issue } from './licenses.js';
import { Refusal } from './refusal.js';
import { randomText } from './secrets.js';

interface Purchase extends Item {
  license_key: string | null;
  expires_at: Date;
}

const FIND = `SELECT application_id AS application, product_id AS product, license_key, expires_at
  FROM purchases WHERE code = $1 AND keep_until > $2`;

/** Requests to buy, from the code to the licence. */
export class Purchases {
  readonly #database: Database;
  readonly #config: Config;

  constructor(database: Database, config: Config) {
    this.#database = database;
    this.#config = config;
  }

  async request(item: Item): Promise<{ request_code: string; url: string; expires_at: Date }> {
    const { query } = this.#database;
    const { checkout_url } = await applicationOf(query, item);
    if (!checkout_url) {
      throw new Refusal('not-for-sale', 'This product has no checkout. Ask the seller for a key.');
    }

    const code = randomText(16);
    const expires = new Date(Date.now() + this.#config.requestTime);
    const keepUntil = new Date(expires.getTime() + this.#config.lateTime);
    await query(
      `INSERT INTO purchases (code, application_id, product_id, expires_at, keep_until)
        VALUES ($1, $2, $3, $4, $5)`,
      [code, item.application, item.product, expires, keepUntil],
    );

    const url = new URL(checkout_url);
    url.searchParams.set('request_code', code);
    url.searchParams.set('product_id', item.product);
    return { request_code: code, url: url.href, expires_at: expires };
  }

  /** The key, or `null` while it is unpaid. */
  async poll(code: string): Promise<string | null> {
    const now = new Date();
    const [purchase] = await this.#database.query<Purchase>(FIND, [code, now]);
    if (!purchase || (!purchase.license_key && purchase.expires_at <= now)) {
      throw Refusal.of('unknown-request');
    }
    return purchase.license_key;
  }

  /** Issues the licence, or gives the key that an earlier call issued. */
  fulfil(code: string, expires: Date | null, paidFor: string | undefined): Promise<string> {
    return this.#database.transaction(async (query) => {
      const [purchase] = await query<Purchase>(`${FIND} FOR UPDATE`, [code, new Date()]);
      if (!purchase) {
        const message = 'The request is unknown or too old. Use POST /admin/licenses instead.';
        throw new Refusal('unknown-request', message);
      }
      if (paidFor && paidFor !== purchase.product) {
        const message = `The request is for ${purchase.product}. Charge for that, or refund.`;
        throw new Refusal('wrong-product', message);
      }
      if (purchase.license_key) return purchase.license_key;

      // Even after a payment at the last moment, there is time to fetch the key.
      const { license_key } = await issue(query, purchase, expires);
      await query(
        'UPDATE purchases SET license_key = $2, keep_until = greatest(keep_until, $3) WHERE code = $1',
        [code, license_key, new Date(Date.now() + this.#config.lateTime)],
      );
      return license_key;
    });
  }

  async cleanUp(): Promise<void> {
    await this.#database.query('DELETE FROM purchases WHERE keep_until <= $1', [new Date()]);
  }
}
