// For `importScripts` in a page's own service worker. It gives that worker `keepOffline`.
import { startWorker, type KeepOfflineOptions } from '../../plugins/offline/worker.js';

/** The files of this build, which scripts/build.mjs fills in. */
declare const BUILD: { id: string; files: string[] };

function keepOffline(options: KeepOfflineOptions): void {
  if (typeof options?.library !== 'string') {
    throw new TypeError('keepOffline needs library, the address of the folder of geo-elements.js.');
  }
  startWorker(options, BUILD);
}

Object.assign(globalThis, { keepOffline });
