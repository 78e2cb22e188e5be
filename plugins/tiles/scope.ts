import { fromEvent, takeUntil } from 'rxjs';
import type { Handle, PluginContext } from '../../src/index.js';

/** A part of a plugin's run that can end early, with its layers, its streams and its requests. */
export interface Scope extends PluginContext {
  end(): void;
}

export function scopeOf(context: PluginContext): Scope {
  const life = new AbortController();
  const { signal } = life;
  const end = (): void => life.abort();
  context.signal.addEventListener('abort', end, { signal });

  const keep = (handle: Handle): Handle => {
    if (signal.aborted) handle.remove();
    else signal.addEventListener('abort', handle.remove);
    return handle;
  };
  const addLayer = (layer: never): unknown => keep(context.addLayer(layer));
  return {
    ...context,
    signal,
    end,
    // The cast holds because each overload is passed through.
    addLayer: addLayer as PluginContext['addLayer'],
    addBounds: (bounds, options) => keep(context.addBounds(bounds, options)),
    on: (name) => context.on(name).pipe(takeUntil(fromEvent(signal, 'abort'))),
    fetch: (url, options) => context.fetch(url, { ...options, signal }),
    loadImage: (url, options) => context.loadImage(url, { ...options, signal }),
    report: (error, topic) => signal.aborted || context.report(error, topic),
  };
}
