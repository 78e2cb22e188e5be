// Style layers of the MapLibre language, as values by slot.
import type { Color } from '@maplibre/maplibre-gl-style-spec';
import { columnsOf, expressionFilter, typeNumberOf } from '../../data/expression-filter.js';
import type { FeatureStates } from '../../data/feature-states.js';
import type { FeatureTable } from '../../data/feature-table.js';
import { KINDS } from '../../geo/geometry-column.js';
import type { StyleLayer } from '../../style/layer-style.js';
import { compilePaint } from '../../style/paint.js';
import type { Source, StyleSources } from './shape-style.js';

export interface SpecScope {
  table: FeatureTable;
  states: FeatureStates | undefined;
  /** As MapLibre counts it. */
  zoom: number;
}

export const usesZoom = (value: unknown): boolean =>
  /"(zoom|stops)"/.test(JSON.stringify(value) ?? '');
const usesState = (value: unknown): boolean => JSON.stringify(value)?.includes('"feature-state"');

export function filterSource(filter: unknown, { table, zoom }: SpecScope): Source {
  if (filter == null) return 1;

  const passes = expressionFilter(filter, zoom)(table.rows);
  return (slot) => Number(passes(slot));
}

/** MapLibre's colours are premultiplied already. */
const packColor = ({ r, g, b, a }: Color): number =>
  Math.round(255 * r) |
  (Math.round(255 * g) << 8) |
  (Math.round(255 * b) << 16) |
  (Math.round(255 * a) << 24);

function faded(color: number, opacity: number): number {
  const byte = (shift: number): number => Math.round(((color >>> shift) & 255) * opacity) << shift;
  return opacity >= 1 ? color : opacity > 0 ? byte(0) | byte(8) | byte(16) | byte(24) : 0;
}

/** An expression runs once for all rows, once for each text of its one column, or else for each row. */
function paintSource(layer: StyleLayer, name: string, { table, states, zoom }: SpecScope): Source {
  const given = layer.paint?.[name];
  const evaluate = compilePaint<Color | number>(layer, name);
  const globals = { zoom };
  const toNumber = (value: Color | number): number =>
    typeof value === 'number' ? value || 0 : packColor(value);

  const whole = (slot: number, state?: object): number => {
    const type = typeNumberOf(KINDS[table.geometries.kinds[slot]] ?? '');
    return toNumber(
      evaluate(
        globals,
        { id: table.idAtSlot(slot), type, properties: table.propertiesAt(slot) },
        state,
      ),
    );
  };
  const only = (properties: Record<string, unknown>): number =>
    toNumber(evaluate(globals, { type: 3, properties }));

  const [first, ...others] = columnsOf(given)?.filter((column) => table.column(column)) ?? ['', ''];
  const column = first === undefined ? undefined : table.column(first);
  const plain: Source =
    others.length > 0
      ? whole
      : (column?.mapper((value) => only(value === undefined ? {} : { [first]: value })) ??
        only({}));
  if (!states || !usesState(given)) return plain;

  return (slot) => {
    const state = states.size > 0 ? states.get(table.idAtSlot(slot)) : undefined;
    if (state) return whole(slot, state);
    return typeof plain === 'number' ? plain : plain(slot);
  };
}

/** `layers` has at most one of each type, in the order fill, line, circle, and one filter for all. */
export function specSources(layers: StyleLayer[], scope: SpecScope): StyleSources {
  const [fill, line, circle] = ['fill', 'line', 'circle'].map((type) =>
    layers.find((layer) => layer.type === type),
  );
  const size = (layer: StyleLayer | undefined, name: string): Source =>
    layer ? paintSource(layer, name, scope) : 0;

  const color = (
    layer: StyleLayer | undefined,
    name: string,
    opacityName = name.replace('color', 'opacity'),
  ): Source => {
    const [plain, opacity] = [size(layer, name), size(layer, opacityName)];
    if (opacity === 1) return plain;
    if (typeof plain === 'number' && typeof opacity === 'number') return faded(plain, opacity);
    return (slot) =>
      faded(
        typeof plain === 'number' ? plain : plain(slot),
        typeof opacity === 'number' ? opacity : opacity(slot),
      );
  };

  // Areas have no seams here, so a fill needs no outline unless it names one.
  const hasOutline =
    fill?.paint?.['fill-outline-color'] !== undefined && fill.paint['fill-antialias'] !== false;
  return {
    shown: filterSource(layers[0]?.filter, scope),
    fill: color(fill, 'fill-color'),
    stroke: color(line, 'line-color'),
    outline:
      line || !hasOutline
        ? color(line, 'line-color')
        : color(fill, 'fill-outline-color', 'fill-opacity'),
    lineWidth: size(line, 'line-width'),
    outlineWidth: line || !hasOutline ? size(line, 'line-width') : 0.5,
    dot: color(circle, 'circle-color'),
    rim: color(circle, 'circle-stroke-color'),
    rimWidth: size(circle, 'circle-stroke-width'),
    radius: size(circle, 'circle-radius'),
    isLayered: fill !== undefined && layers.length > 1,
    usesZoom: usesZoom(layers),
    usesState: usesState(layers),
  };
}
