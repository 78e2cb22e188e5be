import { defineElement } from '../../src/index.js';
import { GeoMarker } from './geo-marker.js';

export { PIN } from './pin.js';
export { GeoMarker };

defineElement('geo-marker', GeoMarker);
