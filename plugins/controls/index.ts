import { defineElement } from '../../src/index.js';
import { GeoControls } from './geo-controls.js';

export { GeoControls };

defineElement('geo-controls', GeoControls);
