import type * as MapLibre from 'maplibre-gl';
import { GeoError } from '../../src/index.js';
import { workerUrl } from './worker-url.js';

export type Engine = typeof MapLibre;

let loading: Promise<Engine> | undefined;

/**
 * For a browser with Trusted Types. From another origin, the engine wraps its worker in a `blob:`,
 * and in a sandboxed frame in a `data:` address.
 */
function trustWorker(engine: Engine, url: string): void {
  const wrapper = window.origin === 'null' ? 'data:' : 'blob:';
  const createScriptURL = (asked: string): string | undefined =>
    asked === url || asked.startsWith(wrapper) ? asked : undefined;
  try {
    engine.setTrustedTypesPolicy(
      Reflect.get(window, 'trustedTypes')?.createPolicy('geo-globe', { createScriptURL }),
    );
  } catch {
    // The page does not allow the policy. If it needs one, the worker fails and that is reported.
  }
}

async function load(): Promise<Engine> {
  let engine: Engine;

  // Inside `try`, a bundler lets the import be missing.
  try {
    engine = await import('maplibre-gl');
  } catch (cause) {
    throw new GeoError(
      'no-engine',
      'The 3D engine could not be loaded. With a bundler, install maplibre-gl.',
      { cause },
    );
  }
  const url = await workerUrl(engine.getVersion());
  engine.setWorkerUrl(url);
  trustWorker(engine, url);
  return engine;
}

export async function loadEngine(): Promise<Engine> {
  try {
    return await (loading ??= load());
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

/** Without its worker the engine draws nothing, so it is given a small job first. A lost context rejects too. */
export async function whenWorking(gl: MapLibre.Map, styled: Promise<unknown>): Promise<void> {
  const data = { type: 'FeatureCollection' as const, features: [] };
  const failure = Promise.race([gl.once('error'), gl.once('webglcontextlost')]).then((event) =>
    Promise.reject(Object(event).error),
  );
  await Promise.race([styled, failure]);

  gl.addSource('probe', { type: 'geojson', data });
  await Promise.race([gl.getSource<MapLibre.GeoJSONSource>('probe')?.setData(data), failure]);
  gl.removeSource('probe');
}
