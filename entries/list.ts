import './index.js';

export * from '../plugins/list/index.js';
