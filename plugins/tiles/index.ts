import { defineElement, html, provideBasemap } from '../../src/index.js';
import { GeoTiles } from './geo-tiles.js';

export type { SourceDescription, TileSetDescription } from './description.js';
export type { FeatureTarget } from './geo-tiles.js';
export { GeoTiles };

/** @internal */
export { ACCESS_SETTINGS } from './access.js';

/** @internal */
export type { LentSource } from './opened.js';

/** @internal */
export type { VectorSource } from './vector-source.js';

/** @internal */
export const loadVectorSource = (): Promise<typeof import('./vector-source.js')> =>
  import('./vector-source.js');

/** @internal */
export const loadElevation = (): Promise<typeof import('./elevation.js')> =>
  import('./elevation.js');

defineElement('geo-tiles', GeoTiles);
provideBasemap((src) => html`<geo-tiles src=${src} stand-in></geo-tiles>`);
