import { asArray } from 'ol/color.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, { type StyleFunction } from 'ol/style/Style.js';
import type { SimpleStyle } from '../layers.js';

const DEFAULT_COLOR = '#2563eb';

/** The OpenLayers style of `color`, `fill`, `width` and `radius`. */
export function simpleStyle({
  color = DEFAULT_COLOR,
  fill,
  width,
  radius = 6,
}: SimpleStyle): StyleFunction {
  const [red, green, blue, alpha] = asArray(color);
  const strokeOf = (pixels: number): Stroke | undefined =>
    pixels > 0 ? new Stroke({ color, width: pixels }) : undefined;

  const area = new Style({
    fill: new Fill({ color: fill ?? [red, green, blue, alpha * 0.2] }),
    stroke: strokeOf(width ?? 1.5),
  });
  const other = new Style({
    stroke: strokeOf(width ?? 3),
    fill: area.getFill() ?? undefined,
    image: new CircleStyle({
      radius,
      fill: new Fill({ color: fill ?? color }),
      stroke: fill ? strokeOf(width ?? 1.5) : new Stroke({ color: '#fff', width: 1.5 }),
    }),
  });
  return (feature) => (feature.getGeometry()?.getType().endsWith('Polygon') ? area : other);
}
