import './index.js';

export * from '../plugins/image/index.js';
