import type { CustomLayerInterface, Map as GlMap, MapGeoJSONFeature } from 'maplibre-gl';
import { Subscription } from 'rxjs';
import {
  styleLayersOf,
  tilePainterFor,
  type DrawnFeature,
  type FeatureTable,
  type LayerImages,
  type Pixel,
  type StackedLayer,
  type StyleLayer,
  type TilePainter,
  type ViewTransform,
} from '../../src/index.js';
import { ID, nativeLayers, type Buildings } from './native-layers.js';
import { addressOf, isPlacemark, placemarkPixels, withPlacemarks } from './placemark-icons.js';
import type { Protocol } from './protocol.js';
import { canvasLayer, clipLayers } from './screen-layers.js';
import { Source } from './sources.js';

/** How one layer of the stack is drawn. */
interface Part {
  /** Starts the ids of its style layers. */
  prefix: string;
  painter?: TilePainter;
  /** What the painter last saw. */
  painted?: unknown[];
  ids: string[];
}

type SourcedLayer = StyleLayer & { source?: string };

export interface SceneHost {
  isShown(layer: StackedLayer): boolean;
  /** The up-to-date picture of a layer that paints itself. */
  paint(layer: StackedLayer): HTMLCanvasElement;
  /** Asks for `show`, though the stack is the same. */
  outdated(): void;
}

/** Keeps MapLibre's sources and layers in step with the map's stack. */
export class Scene {
  /** The globe's own setting, which wins over the map's. */
  buildings: Buildings | undefined;

  readonly #gl: GlMap;
  readonly #protocol: Protocol;
  readonly #host: SceneHost;
  /** Keys for the sources that measure their lines, which only a gradient pays for. */
  readonly #measured = new WeakMap<FeatureTable, object>();
  readonly #parts = new Map<StackedLayer, Part>();
  /** By the store, the tiles or the painter that they show. */
  readonly #sources = new Map<object, Source>();
  /** The JSON of each style layer in the engine, bottom first. */
  #shown = new Map<string, string>();
  #images: LayerImages[] = [];
  readonly #missingImages = new Set<string>();
  #imageChanges = new Subscription();
  #count = 0;
  #isDisposed = false;

