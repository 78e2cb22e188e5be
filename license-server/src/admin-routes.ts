import { Hono, type Context } from 'hono';
import type { Query } from './database.js';
import * as input from './input.js';
import * as licenses from './licenses.js';
import type { Purchases } from './purchases.js';

const PAGE = 1000;

function keyOf({ req }: Context): string {
  return input.readLicenseKey(req.param('key') ?? '');
}

function filterOf({ req }: Context): licenses.LicenseFilter {
  const name = (field: string): string | undefined =>
    req.query(field) ? input.readName(field, req.query(field)) : undefined;
  const count = (field: string, initial: number, max: number): number => {
    const value = Number(req.query(field) || initial);
    const isValid = Number.isInteger(value) && value >= 0 && value <= max;
    return isValid ? value : input.invalid(field, `a whole number from 0 to ${max}`);
  };

  return {
    application: name('application_id'),
    product: name('product_id'),
    limit: count('limit', PAGE, PAGE),
    offset: count('offset', 0, 1e9),
  };
}

/** The seller's routes. Whoever mounts them checks the admin token. */
export function adminRoutes(query: Query, purchases: Purchases): Hono {
  const routes = new Hono();

  routes.post('/applications', async (context) => {
    const fields = await input.fieldsOf(context);
    const products = input.readProducts(fields.products);
    const checkoutUrl = input.readCheckoutUrl(fields.checkout_url);
    return context.json(await licenses.addApplication(query, products, checkoutUrl));
  });
  routes.get('/applications', async (context) =>
    context.json({ applications: await licenses.listApplications(query) }),
  );

  routes.post('/licenses', async (context) => {
    const fields = await input.fieldsOf(context);
    const expires = input.readExpiry(fields.expires_at);
    return context.json(await licenses.issue(query, input.readItem(fields), expires));
  });
  routes.get('/licenses', async (context) =>
    context.json({ licenses: await licenses.list(query, filterOf(context)) }),
  );
  routes.get('/licenses/:key', async (context) =>
    context.json(await licenses.lock(query, keyOf(context))),
  );
  routes.post('/licenses/:key/extend', async (context) => {
    const { expires_at } = await input.fieldsOf(context);
    if (expires_at === undefined) input.invalid('expires_at', 'given: a time, or null for never');
    return context.json(await licenses.extend(query, keyOf(context), input.readExpiry(expires_at)));
  });
  routes.post('/licenses/:key/revoke', async (context) =>
    context.json(await licenses.revoke(query, keyOf(context))),
  );
  routes.post('/licenses/:key/release', async (context) =>
    context.json(await licenses.assign(query, keyOf(context), null)),
  );

  routes.post('/requests/:code/fulfil', async (context) => {
    const code = input.readRequestCode(context.req.param('code'));
    const { expires_at, product_id } = await input.fieldsOf(context);
    const expires = input.readExpiry(expires_at);
    const paidFor = product_id == null ? undefined : input.readName('product_id', product_id);
    return context.json({ license_key: await purchases.fulfil(code, expires, paidFor) });
  });
  return routes;
}
