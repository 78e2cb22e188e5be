import './index.js';

export { GeoMarker } from '../plugins/marker/index.js';
