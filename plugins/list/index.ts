import { defineElement } from '../../src/index.js';
import { GeoList } from './geo-list.js';

export { GeoList };

defineElement('geo-list', GeoList);
