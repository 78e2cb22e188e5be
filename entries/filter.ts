import './index.js';

export * from '../plugins/filter/index.js';
