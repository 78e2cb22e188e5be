import './index.js';

export * from '../plugins/profile/index.js';
