import { defineElement } from '../../src/index.js';
import { GeoLocate } from './geo-locate.js';

export type { Fix, LocateState } from './geo-locate.js';
export { locateOnce } from './once.js';
export { GeoLocate };

defineElement('geo-locate', GeoLocate);
