import type { Color } from '@maplibre/maplibre-gl-style-spec';
import { renderTransparent, stylefunction } from 'ol-mapbox-style';
import { asArray } from 'ol/color.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import VectorLayer from 'ol/layer/Vector.js';
import { textHeights } from 'ol/render/canvas.js';
import Icon from 'ol/style/Icon.js';
import type Style from 'ol/style/Style.js';
import { directedText } from '../../base/text.js';
import type { LayerStyle, StyleLayer } from '../../style/layer-style.js';
import { drawnLayers } from '../../style/style-layers.js';
import type { LayerImage, LayerImages } from '../layers.js';
import { parseColor } from './colors.js';
import { compileFilter, compilePaint, styleZoom } from './expressions.js';
import { heatmapLayer } from './heatmap.js';
import { lineEffects } from './line-effects.js';
import { resolutionOf, type Projection } from './projection.js';
import type { EvaluationInput, StyleEvaluator } from './style-evaluator.js';

export { compileFilter } from './expressions.js';

const VECTOR_TYPES = ['fill', 'fill-extrusion', 'line', 'circle', 'symbol'];

type Evaluate = (
  input: EvaluationInput,
  resolution: number,
  onlyLayer?: string,
) => Style[] | undefined;

/** A layer as ol-mapbox-style needs it. */
function adapted({ minzoom, ...layer }: StyleLayer): object {
  // Our lowest zoom is MapLibre's -1, where a layer that starts at 0 must still show.
  const range = minzoom ? { minzoom } : {};

  // It only takes patterns from a sprite sheet that it has loaded itself.
  const {
    'fill-pattern': pattern,
    'line-pattern': linePattern,
    'line-gradient': gradient,
    ...paint
  } = layer.paint ?? {};
  if (linePattern ?? gradient) paint['line-color'] = '#000';
  if (pattern) Object.assign(paint, { 'fill-color': '#000', 'fill-antialias': false });
  return { ...layer, ...range, paint, source: 'data' };
}

/** OpenLayers measures a font that it does not know through `innerHTML`, which Trusted Types forbid. */
function recordFonts(style: Style): void {
  const label = style.getText();
  if (!label) return;

  // Rich text is a list in which each piece is followed by its font.
  const text = label.getText();
  const others = Array.isArray(text) ? text.filter((_, i) => i % 2 === 1) : [];
  for (const font of [label.getFont(), ...others]) {
    if (!font || textHeights[font] !== undefined) continue;

    const [, size = 16, lineHeight = 1.2] = /([\d.]+)px(?:\/([\d.]+))?/.exec(font) ?? [];
    textHeights[font] = Math.round(Number(size) * Number(lineHeight));
  }
}

/** Gives a label its direction. One along a line is drawn in pieces, and OpenLayers orders those. */
function directLabel(style: Style): void {
  const label = style.getText();
  // OpenLayers needs this to bend a label, and Firefox 124 lacks it.
  if (!Intl.Segmenter) label?.setPlacement('point');

  const text = label?.getPlacement() === 'line' ? undefined : label?.getText();
  if (typeof text === 'string') label?.setText(directedText(text));
}

function compile(
  layers: StyleLayer[],
  images: LayerImages | undefined,
  projection: Projection,
): Evaluate {
  let current: EvaluationInput;
  const feature = {
    getId: () => current.id,
    getProperties: () => current.properties,
    getGeometry: () => current.geometry,
  };
  const holder = new VectorLayer();
  holder.set('mapbox-featurestate', new Proxy({}, { get: () => current.state }));

  let pixelRatio = 1;
  const imageOf = (_layer: unknown, name: string): HTMLCanvasElement | undefined => {
    const image = images?.get(name);
    pixelRatio = image?.pixelRatio ?? pixelRatio;
    return image?.canvas;
  };

  // With no function for fonts, it uses those of the device and fetches none.
  const styleFunction = stylefunction(
    holder,
    { version: 8, sources: { data: { type: 'vector' } }, layers: layers.map(adapted) },
    'data',
    Array.from({ length: 26 }, (_, zoom) => resolutionOf(projection, zoom + 1)),
    ...([undefined, undefined, undefined] as const),
    imageOf,
  );
  const scaled = new WeakSet<Icon>();

  return (input, resolution, onlyLayer) => {
    current = input;

    // A zoom that went through a resolution and back must not fall short of a step.
    const styles: Style[] | undefined = Reflect.apply(styleFunction, undefined, [
      feature,
      resolution * (1 - 1e-9),
      onlyLayer,
    ]);

    styles?.forEach(recordFonts);
    styles?.forEach(directLabel);

    // It takes every image that is handed to it for one of single density.
    for (const style of (pixelRatio !== 1 && styles) || []) {
      const icon = style.getImage();
      if (!(icon instanceof Icon) || scaled.has(icon)) continue;
      scaled.add(icon);
      icon.setScale(icon.getScaleArray()[0] / pixelRatio);
    }
    return styles;
  };
}

