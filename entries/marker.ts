import './index.js';

export * from '../plugins/marker/index.js';
