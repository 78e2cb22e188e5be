export * from './marker.js';
export * from '../plugins/markers/index.js';
