import { defineElement } from '../../src/index.js';
import { GeoFence } from './geo-fence.js';

export * from './engine.js';
export type { FenceStatus } from './fence-view.js';
export { GeoFence };

defineElement('geo-fence', GeoFence);
