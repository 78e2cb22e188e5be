// The element alone, for a plugin that needs no templates.
import { defineElement } from '../../src/index.js';
import { GeoPopup } from './geo-popup.js';

export { GeoPopup };

defineElement('geo-popup', GeoPopup);
