import './index.js';

export * from '../plugins/marker/index.js';
export * from '../plugins/markers/index.js';
