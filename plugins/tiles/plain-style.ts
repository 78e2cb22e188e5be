// The look of vector tiles that come with no style.
import { styleLayersOf, type StyleLayer } from '../../src/index.js';

const LIGHT = {
  land: '#f7f5ee',
  green: '#dfebd3',
  water: '#c9dfee',
  building: '#e4ded3',
  road: '#fff',
  line: '#cfc8bc',
  text: '#55544f',
};
const DARK = {
  land: '#222933',
  green: '#24352f',
  water: '#141b26',
  building: '#303946',
  road: '#465162',
  line: '#1a2029',
  text: '#aab5c3',
};

/** The source layers of the OpenMapTiles, Protomaps and Mapbox Streets schemas, by what they show. */
const ROLES = {
  green: ['landcover', 'landuse', 'park', 'natural'],
  water: ['water'],
  rivers: ['waterway', 'physical_line'],
  buildings: ['building', 'buildings'],
  roads: ['transportation', 'roads', 'road'],
  borders: ['boundary', 'boundaries', 'admin'],
  poi: ['poi', 'pois', 'poi_label'],
  streets: ['transportation_name', 'roads', 'road_label'],
  places: ['place', 'places', 'place_label', 'country_label'],
};

const GREEN = ['park', 'wood', 'forest', 'grass', 'garden', 'scrub', 'cemetery', 'pitch', 'meadow'];
const MAJOR = ['motorway', 'trunk', 'primary', 'secondary', 'highway', 'major_road', 'medium_road'];

const isKind = (kinds: string[]): unknown[] => [
  'any',
  ...['class', 'kind', 'pmap:kind', 'leisure', 'landuse', 'natural'].map((name) => [
    'in',
    ['coalesce', ['get', name], ''],
    ['literal', kinds],
  ]),
];
const is = (type: string): unknown[] => ['in', type, ['geometry-type']];

function roadWidth(extra: number): unknown[] {
  const at = (major: number, minor: number): unknown[] => [
    'case',
    isKind(MAJOR),
    major + extra,
    minor + extra,
  ];
  return [
    'interpolate',
    ['exponential', 1.6],
    ['zoom'],
    6,
    at(0.5, 0),
    13,
    at(3, 0.8),
    18,
    at(24, 12),
  ];
}

function basemapLayers(names: string[], colors: typeof LIGHT): StyleLayer[] {
  const each = (
    role: keyof typeof ROLES,
    layer: Omit<StyleLayer, 'id'>,
    id: string = role,
  ): StyleLayer[] =>
    ROLES[role]
      .filter((name) => names.includes(name))
      .map((name) => ({ ...layer, id: `${id}/${name}`, 'source-layer': name }));
  const fill = (color: string): Omit<StyleLayer, 'id'> => ({
    type: 'fill',
    paint: { 'fill-color': color },
  });
  const line = (color: string, width: unknown): Omit<StyleLayer, 'id'> => ({
    type: 'line',
    filter: is('LineString'),
    layout: { 'line-cap': 'round', 'line-join': 'round' },
    paint: { 'line-color': color, 'line-width': width },
  });
  const label = (size: number, layout: object): Omit<StyleLayer, 'id'> => ({
    type: 'symbol',
    layout: {
      'text-field': ['get', 'name'],
      'text-size': size,
      'text-font': ['system-ui Regular'],
      ...layout,
    },
    paint: { 'text-color': colors.text, 'text-halo-color': colors.land, 'text-halo-width': 1.5 },
  });

  return [
    { id: 'background', type: 'background', paint: { 'background-color': colors.land } },
    ...each('green', { ...fill(colors.green), filter: isKind(GREEN) }),
    ...each('water', fill(colors.water)),
    ...each('rivers', line(colors.water, 1.5)),
    ...each('buildings', fill(colors.building)),
    ...each('roads', { ...line(colors.line, roadWidth(1.2)), minzoom: 12 }, 'road-casings'),
    ...each('roads', line(colors.road, roadWidth(0))),
    ...each('borders', line(colors.text, 0.5)),
    ...each('poi', { ...label(11, { 'text-padding': 14 }), minzoom: 16 }),
    ...each('streets', { ...label(11, { 'symbol-placement': 'line' }), minzoom: 14 }),
    ...each('places', label(14, { 'text-padding': 12 })),
  ];
}

/** A quiet basemap for a known schema. Any other tiles get the simple look. */
export async function plainLayers(
  names: string[] | undefined,
  dark: boolean,
): Promise<StyleLayer[]> {
  const isBasemap =
    !names || [ROLES.water, ROLES.roads].every((role) => role.some((name) => names.includes(name)));
  if (!isBasemap) return styleLayersOf({ sourceLayers: names });
  return basemapLayers(names ?? Object.values(ROLES).flat(), dark ? DARK : LIGHT);
}
