import './index.js';

export * from '../plugins/search/index.js';
