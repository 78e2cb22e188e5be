import './index.js';

export * from '../plugins/popup/index.js';
