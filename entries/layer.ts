import './index.js';

export * from '../plugins/layer/index.js';
