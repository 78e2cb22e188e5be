// Filters in the MapLibre style language. It is large, so this file loads when a page first needs it.
import {
  convertFilter,
  featureFilter,
  type FilterSpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type { Geometry, Position } from 'geojson';
import { GeoError, messageOf, quote } from '../base/error.js';
import type { FeatureId } from '../formats/id-column.js';
import { KINDS } from '../geo/geometry-column.js';
import { mercatorX, mercatorY } from '../geo/mercator.js';
import type { RowFilter } from './filters.js';

/** What a filter may ask of a feature. */
export interface FilterInput {
  id: FeatureId | undefined;
  properties: Record<string, unknown>;
  /** The GeoJSON type of its geometry. */
  type: string;
  /** In degrees. It is asked for by `within` and `distance` alone. */
  geometry(): Geometry | null;
}

/** `within` and `distance` want positions in a tile. Counted from this one, a unit is two centimetres. */
const TILE = { z: 18, x: 0, y: 0 };
const WORLD_SIZE = 8192 * 2 ** TILE.z;

function linesOf(geometry: Geometry | null): Position[][] {
  if (!geometry) return [];
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(linesOf);
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  if (geometry.type === 'MultiPoint') return geometry.coordinates.map((point) => [point]);
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : geometry.coordinates;
}

const linesInTile = (geometry: Geometry | null): { x: number; y: number }[][] =>
  linesOf(geometry).map((line) =>
    line.map(([longitude, latitude]) => ({
      x: Math.round(mercatorX(longitude) * WORLD_SIZE),
      y: Math.round(mercatorY(latitude) * WORLD_SIZE),
    })),
  );

/** The number by which the style language knows a type of geometry. */
export function typeNumberOf(type: string): 1 | 2 | 3 {
  return type.endsWith('Point') ? 1 : type.endsWith('String') ? 2 : 3;
}

/** Throws `invalid-expression` for anything that is no filter. `undefined` passes everything. */
export function compileFilter(given: unknown): (input: FilterInput, zoom: number) => boolean {
  try {
    // The cast is checked by the call, which throws for anything else.
    const { filter, needGeometry } = featureFilter(given as FilterSpecification, 'filter');
    return ({ id, properties, type, geometry }: FilterInput, zoom: number): boolean => {
      const lines = needGeometry ? linesInTile(geometry()) : undefined;
      return filter(
        { zoom },
        { id, properties, type: typeNumberOf(type), geometry: lines },
        Object(TILE),
      );
    };
  } catch (cause) {
    const message = `The filter ${quote(JSON.stringify(given))} is not valid: ${messageOf(cause)}`;
    throw new GeoError('invalid-expression', message, { cause });
  }
}

/** Operators that read more of a feature than a property whose name they are given. */
const WIDE_OPERATORS = new Set(['id', 'geometry-type', 'properties', 'within', 'distance']);

/** The properties that an expression reads, or `undefined` if it may read anything else of a feature. */
export function columnsOf(expression: unknown): string[] | undefined {
  const names = new Set<string>();

  const isNarrow = (value: unknown): boolean => {
    if (!Array.isArray(value))
      return typeof value !== 'object' || value === null || !('property' in value);
    if (value[0] === 'literal') return true;
    if ((value[0] !== 'get' && value[0] !== 'has') || value.length > 2)
      return !WIDE_OPERATORS.has(value[0]) && value.every(isNarrow);
    return typeof value[1] === 'string' && Boolean(names.add(value[1]));
  };
  return isNarrow(expression) ? [...names] : undefined;
}

/** A filter for the rows of a table. One that reads a single column runs once for each of its texts. */
export function expressionFilter(given: unknown, zoom = 0): RowFilter {
  const test = compileFilter(given);
  // The cast holds because the filter has compiled.
  const columns = columnsOf(convertFilter(given as FilterSpecification));
  const sole = columns?.length === 1 ? columns[0] : undefined;

  return (rows) => {
    const { batch } = rows;
    const column = sole === undefined ? undefined : batch.column(sole);
    if (sole !== undefined && column) {
      const input = { id: undefined, type: '', geometry: () => null };
      return column.mapper((value) =>
        test({ ...input, properties: value === undefined ? {} : { [sole]: value } }, zoom),
      );
    }

    return (slot) =>
      test(
        {
          id: rows.idAt(slot),
          properties: batch.propertiesAt(slot),
          type: KINDS[batch.geometries.kinds[slot]] ?? '',
          geometry: () => batch.geometries.get(slot),
        },
        zoom,
      );
  };
}
