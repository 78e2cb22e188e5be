import './index.js';

export * from '../plugins/draw/index.js';
