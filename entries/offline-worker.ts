export { keepOffline } from '../plugins/offline/worker.js';
