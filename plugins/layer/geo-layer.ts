import { Subscription } from 'rxjs';
import {
  elementById,
  expected,
  GeoError,
  setting,
  settings,
  type DescribedLayer,
  type DrawnFeature,
  type FeatureId,
  type LayerStyle,
  type PluginContext,
} from '../../src/index.js';
import { Icons } from './icons.js';
import { Reactions } from './reactions.js';
import { SourceElement, sourceChanges, type FeatureQuery } from './source-element.js';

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
 * Lines, areas and points from a file, from GeoJSON, from vector tiles or from a `<geo-source>`.
 * A `<template>` child gives them a popup.
 *
 * @tag geo-layer
 * @attr {string} color - The colour of lines, outlines and points.
 * @attr {string} fill - The colour inside areas. The default is a light wash of `color`.
 * @attr {number} width - The width of lines and outlines, in pixels.
 * @attr {string} source - The id of the `<geo-source>` to draw, instead of data of its own. Its methods then act on the source.
 * @attr {string} source-layer - The layer of the vector tiles to draw.
 * @attr {'auto'|'fill'|'line'|'circle'|'symbol'|'heatmap'|'fill-extrusion'} type - The MapLibre layer type. `auto` goes by the names in `paint` and `layout`.
 * @attr {string} paint - JSON: MapLibre paint properties. `["zoom"]` is the map's zoom.
 * @attr {string} layout - JSON: MapLibre layout properties.
 * @attr {string} filter - JSON: a MapLibre filter.
 * @attr {string} before - The id of the basemap's style layer to go under. Its property is `beforeLayer`.
 * @attr {boolean} popup - Shows a tapped feature's properties as a table, if there is no template.
 * @attr {string} tooltip - A property to show on hover, or text with `{property}` in it.
 * @attr {boolean} hover - Highlights the feature under the pointer, and sets its state `hover`.
 * @attr {'single'|'multiple'} selectable - A tap highlights a feature, and sets its state `selected`.
 * @attr {string} highlight-color - The colour of those highlights.
 * @fires geo-select - A tap changed the selection: `{ids, feature}`.
 */
export class GeoLayer extends SourceElement {
  static override properties = settings({
    ...STYLE,
    source: setting.text(),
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
  declare source: string | undefined;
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

  /** The last style that was valid, and the filter in it as it was given. */
  #checked: { style: LayerStyle; filter?: unknown } = { style: { layers: [] } };
  #checking: Promise<void> | undefined;
  #sourceProblem: string | undefined;

  /** The ids of the features whose state `selected` is on. */
  getSelected(): FeatureId[] {
    const name = this.defaultSourceLayer;
    return this.holder.states
      .all()
      .filter(({ state, sourceLayer }) => state.selected && (!name || sourceLayer === name))
      .map(({ id }) => id);
  }

  /** `getSelected`, by the name that `<geo-draw>` has for it. */
  getSelectedIds(): FeatureId[] {
    return this.getSelected();
  }

  /** Copies of the features that pass its `filter` and the query, once they have loaded. */
  override async queryFeatures(query: FeatureQuery = {}): Promise<DrawnFeature[]> {
    await this.updateComplete;
    await this.#checking;
    return this.findFeatures(query, this.#checked.filter);
  }

  protected override get holder(): SourceElement {
    const named = this.source && elementById(this, this.source);
    return named instanceof SourceElement ? named : this;
  }

  protected override get defaultSourceLayer(): string | undefined {
    return this.sourceLayer ?? super.defaultSourceLayer;
  }

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);

    const reactions = new Reactions(context);
    const images = new Icons(context, () => ({
      src: this.holder.src,
      ownHosts: this.holder.ownHosts,
      layout: JSON.stringify([this.layout, this.paint]),
    }));
    const layer = context.addLayer({ data: this.store, images, fit: false });
    let data: DescribedLayer['data'] = this.store;
    let following = new Subscription();

    const show = (): void => {
      const { holder } = this;

      // States that were set before the source was there move to it.
      if (holder !== this) {
        for (const { id, state, sourceLayer } of this.states.all())
          holder.states.set(id, state, sourceLayer);
        this.states.remove();
      }

      const next = holder.vector?.tiles ?? holder.store;
      if (next !== data) layer.update({ data: (data = next) });
      layer.update(this.#describe(holder));

      following.unsubscribe();
      following = holder.store.changes.subscribe(() =>
        reactions.follow((id) => holder.store.get(id)),
      );
      this.#checkSource(context);
    };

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

  #describe({ vector, states, attribution }: SourceElement): Partial<DescribedLayer> {
    const { color, fill, width } = this;
    const sourceLayers =
      vector && (this.sourceLayer ? [this.sourceLayer] : (vector.layerNames ?? []));
    const { filter, layers } = this.#checked.style;

    // A state that the paint uses needs no other highlight.
    const own = JSON.stringify(layers ?? []);
    const marked = (['hover', 'selected'] as const).filter(
      (state) =>
        (state === 'hover' ? this.hover : this.selectable) &&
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
          style: toStyle({ type, paint, layout, filter, color, fill, width }),
          filter,
        };
        show();
      })
      .catch((error) => context.report(error, 'style'));
    this.#checking = checking;
    this.waitFor(checking);
  }

  #checkSource(context: PluginContext): void {
    const problem = (): string | undefined => {
      const { holder, source, sourceLayer } = this;
      const names = holder.vector?.layerNames;
      if (source && holder === this) return `No <geo-source> has the id "${source}".`;
      if (holder.vector && !names && !sourceLayer) return 'These vector tiles need a source-layer.';
      if (!sourceLayer || !names || names.includes(sourceLayer)) return undefined;
      return `The tiles have no layer "${sourceLayer}". They have ${names.join(', ')}.`;
    };
    const found = problem();
    if (found === this.#sourceProblem) return;

    this.#sourceProblem = found;
    if (!found) return context.withdraw('source');

    // The source may come later in the page, or later in the same task.
    const event = document.readyState === 'loading' ? 'DOMContentLoaded' : undefined;
    const later = new Promise((resolve) =>
      event ? document.addEventListener(event, resolve) : setTimeout(resolve),
    );
    this.waitFor(
      later.then(
        () =>
          found === problem() &&
          context.report(new GeoError('invalid-source', `<geo-layer>: ${found}`), 'source'),
      ),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-layer': GeoLayer;
  }

  interface GeoEventMap {
    /** `feature` is the one that was tapped, if any. */
    'geo-select': { ids: FeatureId[]; feature?: DrawnFeature };
  }
}
