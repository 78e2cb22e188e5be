import { defineElement } from '../../src/index.js';
import { GeoCamera } from './geo-camera.js';
import { GeoStop } from './geo-stop.js';

export { GeoCamera, GeoStop };

defineElement('geo-stop', GeoStop);
defineElement('geo-camera', GeoCamera);
