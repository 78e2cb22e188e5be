import { defineElement } from '../../src/index.js';
import { GeoOffline } from './geo-offline.js';

export type { OfflineArea } from './area/definition.js';
export type { OfflineStatistics } from './geo-offline.js';
export type { OfflineEstimate, SavedArea } from './library.js';
export { GeoOffline };

defineElement('geo-offline', GeoOffline);
