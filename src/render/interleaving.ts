import type { StyleLayer } from '../style/layer-style.js';
import type { StackedLayer } from './layers.js';

function styleLayersIn({ definition }: StackedLayer): StyleLayer[] {
  if ('data' in definition) return definition.style?.layers ?? [];
  return 'ol' in definition && definition.raster ? [definition.raster.layer] : [];
}

/**
 * Puts each layer that has a `before` under the style layer that it names, and cuts the layer
 * that holds that one in two. Engines then only have to draw the stack in order.
 */
export class Interleaving {
  /** A part stays the same object, so that an engine can keep what it has drawn. */
  readonly #parts = new WeakMap<StackedLayer, StackedLayer[]>();

  arrange(layers: readonly StackedLayer[]): StackedLayer[] {
    const hosts = layers.filter(({ definition }) => !definition.before);
    const guests = new Map<StyleLayer, StackedLayer[]>();

    const staying = layers.filter((layer) => {
      const { before } = layer.definition;
      const named = before && hosts.flatMap(styleLayersIn).find(({ id }) => id === before);
      if (named) guests.set(named, [...(guests.get(named) ?? []), layer]);
      return !named;
    });
    return staying.flatMap((layer) => this.#cut(layer, guests));
  }

  /** The layer itself, or the lowest of its parts. */
  bottomOf(layer: StackedLayer): StackedLayer {
    return this.#parts.get(layer)?.[0] ?? layer;
  }

  #cut(layer: StackedLayer, guests: Map<StyleLayer, StackedLayer[]>): StackedLayer[] {
    const { definition } = layer;
    const all = styleLayersIn(layer);
    const starts = all.flatMap((styleLayer, i) => (i === 0 || guests.has(styleLayer) ? i : []));
    const old = this.#parts.get(layer);
    this.#parts.delete(layer);
    if (starts.length < 2 || !('data' in definition)) return [...(guests.get(all[0]) ?? []), layer];

    const parts = starts.map((start, i): StackedLayer => {
      const style = { ...definition.style, layers: all.slice(start, starts[i + 1]) };
      return Object.assign(old?.[i] ?? {}, layer, { definition: { ...definition, style } });
    });
    this.#parts.set(layer, parts);
    return parts.flatMap((part, i) => [...(guests.get(all[starts[i]]) ?? []), part]);
  }
}
