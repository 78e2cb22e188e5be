import type { CameraLimits } from '../camera/limits.js';
import type { MoveDetail } from '../camera/motion.js';
import type { FeatureId } from '../formats/id-column.js';
import type { ReadWarning } from '../formats/types.js';
import type { Position } from '../geo/position.js';
import type { DrawnFeature } from '../input/hit.js';
import type { TapDetail } from '../input/interactions.js';

export interface PositionDetail {
  position: Position;
  /** Metres. */
  accuracy?: number;
  /** Degrees clockwise from north. */
  heading?: number;
  /** Metres a second. */
  speed?: number;
  /** Milliseconds since 1970. */
  time?: number;
}

export interface ProgressDetail {
  phase: string;
  loaded: number;
  /** In the unit of `loaded`; 0 when it is not known. */
  total: number;
}

/**
 * The detail of each event, by name. A plugin in TypeScript adds its own events by augmenting
 * `GeoEventMap` in `declare global`.
 */
declare global {
  interface GeoEventMap {
    'geo-ready': Record<string, never>;
    'geo-move': MoveDetail;
    'geo-moveend': MoveDetail;
    'geo-resize': { size: [width: number, height: number] };
    'geo-tap': TapDetail;
    'geo-load': { count: number; warnings: ReadWarning[] };
    'geo-progress': ProgressDetail;
    /** Ids. After a `reset` the lists are empty. */
    'geo-change': Record<'added' | 'updated' | 'removed', FeatureId[]> & { reset: boolean };
    /** An element's `getLegend()` has other classes. */
    'geo-legend': Record<string, never>;
    'geo-filter': { count: number; total: number };
    /** `feature` is the one that was tapped, if any. */
    'geo-select': { ids: FeatureId[]; feature?: DrawnFeature };
    'geo-position': PositionDetail;
    'geo-locate': { state: 'off' | 'waiting' | 'on' };
    'geo-error': { code: string; message: string };
    /** The elements that have layers, bottom first. */
    'geo-layers': { layers: HTMLElement[] };
    'geo-scheme': { dark: boolean };
    'geo-limits': CameraLimits;
    /** A `lang` attribute changed, or translations were added. */
    'geo-language': { language: string };
  }

  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges into the DOM's map
  interface GlobalEventHandlersEventMap extends GeoDomEvents {}
}

type GeoDomEvents = { [Name in keyof GeoEventMap]: CustomEvent<GeoEventMap[Name]> };

/** The detail of a known event, and `unknown` for any other name. */
export type DetailOf<Name extends string> = Name extends keyof GeoEventMap
  ? GeoEventMap[Name]
  : unknown;
