import type { StyleLayer } from '../../src/index.js';

/** Source layers in the OpenMapTiles, Protomaps and Mapbox Streets schemas. */
const SCHEMAS = {
  poi: /^(poi|pois|poi_label)$/,
  'place-labels': /^(place|places|place_label|country_label|state_label)$/,
  buildings: /^buildings?$/,
};

/** The featuresets that a style has by its schema, and those of the page, where `*` is any text. */
export function featuresetsOf(
  layers: StyleLayer[],
  own: Record<string, string[]> = {},
): Record<string, string[]> {
  const idsOf = (accepts: (layer: StyleLayer) => boolean): string[] =>
    layers.filter(accepts).map(({ id }) => id);
  const toPattern = (id: string): RegExp =>
    new RegExp(`^${id.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);

  const sets = [
    ...Object.entries(SCHEMAS).map(([name, pattern]) => ({
      name,
      ids: idsOf((layer) => pattern.test(layer['source-layer'] ?? '')),
    })),
    ...Object.entries(own).map(([name, ids]) => ({
      name,
      ids: idsOf((layer) => ids.some((id) => toPattern(id).test(layer.id))),
    })),
  ];
  return Object.fromEntries(
    sets.filter(({ ids }) => ids.length > 0).map(({ name, ids }) => [name, ids]),
  );
}
