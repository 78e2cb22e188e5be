import type { Feature } from 'geojson';

/** A feature as it is found on the map. */
export interface DrawnFeature extends Feature {
  /** The layer of the vector tile that it is from. Its geometry is cut to that tile. */
  sourceLayer?: string;
  /** The ids of the style layers that draw it at the pixel, topmost first. */
  styleLayers?: string[];
}

/** A feature under the pointer, and the element that draws it. */
export interface Hit {
  feature: DrawnFeature;
  layer: HTMLElement;
  /** For a feature of a style: the featuresets that it is in. */
  featuresets?: string[];
}
