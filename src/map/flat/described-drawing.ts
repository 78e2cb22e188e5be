import type { FeatureLike } from 'ol/Feature.js';
import type BaseLayer from 'ol/layer/Base.js';
import LayerGroup from 'ol/layer/Group.js';
import type OlMap from 'ol/Map.js';
import { Subscription } from 'rxjs';
import { sameData } from '../../geo/plain-data.js';
import type { DescribedLayer, DrawnFeature, StackedLayer } from '../layers.js';
import { isVectorTiles } from '../tile-sources.js';
import type { Pixel } from '../viewport.js';
import type { Drawing } from './drawing.js';
import { hitTest } from './hit-test.js';
import type { Carrier, Facts, Look } from './look.js';
import type { Plane } from './plane.js';
import { highlightStyle, simpleLook } from './simple-style.js';
import { StoreCarrier } from './store-carrier.js';

/** Labels give way to each other across all layers. */
const LABELS = 'labels';

async function loadLook({ data, style = {}, images }: DescribedLayer, plane: Plane): Promise<Look> {
  const needsLayers = style.layers || isVectorTiles(data);
  if (!needsLayers && style.filter == null) return simpleLook(style, images);

  const { compileFilter, specLook } = await import('./spec-look.js');
  if (needsLayers) return specLook(style, images, plane);
  return simpleLook(style, images, compileFilter(style.filter, plane));
}

/** Draws a `{data, style}` layer with OpenLayers, and follows its data and its feature states. */
export class DescribedDrawing implements Drawing {
  readonly ol = new LayerGroup();

  readonly #layer: StackedLayer;
  readonly #plane: Plane;
  readonly #onNewLayers: () => void;
  #shown: { definition: DescribedLayer; data: unknown; carrier: Carrier; look: Look } | undefined;
  /** Ends all that was set up for the current look. */
  #following = new Subscription();
  #isDisposed = false;

  constructor(layer: StackedLayer, plane: Plane, onNewLayers: () => void) {
    this.#layer = layer;
    this.#plane = plane;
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

    const look = await loadLook(definition, this.#plane);
    const carrier = old && data === old.data ? old.carrier : await this.#carry(definition, store);
    if (this.#isDisposed) return carrier.dispose();

    this.#shown = { definition, data, carrier, look };
    this.#show(definition, carrier, look);
    if (carrier !== old?.carrier) old?.carrier.dispose();
  }

  featuresAt(map: OlMap, pixel: Pixel, tolerance: number): DrawnFeature[] {
    if (!this.#shown) return [];

    const { carrier, look, definition } = this.#shown;
    const resolution = map.getView().getResolution() ?? 1;
    const [point, beside] = [pixel, [pixel[0], pixel[1] + 1]].map((at) => {
      const onMap: number[] | null = map.getCoordinateFromPixel(at);
      if (!onMap || carrier.plane === this.#plane) return onMap;

      const position = this.#plane.inverse([onMap[0], onMap[1]]);
      return position && carrier.plane.forward(position);
    });
    if (!point || !beside) return [];

    const layerFilter = (layer: BaseLayer): boolean => layer === carrier.layer;
    const targets = definition.featuresets && new Set(Object.values(definition.featuresets).flat());
    return hitTest(carrier, look, {
      ...{ point, resolution, tolerance },
      scale: Math.hypot(point[0] - beside[0], point[1] - beside[1]),
      painted: new Set(
        look.hasSymbols
          ? map.getFeaturesAtPixel(pixel, { hitTolerance: tolerance, layerFilter })
          : [],
      ),
      factsOf: (feature) => this.#factsOf(carrier, feature),
      isTarget: (id = '') => targets?.has(id) ?? true,
    });
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#following.unsubscribe();
    this.#shown?.carrier.dispose();
  }

  async #carry({ data }: DescribedLayer, store: StackedLayer['store']): Promise<Carrier> {
    if (isVectorTiles(data)) return new (await import('./tile-carrier.js')).TileCarrier(data);

    // The cast holds because the stack makes a store of any other data.
    return new StoreCarrier(store as NonNullable<typeof store>, this.#plane);
  }

  #factsOf(carrier: Carrier, feature: FeatureLike): Facts {
    const facts = carrier.factsOf(feature);
    const states = this.#shown?.definition.state;
    if (states && facts.id !== undefined) facts.state = states.get(facts.id, facts.sourceLayer);
    return facts;
  }

  #show(definition: DescribedLayer, carrier: Carrier, look: Look): void {
    const { layer } = carrier;
    const factsOf = (feature: FeatureLike): Facts => this.#factsOf(carrier, feature);
    this.#following.unsubscribe();
    this.#following = new Subscription();

    layer.setStyle((feature, resolution) => {
      try {
        return look.styles(factsOf(feature), resolution);
      } catch (error) {
        // Thrown from here, it would end the frame for every layer.
        queueMicrotask(() => this.#layer.fail(error));
        return undefined;
      }
    });
    layer.setDeclutter(look.hasSymbols ? LABELS : false);
    layer.setBackground(look.background ?? definition.background);

    const extras = look.extras?.(carrier, factsOf) ?? [];
    const refreshExtras = (): void => extras.forEach((extra) => extra.getSource()?.changed());
    const restyle = (): void => {
      layer.changed();
      refreshExtras();
    };
    this.#following.add(() => extras.forEach((extra) => extra.dispose()));
    this.#following.add(carrier.changes.subscribe(refreshExtras));
    this.#following.add(definition.images?.changes.subscribe(restyle));
    if (look.usesState) this.#following.add(definition.state?.changes.subscribe(restyle));

    const layers = [layer, ...extras, ...this.#highlight(definition, carrier, look)];
    if (sameData(layers, this.ol.getLayers().getArray())) return;

    this.ol.getLayers().clear();
    this.ol.getLayers().extend(layers);
    this.#onNewLayers();
  }

  #highlight({ style, state }: DescribedLayer, carrier: Carrier, look: Look): BaseLayer[] {
    if (!state || !style?.highlight?.states.length) return [];

    const markOf = highlightStyle(style.highlight);
    carrier.overlay.setStyle((feature, resolution) => {
      const facts = this.#factsOf(carrier, feature);
      const mark = markOf(facts.state);
      const isDrawn = mark && [...look.coats(facts, resolution)].some(({ styles }) => styles[0]);
      return isDrawn ? mark : undefined;
    });

    // Many states are often set in one go.
    let isDue = false;
    const following = this.#following;
    const mark = (): void => {
      isDue = false;
      if (!following.closed) carrier.mark(state.all().filter((entry) => markOf(entry.state)));
    };
    const schedule = (): void => {
      if (!isDue) queueMicrotask(mark);
      isDue = true;
    };
    following.add(state.changes.subscribe(schedule));
    following.add(carrier.changes.subscribe(schedule));
    mark();
    return [carrier.overlay];
  }
}
