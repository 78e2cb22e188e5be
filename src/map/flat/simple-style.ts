import { asArray, type Color } from 'ol/color.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Icon from 'ol/style/Icon.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import { HIGHLIGHT, LOOK } from '../default-look.js';
import type { LayerImage, LayerImages, LayerStyle, SimpleStyle } from '../layers.js';
import type { Facts, Look } from './look.js';

/** The properties by which a feature styles itself: simplestyle, and a KML placemark's icon. */
const OWN = [
  ...['stroke', 'stroke-width', 'stroke-opacity', 'fill', 'fill-opacity', 'marker-color'],
  ...['icon', 'icon-scale', 'icon-color'],
];

/** Pixels along the longer side of an icon at scale 1, as in Google Earth. */
const ICON_SIZE = 32;

function colorOf(value: unknown): Color | undefined {
  if (typeof value !== 'string') return undefined;
  try {
    return asArray(/^([\da-f]{3}){1,2}$/i.test(value) ? `#${value}` : value);
  } catch {
    // A spreadsheet may have a column called "fill" that means something else.
    return undefined;
  }
}

function numberOf(value: unknown, most: number): number | undefined {
  const number = parseFloat(String(value));
  return number >= 0 ? Math.min(number, most) : undefined;
}

function faded([red, green, blue, alpha]: Color, opacity = 1): Color {
  return [red, green, blue, alpha * opacity];
}

function iconOf({ canvas }: LayerImage, own: Facts['properties']): Icon {
  const size = ICON_SIZE * (numberOf(own['icon-scale'], 4) ?? 1);
  const scale = size / Math.max(canvas.width, canvas.height);
  return new Icon({ img: canvas, scale, color: colorOf(own['icon-color']) });
}

/** The styles of an area, and of anything else. */
function stylesOf(style: SimpleStyle, own: Facts['properties'], icon?: LayerImage): Style[][] {
  const [color, fill] = [colorOf(style.color), colorOf(style.fill)];
  const plain = asArray(LOOK.color);
  const [ownStroke, ownFill] = [colorOf(own.stroke) ?? plain, colorOf(own.fill)];
  const ownWash = numberOf(own['fill-opacity'], 1) ?? (ownFill ? LOOK.fillOpacity : LOOK.wash);

  const stroke = color ?? faded(ownStroke, numberOf(own['stroke-opacity'], 1));
  const inside = fill ?? (color ? faded(color, LOOK.wash) : faded(ownFill ?? ownStroke, ownWash));
  const dot = fill ?? color ?? colorOf(own['marker-color']) ?? colorOf(own['icon-color']) ?? plain;
  const strokeOf = (otherwise: number): Stroke | undefined => {
    const width = style.width ?? numberOf(own['stroke-width'], 100) ?? otherwise;
    return width > 0 ? new Stroke({ color: stroke, width }) : undefined;
  };

  const area = new Style({ fill: new Fill({ color: inside }), stroke: strokeOf(LOOK.outline) });
  const other = new Style({
    stroke: strokeOf(LOOK.line),
    fill: area.getFill() ?? undefined,
    image: icon
      ? iconOf(icon, own)
      : new CircleStyle({
          radius: style.radius ?? LOOK.radius,
          fill: new Fill({ color: dot }),
          stroke: fill
            ? strokeOf(LOOK.outline)
            : new Stroke({ color: LOOK.rim, width: LOOK.outline }),
        }),
  });
  return [[area], [other]];
}

function stylesItself(properties: Facts['properties']): boolean {
  for (const name of OWN) if (properties[name] !== undefined) return true;
  return false;
}

/** `color`, `fill`, `width` and `radius`, over the features' own simplestyle properties. */
export function simpleLook(
  style: SimpleStyle,
  images?: LayerImages,
  passes?: (facts: Facts, resolution: number) => boolean,
): Look {
  const common = stylesOf(style, {});
  const known = new Map<string, Style[][]>();

  const ownStyles = (own: Facts['properties']): Style[][] => {
    const hasIcon = typeof own.icon === 'string' && !style.color && !style.fill;
    const icon = hasIcon ? images?.get(String(own.icon)) : undefined;
    const key = OWN.map((name) => own[name]).join('\n') + Boolean(icon);
    const pair = known.get(key) ?? stylesOf(style, own, icon);
    known.set(key, pair);
    return pair;
  };

  const styles: Look['styles'] = (facts, resolution) => {
    if (passes && !passes(facts, resolution)) return undefined;

    const pair = stylesItself(facts.properties) ? ownStyles(facts.properties) : common;
    return pair[facts.geometry.getType().endsWith('Polygon') ? 0 : 1];
  };
  return {
    styles,
    coats: (facts, resolution) => [{ level: 0, styles: styles(facts, resolution) ?? [] }],
  };
}

/** The style that marks a feature in a state, if the state is one to mark. */
export function highlightStyle({
  states,
  color,
}: NonNullable<LayerStyle['highlight']>): (state: Facts['state']) => Style | undefined {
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
