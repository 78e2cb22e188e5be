import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { routePath } from 'hono/route';
import { Activations } from './activations.js';
import { adminRoutes } from './admin-routes.js';
import type { Config } from './config.js';
import type { Database } from './database.js';
import { companionRoutes, serviceRoutes } from './public-routes.js';
import type { Purchases } from './purchases.js';
import { rateLimiter } from './rate-limit.js';
import { Refusal } from './refusal.js';
import type { Secrets } from './secrets.js';

export interface Parts {
  config: Config;
  database: Database;
  secrets: Secrets;
  purchases: Purchases;
}

/** Bytes. */
const LARGEST_BODY = 16_384;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** Logs a route's pattern and not its address, which may hold a key or a request code. */
const logged: MiddlewareHandler = async (context, next) => {
  const start = performance.now();
  await next();

  const route = `${context.req.method} ${routePath(context, -1)}`;
  const time = Math.round(performance.now() - start);
  console.log(`${new Date().toISOString()} ${route} ${context.res.status} ${time} ms`);
};

/** Limits the rate of all but the seller, and keeps everyone else from the seller's routes. */
function gate({ config, secrets }: Parts): MiddlewareHandler {
  const count = rateLimiter(config);

  return async (context, next) => {
    if (!context.req.path.startsWith('/admin')) {
      count(context);
      return next();
    }

    const [, token] = /^Bearer +(\S+)$/i.exec(context.req.header('authorization') ?? '') ?? [];
    if (token && (await secrets.isAdminToken(token))) return next();

    count(context);
    context.header('www-authenticate', 'Bearer');
    throw new Refusal('unauthorized', 'Send the admin token as "Authorization: Bearer …".');
  };
}

export function createApp(parts: Parts): Hono {
  const { config, database, secrets, purchases } = parts;
  const app = new Hono();

  // No page has any business with the admin routes, so those get no CORS headers.
  const shared = cors({
    origin: config.origins.includes('*') ? '*' : config.origins,
    allowMethods: ['GET', 'POST', 'DELETE'],
    exposeHeaders: ['retry-after'],
    maxAge: 7200,
  });
  const refuseSize = (): never => {
    throw new Refusal('too-large', `The body must be at most ${LARGEST_BODY} bytes.`);
  };

  app.use(logged, (context, next) => {
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    return context.req.path.startsWith('/admin') ? next() : shared(context, next);
  });
  app.use(gate(parts), bodyLimit({ maxSize: LARGEST_BODY, onError: refuseSize }));

  const activations = new Activations(database, secrets, config);
  app.route('/', serviceRoutes(activations, purchases, secrets.publicKey));
  app.route('/', companionRoutes(config.texts));
  app.route('/admin', adminRoutes(database.query, purchases));

  app.notFound((context) =>
    context.json({ code: 'not-found', message: 'There is no such route. Check the address.' }, 404),
  );
  app.onError((error, context) => {
    if (error instanceof Refusal) {
      return context.json({ code: error.code, message: error.message }, error.status);
    }

    // A database's error carries the values of its statement, so only the stack is logged.
    console.error(String(error.stack).replace(UUID, '…'));
    return context.json({ code: 'server-error', message: 'The server failed. Try again.' }, 500);
  });
  return app;
}
