import { defineElement } from '../../src/index.js';
import { GeoLegend } from './geo-legend.js';

export { GeoLegend };

defineElement('geo-legend', GeoLegend);
