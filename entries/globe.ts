import './index.js';

export * from '../plugins/globe/index.js';
