import './index.js';

export * from '../plugins/legend/index.js';
