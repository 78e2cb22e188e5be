import './index.js';

export * from '../plugins/controls/index.js';
