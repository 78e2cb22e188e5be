// A described layer's style layers, made ready for MapLibre.
import type { LayerStyle, StyleLayer } from '../../src/index.js';

export type Buildings = 'default' | 'hidden' | 'flat' | '3d';

/** The property that carries a stored feature's id. MapLibre's tiles keep only ids that are whole numbers. */
export const ID = 'geo:id';

export interface Adjustments {
  opacity: number;
  buildings: Buildings;
  highlight: LayerStyle['highlight'];
  isFromStore: boolean;
}

const OPACITIES: Record<string, string[]> = {
  symbol: ['icon', 'text'],
  circle: ['circle', 'circle-stroke'],
};

/** Changes the results of a value. A curve over the zoom must stay outermost, so there it changes each output. */
function mapResults(value: unknown, change: (result: unknown) => unknown): unknown {
  if (
    Array.isArray(value) &&
    /^(step|interpolate)/.test(value[0]) &&
    value.slice(1, 3).some((input) => String(input) === 'zoom')
  ) {
    const first = value[0] === 'step' ? 2 : 4;
    return value.map((item, i) => (i >= first && i % 2 === 0 ? change(item) : item));
  }

  // The legacy syntax holds plain values only, so one that would become an expression stays.
  const { stops } = Object(value);
  if (!Array.isArray(stops)) return change(value);
  return {
    ...Object(value),
    stops: stops.map(([input, output]) => [
      input,
      Array.isArray(change(output)) ? output : change(output),
    ]),
  };
}

function faded(layer: StyleLayer, opacity: number): StyleLayer {
  const times = (value: unknown): unknown =>
    typeof value === 'number' ? value * opacity : ['*', value, opacity];
  // Shading has no opacity, and gets fainter with its exaggeration.
  const isShading = layer.type === 'hillshade';
  const names = isShading
    ? ['hillshade-exaggeration']
    : (OPACITIES[layer.type] ?? [layer.type]).map((prefix) => `${prefix}-opacity`);
  return {
    ...layer,
    paint: {
      ...layer.paint,
      ...Object.fromEntries(
        names.map((name) => [
          name,
          mapResults(layer.paint?.[name] ?? (isShading ? 0.5 : 1), times),
        ]),
      ),
    },
  };
}

function withIdProperty<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (key, item) =>
    key !== 'id' && Array.isArray(item) && item.length === 1 && item[0] === 'id'
      ? ['get', ID]
      : item,
  );
}

const isExtrusion = ({ type }: StyleLayer): boolean => type === 'fill-extrusion';
const isBuilding = (layer: StyleLayer): boolean =>
  isExtrusion(layer) || /^buildings?$/.test(layer['source-layer'] ?? '');

/** The names of the height and the base in the OpenMapTiles, Protomaps and Mapbox Streets schemas. */
function raised({ paint, ...layer }: StyleLayer): StyleLayer {
  const metres = (otherwise: number, ...names: string[]): unknown => [
    'to-number',
    ['coalesce', ...names.map((name) => ['get', name]), otherwise],
    otherwise,
  ];
  return {
    ...layer,
    type: 'fill-extrusion',
    layout: {},
    paint: {
      'fill-extrusion-color': paint?.['fill-color'] ?? '#ccc',
      'fill-extrusion-height': metres(6, 'render_height', 'height'),
      'fill-extrusion-base': metres(0, 'render_min_height', 'min_height'),
    },
  };
}

function flattened({ paint, ...layer }: StyleLayer): StyleLayer {
  const kept = ['color', 'opacity', 'pattern'].flatMap((name) =>
    paint?.[`fill-extrusion-${name}`] === undefined
      ? []
      : [[`fill-${name}`, paint[`fill-extrusion-${name}`]]],
  );
  return { ...layer, type: 'fill', layout: {}, paint: Object.fromEntries(kept) };
}

function withBuildings(layers: StyleLayer[], buildings: Buildings): StyleLayer[] {
  if (buildings === 'hidden') return layers.filter((layer) => !isBuilding(layer));
  if (buildings === 'flat')
    return layers.map((layer) => (isExtrusion(layer) ? flattened(layer) : layer));

  const footprint =
    buildings === '3d' &&
    !layers.some(isExtrusion) &&
    layers.find((layer) => layer.type === 'fill' && isBuilding(layer));
  if (!footprint) return layers;

  // Roads that are drawn after the footprints would otherwise run over the roofs.
  const others = layers.filter((layer) => layer !== footprint);
  return others.toSpliced(
    others.findLastIndex(({ type }) => type !== 'symbol') + 1,
    0,
    raised(footprint),
  );
}

/** The flat highlight lies on the ground, where an extrusion hides it, so the extrusion takes the colour itself. */
function lit(
  layer: StyleLayer,
  { states, color }: NonNullable<LayerStyle['highlight']>,
): StyleLayer {
  const isMarked = ['any', ...states.map((state) => ['to-boolean', ['feature-state', state]])];
  const own = layer.paint?.['fill-extrusion-color'] ?? '#000';
  return {
    ...layer,
    paint: {
      ...layer.paint,
      'fill-extrusion-color': mapResults(own, (plain) => ['case', isMarked, color, plain]),
    },
  };
}

export function nativeLayers(
  layers: StyleLayer[],
  { opacity, buildings, highlight, isFromStore }: Adjustments,
): StyleLayer[] {
  const shown = withBuildings(layers, buildings);
  const isRaised = shown.some(isExtrusion);

  return shown
    .filter(({ id }) => !(isRaised && id.startsWith('highlighted-')))
    .map((layer) =>
      isExtrusion(layer) && highlight?.states.length ? lit(layer, highlight) : layer,
    )
    .map((layer) => (opacity < 1 ? faded(layer, opacity) : layer))
    .map((layer) => (isFromStore ? withIdProperty(layer) : layer));
}
