// Which tables and styles our own renderer draws. OpenLayers draws the rest.
import { sameData } from '../../base/plain-data.js';
import type { FeatureTable } from '../../data/feature-table.js';
import type { LayerStyle, StyleLayer } from '../../style/layer-style.js';

/** From either of these on, OpenLayers no longer draws a table within a frame or two. */
const [FEWEST_FEATURES, FEWEST_VERTICES] = [2000, 150_000];

/** Pixels. Our lines end and join round, which shows only on wider ones. */
const WIDEST_SQUARE_LINE = 4;

/** In the order of drawing. */
const PAINT: Record<string, RegExp> = {
  fill: /^fill-(color|opacity|outline-color|antialias)$/,
  line: /^line-(color|opacity|width)$/,
  circle: /^circle-(color|opacity|radius|stroke-(color|opacity|width))$/,
};

export function isLarge(table: FeatureTable): boolean {
  return table.size >= FEWEST_FEATURES || table.geometries.vertexCount >= FEWEST_VERTICES;
}

function isPlain({ type, paint = {}, layout = {}, minzoom, maxzoom }: StyleLayer): boolean {
  const { visibility: _visibility, 'line-cap': cap, 'line-join': join, ...others } = layout;
  const isRound = cap === 'round' && join === 'round';

  return (
    Object.keys(paint).every((name) => PAINT[type].test(name)) &&
    Object.keys(others).length === 0 &&
    (isRound || !(Number(paint['line-width']) > WIDEST_SQUARE_LINE)) &&
    minzoom === undefined &&
    maxzoom === undefined
  );
}

/** Labels give way to one another, so leaving some out changes little. Symbols that may overlap must all be drawn. */
function isLabel({ type, layout = {} }: StyleLayer): boolean {
  const mayOverlap = (name: string): boolean =>
    /overlap/.test(name) && layout[name] !== false && layout[name] !== 'never';
  return type === 'symbol' && !Object.keys(layout).some(mayOverlap);
}

/** A style that our renderer can draw, as its layers of shapes and of labels. `undefined` if it cannot. */
export function splitStyle(
  table: FeatureTable,
  { layers, color, fill, colorBy, sizeBy }: LayerStyle,
): { shapes?: StyleLayer[]; labels: StyleLayer[] } | undefined {
  if (!layers)
    return table.column('icon') && !(color ?? fill ?? colorBy ?? sizeBy)
      ? undefined
      : { labels: [] };

  const shown = layers.filter(({ layout }) => layout?.visibility !== 'none');
  const shapes = shown.slice(0, shown.findLastIndex((layer) => !isLabel(layer)) + 1);
  const places = shapes.map(({ type }) => Object.keys(PAINT).indexOf(type));

  const isDrawable =
    places.every((place, i) => place > (places[i - 1] ?? -1)) &&
    shapes.every(isPlain) &&
    shown.every(({ filter }) => sameData(filter, shown[0].filter));
  return isDrawable ? { shapes, labels: shown.slice(shapes.length) } : undefined;
}
