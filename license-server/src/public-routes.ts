import { readFileSync } from 'node:fs';
import { Hono } from 'hono';
import { ACTIVATION_SERVICE } from '../../plugins/license/protocol/contract.js';
import type { Activations } from './activations.js';
import { fieldsOf, readItem, readRequestCode } from './input.js';
import type { Purchases } from './purchases.js';

/** It is relative, so that it holds behind a proxy that puts the server under a path. */
const SERVICE = 'services/tokens/v1';

const COMPANION = [
  ['/offline', 'offline.html', 'text/html'],
  ['/offline.js', 'offline.js', 'text/javascript'],
  ['/offline.css', 'offline.css', 'text/css'],
];

/** What `<geo-license>` calls. */
export function serviceRoutes(
  activations: Activations,
  purchases: Purchases,
  publicKey: string,
): Hono {
  const routes = new Hono();
  const base = `/${SERVICE}/activations`;

  routes.get('/services_list_json', (context) =>
    context.json({ services: [{ id: ACTIVATION_SERVICE, name: 'activation', url: SERVICE }] }),
  );
  routes.get('/public-key', (context) => context.json({ public_key: publicKey }));

  routes.post(base, async (context) =>
    context.json(await activations.activate((await fieldsOf(context)).request_blob)),
  );
  routes.delete(base, async (context) =>
    context.json(await activations.deactivate((await fieldsOf(context)).request_blob)),
  );

  routes.post(`${base}/request`, async (context) =>
    context.json(await purchases.request(readItem(await fieldsOf(context)))),
  );
  routes.get(`${base}/poll`, async (context) => {
    const key = await purchases.poll(readRequestCode(context.req.query('request_code')));
    return key ? context.json({ license_key: key }) : context.body(null, 204);
  });
  return routes;
}

/** The page that carries an offline device's request to the server. */
export function companionRoutes(texts: object): Hono {
  const routes = new Hono();

  for (const [path, file, type] of COMPANION) {
    const content = readFileSync(new URL(`../companion/${file}`, import.meta.url), 'utf8');
    const headers = { 'content-type': `${type}; charset=utf-8` };
    routes.get(path, (context) => context.body(content, 200, headers));
  }
  routes.get('/offline.json', (context) => context.json(texts));
  routes.get('/favicon.ico', (context) => context.body(null, 204));
  routes.get('/', (context) => context.redirect('offline'));
  return routes;
}
