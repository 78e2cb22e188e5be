import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Durations are in milliseconds. */
export interface Config {
  host: string;
  port: number;
  dataDir: string;
  databaseUrl: string | undefined;
  adminToken: string | undefined;
  /** The origins whose pages may call the public routes. `*` is any. */
  origins: string[];
  /** How many proxies in front of the server add to `X-Forwarded-For`. */
  proxies: number;
  /** Requests a minute from one address. */
  rateLimit: number;
  tokenTime: number;
  graceTime: number;
  requestTime: number;
  lateTime: number;
  /** Translations of the companion page: language → English → text. */
  texts: object;
}

const DAY = 86_400;
const TEN_YEARS = 3650 * DAY;

function readTexts(path: string | undefined): object {
  if (!path) return {};
  try {
    const texts: unknown = JSON.parse(readFileSync(path, 'utf8'));
    if (typeof texts === 'object' && texts) return texts;
    throw new Error('it holds no object');
  } catch (cause) {
    throw new Error(`COMPANION_TEXTS must name a JSON file of translations (${cause}).`, { cause });
  }
}

function readOrigins(list: string): string[] {
  return list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((origin) => {
      if (origin === '*') return origin;
      if (/^https?:/.test(origin) && URL.canParse(origin)) return new URL(origin).origin;
      throw new Error(`CORS_ORIGINS must list origins like https://example.com, not "${origin}".`);
    });
}

/** The settings in the environment. It throws if one is not valid. */
export function readConfig(env: NodeJS.ProcessEnv): Config {
  const whole = (name: string, initial: number, min: number, max: number): number => {
    const value = Number(env[name] || initial);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new Error(`${name} must be a whole number from ${min} to ${max}, not "${env[name]}".`);
  };
  if (env.ADMIN_TOKEN && !/^[!-~]+$/.test(env.ADMIN_TOKEN)) {
    throw new Error('ADMIN_TOKEN must be ASCII with no spaces, so that it fits in a header.');
  }

  return {
    host: env.HOST || '127.0.0.1',
    port: whole('PORT', 8787, 0, 65_535),
    dataDir: resolve(env.DATA_DIR || fileURLToPath(new URL('../data', import.meta.url))),
    databaseUrl: env.DATABASE_URL || undefined,
    adminToken: env.ADMIN_TOKEN || undefined,
    origins: readOrigins(env.CORS_ORIGINS || '*'),
    proxies: whole('TRUST_PROXY', 0, 0, 10),
    rateLimit: whole('RATE_LIMIT', 600, 1, 1e9),
    tokenTime: whole('TOKEN_SECONDS', 7 * DAY, 2, TEN_YEARS) * 1000,
    graceTime: whole('GRACE_SECONDS', 14 * DAY, 0, TEN_YEARS) * 1000,
    requestTime: whole('REQUEST_SECONDS', 15 * 60, 1, DAY) * 1000,
    lateTime: whole('LATE_SECONDS', 5 * 60, 1, 30 * DAY) * 1000,
    texts: readTexts(env.COMPANION_TEXTS),
  };
}
