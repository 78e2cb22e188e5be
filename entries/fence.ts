import './index.js';

export * from '../plugins/fence/index.js';
