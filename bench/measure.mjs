import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const busyTime = () => cpus().reduce((sum, { times }) => sum + times.user + times.sys, 0);

/**
 * Waits until the machine uses under a tenth of a core, or for five seconds. A new window keeps the
 * browser busy for half a second, which would double the time of a short task and not of a long one.
 */
export async function untilQuiet() {
  for (let tries = 0; tries < 20; tries++) {
    const before = busyTime();
    await setTimeout(250);
    if (busyTime() - before < 25) return;
  }
}
