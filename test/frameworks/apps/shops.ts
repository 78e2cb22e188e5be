import type { FeatureCollection } from 'geojson';

/** So many shops, ten degrees apart along the equator. */
export const shops = (count: number): FeatureCollection => ({
  type: 'FeatureCollection',
  features: Array.from({ length: count }, (_, id) => ({
    type: 'Feature',
    id,
    properties: { name: `Shop ${id}` },
    geometry: { type: 'Point', coordinates: [id * 10, 0] },
  })),
});

export const POPUP =
  '<b>{name}</b><div data-if="hours">Open {hours}</div><a href="{directions}">Directions</a>';
export const ROW = 'Shop {name}';
