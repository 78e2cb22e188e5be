export * from '../src/index.js';
export * from '../plugins/tiles/index.js';
