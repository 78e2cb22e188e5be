import type { Feature } from 'geojson';
import type { Box, Position } from '../../src/geo/index.js';

/** What a search has found. */
export interface SearchResult {
  label: string;
  position: Position;
  /** For something that has an extent. */
  bbox?: Box;
  /** For one of the map's own. */
  feature?: Feature;
}

export interface Credit {
  text: string;
  href?: string;
}

/** A result as the list of options shows it. */
export interface Suggestion extends SearchResult {
  name: string;
  detail: string;
  /** The zoom at which to show one that has no box. */
  zoom?: number;
  credit?: Credit;
  /** Whether the name was typed in full. */
  isExact?: boolean;
  /** Whether it was found only by forgiving a typo. */
  isGuess?: boolean;
  /** Brings it into view, where moving the camera is not enough. */
  reveal?(): Promise<unknown>;
}

declare global {
  interface GeoEventMap {
    'geo-search': SearchResult;
  }
}
