import { defineElement } from '../../src/index.js';
import { GeoSearch } from './geo-search.js';

export type { SearchResult } from './result.js';
export { GeoSearch };

defineElement('geo-search', GeoSearch);
