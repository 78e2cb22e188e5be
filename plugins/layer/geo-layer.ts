import {
  COLUMN_STYLE_SETTINGS,
  ColumnStyle,
  expected,
  GeoError,
  setting,
  settings,
  type ColumnStyleSettings,
  type DescribedLayer,
  type DrawnFeature,
  type FeatureFilter,
  type FeatureId,
  type FeatureQuery,
  type LayerStyle,
  type LegendDescription,
  type LegendEntry,
  type PluginContext,
} from '../../src/index.js';
import { showBlankAreas } from './blank-areas.js';
import { Icons } from './icons.js';
import { LabelLayer } from './label-layer.js';
import { Reactions } from './reactions.js';
import { sourceChanges, SourceElement } from './source-element.js';

const TYPES = ['auto', 'fill', 'line', 'circle', 'symbol', 'heatmap', 'fill-extrusion'] as const;

const toProperties = (value: unknown): Record<string, unknown> =>
  value?.constructor === Object ? Object(value) : expected('a JSON object');

/** The settings that become style layers. */
const STYLE = {
  type: setting.choice(...TYPES),
  paint: setting.json(toProperties),
  layout: setting.json(toProperties),
  filter: setting.json((value) =>
    Array.isArray(value) || typeof value === 'boolean' ? value : expected('a JSON array'),
  ),
  color: setting.color(),
  fill: setting.color(),
  width: setting.number(0, 1000),
};

/**
 * Lines, areas and points from a file, from GeoJSON, from vector tiles or from another element.
 * A `<template>` child gives them a popup.
 *
 * @tag geo-layer
 * @attr {string} color - The colour of lines, outlines and points.
 * @attr {string} fill - The colour inside areas. The default is a light wash of `color`.
 * @attr {number} width - The width of lines and outlines, in pixels.
 
 * @attr {string} source-layer - The layer of the vector tiles to draw.
 * @attr {'auto'|'fill'|'line'|'circle'|'symbol'|'heatmap'|'fill-extrusion'} type - The MapLibre layer type. `auto` goes by the names in `paint` and `layout`: `fill-color` beside `line-color` draws both.
 * @attr {string} paint - JSON: MapLibre paint properties. `["zoom"]` is the map's zoom, which is one more than MapLibre's.
 * @attr {string} layout - JSON: MapLibre layout properties.
 * @attr {string} filter - JSON: a MapLibre filter.
 * @attr {string} before - The id of the basemap's style layer to go under. While there is none, it keeps its place in the document. Its property is `beforeLayer`.
 * @attr {boolean} popup - Shows a tapped feature's properties as a table, if there is no template.
 * @attr {string} tooltip - A property to show on hover, or text with `{property}` in it.
 * @attr {boolean} hover - Highlights the feature under the pointer, and sets its state `hover`.
 * @attr {'single'|'multiple'} selectable - A tap highlights a feature, and sets its state `selected`. `multiple` toggles each.
 * @attr {string} highlight-color - The colour of those highlights.
 * @attr {string} color-by - The column that colours the features. Text gets a colour for each value, and numbers get classes.
 * @attr {string} colors - The name of a scheme, colours with spaces between them, or JSON from value to colour.
 * @attr {string} breaks - `natural` (the default), `quantile`, `equal`, `continuous`, or the inner limits, like `10 20 50`.
 * @attr {number} classes - How many classes numbers get. The default is 5.
 * @attr {string} size-by - The column to which a circle's area, or a line's width, is proportional.
 * @attr {string} label-by - The column whose text is written beside each feature, where there is room.
 * @fires geo-legend - `getLegend()` has other classes.
 */
export class GeoLayer extends SourceElement {
  static override properties = settings({
    ...STYLE,
    ...COLUMN_STYLE_SETTINGS,

    sourceLayer: setting.text(),
    // The property `before` would hide the method that every element has.
    beforeLayer: { ...setting.text(), attribute: 'before' },
    popup: setting.flag(),
    tooltip: setting.text(),
    hover: setting.flag(),
    selectable: {
      initial: false,
      parse: (value) =>
        setting.flag().parse(value) &&
        setting
          .choice('single', 'multiple')
          .parse(String(value).replace(/^(true|selectable)$/, '')),
    },
    highlightColor: setting.color('#f59e0b'),
  });

