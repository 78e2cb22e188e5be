import { asArray, type Color } from 'ol/color.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Icon from 'ol/style/Icon.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import { HIGHLIGHT, radiusFor, widthFor } from '../../style/defaults.js';
import type { LayerStyle, SimpleStyle } from '../../style/layer-style.js';
import {
  SIMPLE_STYLE_PROPERTIES,
  simpleStyleColor,
  simpleStyleNumber,
  SimpleStyleRules,
  type Rgba,
} from '../../style/simple-style.js';
import type { LayerImage, LayerImages } from '../layers.js';
import { parseColor } from './colors.js';
import type { EvaluationInput, StyleEvaluator } from './style-evaluator.js';

/** The properties by which a feature styles itself: simplestyle, and a KML placemark's icon. */
const OWN = [...SIMPLE_STYLE_PROPERTIES, 'icon', 'icon-scale'];

/** More than any radius and width together. */
const ABOVE_AREAS = 1000;

/** Pixels along the longer side of an icon at scale 1, as in Google Earth. */
const ICON_SIZE = 32;

function faded([red, green, blue, alpha]: Color, opacity = 1): Color {
  return [red, green, blue, alpha * opacity];
}

function iconOf({ canvas }: LayerImage, own: EvaluationInput['properties']): Icon {
  const size = ICON_SIZE * (simpleStyleNumber(own['icon-scale'], 4) ?? 1);
  const scale = size / Math.max(canvas.width, canvas.height);
  const tint = parseColor(simpleStyleColor(own['icon-color']) ?? '');
  return new Icon({ img: canvas, scale, color: tint && [...tint] });
}

/** The styles of an area, and of anything else. */
function stylesOf(
  rules: SimpleStyleRules,
  own: EvaluationInput['properties'],
  icon?: LayerImage,
  isSized = false,
): Style[][] {
  const { fill, stroke, outline, outlineWidth, lineWidth, dot, rim, rimWidth, radius } =
    rules.resolve((name) => own[name]);
  const strokeOf = (color: Rgba, width: number): Stroke | undefined =>
    width > 0 ? new Stroke({ color: [...color], width }) : undefined;

  const inside = new Fill({ color: [...fill] });
  const image = icon
    ? iconOf(icon, own)
    : new CircleStyle({
        radius,
        fill: new Fill({ color: [...dot] }),
        stroke: strokeOf(rim, rimWidth),
      });
  return [
    [new Style({ fill: inside, stroke: strokeOf(outline, outlineWidth) })],
    [
      new Style({
        fill: inside,
        stroke: strokeOf(stroke, lineWidth),
        image,
        zIndex: isSized ? ABOVE_AREAS - radius - lineWidth : undefined,
      }),
    ],
  ];
}

function stylesItself(properties: EvaluationInput['properties']): boolean {
  for (const name of OWN) if (properties[name] !== undefined) return true;
  return false;
}

/** `color`, `fill`, `width` and `radius`, over the features' own simplestyle properties. */
export function simpleEvaluator(
  style: SimpleStyle,
  images?: LayerImages,
  passes?: (input: EvaluationInput, resolution: number) => boolean,
): StyleEvaluator {
  const rules = new SimpleStyleRules(style, parseColor);
  const common = stylesOf(rules, {});
  const { colorBy, sizeBy } = style;
  const isByColumn = Boolean(colorBy ?? sizeBy);
  const byColumn = (own: EvaluationInput['properties']): string => {
    const share = sizeBy?.valueOf(own[sizeBy.column]) ?? 0;
    return `${colorBy?.valueOf(own[colorBy.column])} ${radiusFor(share)} ${widthFor(share)}`;
  };
  const known = new Map<string, Style[][]>();

  const ownStyles = (own: EvaluationInput['properties']): Style[][] => {
    const hasIcon = typeof own.icon === 'string' && !style.color && !style.fill && !isByColumn;
    const icon = hasIcon ? images?.get(String(own.icon)) : undefined;
    const key = OWN.map((name) => own[name]).join('\n') + Boolean(icon) + byColumn(own);
    const pair = known.get(key) ?? stylesOf(rules, own, icon, Boolean(sizeBy));
    known.set(key, pair);
    return pair;
  };

  const styles: StyleEvaluator['styles'] = (input, resolution) => {
    if (passes && !passes(input, resolution)) return undefined;

    const pair =
      isByColumn || stylesItself(input.properties) ? ownStyles(input.properties) : common;
    return pair[input.geometry.getType().endsWith('Polygon') ? 0 : 1];
  };
  return {
    styles,
    resolve(input, resolution) {
      const drawn = styles(input, resolution) ?? [];
      // Small circles lie on large ones, and all of them on areas.
      const zIndex = drawn[0]?.getZIndex();
      return [{ level: zIndex ?? 0, styles: drawn }];
    },
  };
}

/** The style that marks a feature in a state, if the state is one to mark. */
export function highlightStyle({
  states,
  color,
}: NonNullable<LayerStyle['highlight']>): (state: EvaluationInput['state']) => Style | undefined {
  const marks = (['selected', 'hover'] as const)
    .filter((name) => states.includes(name))
    .map((name) => {
      const { wash, width, radius } = HIGHLIGHT[name];
      const fill = new Fill({ color: faded(asArray(color), wash) });
      const stroke = new Stroke({ color, width });
      const image = new CircleStyle({ radius, fill, stroke });
      return { name, style: new Style({ fill, stroke, image }) };
    });
  return (state) => marks.find(({ name }) => state?.[name])?.style;
}
