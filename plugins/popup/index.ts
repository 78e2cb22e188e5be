import { defineElement } from '../../src/index.js';
import { GeoPopup } from './geo-popup.js';

export { FeaturePopup } from './feature-popup.js';
export type { PopupOptions } from './geo-popup.js';
export { PopupAnchor } from './popup-anchor.js';
export { fillTemplate, fillText } from './template.js';
export { GeoPopup };

defineElement('geo-popup', GeoPopup);
