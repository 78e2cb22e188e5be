import type { Feature } from '@maplibre/maplibre-gl-style-spec';
import {
  compileFilter as compileExpressionFilter,
  typeNumberOf,
} from '../../data/expression-filter.js';
import type { StyleLayer } from '../../style/layer-style.js';
import { compilePaint as compileSpecPaint } from '../../style/paint.js';
import { zoomOf, type Projection } from './projection.js';
import type { EvaluationInput } from './style-evaluator.js';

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

export function compilePaint<Value>(
  layer: StyleLayer,
  name: string,
): (
  globals: { zoom: number; heatmapDensity?: number; lineProgress?: number },
  input?: EvaluationInput,
) => Value {
  const evaluate = compileSpecPaint<Value>(layer, name);
  return (globals, input) => evaluate(globals, input && toFeature(input), input?.state);
}
