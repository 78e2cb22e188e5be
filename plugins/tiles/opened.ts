import type { GeoJSON } from 'geojson';
import type { Attribution, DescribedLayer, EngineLayer, FeatureStates } from '../../src/index.js';
import type { TileSet } from './tile-set.js';
import type { VectorSource } from './vector-source.js';

export interface SourceSettings {
  layers?: string;
  params?: Record<string, string>;
  type: string;
  dark: boolean;
  featuresets?: Record<string, string[]>;
  states: FeatureStates;
}

export interface LentSource {
  vector?: VectorSource;
  data?: GeoJSON;
}

/** What opens each source of a style that holds features, by its name. */
export type StyleSources = Map<string, () => Promise<LentSource>>;

/** A source that is ready to be shown. */
export interface Opened {
  /** Bottom first. */
  layers: (DescribedLayer | EngineLayer)[];
  sets: TileSet[];
  glyphs?: string;
  styleSources?: StyleSources;
  /** Whether it has to be opened anew when the colour scheme changes. */
  followsScheme?: boolean;
  /** Credits that arrive after the first tiles may have. */
  credits?: Promise<Attribution[]>;
  /** Starts to answer taps with a popup, for a source that can be asked what is at a place. */
  listen?(): Promise<void>;
}
