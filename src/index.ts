// The public API, and the only door from a plugin into the map.
import { defineElement } from './map/geo-element.js';
import { GeoMap } from './map/geo-map.js';

export { css, html, nothing, render, svg } from 'lit';

export { GeoError, quote } from './geo/error.js';
export type { Box } from './geo/box.js';
export { copyData, sameData } from './geo/plain-data.js';
export { checkPosition, type Position } from './geo/position.js';
export { runAtOnce, runInSlices, type Work } from './geo/slices.js';

export type { Bus } from './map/bus.js';
export type { Camera, FitOptions, MoveToOptions } from './map/camera.js';
export { CanvasSurface } from './map/canvas-surface.js';
export { controlButton, type ButtonState } from './map/chrome/button.js';
export type { ControlOptions, Corner } from './map/chrome/chrome.js';
export { icon } from './map/chrome/icon.js';
export { controlStyles } from './map/chrome/styles.js';
export { mapContext } from './map/context.js';
export { elementById } from './map/document-order.js';
export type { MoveDetail, PositionDetail, ProgressDetail, TapDetail } from './map/events.js';
export { FeatureStates, type FeatureState, type StateEntry } from './map/feature-states.js';
export {
  FeatureStore,
  type FeatureId,
  type StoreChange,
  type StoredFeature,
} from './map/feature-store.js';
export type { Padding } from './map/framing.js';
export type { Interaction, InteractionEvent, InteractionType } from './map/input/interactions.js';
export type {
  Attribution,
  CanvasLayer,
  DescribedLayer,
  DrawnFeature,
  EngineLayer,
  Handle,
  Hit,
  LayerHandle,
  LayerImage,
  LayerImages,
  LayerOptions,
  LayerStyle,
  SimpleStyle,
  StackedLayer,
  StyleLayer,
} from './map/layers.js';
export { isShownAt } from './map/layers.js';
export type { CameraLimits } from './map/limits.js';
export { loadProjection, styleLayersOf, tilePainterFor } from './map/on-demand.js';
export type { TilePainter } from './map/flat/tile-painter.js';
export { boxUnder } from './map/screen-boxes.js';
export type { MoveOptions } from './map/motion.js';
export type { Overlay, OverlayHandle } from './map/overlays.js';
export { httpError, type FetchOptions, type RequestHandler } from './map/requests.js';
export { addressInData, isSafeLink, sanitizeHtml } from './map/sanitize.js';
export { expected, setting, settings, type Setting } from './map/settings.js';
export type { RasterTiles, ShownTile, TileId, VectorTiles } from './map/tile-sources.js';
export { addTranslations, languageOf, localeOf, translate } from './map/translations.js';
export type {
  AllowedGestures,
  Frame,
  Insets,
  Lens,
  Pixel,
  ScreenRect,
  Size,
  View,
  Viewport,
} from './map/viewport.js';

export { definePlugin, type PluginDefinition, type PluginElement } from './plugin/define-plugin.js';
export { GeoDataElement } from './plugin/geo-data-element.js';
export { GeoPlugin, type ReadyState, type SetupResult } from './plugin/geo-plugin.js';
export type { PluginContext, Tick } from './plugin/plugin-context.js';
export { storageCodeOf } from './plugin/storage.js';

export { defineElement, GeoMap };

defineElement('geo-map', GeoMap);
