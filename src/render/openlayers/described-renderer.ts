import type { FeatureLike } from 'ol/Feature.js';
import type BaseLayer from 'ol/layer/Base.js';
import LayerGroup from 'ol/layer/Group.js';
import type OlMap from 'ol/Map.js';
import { Subscription } from 'rxjs';
import { sameData } from '../../base/plain-data.js';
import type { Pixel } from '../../camera/view.js';
import type { DrawnFeature } from '../../input/hit.js';
import type { DescribedLayer, StackedLayer } from '../layers.js';
import { isVectorTiles } from '../tile-sources.js';
import { hitTest } from './hit-test.js';
import type { LayerRenderer } from './layer-renderer.js';
import type { Projection } from './projection.js';
import { highlightStyle, simpleEvaluator } from './simple-evaluator.js';
import type { EvaluationInput, SourceAdapter, StyleEvaluator } from './style-evaluator.js';
import { TableAdapter } from './table-adapter.js';

/** Labels give way to each other across all layers. */
const LABELS = 'labels';

async function loadEvaluator(
  { data, style = {}, images }: DescribedLayer,
  projection: Projection,
): Promise<StyleEvaluator> {
  const needsLayers = style.layers || isVectorTiles(data);
  if (!needsLayers && style.filter == null) return simpleEvaluator(style, images);

  const { compileFilter, specEvaluator } = await import('./spec-evaluator.js');
  if (needsLayers) return specEvaluator(style, images, projection);
  return simpleEvaluator(style, images, compileFilter(style.filter, projection));
}

/** Draws a `{data, style}` layer with OpenLayers, and follows its data and its feature states. */
export class DescribedRenderer implements LayerRenderer {
  readonly ol = new LayerGroup();

  readonly #layer: StackedLayer;
  readonly #projection: Projection;
  readonly #onNewLayers: () => void;
  #shown:
    | {
        definition: DescribedLayer;
        data: unknown;
        adapter: SourceAdapter;
        evaluator: StyleEvaluator;
      }
    | undefined;
  /** Ends all that was set up for the current evaluator. */
  #following = new Subscription();
  #isDisposed = false;

  constructor(layer: StackedLayer, projection: Projection, onNewLayers: () => void) {
    this.#layer = layer;
    this.#projection = projection;
    this.#onNewLayers = onNewLayers;
  }

