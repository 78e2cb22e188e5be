import type { Handle, PluginContext } from '../../src/index.js';
import { hashStore, localStore, scrollToAnchor } from './view-stores.js';

/** Milliseconds between writes. Safari refuses more than 100 changes of the history in 30 seconds. */
const WRITE_GAP = 350;

/** The map's id, or else its place among the page's maps. */
function nameOf({ map }: PluginContext): string {
  const place = [...document.querySelectorAll('geo-map')].indexOf(map);
  return map.id || (place > 0 ? `map${place + 1}` : 'map');
}

/** Restores the remembered view, and remembers each new one. Gives whether there was one. */
export function persistView(
  context: PluginContext,
  where: 'hash' | 'hash-replace' | 'local',
): Handle & { wasRestored: boolean } {
  const { camera, report, withdraw } = context;
  const store = (where === 'local' ? localStore : hashStore)(nameOf(context));
  const life = new AbortController();
  const signal = AbortSignal.any([life.signal, context.signal]);
  let last = camera.save();
  let leaving: string | undefined;
  let writtenAt = -Infinity;
  let isDue = false;
  let isSettled = false;
  /** Stored text that cannot be read stays until the user moves the map. */
  let isUnreadable = false;

  const restore = (): boolean => {
    try {
      const text = store.read();
      if (text !== undefined) camera.restore(text).catch(report);
      isUnreadable = false;
      withdraw('persist');
      return text !== undefined;
    } catch (error) {
      isUnreadable = true;
      report(error, 'persist');
      return false;
    }
  };

  const write = (): void => {
    const from = leaving;
    [isDue, leaving, writtenAt] = [false, undefined, performance.now()];
    try {
      if (!signal.aborted) store.write(camera.save(), from);
    } catch (error) {
      report(error, 'persist');
      life.abort();
    }
  };

  const wasRestored = restore();
  if (where !== 'local') {
    scrollToAnchor();
    window.addEventListener('popstate', restore, { signal });
  }
  window.addEventListener('pagehide', () => isDue && write(), { signal });

  // The views that a map goes through while it loads are nobody's choice.
  void context.map.whenIdle().then(() => (isSettled = true));
  const subscription = context.on('geo-moveend').subscribe(({ user }) => {
    const before = last;
    last = camera.save();
    if (signal.aborted || (!user && (!isSettled || isUnreadable))) return;

    const wait = writtenAt + WRITE_GAP - performance.now();
    if (user && where === 'hash') leaving ??= before;
    if (isDue) return;

    isDue = true;
    if (wait <= 0) write();
    else context.waitFor(new Promise((resolve) => setTimeout(resolve, wait)).then(write));
  });

  return {
    wasRestored,
    remove() {
      life.abort();
      subscription.unsubscribe();
    },
  };
}
