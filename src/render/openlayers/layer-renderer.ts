import type { Feature, Geometry } from 'geojson';
import type { FeatureLike } from 'ol/Feature.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import type BaseLayer from 'ol/layer/Base.js';
import Layer from 'ol/layer/Layer.js';
import type OlMap from 'ol/Map.js';
import type { Frame, Pixel } from '../../camera/view.js';
import { CanvasSurface } from '../canvas-surface.js';
import type { StackedLayer } from '../layers.js';
import type { Projection } from './projection.js';

/** How OpenLayers draws one layer of the stack. */
export interface LayerRenderer {
  readonly ol: BaseLayer;
  /** Catches up with the layer's definition. */
  update?(): void | Promise<void>;
  /** Settles when the picture of a view is whole, for a renderer that draws beside the frames. */
  pending?(): Promise<void> | undefined;
  /** Topmost first. */
  featuresAt?(map: OlMap, pixel: Pixel, tolerance: number): Feature[];
  dispose?(): void;
}

export function canvasRenderer(layer: StackedLayer, frame: () => Frame): LayerRenderer {
  const surface = new CanvasSurface(layer);

  // Given a bare canvas, OpenLayers draws the next layer on it, through this one's opacity and clip.
  const wrapper = document.createElement('div');
  wrapper.style.cssText = 'position:absolute;inset:0';
  wrapper.append(surface.element);

  const ol = new Layer({
    render() {
      surface.paint(frame());
      return wrapper;
    },
  });
  return { ol };
}

/** A plugin's own OpenLayers layer. Its features are given in lon/lat, like all others. */
export function engineRenderer(ol: BaseLayer, projection: Projection): LayerRenderer {
  const unproject = (value: unknown[]): unknown =>
    typeof value[0] === 'number'
      ? projection.inverse([value[0], Number(value[1])])
      : value.filter(Array.isArray).map(unproject);

  const toGeoJSON = (feature: FeatureLike): Feature => {
    const { geometry: _geometry, ...properties } = feature.getProperties();

    // The casts hold for the six simple types. Tile features and circles have no coordinates.
    const drawn = feature.getGeometry() as SimpleGeometry | undefined;
    const coordinates = drawn?.getCoordinates?.();
    const geometry = (
      coordinates ? { type: drawn?.getType(), coordinates: unproject(coordinates) } : null
    ) as Geometry;
    return { type: 'Feature', id: feature.getId(), properties, geometry };
  };

  return {
    ol,
    featuresAt(map, pixel, hitTolerance) {
      const own = new Set<unknown>(ol.getLayersArray());
      const drawn = map.getFeaturesAtPixel(pixel, {
        hitTolerance,
        layerFilter: (layer) => own.has(layer),
      });
      return [...new Set(drawn)].map(toGeoJSON);
    },
  };
}
