import { defineElement } from '../../src/index.js';
import { GeoPicker } from './geo-picker.js';

export { GeoPicker };

defineElement('geo-picker', GeoPicker);
