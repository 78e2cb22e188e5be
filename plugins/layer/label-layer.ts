import type { DescribedLayer, FeatureTable, LayerHandle, PluginContext } from '../../src/index.js';

/** The texts of `label-by`, as a layer of their own above the features. */
export class LabelLayer {
  readonly #context: PluginContext;
  readonly #table: FeatureTable;
  #layer: LayerHandle<DescribedLayer> | undefined;
  #shown: [column?: string, filter?: unknown] = [];

  constructor(context: PluginContext, table: FeatureTable) {
    this.#context = context;
    this.#table = table;
    context.on('geo-scheme').subscribe(() => this.show(...this.#shown));
  }

  /** `filter` is the layer's own. With no column there are no labels. */
  show(column?: string, filter?: unknown): void {
    this.#shown = [column, filter];
    if (column === undefined) {
      this.#layer?.remove();
      this.#layer = undefined;
      return;
    }

    const isPoint = ['in', 'Point', ['geometry-type']];
    const [color, halo] = this.#context.map.dark ? ['#f3f5f8', '#1a1f27'] : ['#1f2937', '#fff'];
    const layout = {
      'text-field': ['to-string', ['get', column]],
      'text-font': ['sans-serif'],
      'text-size': 12,
      'text-anchor': ['case', isPoint, 'top', 'center'],
      'text-offset': ['case', isPoint, ['literal', [0, 0.7]], ['literal', [0, 0]]],
    };
    const paint = { 'text-color': color, 'text-halo-color': halo, 'text-halo-width': 1.25 };
    const style = {
      layers: [{ id: 'labels', type: 'symbol', layout, paint, ...(filter != null && { filter }) }],
    };

    if (this.#layer) this.#layer.update({ style });
    else
      this.#layer = this.#context.addLayer({
        data: this.#table,
        style,
        fit: false,
        interactive: false,
      });
  }
}