/** ol-mapbox-style gives a filter no positions, so one with `within` or `distance` is applied here. */
function withPlaceFilters(
  layers: StyleLayer[],
  images: LayerImages | undefined,
  projection: Projection,
): Evaluate {
  const filters = layers.map(({ filter }) =>
    /"(within|distance)"/.test(JSON.stringify(filter) ?? '')
      ? compileFilter(filter, projection)
      : undefined,
  );
  const plain = layers.map(({ filter, ...layer }, i) =>
    filters[i] || filter === undefined ? layer : { ...layer, filter },
  );
  const evaluate = compile(plain, images, projection);
  if (!filters.some(Boolean)) return evaluate;

  return (input, resolution, onlyLayer) =>
    evaluate(input, resolution, onlyLayer)?.filter(
      (style) => filters[style.getZIndex() ?? 0]?.(input, resolution) ?? true,
    );
}

function patternOf({ canvas, pixelRatio }: LayerImage, opacity: number): CanvasPattern | null {
  const faded = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  if (!faded) return null;

  faded.globalAlpha = opacity;
  faded.drawImage(canvas, 0, 0);
  const pattern = faded.createPattern(faded.canvas, 'repeat');
  pattern?.setTransform(new DOMMatrix().scale(devicePixelRatio / pixelRatio));
  return pattern;
}

/** Swaps the plain fill that stands for a pattern, and that has its opacity, for the pattern. */
function withPatterns(
  evaluate: Evaluate,
  layers: StyleLayer[],
  images: LayerImages | undefined,
  projection: Projection,
): Evaluate {
  const names = layers.map((layer) =>
    layer.paint?.['fill-pattern'] ? compilePaint<object>(layer, 'fill-pattern') : undefined,
  );
  if (!names.some(Boolean)) return evaluate;

  const patterns = new Map<string, CanvasPattern | null>();
  return (input, resolution, onlyLayer) => {
    const styles = evaluate(input, resolution, onlyLayer);

    for (const style of styles ?? []) {
      const name = names[style.getZIndex() ?? 0]?.(
        { zoom: styleZoom(projection, resolution) },
        input,
      );
      const fill = style.getFill();
      if (name === undefined || !fill) continue;

      const image = images?.get(String(name));
      const opacity = asArray(String(fill.getColor()))[3];
      const key = `${name} ${opacity.toFixed(2)}`;
      if (image && !patterns.has(key)) patterns.set(key, patternOf(image, opacity));
      fill.setColor(patterns.get(key) ?? 'transparent');
    }
    return styles;
  };
}

/** The style language knows single types of geometry only, so a collection is styled by member. */
function withCollections(evaluate: Evaluate): Evaluate {
  return (input, resolution, onlyLayer) => {
    if (!(input.geometry instanceof GeometryCollection))
      return evaluate(input, resolution, onlyLayer);

    return input.geometry.getGeometriesArrayRecursive().flatMap((geometry) =>
      (evaluate({ ...input, geometry }, resolution, onlyLayer) ?? []).map((shared) => {
        const style = shared.clone();
        style.setGeometry(geometry);
        return style;
      }),
    );
  };
}

function backgroundOf(layer: StyleLayer, projection: Projection): StyleEvaluator['background'] {
  const colorAt = compilePaint<Color>(layer, 'background-color');
  const opacityAt = compilePaint<number>(layer, 'background-opacity');

  return (resolution) => {
    const zoom = styleZoom(projection, resolution);
    const [red, green, blue, alpha] = asArray(colorAt({ zoom }).toString());
    const isShown = zoom >= (layer.minzoom || -Infinity) && zoom < (layer.maxzoom ?? Infinity);
    return `rgba(${red},${green},${blue},${isShown ? alpha * opacityAt({ zoom }) : 0})`;
  };
}

/** A look in the MapLibre style language. */
export function specEvaluator(
  style: LayerStyle,
  images: LayerImages | undefined,
  projection: Projection,
): StyleEvaluator {
  const all = drawnLayers(style, parseColor).filter(({ layout }) => layout?.visibility !== 'none');
  const layers = all.filter(({ type }) => VECTOR_TYPES.includes(type));
  const background = all.findLast(({ type }) => type === 'background');
  const evaluate = withCollections(
    withPatterns(withPlaceFilters(layers, images, projection), layers, images, projection),
  );

  const withEffects = lineEffects(layers, images, projection);

  return {
    styles: (input, resolution) => withEffects(evaluate(input, resolution), input, resolution),
    *resolve(input, resolution) {
      for (let level = layers.length - 1; level >= 0; level--) {
        const { id, type, 'source-layer': sourceLayer } = layers[level];
        if (sourceLayer !== input.sourceLayer) continue;

        // An area with no opacity can still be tapped, as in MapLibre.
        renderTransparent(true);
        const styles = evaluate(input, resolution, id);
        renderTransparent(false);
        if (styles?.length) yield { id, level, styles, isSymbol: type === 'symbol' };
      }
    },
    usesState: JSON.stringify(all).includes('"feature-state"'),
    hasSymbols: layers.some(({ type }) => type === 'symbol'),
    background: background && backgroundOf(background, projection),
    extras: (adapter, inputOf) =>
      all
        .filter(({ type }) => type === 'heatmap')
        .map((layer) => heatmapLayer(layer, adapter, inputOf, projection)),
  };
}
