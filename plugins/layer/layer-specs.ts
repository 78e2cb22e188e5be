// From the attributes of <geo-layer> to checked MapLibre style layers.
import { validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { asArray } from 'ol/color.js';
import {
  GeoError,
  radiusFor,
  widthFor,
  type SimpleStyle,
  type StyleLayer,
} from '../../src/index.js';

export interface Asked extends SimpleStyle {
  type: string;
  paint?: Record<string, unknown>;
  layout?: Record<string, unknown>;
  filter?: unknown;
}

/** Bottom first. */
const TYPES = ['heatmap', 'fill', 'fill-extrusion', 'line', 'circle', 'symbol'];

function typeOfProperty(name: string): string | undefined {
  if (/^(text|icon)-/.test(name)) return 'symbol';
  return TYPES.findLast((type) => name.startsWith(`${type}-`));
}

/** MapLibre's own default is black throughout. */
function defaultPaint(
  type: string,
  { color = '#2563eb', fill, width, colorBy, sizeBy }: SimpleStyle,
): Record<string, unknown> {
  const plain = (css: string, opacity = 1): string => {
    const [red, green, blue, alpha] = asArray(css);
    return `rgba(${red},${green},${blue},${alpha * opacity})`;
  };
  const paints: Record<string, Record<string, unknown>> = {
    fill: { 'fill-color': fill ? plain(fill) : plain(color, 0.4) },
    'fill-extrusion': { 'fill-extrusion-color': plain(fill ?? color) },
    line: { 'line-color': plain(color), ...(width !== undefined && { 'line-width': width }) },
    circle: { 'circle-color': plain(fill ?? color) },
  };
  const byColumn = colorBy?.express((css) => plain(css));
  const share = sizeBy?.express(String);
  const paint = paints[type] ?? {};
  if (byColumn && type in paints) paint[`${type}-color`] = byColumn;
  if (share && type === 'circle')
    paint['circle-radius'] = ['max', radiusFor(0), ['*', radiusFor(1), ['sqrt', share]]];
  if (share && type === 'line')
    paint['line-width'] = ['max', widthFor(0), ['*', widthFor(1), share]];
  return paint;
}

const isZoom = (value: unknown): boolean => Array.isArray(value) && value.join() === 'zoom';

/** An expression that counts zoom as the map does, rewritten for MapLibre's, which is one less. */
function toStyleZoom(value: unknown): unknown {
  if (!Array.isArray(value)) {
    const { stops, property } = Object(value);
    if (!Array.isArray(stops)) return value;

    const shifted = stops.map(([input, output]) => {
      if (typeof input === 'object') return [{ ...input, zoom: input.zoom - 1 }, output];
      return [property === undefined ? input - 1 : input, output];
    });
    return { ...Object(value), stops: shifted };
  }

  const [operator] = value;
  if (operator === 'literal') return value;
  if (isZoom(value)) return ['+', value, 1];

  // A curve must take the zoom as it is, so its stops move instead.
  const input = operator === 'step' ? 1 : String(operator).startsWith('interpolate') ? 2 : -1;
  const isCurve = isZoom(value[input]);
  return value.map((item, i) => {
    if (isCurve && i === input) return item;
    if (isCurve && i >= 3 && i % 2 === 1) return item - 1;
    const isLabel = operator === 'match' && i > 0 && i % 2 === 0 && i < value.length - 1;
    return isLabel ? item : toStyleZoom(item);
  });
}

function check(layer: StyleLayer): void {
  const source = {
    type: 'geojson',
    lineMetrics: true,
    data: { type: 'FeatureCollection', features: [] },
  };
  const style = {
    version: 8,
    glyphs: '{fontstack}/{range}',
    sources: { source },
    layers: [{ ...layer, source: 'source' }],
  };
  const [error] = validateStyleMin(Object(style));
  if (!error) return;

  const problem = error.message.replace(/^layers\[0\]\.?/, '');
  const [, group, name] = /^(paint|layout|filter)(?:\.([\w-]+))?/.exec(problem) ?? [];
  const value = group === 'filter' ? layer.filter : Object(layer)[group]?.[name];
  const shown = value === undefined ? '' : ` In ${JSON.stringify(value).slice(0, 200)}`;
  throw new GeoError('invalid-expression', `<geo-layer> ${problem.replace(/\.?$/, '.')}${shown}`);
}

/**
 * A style layer of the given type or, with none, of each type that the properties belong to. With
 * no layers the simple look applies, and only the filter counts.
 */
export function toStyle(asked: Asked): { layers?: StyleLayer[]; filter?: unknown } {
  const { type, paint = {}, layout = {}, filter } = asked;
  const named = Object.keys({ ...paint, ...layout }).filter((name) => name !== 'visibility');
  const types =
    type === 'auto'
      ? TYPES.filter((one) => named.some((name) => (typeOfProperty(name) ?? 'fill') === one))
      : [type];

  const layerOf = (one: string, convert: (value: unknown) => unknown): StyleLayer => {
    const share = (properties: Record<string, unknown>): Record<string, unknown> =>
      Object.fromEntries(
        Object.entries(properties)
          .filter(([name]) => type !== 'auto' || (typeOfProperty(name) ?? one) === one)
          .map(([name, value]) => [name, convert(value)]),
      );
    return {
      ...{ id: one, type: one, layout: share(layout) },
      paint: { ...defaultPaint(one, asked), ...share(paint) },
      ...(filter !== undefined && { filter: convert(filter) }),
    };
  };

  for (const one of types.length > 0 ? types : ['line']) check(layerOf(one, (value) => value));
  if (types.length === 0)
    return layout.visibility === 'none' ? { layers: [] } : { filter: toStyleZoom(filter) };
  return { layers: types.map((one) => layerOf(one, toStyleZoom)) };
}
