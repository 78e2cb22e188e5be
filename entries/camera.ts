import './index.js';

export * from '../plugins/camera/index.js';
