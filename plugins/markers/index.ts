import { defineElement } from '../../src/index.js';
import { GeoMarkers } from './geo-markers.js';

export { GeoMarkers };

defineElement('geo-markers', GeoMarkers);
