/** Milliseconds to wait for the server before the kept copy is used. */
const PATIENCE = 3000;

/**
 * The address to start a worker from. A page's service worker never sees the request for a worker
 * outside its scope, so with no network the copy that it kept is given a `blob:` address.
 */
export async function reachableWorker(url: string): Promise<string> {
  try {
    const { serviceWorker } = navigator;
    if (!serviceWorker?.controller || (await serviceWorker.getRegistration(url))) return url;

    const kept = await caches.match(url, { ignoreVary: true });
    if (!kept) return url;

    const signal = AbortSignal.timeout(PATIENCE);
    const reply = await fetch(url, { method: 'HEAD', signal }).catch(() => undefined);
    return reply?.ok ? url : URL.createObjectURL(await kept.blob());
  } catch {
    // The file is on another origin, and the engine wraps it in a `blob:` by itself.
    return url;
  }
}
