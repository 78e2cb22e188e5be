// The public API, and the only door from a plugin into the map.
import { defineElement } from './map/geo-element.js';
import { GeoMap } from './map/geo-map.js';

export { css, html, nothing, render, svg } from 'lit';

export { GeoError, quote } from './base/error.js';
export type { Box } from './geo/box.js';
export { copyData, sameData } from './base/plain-data.js';
export { checkPosition, type Position } from './geo/position.js';

export { provideBasemap } from './map/basemap.js';
export type { Bus } from './map/bus.js';
export type { Camera, FitOptions, MoveToOptions } from './camera/camera.js';
export { CanvasSurface } from './render/canvas-surface.js';
export { controlButton, type ButtonState } from './ui/button.js';
export type { ControlOptions, Corner } from './ui/chrome.js';
export { icon } from './ui/icon.js';
export { theme } from './ui/theme.js';
export { GuardedStream, type StreamOwner } from './base/guarded-stream.js';
export { controlStyles } from './ui/styles.js';
export { mapContext } from './map/geo-map.js';
export { elementById } from './input/document-order.js';
export type { PositionDetail, ProgressDetail } from './map/events.js';
export type { TapDetail } from './input/interactions.js';
export type { MoveDetail } from './camera/motion.js';
export type { Padding } from './camera/framing.js';
export type { Interaction, InteractionEvent, InteractionType } from './input/interactions.js';
export type {
  Attribution,
  CanvasLayer,
  DescribedLayer,
  EngineLayer,
  LayerHandle,
  LayerImage,
  LayerImages,
  LayerOptions,
  StackedLayer,
  WebGlFrame,
  WebGlLayer,
} from './render/layers.js';
export type { DrawnFeature, Hit } from './input/hit.js';
export type { LayerStyle, SimpleStyle, StyleLayer } from './style/layer-style.js';
export type { Handle } from './base/handle.js';
export { isShownAt } from './render/layers.js';
export type { CameraLimits } from './camera/limits.js';
export { loadProjection, styleLayersOf, tilePainterFor } from './render/lazy-imports.js';
export type { TilePainter } from './render/openlayers/tile-painter.js';
export { boxUnder } from './camera/screen-boxes.js';
export type { MoveOptions } from './camera/motion.js';
export type { Overlay, OverlayHandle } from './render/overlays.js';
export { httpError, type FetchOptions, type RequestHandler } from './net/requests.js';
export { isSafeLink, sanitizeHtml } from './ui/sanitize.js';
export { addressInData } from './net/data-address.js';
export { expected, setting, settings, type Setting } from './map/settings.js';
export type { RasterTiles, ShownTile, TileId, VectorTiles } from './render/tile-sources.js';
export { addTranslations, languageOf, localeOf, translate } from './ui/translations.js';
export type { Viewport } from './render/viewport.js';
export type { AllowedGestures } from './input/gesture-policy.js';
export type {
  Frame,
  Insets,
  ViewTransform,
  ViewTransform as Lens,
  Pixel,
  ScreenRect,
  Size,
  View,
} from './camera/view.js';

export { GeoPlugin, type ReadyState, type SetupResult } from './plugin/geo-plugin.js';
export type { PluginContext, Tick } from './plugin/plugin-context.js';
export { storageCodeOf } from './plugin/storage.js';

export { defineElement, GeoMap };
export { FeatureStates, type FeatureState, type StateEntry } from './data/feature-states.js';
export { runAtOnce, runInSlices, type Work } from './base/slices.js';
export * from './plugin/data-api.js';
export { definePlugin, type PluginDefinition, type PluginElement } from './plugin/define-plugin.js';

defineElement('geo-map', GeoMap);
