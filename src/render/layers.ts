import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { Feature, GeoJSON, MultiPolygon, Polygon } from 'geojson';
import type BaseLayer from 'ol/layer/Base.js';
import type { Observable } from 'rxjs';
import type { Handle } from '../base/handle.js';
import type { Frame, Pixel, ScreenRect } from '../camera/view.js';
import type { FeatureStates } from '../data/feature-states.js';
import type { FeatureTable } from '../data/feature-table.js';
import type { LayerStyle, StyleLayer } from '../style/layer-style.js';
import type { RasterTiles, VectorTiles } from './tile-sources.js';

/** A credit: HTML, which is sanitised, or text with a link. */
export type Attribution = string | { text: string; href?: string };

interface LayerBasics {
  attribution?: Attribution | Attribution[];
  /** `false` keeps the layer out of `featuresAt` and of interactions. */
  interactive?: boolean;
  /** The id of a style layer, such as one of the basemap's, that this layer goes under. */
  before?: string;
  /** The whole style that this layer is a part of, with absolute addresses. */
  mapStyle?: StyleSpecification;
}

export interface LayerImage {
  canvas: HTMLCanvasElement;
  pixelRatio: number;
  /** The signed distance field that a white `canvas` was made from. */
  distances?: ImageData;
}

/** The icons and patterns that a look names. */
export interface LayerImages {
  /** Asking for an image may start to load it. */
  get(name: string): LayerImage | undefined;
  /** Emits when an image has arrived. */
  readonly changes: Observable<void>;
}

/** Data and its look, which each engine draws in its own way. */
export interface DescribedLayer extends LayerBasics {
  /** A store is followed as it changes. Plain GeoJSON is read once, and again on `update`. */
  data: GeoJSON | FeatureTable | VectorTiles;
  style?: LayerStyle;
  state?: FeatureStates;
  images?: LayerImages;
  /** Named groups of `style.layers`, by their ids. If it has any, only they can be hit. */
  featuresets?: Record<string, string[]>;
  /** A colour that fills the map under the data. */
  background?: string;
  /** `false` keeps the data out of `fit`, as for a basemap. */
  fit?: boolean;
}

/** A layer that paints itself. The canvas is cleared and scaled to CSS pixels for every frame. */
export interface CanvasLayer extends LayerBasics {
  draw(canvas: CanvasRenderingContext2D, frame: Frame): void;
  /** Asked for a frame with the same view as the last. `true` keeps the picture, and skips `draw`. */
  isUnchanged?(): boolean;
  /** What is drawn within `tolerance` pixels, topmost first. It makes the layer a target. */
  featuresAt?(pixel: Pixel, tolerance: number): Feature[];
}

/** What a WebGL layer draws with. */
export interface WebGlFrame extends Omit<Frame, 'matrix'> {
  /** Column-major, from Web Mercator (0 to 1, from the north-west corner) to clip space. */
  readonly matrix: number[];
}

/** A layer with shaders of its own. It has a context to itself, whose picture goes among the other layers. */
export interface WebGlLayer extends LayerBasics, Pick<CanvasLayer, 'isUnchanged' | 'featuresAt'> {
  webgl: {
    /** Called first, and again after the context was lost. */
    setup?(gl: WebGL2RenderingContext): void;
    /** The picture is cleared, and its colours are premultiplied by their alpha. */
    render(gl: WebGL2RenderingContext, frame: WebGlFrame): void;
    dispose?(gl: WebGL2RenderingContext): void;
  };
}

/** An OpenLayers layer, with the members that the other kinds have. */
export interface EngineLayer extends LayerBasics {
  ol: BaseLayer;
  /** The same picture as Web Mercator tiles, for an engine that can draw those itself. */
  raster?: { tiles: RasterTiles; layer: StyleLayer };
}

export type LayerDefinition = DescribedLayer | CanvasLayer | EngineLayer;

/** What every layer has. A plugin's element sets them for all its layers, from its attributes. */
export interface LayerOptions {
  hidden?: boolean;
  /** From 0 to 1. */
  opacity?: number;
  /** The layer shows from `minZoom` to `maxZoom`, both included. */
  minZoom?: number;
  maxZoom?: number;
  /** The part of the screen that the layer shows in. */
  clip?: ScreenRect;
  /** The part of the world that the layer shows in. */
  mask?: Polygon | MultiPolygon;
  /** How buildings and extrusions show. It comes from the map. */
  buildings?: 'default' | 'hidden' | 'flat' | '3d';
}

export interface LayerHandle<Definition = LayerDefinition> extends Handle {
  /** The layer's place in the stack: 0 is the bottom, and -1 means that it was removed. */
  readonly index: number;
  /** Replaces members of the definition, such as `data`, `style` or `attribution`. */
  update(changes: Partial<Definition>): void;
  /** Sets options for this layer alone. They override the element's. */
  setOptions(options: LayerOptions): void;
}

/** A layer as a viewport sees it. `definition` and `options` are new objects after a change. */
export interface StackedLayer {
  readonly element: HTMLElement;
  readonly definition: LayerDefinition;
  readonly options: LayerOptions;
  /** The data of a described layer, unless that is vector tiles. */
  readonly store: FeatureTable | undefined;
  /** Reports a fault of the layer, and switches its plugin off. */
  fail(error: unknown): void;
}

export function isShownAt({ hidden, minZoom, maxZoom }: LayerOptions, zoom: number): boolean {
  // A zoom that went through a resolution and back is not exact.
  return !hidden && zoom >= (minZoom ?? -Infinity) - 1e-9 && zoom <= (maxZoom ?? Infinity) + 1e-9;
}
