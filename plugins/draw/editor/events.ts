import type { Feature, Point } from 'geojson';
import type { FeatureId, Pixel, Position, StoredFeature } from '../../../src/index.js';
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

/** What an event has besides when the user caused it. */
export interface UserAction {
  /** Where the pointer or the crosshair was. A key or a button has neither. */
  pixel?: Pixel;
  position?: Position;
  /** The vertices that were selected, moved, added or deleted, such as `0.2`. */
  coordPaths?: string[];
}

interface Regrouping {
  deletedFeatures: StoredFeature[];
  createdFeatures: StoredFeature[];
}

export interface DrawEventMap {
  'geo-draw-create': UserAction & { features: StoredFeature[] };
  'geo-draw-update': UserAction & { features: StoredFeature[]; action: UpdateAction };
  'geo-draw-delete': UserAction & { features: StoredFeature[] };
  'geo-draw-combine': Regrouping & { features: StoredFeature[] };
  'geo-draw-uncombine': Regrouping & { features: StoredFeature[] };
  'geo-draw-selectionchange': UserAction & { features: StoredFeature[]; points: Feature<Point>[] };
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
