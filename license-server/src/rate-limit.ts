import { isIPv6 } from 'node:net';
import { getConnInfo } from '@hono/node-server/conninfo';
import type { Context } from 'hono';
import type { Config } from './config.js';
import { Refusal } from './refusal.js';

/** Milliseconds. */
const WINDOW = 60_000;

/** One subscriber has a whole /64 of IPv6 addresses. */
function subscriberOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;

  const [head, tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

function callerOf(context: Context, proxies: number): string {
  // Each proxy appends the address that called it. What stands before those, the caller wrote.
  const forwarded = proxies > 0 && context.req.header('x-forwarded-for')?.split(',').at(-proxies);
  return subscriberOf((forwarded || getConnInfo(context).remote.address || '').trim());
}

/** Gives a function that counts a request, and throws once its caller has had this minute's share. */
export function rateLimiter({ rateLimit, proxies }: Config): (context: Context) => void {
  const counts = new Map<string, number>();
  let windowEnd = 0;

  return (context) => {
    const now = performance.now();
    if (now >= windowEnd) {
      counts.clear();
      windowEnd = now + WINDOW;
    }

    const caller = callerOf(context, proxies);
    const count = (counts.get(caller) ?? 0) + 1;
    counts.set(caller, count);
    if (count <= rateLimit) return;

    context.header('retry-after', String(Math.ceil((windowEnd - now) / 1000)));
    throw Refusal.of('rate-limited');
  };
}
