import { asArray, type Color } from 'ol/color.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Icon from 'ol/style/Icon.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import { HIGHLIGHT } from '../../style/defaults.js';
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
): Style[][] {
  const { fill, stroke, outlineWidth, lineWidth, dot, rim, rimWidth, radius } = rules.resolve(
    (name) => own[name],
  );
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
    [new Style({ fill: inside, stroke: strokeOf(stroke, outlineWidth) })],
    [new Style({ fill: inside, stroke: strokeOf(stroke, lineWidth), image })],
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
  const known = new Map<string, Style[][]>();

  const ownStyles = (own: EvaluationInput['properties']): Style[][] => {
    const hasIcon = typeof own.icon === 'string' && !style.color && !style.fill;
    const icon = hasIcon ? images?.get(String(own.icon)) : undefined;
    const key = OWN.map((name) => own[name]).join('\n') + Boolean(icon);
    const pair = known.get(key) ?? stylesOf(rules, own, icon);
    known.set(key, pair);
    return pair;
  };

  const styles: StyleEvaluator['styles'] = (input, resolution) => {
    if (passes && !passes(input, resolution)) return undefined;

    const pair = stylesItself(input.properties) ? ownStyles(input.properties) : common;
    return pair[input.geometry.getType().endsWith('Polygon') ? 0 : 1];
  };
  return {
    styles,
    resolve: (input, resolution) => [{ level: 0, styles: styles(input, resolution) ?? [] }],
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
