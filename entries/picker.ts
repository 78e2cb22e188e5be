import './index.js';

export * from '../plugins/picker/index.js';
