// Geofencing for a page, a worker or a server. Nothing here needs a DOM.
export type { FenceDetail, FenceEvent } from './rules/events.js';
export {
  FenceEngine,
  type EditOptions,
  type Occupant,
  type TrackOptions,
} from './rules/fence-engine.js';
export type { FenceFeature } from './rules/fence.js';
export type { FenceState } from './rules/saved-state.js';
export type { FenceOptions } from './rules/tracker.js';
