import { defineElement } from '../../src/index.js';
import { GeoMarkers } from './geo-markers.js';

export type { MarkerFilter } from './clusters/marker-index.js';
export type { Cluster } from './geo-markers.js';
export type { MarkerInput } from './marker-collection.js';
export { Marker, type MarkerOptions } from './model/marker.js';
export type { MarkerType } from './model/parts.js';
export type { MarkerStyle, StyleChanges } from './model/style.js';
export { GeoMarkers };

defineElement('geo-markers', GeoMarkers);
