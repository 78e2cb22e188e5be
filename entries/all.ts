export * from './index.js';
export * from './layer.js';
export * from './markers.js';
export * from './popup.js';
