import { defineElement } from '../../src/index.js';
import { GeoImage } from './geo-image.js';

export { GeoImage };

defineElement('geo-image', GeoImage);
