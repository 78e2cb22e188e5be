// The part of the public API that holds features. The CDN build keeps it out of a basic map's download.
import type { Feature } from 'geojson';
import { FeatureTable } from '../data/feature-table.js';
import type { FeatureQuery, QueryScope } from '../data/query.js';
import type { Place, PlaceKind } from '../formats/places/bundled.js';
import { checkedFeatures } from '../geo/geojson.js';
import { provideTables } from '../render/layer-stack.js';

export type { ColumnFilter, FeatureFilter } from '../data/feature-filter.js';
export type { TableChange, TableChange as StoreChange } from '../data/feature-table.js';
export type { FieldInfo, FieldType } from '../data/fields.js';
export type { FeatureQuery } from '../data/query.js';
export type { StoredFeature } from '../data/rows.js';
export type { FeatureId } from '../formats/id-column.js';
export { simpleStyleColor } from '../style/simple-style.js';
export { inSteps } from '../base/slices.js';
export { directedText, foldText, typosBetween } from '../base/text.js';
export type { Place, PlaceKind } from '../formats/places/bundled.js';
export { findField } from '../data/fields.js';
export { distanceToRow } from '../geo/proximity.js';
export type { ColorScale } from '../style/color-scale.js';
export { radiusFor, widthFor } from '../style/defaults.js';
export type { LegendDescription, LegendEntry } from '../style/legend.js';
export { COLUMN_STYLE_SETTINGS, ColumnStyle, type ColumnStyleSettings } from './column-style.js';
export { GeoPanel } from './geo-panel.js';
export { GeoDataElement } from './geo-data-element.js';
export { FeatureTable, FeatureTable as FeatureStore };

/** `queryFeatures` among any features, for an element whose features are in no table. */
export async function queryAmong(
  features: Feature[],
  query: FeatureQuery,
  scope: QueryScope = {},
): Promise<Feature[]> {
  return (await import('../data/query.js')).queryList(features, query, scope);
}

/** The bundled `countries`, `regions` or `cities`. The list is shared, and must not be changed. */
export async function loadPlaces(kind: PlaceKind): Promise<readonly Place[]> {
  return (await import('../formats/places/bundled.js')).loadPlaces(kind);
}

provideTables((data) => {
  const table = new FeatureTable();
  table.replace(checkedFeatures(data));
  return table;
});
