import { defineElement } from '../../src/index.js';
import { GeoGlobe } from './geo-globe.js';

export type { ByZoom, CameraConfiguration } from './configuration.js';
export { GeoGlobe };

defineElement('geo-globe', GeoGlobe);
