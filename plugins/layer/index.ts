import { defineElement } from '../../src/index.js';
import { GeoLayer } from './geo-layer.js';

export { GeoLayer };

defineElement('geo-layer', GeoLayer);
