export { GeoPopup } from './element.js';
export { FeaturePopup } from './feature-popup.js';
export type { PopupOptions } from './geo-popup.js';
export { PopupAnchor } from './popup-anchor.js';
export type { TemplateScope } from './fields.js';
export { shownProperties } from './property-table.js';
export { checkTemplate, fillTemplate, fillText } from './template.js';
