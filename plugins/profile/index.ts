import { defineElement } from '../../src/index.js';
import { GeoProfile } from './geo-profile.js';

export type { TrackSummary } from './track.js';
export { GeoProfile };

defineElement('geo-profile', GeoProfile);
