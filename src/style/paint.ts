import {
  latest,
  normalizePropertyExpression,
  type Feature,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { StyleLayer } from './layer-style.js';

const REFERENCE: Record<string, unknown> = latest;

/** A paint property, or its default, as a function. `Value` is the type that the spec gives it. */
export function compilePaint<Value>(
  { type, paint }: StyleLayer,
  name: string,
): (
  globals: { zoom: number; heatmapDensity?: number; lineProgress?: number },
  feature?: Feature,
  state?: object,
) => Value {
  const spec: StylePropertySpecification = Reflect.get(Object(REFERENCE[`paint_${type}`]), name);
  const expression = normalizePropertyExpression<unknown>(
    paint?.[name] ?? spec.default,
    name,
    spec,
  );
  return (globals, feature, state) => expression.evaluate(globals, feature, state);
}
