import './index.js';

export * from '../plugins/locate/index.js';
