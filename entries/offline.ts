import './index.js';

export * from '../plugins/offline/index.js';
