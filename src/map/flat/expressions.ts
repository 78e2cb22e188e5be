import {
  featureFilter,
  latest,
  normalizePropertyExpression,
  type Feature,
  type FilterSpecification,
  type StylePropertySpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { StyleLayer } from '../layers.js';
import type { Facts } from './look.js';
import { zoomOf, type Plane } from './plane.js';

const REFERENCE: Record<string, unknown> = latest;

/** MapLibre counts zoom in tiles of 512 pixels. */
export function styleZoom(plane: Plane, resolution: number): number {
  // A zoom that went through a resolution and back must not fall short of a step.
  return zoomOf(plane, resolution) - 1 + 1e-9;
}

function toFeature({ id, properties, geometry }: Facts): Feature {
  const type = geometry.getType();
  return { id, properties, type: type.endsWith('Point') ? 1 : type.endsWith('String') ? 2 : 3 };
}

export function compileFilter(
  given: unknown,
  plane: Plane,
): (facts: Facts, resolution: number) => boolean {
  // The cast is checked by the call, which throws for anything else.
  const { filter } = featureFilter(given as FilterSpecification, 'filter');
  return (facts, resolution) => filter({ zoom: styleZoom(plane, resolution) }, toFeature(facts));
}

/** A paint property, or its default, as a function. `Value` is the type that the spec gives it. */
export function compilePaint<Value>(
  { type, paint }: StyleLayer,
  name: string,
): (globals: { zoom: number; heatmapDensity?: number }, facts?: Facts) => Value {
  const spec: StylePropertySpecification = Reflect.get(Object(REFERENCE[`paint_${type}`]), name);
  const expression = normalizePropertyExpression<unknown>(
    paint?.[name] ?? spec.default,
    name,
    spec,
  );
  return (globals, facts) => expression.evaluate(globals, facts && toFeature(facts), facts?.state);
}
