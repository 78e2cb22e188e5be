import { GeoDataElement, setting, settings, type PluginContext } from '../../src/index.js';
import { FeaturePopup } from '../popup/index.js';

/**
 * Markers from a file or from GeoJSON. A `<template>` child gives them a popup.
 *
 * @tag geo-markers
 * @attr {string} color - The colour of the markers.
 * @attr {boolean} popup - Shows a marker's properties as a table, if there is no template.
 */
export class GeoMarkers extends GeoDataElement {
  static override properties = settings({ color: setting.color('#e5484d'), popup: setting.flag() });

  declare color: string;
  declare popup: boolean;

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);

    const popup = new FeaturePopup(this);
    const layer = context.addLayer({ data: this.store, style: { color: this.color, radius: 7 } });
    context.onChange(
      (name) => name === 'color' && layer.update({ style: { color: this.color, radius: 7 } }),
    );
    context.addInteraction({
      type: 'tap',
      target: this,
      stopPropagation: false,
      handler({ feature, position }) {
        const anchor = feature?.geometry.type === 'Point' ? feature.geometry.coordinates : position;
        if (feature) popup.open(feature, anchor, { offset: 8 });
      },
    });
    return () => popup.close();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-markers': GeoMarkers;
  }
}
