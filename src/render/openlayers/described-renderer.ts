import type { FeatureLike } from 'ol/Feature.js';
import type BaseLayer from 'ol/layer/Base.js';
import LayerGroup from 'ol/layer/Group.js';
import type OlMap from 'ol/Map.js';
import { Subscription } from 'rxjs';
import { sameData } from '../../base/plain-data.js';
import type { Frame, Pixel } from '../../camera/view.js';
import type { FeatureTable } from '../../data/feature-table.js';
import type { DrawnFeature } from '../../input/hit.js';
import type { DescribedLayer, StackedLayer } from '../layers.js';
import { isLarge, splitStyle } from '../shapes/support.js';
import { isVectorTiles } from '../tile-sources.js';
import { hitTest } from './hit-test.js';
import type { LargeTable } from './large-table.js';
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

function withoutBuildings(definition: DescribedLayer): DescribedLayer {
  const isBuildings = (sourceLayer = ''): boolean => /^buildings?$/.test(sourceLayer);
  const { layers, sourceLayers } = definition.style ?? {};
  const style = {
    ...definition.style,
    layers: layers?.filter(
      (layer) => layer.type !== 'fill-extrusion' && !isBuildings(layer['source-layer']),
    ),
    sourceLayers: sourceLayers?.filter((name) => !isBuildings(name)),
  };
  return { ...definition, style };
}

export interface RendererHost {
  frame(): Frame;
  layersChanged(): void;
  /** Asks for `update`, though the layer's definition is the same. */
  outdated(): void;
}

interface Shown {
  definition: DescribedLayer;
  /** The tiles or the table. While a table's file is loading, it is what has arrived of that. */
  data: unknown;
  adapter: SourceAdapter;
  evaluator: StyleEvaluator;
  /** Set while our own renderer draws the shapes. OpenLayers then has only the labels, if there are any. */
  large?: LargeTable;
  labels?: StyleEvaluator;
}

/** Draws a `{data, style}` layer, and follows its data and its feature states. */
export class DescribedRenderer implements LayerRenderer {
  readonly ol = new LayerGroup();

  readonly #layer: StackedLayer;
  readonly #projection: Projection;
  readonly #host: RendererHost;
  #shown: Shown | undefined;
  /** Ends all that was set up for the current style. */
  #following = new Subscription();
  #isDisposed = false;

  constructor(layer: StackedLayer, projection: Projection, host: RendererHost) {
    this.#layer = layer;
    this.#projection = projection;
    this.#host = host;
  }

  async update(): Promise<void> {
    // The table may change while code loads.
    while (!this.#isDisposed && !this.#isCurrent()) await this.#rebuild();
  }

  pending(): Promise<void> | undefined {
    const shapes = this.#shown?.large?.shapes;
    shapes?.update(this.#host.frame());
    return shapes?.pending;
  }

  featuresAt(map: OlMap, pixel: Pixel, tolerance: number): DrawnFeature[] {
    if (!this.#shown || this.#layer.store?.preview) return [];
    const { adapter, evaluator, definition, large } = this.#shown;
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
      ...{ point, resolution, tolerance, reach: large && (large.shapes.reach ?? 0) },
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
    this.#shown?.large?.shapes.dispose();
    this.#shown?.adapter.dispose();
  }

  get #definition(): DescribedLayer | undefined {
    const { definition, options } = this.#layer;
    if (!('data' in definition)) return undefined;
    return options.buildings === 'hidden' ? withoutBuildings(definition) : definition;
  }

  get #table(): FeatureTable | undefined {
    const { store } = this.#layer;
    return store?.preview ?? store;
  }

  /** How our own renderer would draw the layer, if it is for that one. */
  #split({ style = {}, background }: DescribedLayer): ReturnType<typeof splitStyle> {
    const table = this.#table;
    return table && isLarge(table) && !background ? splitStyle(table, style) : undefined;
  }

  #isCurrent(): boolean {
    const [definition, shown] = [this.#definition, this.#shown];
    if (!definition) return true;
    if (!shown || shown.data !== (this.#table ?? definition.data)) return false;
    if (Boolean(shown.large) !== Boolean(this.#split(definition))) return false;

    const members = ['style', 'state', 'images', 'background'] as const;
    if (!members.every((name) => sameData(definition[name], shown.definition[name]))) return false;
    shown.definition = definition;
    return true;
  }

  async #rebuild(): Promise<void> {
    const definition = this.#definition;
    if (!definition) return;

    const [old, table, split] = [this.#shown, this.#table, this.#split(definition)];
    const data = table ?? definition.data;
    const [evaluator, labels, module] = await Promise.all([
      loadEvaluator(definition, this.#projection),
      split?.labels.length
        ? loadEvaluator({ ...definition, style: { layers: split.labels } }, this.#projection)
        : undefined,
      split && import('./large-table.js'),
    ]);

    const adapter = old && data === old.data ? old.adapter : await this.#adapt(definition, table);
    let large: LargeTable | undefined;
    if (adapter instanceof TableAdapter) {
      const kept = adapter === old?.adapter ? old.large : undefined;
      large =
        module && (kept ?? new module.LargeTable(this.#layer, adapter.projected, this.#host.frame));
      await large?.restyle(definition, split?.shapes);
      adapter.labelFilter = await large?.labelFilter(split?.labels[0]?.filter);
    }

    this.#shown = { definition, data, adapter, evaluator, large, labels };
    if (large !== old?.large) old?.large?.shapes.dispose();
    if (this.#isDisposed) return this.dispose();

    this.#show(this.#shown);
    if (adapter !== old?.adapter) old?.adapter.dispose();
  }

  async #adapt({ data }: DescribedLayer, table: FeatureTable | undefined): Promise<SourceAdapter> {
    if (isVectorTiles(data)) return new (await import('./tile-adapter.js')).TileAdapter(data);

    // The cast holds because the stack makes a table of any other data.
    return new TableAdapter(table as FeatureTable, this.#projection);
  }

  #inputOf(adapter: SourceAdapter, feature: FeatureLike): EvaluationInput {
    const input = adapter.inputOf(feature);
    const states = this.#shown?.definition.state;
    if (states && input.id !== undefined) input.state = states.get(input.id, input.sourceLayer);
    return input;
  }

  #show({ definition, adapter, evaluator: whole, large, labels }: Shown): void {
    const { layer } = adapter;
    const { store } = this.#layer;
    const evaluator = labels ?? whole;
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

    // A table that has grown must not get to OpenLayers while our own renderer loads.
    const check = (): void => {
      if (this.#isCurrent()) return;
      if (!large && this.#split(definition)) layer.setVisible(false);
      this.#host.outdated();
    };
    this.#following.add(store?.changes.subscribe(check));
    this.#following.add(store?.previews.subscribe(check));
    layer.setVisible(true);

    const drawn = large ? [large.ol, ...(labels ? [layer] : [])] : [layer, ...extras];
    const layers = [...drawn, ...this.#highlight(definition, adapter, whole)];
    if (sameData(layers, this.ol.getLayers().getArray())) return;

    this.ol.getLayers().clear();
    this.ol.getLayers().extend(layers);
    this.#host.layersChanged();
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
