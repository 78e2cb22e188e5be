// One contestant in a browser of its own, with the files of a folder under /files/.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { startSite } from '../../test/support/site.mjs';
import { openContestant } from '../contestant.mjs';
import { untilQuiet } from '../measure.mjs';

/** Linux counts a shared page once, split among its processes. Elsewhere each process counts it. */
function kilobytesOf(pid) {
  const rollup = `/proc/${pid}/smaps_rollup`;
  if (existsSync(rollup)) return Number(/^Pss:\s*(\d+)/m.exec(readFileSync(rollup, 'utf8'))[1]);
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]));
}

export async function withTrial(folder, name, act) {
  const site = await startSite({ folders: { '/files/': folder } });
  try {
    const page = await openContestant(site, 'shapes', name);
    await page.evaluate(async () => (await import('/contestant.js')).open());
    const session = await site.browser.newBrowserCDPSession();
    const tab = await page.context().newCDPSession(page);
    await tab.send('Performance.enable');
    const busy = async () =>
      1000 *
      (await tab.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
        .value;

    return await act({
      page,
      /** Calls a function of the contestant, and gives its result. */
      ask: (method) =>
        page.evaluate(async (key) => (await import('/contestant.js'))[key](), method),
      /** Calls a function of the contestant on a quiet machine. Gives `{time, stall}`, and `busy`: the main thread's tasks meanwhile. */
      async time(method, argument) {
        await untilQuiet();
        const before = await busy();
        const result = await page.evaluate(
          async ([key, value]) => {
            const contestant = await import('/contestant.js');
            return contestant.timed(() => contestant[key](value));
          },
          [method, argument],
        );
        return { ...result, busy: (await busy()) - before };
      },
      /** Of all the browser's processes, after a collection. */
      async megabytes() {
        await page.evaluate(() => globalThis.gc());
        await setTimeout(500);
        const { processInfo } = await session.send('SystemInfo.getProcessInfo');
        return processInfo.reduce((sum, { id }) => sum + kilobytesOf(id), 0) * 1.024e-3;
      },
    });
  } finally {
    await site.close();
  }
}