  async update(): Promise<void> {
    const { definition, store } = this.#layer;
    const old = this.#shown;
    if (!('data' in definition) || definition === old?.definition) return;

    const data = store ?? definition.data;
    const members = ['style', 'state', 'images', 'background'] as const;
    const isSame = members.every((name) => sameData(definition[name], old?.definition[name]));
    if (old && isSame && data === old.data) {
      old.definition = definition;
      return;
    }

    const evaluator = await loadEvaluator(definition, this.#projection);
    const adapter = old && data === old.data ? old.adapter : await this.#adapt(definition, store);
    if (this.#isDisposed) return adapter.dispose();

    this.#shown = { definition, data, adapter, evaluator };
    this.#show(definition, adapter, evaluator);
    if (adapter !== old?.adapter) old?.adapter.dispose();
  }

  featuresAt(map: OlMap, pixel: Pixel, tolerance: number): DrawnFeature[] {
    if (!this.#shown) return [];

    const { adapter, evaluator, definition } = this.#shown;
    const resolution = map.getView().getResolution() ?? 1;
    const [point, beside] = [pixel, [pixel[0], pixel[1] + 1]].map((at) => {
      const onMap: number[] | null = map.getCoordinateFromPixel(at);
      if (!onMap || adapter.projection === this.#projection) return onMap;

      const position = this.#projection.inverse([onMap[0], onMap[1]]);
      return position && adapter.projection.forward(position);
    });
    if (!point || !beside) return [];

    const layerFilter = (layer: BaseLayer): boolean => layer === adapter.layer;
    const targets = definition.featuresets && new Set(Object.values(definition.featuresets).flat());
    return hitTest(adapter, evaluator, {
      ...{ point, resolution, tolerance },
      scale: Math.hypot(point[0] - beside[0], point[1] - beside[1]),
      painted: new Set(
        evaluator.hasSymbols
          ? map.getFeaturesAtPixel(pixel, { hitTolerance: tolerance, layerFilter })
          : [],
      ),
      inputOf: (feature) => this.#inputOf(adapter, feature),
      isTarget: (id = '') => targets?.has(id) ?? true,
    });
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#following.unsubscribe();
    this.#shown?.adapter.dispose();
  }

  async #adapt({ data }: DescribedLayer, store: StackedLayer['store']): Promise<SourceAdapter> {
    if (isVectorTiles(data)) return new (await import('./tile-adapter.js')).TileAdapter(data);

    // The cast holds because the stack makes a store of any other data.
    return new TableAdapter(store as NonNullable<typeof store>, this.#projection);
  }

  #inputOf(adapter: SourceAdapter, feature: FeatureLike): EvaluationInput {
    const input = adapter.inputOf(feature);
    const states = this.#shown?.definition.state;
    if (states && input.id !== undefined) input.state = states.get(input.id, input.sourceLayer);
    return input;
  }

  #show(definition: DescribedLayer, adapter: SourceAdapter, evaluator: StyleEvaluator): void {
    const { layer } = adapter;
    const inputOf = (feature: FeatureLike): EvaluationInput => this.#inputOf(adapter, feature);
    this.#following.unsubscribe();
    this.#following = new Subscription();

    layer.setStyle((feature, resolution) => {
      try {
        return evaluator.styles(inputOf(feature), resolution);
      } catch (error) {
        // Thrown from here, it would end the frame for every layer.
        queueMicrotask(() => this.#layer.fail(error));
        return undefined;
      }
    });
    layer.setDeclutter(evaluator.hasSymbols ? LABELS : false);
    layer.setBackground(evaluator.background ?? definition.background);

    const extras = evaluator.extras?.(adapter, inputOf) ?? [];
    const refreshExtras = (): void => extras.forEach((extra) => extra.getSource()?.changed());
    const restyle = (): void => {
      layer.changed();
      refreshExtras();
    };
    this.#following.add(() => extras.forEach((extra) => extra.dispose()));
    this.#following.add(adapter.changes.subscribe(refreshExtras));
    this.#following.add(definition.images?.changes.subscribe(restyle));
    if (evaluator.usesState) this.#following.add(definition.state?.changes.subscribe(restyle));

    const layers = [layer, ...extras, ...this.#highlight(definition, adapter, evaluator)];
    if (sameData(layers, this.ol.getLayers().getArray())) return;

    this.ol.getLayers().clear();
    this.ol.getLayers().extend(layers);
    this.#onNewLayers();
  }

  #highlight(
    { style, state }: DescribedLayer,
    adapter: SourceAdapter,
    evaluator: StyleEvaluator,
  ): BaseLayer[] {
    if (!state || !style?.highlight?.states.length) return [];

    const markOf = highlightStyle(style.highlight);
    adapter.overlay.setStyle((feature, resolution) => {
      const input = this.#inputOf(adapter, feature);
      const mark = markOf(input.state);
      const isDrawn =
        mark && [...evaluator.resolve(input, resolution)].some(({ styles }) => styles[0]);
      return isDrawn ? mark : undefined;
    });

    // Many states are often set in one go.
    let isDue = false;
    const following = this.#following;
    const mark = (): void => {
      isDue = false;
      if (!following.closed) adapter.mark(state.all().filter((entry) => markOf(entry.state)));
    };
    const schedule = (): void => {
      if (!isDue) queueMicrotask(mark);
      isDue = true;
    };
    following.add(state.changes.subscribe(schedule));
    following.add(adapter.changes.subscribe(schedule));
    mark();
    return [adapter.overlay];
  }
}
