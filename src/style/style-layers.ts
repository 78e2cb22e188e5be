// The simple style and the highlights, in the MapLibre style language.
import { convertFilter } from '@maplibre/maplibre-gl-style-spec';
import { HIGHLIGHT } from './defaults.js';
import type { LayerStyle, StyleLayer } from './layer-style.js';
import { cssOf, expressionOf, SimpleStyleRules, type ColorParser } from './simple-style.js';

const ROUND = { 'line-cap': 'round', 'line-join': 'round' };

const is = (type: string): unknown[] => ['in', type, ['geometry-type']];
const isNotPoint = ['!', is('Point')];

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
export function drawnLayers(style: LayerStyle, parse: ColorParser): StyleLayer[] {
  if (style.layers) return style.layers;

  const { width, filter } = style;
  const rules = new SimpleStyleRules(style, parse);

  return inEach(style.sourceLayers, [
    {
      id: 'areas',
      type: 'fill',
      filter: both(is('Polygon'), filter),
      paint: {
        'fill-color': expressionOf(rules.fill),
        'fill-opacity': expressionOf(rules.fillOpacity),
        'fill-antialias': width === 0,
      },
    },
    {
      id: 'lines',
      type: 'line',
      filter: both(isNotPoint, filter),
      layout: ROUND,
      paint: {
        'line-color':
          rules.outline === rules.stroke
            ? expressionOf(rules.stroke)
            : ['case', is('Polygon'), expressionOf(rules.outline), expressionOf(rules.stroke)],
        'line-opacity': expressionOf(rules.strokeOpacity),
        'line-width': (style.sizeBy ? undefined : width) ?? [
          'case',
          is('Polygon'),
          expressionOf(rules.outlineWidth),
          expressionOf(rules.lineWidth),
        ],
      },
    },
    {
      id: 'points',
      type: 'circle',
      filter: both(is('Point'), filter),
      ...(style.sizeBy && { layout: { 'circle-sort-key': ['-', expressionOf(rules.radius)] } }),
      paint: {
        'circle-radius': expressionOf(rules.radius),
        'circle-color': expressionOf(rules.dot),
        'circle-stroke-color': expressionOf(rules.rim),
        'circle-stroke-opacity': expressionOf(rules.rimOpacity),
        'circle-stroke-width': expressionOf(rules.rimWidth),
      },
    },
  ]);
}

/** The layers that mark hovered and selected features, to go on top. */
export function highlightLayers(style: LayerStyle, parse: ColorParser): StyleLayer[] {
  const { highlight, layers } = style;
  if (!highlight?.states.length) return [];

  // MapLibre reads fewer notations of colour than CSS has.
  const color = cssOf(parse(highlight.color) ?? [0, 0, 0, 1]);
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
