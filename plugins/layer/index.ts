import { defineElement } from '../../src/index.js';
import { GeoLayer } from './geo-layer.js';
import { GeoSource } from './geo-source.js';

export type { FeatureQuery } from '../../src/index.js';
export type { FeatureRef } from './source-element.js';
export { GeoLayer, GeoSource };

// The source is first, so that a layer finds it upgraded.
defineElement('geo-source', GeoSource);
defineElement('geo-layer', GeoLayer);
