// `line-gradient` and `line-pattern`, which ol-mapbox-style lacks. It gives a black line with the right width and opacity.
import type { Color } from '@maplibre/maplibre-gl-style-spec';
import { asArray } from 'ol/color.js';
import LineString from 'ol/geom/LineString.js';
import RenderFeature, { toGeometry } from 'ol/render/Feature.js';
import Style, { type RenderFunction } from 'ol/style/Style.js';
import type Stroke from 'ol/style/Stroke.js';
import type { StyleLayer } from '../../style/layer-style.js';
import type { LayerImage, LayerImages } from '../layers.js';
import { compilePaint, styleZoom } from './expressions.js';
import type { Projection } from './projection.js';
import type { EvaluationInput } from './style-evaluator.js';

type Line = number[][];
type Effect = (style: Style, stroke: Stroke, input: EvaluationInput, resolution: number) => Style[];

/** A gradient is drawn as pieces of one colour: this many pixels long, and at most as many as the globe has. */
const [PIECE_LENGTH, MOST_PIECES] = [3, 256];

const opacityOf = (stroke: Stroke): number => asArray(String(stroke.getColor()))[3];

/** The lines and rings in coordinates of any depth. */
function linesIn(coordinates: unknown[]): Line[] {
  // The cast holds for a list whose members are lists of numbers.
  if (typeof Object(coordinates[0])[0] === 'number') return [coordinates as Line];
  return coordinates.filter(Array.isArray).flatMap(linesIn);
}

/** Cuts a line into pieces of equal length. Each runs on into the next by `overlap`, so that no seam shows. */
function cut(line: Line, resolution: number, overlap: number): Line[] {
  const ends = [0];
  for (let i = 1; i < line.length; i++)
    ends.push(ends[i - 1] + Math.hypot(line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]));
  const total = ends[ends.length - 1];
  const count = Math.min(MOST_PIECES, Math.ceil(total / resolution / PIECE_LENGTH));

  const pointAt = (length: number, before: number): number[] => {
    const share = (length - ends[before - 1]) / (ends[before] - ends[before - 1]) || 0;
    return [0, 1].map((axis) => line[before - 1][axis] * (1 - share) + line[before][axis] * share);
  };
  let first = 1;
  return Array.from({ length: count }, (_, i) => {
    const [from, to] = [(total * i) / count, Math.min(total, (total * (i + 1)) / count + overlap)];
    while (ends[first] <= from) first++;
    let last = first;
    while (ends[last] < to) last++;
    const inner = line.slice(first, last).map(([x, y]) => [x, y]);
    return [pointAt(from, first), ...inner, pointAt(to, last)];
  });
}

function gradient(layer: StyleLayer, projection: Projection): Effect {
  const colorAt = compilePaint<Color>(layer, 'line-gradient');

  return (style, stroke, { geometry }, resolution) => {
    const shape =
      style.getGeometry() ?? (geometry instanceof RenderFeature ? toGeometry(geometry) : geometry);
    const [zoom, opacity] = [styleZoom(projection, resolution), opacityOf(stroke)];

    return linesIn(Object(shape).getCoordinates()).flatMap((line) =>
      cut(line, resolution, opacity < 1 ? 0 : resolution).map((piece, i, { length }) => {
        const [red, green, blue, alpha] = colorAt({ zoom, lineProgress: (i + 0.5) / length }).rgb;
        const own = stroke.clone();
        own.setColor([red * 255, green * 255, blue * 255, alpha * opacity]);
        own.setLineDash(null);
        if (i > 0 && i < length - 1) own.setLineCap('butt');
        return new Style({
          geometry: new LineString(piece),
          stroke: own,
          zIndex: style.getZIndex(),
        });
      }),
    );
  };
}

/** Repeats an image along each edge, as high as the line is wide. */
function patternRenderer(
  { canvas: image }: LayerImage,
  width: number,
  opacity: number,
): RenderFunction {
  return (pixels, { context, pixelRatio }) => {
    const scale = (width * pixelRatio) / image.height;
    context.save();
    context.globalAlpha *= opacity;
    context.fillStyle = context.createPattern(image, 'repeat') ?? 'transparent';
    const base = context.getTransform();

    for (const line of linesIn(pixels)) {
      for (let i = 1, along = 0; i < line.length; i++) {
        const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
        const length = Math.hypot(x1 - x0, y1 - y0) / scale;
        const heading = Math.atan2(y1 - y0, x1 - x0);
        // Running on fills the outside of the next bend. A faded line would show the overlap instead.
        const [x2, y2] = (opacity === 1 && line[i + 1]) || [];
        const bend = Math.abs(Math.tan((Math.atan2(y2 - y1, x2 - x1) - heading) / 2));
        const extra = x2 === undefined ? 0 : (Math.min(1, bend) * image.height) / 2 + 1 / scale;
        context.translate(x0, y0);
        context.rotate(heading);
        context.scale(scale, scale);
        context.translate(-along, -image.height / 2);
        context.fillRect(along, 0, length + extra, image.height);
        context.setTransform(base);
        along = (along + length) % image.width;
      }
    }
    context.restore();
  };
}

function pattern(
  layer: StyleLayer,
  images: LayerImages | undefined,
  projection: Projection,
): Effect {
  const nameAt = compilePaint<object>(layer, 'line-pattern');

  return (style, stroke, input, resolution) => {
    const image = images?.get(
      String(nameAt({ zoom: styleZoom(projection, resolution) }, input) ?? ''),
    );
    if (!image) return [];

    const renderer = patternRenderer(image, stroke.getWidth() ?? 1, opacityOf(stroke));
    return [
      new Style({
        renderer,
        geometry: style.getGeometry() ?? undefined,
        zIndex: style.getZIndex(),
      }),
    ];
  };
}

/** A function that swaps the plain lines among a feature's styles for what they stand for. */
export function lineEffects(
  layers: StyleLayer[],
  images: LayerImages | undefined,
  projection: Projection,
): (
  styles: Style[] | undefined,
  input: EvaluationInput,
  resolution: number,
) => Style[] | undefined {
  const effects = layers.map((layer) => {
    if (layer.paint?.['line-pattern']) return pattern(layer, images, projection);
    return layer.paint?.['line-gradient'] ? gradient(layer, projection) : undefined;
  });
  if (!effects.some(Boolean)) return (styles) => styles;

  return (styles, input, resolution) =>
    styles?.flatMap((style) => {
      const [effect, stroke] = [effects[style.getZIndex() ?? 0], style.getStroke()];
      return effect && stroke ? effect(style, stroke, input, resolution) : style;
    });
}
