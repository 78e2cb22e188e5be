// Doors to code that most pages never need.
import type Projection from 'ol/proj/Projection.js';
import type { TilePainter } from './flat/tile-painter.js';
import type { LayerStyle, StackedLayer, StyleLayer } from './layers.js';

/** Any look of a described layer as MapLibre style layers, bottom first, with its highlight. */
export async function styleLayersOf(style: LayerStyle = {}): Promise<StyleLayer[]> {
  const { drawnLayers, highlightLayers } = await import('./style-layers.js');
  return [...drawnLayers(style), ...highlightLayers(style)];
}

/** The OpenLayers projection of an EPSG code or a proj4 string, for a source that is in it. */
export async function loadProjection(name: string): Promise<Projection> {
  const { loadPlane } = await import('./flat/load-plane.js');
  return (await loadPlane(name)).projection;
}

/** Renders any layer to Web Mercator tiles, for an engine that cannot draw it. `parent` must be in the page. */
export async function tilePainterFor(
  layer: StackedLayer,
  parent: HTMLElement,
): Promise<TilePainter> {
  const { TilePainter } = await import('./flat/tile-painter.js');
  return new TilePainter(layer, parent);
}
