import './index.js';

export * from '../plugins/tiles/index.js';