  declare color: string | undefined;
  declare fill: string | undefined;
  declare width: number | undefined;

  declare sourceLayer: string | undefined;
  /** The attribute `before`, whose own name every element has for a method. */
  declare beforeLayer: string | undefined;
  declare type: (typeof TYPES)[number];
  declare paint: Record<string, unknown> | undefined;
  declare layout: Record<string, unknown> | undefined;
  declare filter: unknown;
  declare popup: boolean;
  declare tooltip: string | undefined;
  declare hover: boolean;
  declare selectable: false | 'single' | 'multiple';
  declare highlightColor: string;
  declare colorBy: string | undefined;
  declare colors: ColumnStyleSettings['colors'];
  declare breaks: ColumnStyleSettings['breaks'];
  declare classes: number | undefined;
  declare sizeBy: string | undefined;
  declare labelBy: string | undefined;

  readonly #columns: ColumnStyle = new ColumnStyle(this);

  /** The last style that was valid, and the filter in it as it was given. */
  #checked: { style: LayerStyle; filter?: FeatureFilter } = { style: { layers: [] } };
  #checking: Promise<void> | undefined;
  #sourceProblem: string | undefined;

  /** The classes of `color-by`, as `{label, color, count}`: the lowest first, and no data last. */
  getLegend(): LegendEntry[] {
    return this.#columns.entries();
  }

  /** All that `<geo-legend>` shows of it. */
  describeLegend(): LegendDescription | undefined {
    return this.#columns.describe('dot', this.fill ?? this.color ?? '#2563eb');
  }

  /** `getSelected`, by the name that `<geo-draw>` has for it. */
  getSelectedIds(): FeatureId[] {
    return this.getSelected();
  }

  /** Copies of the features that pass its `filter` and the query, once they have loaded. */
  override async queryFeatures(query: FeatureQuery = {}): Promise<DrawnFeature[]> {
    await this.whenSettled();
    return this.findFeatures(query, this.#checked.filter);
  }

  protected override get defaultSourceLayer(): string | undefined {
    return this.sourceLayer ?? super.defaultSourceLayer;
  }

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);

    const reactions = new Reactions(context);
    const images = new Icons(context, () => ({
      src: this.holder.src,
      ownHosts: Reflect.get(this.holder, 'ownHosts'),
      layout: JSON.stringify([this.layout, this.paint]),
    }));
    const layer = context.addLayer({ data: this.store, images, fit: false });
    const labels = new LabelLayer(context, this.store);
    let data: DescribedLayer['data'] = this.store;
    const following = this.store.changes.subscribe(() => reactions.follow());
    following.add(this.store.filters.changes.subscribe(() => reactions.follow()));

