import './index.js';

export * from '../plugins/license/index.js';
