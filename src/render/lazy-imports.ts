// Dynamic imports, so that a basic map stays small.
import type OlProjection from 'ol/proj/Projection.js';
import type { LayerStyle, StyleLayer } from '../style/layer-style.js';
import type { StackedLayer } from './layers.js';
import type { TilePainter } from './openlayers/tile-painter.js';

/** Any look of a described layer as MapLibre style layers, bottom first, with its highlight. */
export async function styleLayersOf(style: LayerStyle = {}): Promise<StyleLayer[]> {
  const [{ drawnLayers, highlightLayers }, { parseColor }] = await Promise.all([
    import('../style/style-layers.js'),
    import('./openlayers/colors.js'),
  ]);
  return [...drawnLayers(style, parseColor), ...highlightLayers(style, parseColor)];
}

/** The OpenLayers projection of an EPSG code or a proj4 string, for a source that is in it. */
export async function loadProjection(name: string): Promise<OlProjection> {
  const projections = await import('./openlayers/load-projection.js');
  return (await projections.loadProjection(name, true)).ol;
}

/** Renders any layer to Web Mercator tiles, for an engine that cannot draw it. `parent` must be in the page. */
export async function tilePainterFor(
  layer: StackedLayer,
  parent: HTMLElement,
): Promise<TilePainter> {
  const { TilePainter } = await import('./openlayers/tile-painter.js');
  return new TilePainter(layer, parent);
}
