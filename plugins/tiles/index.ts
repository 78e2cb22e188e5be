import { defineElement } from '../../src/index.js';
import { GeoTiles } from './geo-tiles.js';

export { GeoTiles };

defineElement('geo-tiles', GeoTiles);