  constructor(gl: GlMap, protocol: Protocol, host: SceneHost) {
    this.#host = host;
    this.#gl = gl;
    this.#protocol = protocol;
    gl.setMissingStyleImageResolver((name) => this.#addImage(name));
  }

  /** Calls must not overlap. A layer that is not `isShown` keeps its source. */
  async show(layers: readonly StackedLayer[]): Promise<void> {
    const used = new Set<object>();
    const wanted: (SourcedLayer | CustomLayerInterface)[] = [];
    let lastClip = '';

    for (const layer of layers) {
      try {
        const part = this.#parts.get(layer) ?? { prefix: `${this.#count++}:`, ids: [] };
        this.#parts.set(layer, part);
        const specs = await this.#describe(layer, part, used);
        const isShown = this.#host.isShown(layer);
        part.ids = isShown ? specs.map(({ id }) => part.prefix + id) : [];

        if (isShown && 'draw' in layer.definition) {
          wanted.push(canvasLayer(`${part.prefix}canvas`, () => this.#host.paint(layer)));
          lastClip = '';
        } else if (part.ids.length > 0) {
          // Neighbours with one clip, such as the parts of a style, share its pair of layers.
          const { clip } = layer.options;
          if (clip && clip.join() !== lastClip)
            wanted.push(...clipLayers(part.prefix + clip, clip));
          wanted.splice(
            wanted.length - (clip ? 1 : 0),
            0,
            ...part.ids.map((id, i) => ({ ...specs[i], id })),
          );
          lastClip = clip?.join() ?? '';
        }
      } catch (error) {
        if (!this.#isDisposed) layer.fail(error);
      }
      if (this.#isDisposed) return this.dispose();
    }

    this.#arrange(wanted);
    for (const layer of this.#parts.keys()) if (!layers.includes(layer)) this.#parts.delete(layer);
    for (const [key, source] of this.#sources) {
      if (used.has(key)) continue;
      this.#sources.delete(key);
      source.dispose();
      this.#gl.removeSource(source.name);
    }
    this.#followImages(layers);
  }

  featuresAt(
    layer: StackedLayer,
    transform: ViewTransform,
    [x, y]: Pixel,
    tolerance: number,
  ): DrawnFeature[] {
    const part = this.#parts.get(layer);
    if (part?.painter) {
      const position = transform.unproject([x, y]);
      return position ? part.painter.featuresAt(position, transform.view.zoom, tolerance) : [];
    }

    const layers =
      part?.ids.filter((id) => this.#gl.getLayer(id)?.source && !id.includes(':highlighted-')) ??
      [];
    if (!part || layers.length === 0) return [];

    // What is under the pointer comes before what is beside it.
    const under = this.#gl.queryRenderedFeatures([x, y], { layers });
    const near = this.#gl.queryRenderedFeatures(
      [
        [x - tolerance, y - tolerance],
        [x + tolerance, y + tolerance],
      ],
      { layers },
    );
    const found = new Map<unknown, DrawnFeature>();

    for (const hit of [...under, ...near]) {
      const key =
        hit.id === undefined ? JSON.stringify(hit.geometry) : `${hit.sourceLayer}\n${hit.id}`;
      const feature = found.get(key) ?? toFeature(hit, layer);
      if (!feature) continue;
      found.set(key, {
        ...feature,
        styleLayers: [
          ...new Set([...(feature.styleLayers ?? []), hit.layer.id.slice(part.prefix.length)]),
        ],
      });
    }
    return [...found.values()];
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#imageChanges.unsubscribe();
    for (const source of this.#sources.values()) source.dispose();
    this.#sources.clear();
  }

  async #describe(layer: StackedLayer, part: Part, used: Set<object>): Promise<SourcedLayer[]> {
    const { definition, options, store } = layer;
    if ('draw' in definition) return [];

    const sourceOf = (key: object, fill: (source: Source) => Source): Source => {
      const source =
        this.#sources.get(key) ??
        fill(new Source(`source${this.#count++}`, this.#gl, this.#protocol));
      this.#sources.set(key, source);
      used.add(key);
      return source;
    };
    const ready = (specs: StyleLayer[], { name }: Source): SourcedLayer[] =>
      nativeLayers(specs, {
        opacity: options.opacity ?? 1,
        buildings: this.buildings ?? options.buildings ?? 'default',
        highlight: 'data' in definition ? definition.style?.highlight : undefined,
        isFromStore: store !== undefined,
      }).map((spec) => (spec.type === 'background' ? spec : { ...spec, source: name }));

    // MapLibre has no masks, so a layer with one is drawn flat and draped, like any OpenLayers layer.
    if (options.mask || ('ol' in definition && !definition.raster)) {
      const painter = (part.painter ??= await tilePainterFor(layer, this.#gl.getContainer()));
      const seen = [definition, options.mask];
      if (part.painted?.some((value, i) => value !== seen[i])) painter.update();
      part.painted = seen;
      return ready(
        [{ id: 'draped', type: 'raster', paint: { 'raster-fade-duration': 0 } }],
        sourceOf(painter, (source) => source.drape(painter)),
      );
    }
    part.painter = undefined;

    if ('ol' in definition && definition.raster) {
      const { tiles, layer: spec } = definition.raster;
      return ready(
        [{ ...spec, paint: { 'raster-fade-duration': 0, ...spec.paint } }],
        sourceOf(tiles, (source) => source.showRasterTiles(tiles)),
      );
    }
    if (!('data' in definition)) return [];

    const { data, style = {}, state, background, mapStyle } = definition;
    const plain = await styleLayersOf(style);
    const specs = store ? withPlacemarks(plain, style, store) : plain;

    const named = mapStyle?.layers.find(({ id }) => id === specs[0]?.id);
    const relief = named && 'source' in named ? mapStyle?.sources[named.source] : undefined;
    if (relief?.type === 'raster-dem')
      return ready(
        specs,
        sourceOf(relief, (own) => own.showElevation(relief)),
      );

    const hasGradient = specs.some(({ paint }) => paint?.['line-gradient']);
    if (store && !this.#measured.has(store)) this.#measured.set(store, {});
    const source =
      'watch' in data
        ? sourceOf(data, (own) => own.showVectorTiles(data))
        : store &&
          sourceOf((hasGradient && this.#measured.get(store)) || store, (own) =>
            own.showStore(store, hasGradient, this.#host.outdated),
          );
    if (state) source?.followStates(state);

    const backdrop = background
      ? [{ id: 'backdrop', type: 'background', paint: { 'background-color': background } }]
      : [];
    return source ? ready([...backdrop, ...specs], source) : [];
  }

  /** Leaves alone each layer that is the same, and in the same order among those that stay. */
  #arrange(wanted: (SourcedLayer | CustomLayerInterface)[]): void {
    const next = new Map(wanted.map((spec) => [spec.id, JSON.stringify(spec)]));
    const staying = [...this.#shown.keys()].filter(
      (id) => next.get(id) === this.#shown.get(id) && this.#gl.getLayer(id),
    );
    const stays = new Set(staying);
    const isReordered = [...next.keys()]
      .filter((id) => stays.has(id))
      .some((id, i) => id !== staying[i]);
    for (const id of this.#shown.keys())
      if (!stays.has(id) && this.#gl.getLayer(id)) this.#gl.removeLayer(id);

    let above: string | undefined;
    for (const spec of wanted.toReversed()) {
      const { id } = spec;
      if (!stays.has(id))
        this.#gl.addLayer('render' in spec ? spec : JSON.parse(next.get(id) ?? ''), above);
      else if (isReordered) this.#gl.moveLayer(id, above);
      if (this.#gl.getLayer(id)) above = id;
    }
    this.#shown = next;
  }

  #followImages(layers: readonly StackedLayer[]): void {
    this.#images = [
      ...new Set(
        layers.flatMap(({ definition }) => ('data' in definition && definition.images) || []),
      ),
    ];
    this.#imageChanges.unsubscribe();
    this.#imageChanges = new Subscription();

    const retry = (): void => [...this.#missingImages].forEach((name) => this.#addImage(name));
    for (const { changes } of this.#images) this.#imageChanges.add(changes.subscribe(retry));
    retry();
  }

  #addImage(name: string): void {
    this.#missingImages.add(name);
    if (isPlacemark(name)) return this.#addPlacemark(name);

    for (const images of this.#images) {
      const { canvas, pixelRatio, distances } = images.get(name) ?? {};
      const pixels =
        distances ?? canvas?.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height);
      if (!pixels) continue;

      this.#missingImages.delete(name);
      if (!this.#gl.hasImage(name))
        this.#gl.addImage(name, pixels, { pixelRatio, sdf: Boolean(distances) });
      return;
    }
  }

  #addPlacemark(name: string): void {
    const image = this.#images.map((images) => images.get(addressOf(name))).find(Boolean);
    const isKnown = this.#gl.hasImage(name);
    const pixels = image || !isKnown ? placemarkPixels(name, image) : undefined;
    if (!pixels) return;

    if (image) this.#missingImages.delete(name);
    if (isKnown) this.#gl.updateImage(name, pixels);
    else this.#gl.addImage(name, pixels, { pixelRatio: 2 });
    this.#gl.triggerRepaint();
  }
}

function toFeature(
  { id, sourceLayer, properties, geometry }: MapGeoJSONFeature,
  { store }: StackedLayer,
): DrawnFeature | undefined {
  if (!store) return { type: 'Feature', id, sourceLayer, properties: { ...properties }, geometry };

  return store.get(properties[ID]);
}