    const show = (): void => {
      const next = this.vector?.tiles ?? this.store;
      if (next !== data) layer.update({ data: (data = next) });
      layer.update(this.#describe());
      labels.show(
        this.#columns.label,
        this.#checked.style.filter ?? this.#checked.style.layers?.[0]?.filter,
      );
      this.#checkSource(context);
    };
    following.add(this.store.selection.modes.subscribe(show));
    following.add(this.#columns.changes.subscribe(() => this.#checkStyle(context, show)));
    this.#columns.start(context);
    showBlankAreas(context, this.store, this.#columns);

    const sources = sourceChanges.subscribe(
      (changed) => (this.source || changed === this) && show(),
    );
    context.onChange((name) => {
      if (name in STYLE) this.#checkStyle(context, show);
      else if (name in GeoLayer.properties) show();
      if (['hover', 'tooltip', 'selectable', 'popup', 'hidden'].includes(name)) reactions.update();
    });
    this.#checkStyle(context, show);
    show();

    // A parser adds the template after the element has been set up.
    const children = new MutationObserver((records) => {
      const nodes = records.flatMap(({ addedNodes, removedNodes }) => [
        ...addedNodes,
        ...removedNodes,
      ]);
      if (nodes.some((node) => node instanceof HTMLTemplateElement)) reactions.update();
    });
    children.observe(this, { childList: true });
    reactions.update();

    return () => {
      children.disconnect();
      sources.unsubscribe();
      following.unsubscribe();
    };
  }

  #describe(): Partial<DescribedLayer> {
    const { color, fill, width, vector, holder } = this;
    const { states, selection } = this.store;
    const attribution = holder instanceof SourceElement ? holder.attribution : undefined;
    const sourceLayers =
      vector && (this.sourceLayer ? [this.sourceLayer] : (vector.layerNames ?? []));
    const { filter, layers } = this.#checked.style;

    // A state that the paint uses needs no other highlight.
    const own = JSON.stringify(layers ?? []);
    // Labels and a heatmap have no shape that could show what is selected elsewhere.
    const hasShapes = !layers || layers.some(({ type }) => type !== 'symbol' && type !== 'heatmap');
    const marked = (['hover', 'selected'] as const).filter(
      (state) =>
        (state === 'hover'
          ? this.hover || (selection.marksHover && hasShapes)
          : this.selectable || (selection.isUsed && hasShapes)) &&
        !own.includes(`["feature-state","${state}"]`),
    );
    const inSources = layers?.flatMap(
      (layer) =>
        sourceLayers?.map((name) => ({
          ...layer,
          id: `${layer.id}/${name}`,
          'source-layer': name,
        })) ?? layer,
    );

    return {
      style: {
        color,
        fill,
        width,
        colorBy: this.#columns.color,
        sizeBy: this.#columns.size,
        filter,
        sourceLayers,
        layers: inSources,
        highlight: { states: marked, color: this.highlightColor },
      },
      state: states,
      before: this.beforeLayer,
      attribution: [vector?.attribution, attribution, this.attribution].flatMap(
        (item) => item ?? [],
      ),
    };
  }

  /** Shows the style once it is known to be valid. A simple look needs no expression code. */
  #checkStyle(context: PluginContext, show: () => void): void {
    const { type, paint, layout, filter, color, fill, width } = this;
    context.withdraw('style');

    if (type === 'auto' && !paint && !layout && filter === undefined) {
      this.#checking = undefined;
      this.#checked = { style: {} };
      return show();
    }

    const checking: Promise<void> = import('./layer-specs.js')
      .then(({ toStyle }) => {
        if (this.#checking !== checking) return;
        this.#checked = {
          style: toStyle({
            type,
            paint,
            layout,
            filter,
            color,
            fill,
            width,
            colorBy: this.#columns.color,
            sizeBy: this.#columns.size,
          }),
          // The cast holds because the style was found to be valid.
          filter: filter as FeatureFilter | undefined,
        };
        show();
      })
      .catch((error) => context.report(error, 'style'));
    this.#checking = checking;
    this.waitFor(checking);
  }

  #checkSource(context: PluginContext): void {
    const problem = (): string | undefined => {
      const { vector, sourceLayer } = this;
      const names = vector?.layerNames;
      if (vector && (this.colorBy || this.sizeBy || this.labelBy))
        return 'color-by, size-by and label-by need all the features, which vector tiles never give. Use paint and layout.';
      if (vector && !names && !sourceLayer) return 'These vector tiles need a source-layer.';
      if (!sourceLayer || !names || names.includes(sourceLayer)) return undefined;
      return `The tiles have no layer "${sourceLayer}". They have ${names.join(', ')}.`;
    };
    const found = problem();
    if (found === this.#sourceProblem) return;

    this.#sourceProblem = found;
    if (!found) return context.withdraw('source layer');

    // The right name may be set later in the same task.
    const later = new Promise((resolve) => setTimeout(resolve));
    this.waitFor(
      later.then(
        () =>
          found === problem() &&
          context.report(new GeoError('invalid-source', `<geo-layer>: ${found}`), 'source layer'),
      ),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-layer': GeoLayer;
  }
}
