import {
  latest,
  normalizePropertyExpression,
  type Feature,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import {
  compileFilter as compileExpressionFilter,
  typeNumberOf,
} from '../../data/expression-filter.js';
import type { StyleLayer } from '../../style/layer-style.js';
import { zoomOf, type Projection } from './projection.js';
import type { EvaluationInput } from './style-evaluator.js';

const REFERENCE: Record<string, unknown> = latest;

/** MapLibre counts zoom in tiles of 512 pixels. */
export function styleZoom(projection: Projection, resolution: number): number {
  // A zoom that went through a resolution and back must not fall short of a step.
  return zoomOf(projection, resolution) - 1 + 1e-9;
}

function toFeature({ id, properties, geometry }: EvaluationInput): Feature {
  return { id, properties, type: typeNumberOf(geometry.getType()) };
}

export function compileFilter(
  given: unknown,
  projection: Projection,
): (input: EvaluationInput, resolution: number) => boolean {
  const filter = compileExpressionFilter(given);
  return ({ id, properties, geometry, inDegrees }: EvaluationInput, resolution: number): boolean =>
    filter(
      { id, properties, type: geometry.getType(), geometry: inDegrees },
      styleZoom(projection, resolution),
    );
}

/** A paint property, or its default, as a function. `Value` is the type that the spec gives it. */
export function compilePaint<Value>(
  { type, paint }: StyleLayer,
  name: string,
): (globals: { zoom: number; heatmapDensity?: number }, input?: EvaluationInput) => Value {
  const spec: StylePropertySpecification = Reflect.get(Object(REFERENCE[`paint_${type}`]), name);
  const expression = normalizePropertyExpression<unknown>(
    paint?.[name] ?? spec.default,
    name,
    spec,
  );
  return (globals, input) => expression.evaluate(globals, input && toFeature(input), input?.state);
}
