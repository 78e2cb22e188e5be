import type { GeoJSON } from 'geojson';
import BaseLayer from 'ol/layer/Base.js';
import { Subject } from 'rxjs';
import { GeoError, quote } from '../base/error.js';
import type { Pixel } from '../camera/view.js';
import type { FeatureTable } from '../data/feature-table.js';
import { comparePlace } from '../input/document-order.js';
import type { DrawnFeature, Hit } from '../input/hit.js';
import { Interleaving } from './interleaving.js';
import {
  isShownAt,
  type LayerDefinition,
  type LayerHandle,
  type LayerOptions,
  type StackedLayer,
} from './layers.js';
import { isInRegion } from './region.js';
import { isVectorTiles } from './tile-sources.js';
import type { Viewport } from './viewport.js';

/** What a layer needs from the plugin that adds it. */
export interface LayerOwner {
  element: HTMLElement;
  options(): LayerOptions;
  fail(error: unknown): void;
}

interface Entry extends StackedLayer {
  definition: LayerDefinition;
  options: LayerOptions;
  store: FeatureTable | undefined;
  readonly owner: LayerOwner;
  ownOptions: LayerOptions;
}

function toDefinition(given: LayerDefinition | BaseLayer): LayerDefinition {
  const isObject = typeof given === 'object' && given !== null;
  const engineLayer = isObject && 'ol' in given ? given.ol : given;
  if (engineLayer instanceof BaseLayer) return 'ol' in given ? given : { ol: engineLayer };

  if (isObject && 'getLayerStatesArray' in Object(engineLayer)) {
    throw new GeoError(
      'foreign-openlayers',
      'This layer comes from another copy of OpenLayers, and two copies on a page fail at random. ' +
        'Import its classes from dist/cdn/ol.js, or make your bundler resolve a single "ol".',
    );
  }
  if (isObject && ('data' in given || ('draw' in given && typeof given.draw === 'function'))) {
    return given;
  }
  const message = `A layer is {data, style}, {draw}, {webgl: {render}} or an OpenLayers layer, not ${quote(given)}.`;
  throw new GeoError('invalid-layer', message);
}

let toTable: (data: GeoJSON) => FeatureTable;

/** The table's code is not in a basic map's download. It makes itself known when it has come. */
export function provideTables(convert: typeof toTable): void {
  toTable = convert;
}

function storeOf(definition: LayerDefinition): FeatureTable | undefined {
  if (!('data' in definition)) return undefined;

  const { data } = definition;
  if (typeof data === 'object' && data !== null && 'slotOf' in data) return data;
  if (isVectorTiles(data)) return undefined;

  return toTable(data);
}

/** The layers of a map, in the order of their elements in the document. */
export class LayerStack {
  /** Emits once after any number of changes in one task; `true` if layers came, went or moved. */
  readonly changes = new Subject<boolean>();

  #entries: Entry[] = [];
  readonly #interleaving = new Interleaving();
  #layers: readonly StackedLayer[] | undefined;
  #announced: readonly StackedLayer[] = [];
  #isSorted = true;
  #isChanged = false;

  /** Bottom first. A layer that another goes `before` a part of is here as two. */
  get layers(): readonly StackedLayer[] {
    if (!this.#isSorted) {
      this.#entries = this.#entries.toSorted((a, b) => comparePlace(a.element, b.element));
      this.#isSorted = true;
    }
    return (this.#layers ??= this.#interleaving.arrange(this.#entries));
  }

  /** The elements that have layers, bottom first. */
  get elements(): HTMLElement[] {
    return [...new Set(this.layers.map((layer) => layer.element))];
  }

  add(given: LayerDefinition | BaseLayer, owner: LayerOwner): LayerHandle {
    const definition = toDefinition(given);
    const entry: Entry = {
      owner,
      definition,
      element: owner.element,
      fail: owner.fail,
      store: storeOf(definition),
      options: owner.options(),
      ownOptions: {},
    };
    this.#entries = [...this.#entries, entry];
    this.reorder();

    const indexOfEntry = (): number => this.layers.indexOf(this.#interleaving.bottomOf(entry));
    return {
      get index() {
        return indexOfEntry();
      },
      update: (changes) => {
        // An instance of a class is changed in place, since a copy would lose its methods.
        const next: LayerDefinition =
          Object.getPrototypeOf(definition) === Object.prototype
            ? { ...entry.definition, ...changes }
            : Object.assign(definition, changes);
        if ('data' in changes) entry.store = storeOf(next);
        entry.definition = next;
        this.#changed();
      },
      setOptions: (options) => {
        entry.ownOptions = { ...entry.ownOptions, ...options };
        this.refresh(owner.element);
      },
      remove: () => {
        this.#entries = this.#entries.filter((other) => other !== entry);
        this.#changed();
      },
    };
  }

  /** To be called when an element has moved in the document. */
  reorder(): void {
    this.#isSorted = false;
    this.#changed();
  }

  /** To be called when an element's layer options have changed. */
  refresh(element: HTMLElement): void {
    for (const entry of this.#entries) {
      if (entry.element !== element) continue;
      entry.options = { ...entry.owner.options(), ...entry.ownOptions };
      this.#changed();
    }
  }

  /** Announces pending changes now. */
  flush(): void {
    if (!this.#isChanged) return;
    this.#isChanged = false;

    const { layers } = this;
    const before = this.#announced;
    this.#announced = layers;
    this.changes.next(layers.length !== before.length || layers.some((x, i) => x !== before[i]));
  }

  /** What is drawn at a pixel by the elements that `wanted` accepts, topmost first. */
  featuresAt(
    viewport: Viewport,
    pixel: Pixel,
    tolerance: number,
    wanted: (element: HTMLElement, featuresets?: string[]) => boolean,
  ): Hit[] {
    const transform = viewport.lens();

    return this.layers.toReversed().flatMap((layer) => {
      const { definition, options, element } = layer;
      const sets = 'data' in definition ? definition.featuresets : undefined;
      const names = Object.keys(sets ?? {});
      if (definition.interactive === false || !wanted(element, names)) return [];
      if (!isShownAt(options, transform.view.zoom) || !isInRegion(options, transform, pixel))
        return [];

      let features: DrawnFeature[] = [];
      try {
        if (!('draw' in definition)) features = viewport.featuresAt(layer, pixel, tolerance);
        else features = definition.featuresAt?.(pixel, tolerance) ?? [];
      } catch (error) {
        layer.fail(error);
      }
      return features.flatMap((feature): Hit[] => {
        if (!sets) return [{ feature, layer: element }];

        const featuresets = names.filter((name) =>
          feature.styleLayers?.some((id) => sets[name].includes(id)),
        );
        return featuresets.length > 0 ? [{ feature, layer: element, featuresets }] : [];
      });
    });
  }

  #changed(): void {
    this.#layers = undefined;
    if (!this.#isChanged) queueMicrotask(() => this.flush());
    this.#isChanged = true;
  }
}
