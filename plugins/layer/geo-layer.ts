import {
  GeoDataElement,
  setting,
  settings,
  type PluginContext,
  type SimpleStyle,
} from '../../src/index.js';

/**
 * Lines, areas and points from a file or from GeoJSON.
 *
 * @tag geo-layer
 * @attr {string} color - The colour of lines, outlines and points.
 * @attr {string} fill - The colour inside areas. The default is a light wash of `color`.
 * @attr {number} width - The width of lines and outlines, in pixels.
 * @attr {string} attribution - The credit for the data. HTML in it is sanitised.
 */
export class GeoLayer extends GeoDataElement {
  static override properties = settings({
    color: setting.color(),
    fill: setting.color(),
    width: setting.number(0, 1000),
    attribution: setting.text(),
  });

  declare color: string | undefined;
  declare fill: string | undefined;
  declare width: number | undefined;
  declare attribution: string | undefined;

  protected override setup(context: PluginContext<this>): void {
    super.setup(context);

    const look = (): { style: SimpleStyle; attribution?: string } => ({
      style: { color: this.color, fill: this.fill, width: this.width },
      attribution: this.attribution,
    });
    const layer = context.addLayer({ data: this.store, ...look() });
    context.onChange((name) => name in GeoLayer.properties && layer.update(look()));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-layer': GeoLayer;
  }
}
