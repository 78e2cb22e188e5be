import type * as MapLibre from 'maplibre-gl';
import { GeoError } from '../../src/index.js';
import { workerUrl } from './worker-url.js';

export type Engine = typeof MapLibre;

let loading: Promise<Engine> | undefined;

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
  engine.setWorkerUrl(await workerUrl(engine.getVersion()));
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
