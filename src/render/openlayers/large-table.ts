// A table that is too large for OpenLayers to draw, on the flat map. This file loads when there is one.
import type BaseLayer from 'ol/layer/Base.js';
import type { Frame } from '../../camera/view.js';
import type { StyleLayer } from '../../style/layer-style.js';
import { SimpleStyleRules } from '../../style/simple-style.js';
import type { DescribedLayer, StackedLayer } from '../layers.js';
import { ShapeLayer } from '../shapes/shape-layer.js';
import type { Source, StyleSources } from '../shapes/shape-style.js';
import { simpleSources } from '../shapes/simple-sources.js';
import { parseColor } from './colors.js';
import { canvasRenderer } from './layer-renderer.js';
import type { ProjectedTable } from './projected-table.js';
import { TableShapes } from './table-shapes.js';

/** MapLibre counts zoom in tiles of 512 pixels, and a zoom must not fall short of a step. */
const toStyleZoom = (zoom: number): number => zoom - 1 + 1e-9;

export class LargeTable {
  readonly ol: BaseLayer;
  readonly shapes: ShapeLayer;
  readonly #projected: ProjectedTable;

  constructor(layer: StackedLayer, projected: ProjectedTable, frame: () => Frame) {
    this.#projected = projected;
    this.shapes = new ShapeLayer(new TableShapes(projected), {
      redraw: () => this.ol.changed(),
      fail: layer.fail,
    });
    this.ol = canvasRenderer(
      Object.create(layer, { definition: { value: this.shapes } }),
      frame,
    ).ol;
  }

  /** Which features may have a label. A filter that depends on the zoom is left to OpenLayers. */
  async labelFilter(filter: unknown): Promise<(slot: number) => boolean> {
    const { table } = this.#projected;
    const spec = filter == null ? undefined : await import('../shapes/spec-sources.js');
    if (!spec || spec.usesZoom(filter)) return () => true;

    let known: { rows: unknown; shown: Source } | undefined;
    return (slot) => {
      if (known?.rows !== table.rows)
        known = {
          rows: table.rows,
          shown: spec.filterSource(filter, { table, states: undefined, zoom: 0 }),
        };
      return typeof known.shown === 'number' || known.shown(slot) > 0;
    };
  }

  /** `layers` are those of the style that draw shapes. There are none in the simple style. */
  async restyle(
    { style = {}, state: states }: DescribedLayer,
    layers: StyleLayer[] | undefined,
  ): Promise<void> {
    const { table } = this.#projected;
    const spec =
      layers || style.filter != null ? await import('../shapes/spec-sources.js') : undefined;

    const sourcesAt = (zoom: number): StyleSources => {
      const scope = { table, states, zoom: toStyleZoom(zoom) };
      if (spec && layers) return spec.specSources(layers, scope);

      const shown = spec?.filterSource(style.filter, scope) ?? 1;
      const sources = simpleSources(table, new SimpleStyleRules(style, parseColor), shown);
      return {
        ...sources,
        isSorted: Boolean(style.sizeBy),
        hasSoftOutlines: Boolean(style.colorBy) && style.color === undefined,
        usesZoom: spec?.usesZoom(style.filter) ?? false,
      };
    };
    this.shapes.setStyle(sourcesAt, states);
  }
}
