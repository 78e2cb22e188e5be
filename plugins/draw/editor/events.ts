import type { Feature, Point } from 'geojson';
import type { FeatureId, StoredFeature } from '../../../src/index.js';
import type { UpdateAction } from '../modes/mode.js';

/** Who changed the data: the user, a script's call, `src`, `data` or the markup, or `persist`. */
export type ChangeCause = 'user' | 'call' | 'load' | 'storage';

export interface DrawActions {
  trash: boolean;
  combineFeatures: boolean;
  uncombineFeatures: boolean;
  undo: boolean;
  redo: boolean;
}

interface Regrouping {
  deletedFeatures: StoredFeature[];
  createdFeatures: StoredFeature[];
}

export interface DrawEventMap {
  'geo-draw-create': { features: StoredFeature[] };
  'geo-draw-update': { features: StoredFeature[]; action: UpdateAction };
  'geo-draw-delete': { features: StoredFeature[] };
  'geo-draw-combine': Regrouping & { features: StoredFeature[] };
  'geo-draw-uncombine': Regrouping & { features: StoredFeature[] };
  'geo-draw-selectionchange': { features: StoredFeature[]; points: Feature<Point>[] };
  'geo-draw-modechange': { mode: string };
  'geo-draw-actionable': { actions: DrawActions };
  'geo-draw-render': Record<string, never>;
  /** `ids` are of the features concerned. `features` is all of them, copied when it is first read. */
  'geo-draw-change': { cause: ChangeCause; ids: FeatureId[]; readonly features: StoredFeature[] };
  'geo-draw-invalid': { reason: string; features: Feature[] };
}

export type DrawEvent = {
  [Name in keyof DrawEventMap]: { name: Name; detail: DrawEventMap[Name] };
}[keyof DrawEventMap];

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges into the map's events
  interface GeoEventMap extends DrawEventMap {}
}
