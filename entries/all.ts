export * from './index.js';
export * from './layer.js';
export * from './markers.js';
export * from './popup.js';
export * from './camera.js';
export * from './controls.js';
export * from './locate.js';
export * from './globe.js';
