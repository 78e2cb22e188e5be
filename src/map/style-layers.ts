// The simple look in the MapLibre style language. `flat/simple-style.ts` draws the same without it.
import { convertFilter } from '@maplibre/maplibre-gl-style-spec';
import { asArray } from 'ol/color.js';
import { HIGHLIGHT, LOOK } from './default-look.js';
import type { LayerStyle, StyleLayer } from './layers.js';

const ROUND = { 'line-cap': 'round', 'line-join': 'round' };

/** MapLibre reads fewer notations of colour than CSS has. */
const plain = (color: string | undefined): string | undefined =>
  color && `rgba(${asArray(color).join()})`;

const is = (type: string): unknown[] => ['in', type, ['geometry-type']];
const isNotPoint = ['!', is('Point')];

const ownColor = (...names: string[]): unknown[] => [
  'to-color',
  ...names.map((name) => ['coalesce', ['get', name], '']),
  LOOK.color,
];

const ownNumber = (name: string, otherwise: unknown): unknown[] => [
  'case',
  ['==', ['get', name], null],
  otherwise,
  ['to-number', ['get', name], otherwise],
];

/** The filter as an expression, since the legacy syntax cannot be combined with one. */
function both(condition: unknown[], filter: unknown): unknown {
  // The cast holds for any filter that has been validated.
  const given = filter as Parameters<typeof convertFilter>[0];
  return filter == null ? condition : ['all', condition, convertFilter(given)];
}

function inEach(names: (string | undefined)[] = [undefined], layers: StyleLayer[]): StyleLayer[] {
  return layers.flatMap((layer) =>
    names.map((name) =>
      name ? { ...layer, id: `${layer.id}/${name}`, 'source-layer': name } : layer,
    ),
  );
}

/** The layers that draw the features. */
export function drawnLayers(style: LayerStyle): StyleLayer[] {
  if (style.layers) return style.layers;

  const { width, filter, radius = LOOK.radius } = style;
  const [color, fill] = [plain(style.color), plain(style.fill)];
  const ownWash = ownNumber('fill-opacity', ['case', ['has', 'fill'], LOOK.fillOpacity, LOOK.wash]);
  const stroke = color ?? ownColor('stroke');

  return inEach(style.sourceLayers, [
    {
      id: 'areas',
      type: 'fill',
      filter: both(is('Polygon'), filter),
      paint: {
        'fill-color': fill ?? color ?? ownColor('fill', 'stroke'),
        'fill-opacity': fill ? 1 : color ? LOOK.wash : ownWash,
        'fill-antialias': width === 0,
      },
    },
    {
      id: 'lines',
      type: 'line',
      filter: both(isNotPoint, filter),
      layout: ROUND,
      paint: {
        'line-color': stroke,
        'line-opacity': color ? 1 : ownNumber('stroke-opacity', 1),
        'line-width':
          width ?? ownNumber('stroke-width', ['case', is('Polygon'), LOOK.outline, LOOK.line]),
      },
    },
    {
      id: 'points',
      type: 'circle',
      filter: both(is('Point'), filter),
      paint: {
        'circle-radius': radius,
        'circle-color': fill ?? color ?? ownColor('marker-color', 'icon-color'),
        'circle-stroke-color': fill ? stroke : LOOK.rim,
        'circle-stroke-width': (fill ? width : undefined) ?? LOOK.outline,
      },
    },
  ]);
}

/** The layers that mark hovered and selected features, to go on top. */
export function highlightLayers(style: LayerStyle): StyleLayer[] {
  const { highlight, layers } = style;
  if (!highlight?.states.length) return [];

  const color = plain(highlight.color);
  const filter = layers ? layers[0]?.filter : style.filter;
  const names = layers ? [...new Set(layers.map((x) => x['source-layer']))] : style.sourceLayers;
  const byState = (key: 'wash' | 'width' | 'radius'): unknown[] => [
    'case',
    ...(['selected', 'hover'] as const)
      .filter((state) => highlight.states.includes(state))
      .flatMap((state) => [['to-boolean', ['feature-state', state]], HIGHLIGHT[state][key]]),
    0,
  ];

  return inEach(names, [
    {
      id: 'highlighted-areas',
      type: 'fill',
      filter: both(is('Polygon'), filter),
      paint: { 'fill-color': color, 'fill-opacity': byState('wash') },
    },
    {
      id: 'highlighted-lines',
      type: 'line',
      filter: both(isNotPoint, filter),
      layout: ROUND,
      paint: { 'line-color': color, 'line-width': byState('width') },
    },
    {
      id: 'highlighted-points',
      type: 'circle',
      filter: both(is('Point'), filter),
      paint: {
        'circle-radius': byState('radius'),
        'circle-color': color,
        'circle-opacity': byState('wash'),
        'circle-stroke-color': color,
        'circle-stroke-width': byState('width'),
      },
    },
  ]);
}
