import { defineElement } from '../../src/index.js';
import { GeoFilter } from './geo-filter.js';

export { GeoFilter };

defineElement('geo-filter', GeoFilter);
