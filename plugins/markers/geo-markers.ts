import type { Feature } from 'geojson';
import type { PropertyDeclarations } from 'lit';
import type { Subscription } from 'rxjs';
import { wrapLongitude, type Position } from '../../src/geo/index.js';
import {
  COLUMN_STYLE_SETTINGS,
  ColumnStyle,
  controlStyles,
  GeoError,
  GeoPlugin,
  quote,
  runAtOnce,
  runInSlices,
  setting,
  settings,
  type ColumnStyleSettings,
  type FeatureId,
  type FeatureQuery,
  type LegendDescription,
  type LegendEntry,
  type MoveOptions,
  type PluginContext,
  type StoredFeature,
  type ViewTransform,
} from '../../src/index.js';
import type { GeoMarker } from '../marker/index.js';
import { ChildMarkers } from './child-markers.js';
import type { Group } from './clusters/clusterer.js';
import { MarkerIndex, type MarkerFilter } from './clusters/marker-index.js';
import { Stage } from './clusters/stage.js';
import { focusListStyles } from './focus-list.js';
import { MarkerCollection } from './marker-collection.js';
import { MarkersView } from './markers-view.js';
import { CLUSTER_SETTINGS, type ClusterStyle } from './model/cluster-style.js';
import { STYLE_SETTINGS } from './model/style.js';

/** Markers that are drawn as one. A marker on its own has its own id, and a count of 1. */
export interface Cluster {
  id: FeatureId;
  center: Position;
  count: number;
}

/** Up to this many markers are indexed in one go, so that new data never shows an empty frame. */
const MOST_AT_ONCE = 30_000;

/**
 * Markers from a file, from GeoJSON or from `<geo-marker>` children, clustered. A `<template>`
 * child gives them a popup. A marker overrides a style with a property of the attribute's name.
 *
 * @tag geo-markers
 * @attr {string} label - The name of the collection.
 * @attr {boolean} popup - Shows a marker's properties as a table, if there is no template.
 * @attr {string} color - The colour of built-in icons, and of lines and areas. Its property is `marker-color`.
 * @attr {string} icon - `pin` (the default), `dot`, `arrow`, or the address of an image. One that cannot be loaded is reported, and drawn as a pin.
 * @attr {string} own-hosts - Hosts, besides the page's and the file's, from which icons that `src` names may load.
 * @attr {string} icon-size - The icon's longer side, like `24` or `6mm`.
 * @attr {number} icon-scale - A factor on the icon's size.
 * @attr {string} icon-anchor - The point of the icon that is on the position, as shares of its width and height. It is `0.5 1` for the pin, and otherwise `0.5 0.5`.
 * @attr {number} icon-rotation - Degrees clockwise from north, drawn in steps of 3°. Without it, icons stay upright.
 * @attr {string} stroke - The inner colour of lines. The default is `color`.
 * @attr {string} stroke-width - The inner width of lines. The default is 3.
 * @attr {number} stroke-opacity - The opacity of lines, from 0 to 1.
 * @attr {string} stroke-texture - The address of an image that repeats along lines.
 * @attr {string} outline - The outer colour of lines. The default is white.
 * @attr {string} outline-width - How far it shows on each side. The default is 1.
 * @attr {boolean} arrows - Shows the direction of polylines.
 * @attr {string} arrow-color - The inner colour of the arrows. The default is white.
 * @attr {string} arrow-outline - Their outer colour. The default is that of the line.
 * @attr {string} fill - The colour inside polygons. The default is a light wash of the line's.
 * @attr {number} fill-opacity - Its opacity, from 0 to 1.
 * @attr {string} fill-texture - The address of an image that tiles polygons.
 * @attr {boolean} labels - Writes each marker's `name`, `Name`, `title` or `label` property, unless it would touch another label or a cluster.
 * @attr {'below'|'above'|'center'|'fit'} label-position - `fit` scales the text to the icon.
 * @attr {string} label-color - The colour of labels.
 * @attr {string} label-size - Their size. The default is 12.
 * @attr {boolean} no-cluster - Draws every marker on its own.
 * @attr {number} cluster-radius - Pixels within which markers merge. The default is 60.
 * @attr {number} cluster-max-zoom - The highest whole zoom that has clusters.
 * @attr {string} cluster-thresholds - The counts at which the medium and the high tier begin. The default is `10 100`.
 * @attr {string} cluster-colors - One colour, or one for each tier.
 * @attr {string} cluster-icons - The address of one image, or of one for each tier.
 * @attr {string} cluster-sizes - One size, or one for each tier. The default is `34 40 48`. A bubble shrinks to `cluster-radius`, but not below 24 pixels, so with a smaller radius bubbles can overlap.
 * @attr {boolean} no-cluster-labels - Leaves out the counts.
 * @attr {'center'|'above'|'below'|'fit'|'top-right'} cluster-label-position - Where the count goes.
 * @attr {string} cluster-label-color - The colour of the count.
 * @attr {string} cluster-label-size - Its size. The default is 12.
 * @attr {string} color-by - The column that colours the features. Text gets a colour for each value, and numbers get classes.
 * @attr {string} colors - The name of a scheme, colours with spaces between them, or JSON from value to colour.
 * @attr {string} breaks - `natural` (the default), `quantile`, `equal`, `continuous`, or the inner limits, like `10 20 50`.
 * @attr {number} classes - How many classes numbers get. The default is 5.
 * @attr {string} size-by - The column to which a circle's area, or a line's width, is proportional.
 * @attr {string} label-by - The column whose text is written beside each feature, where there is room.
 * @fires geo-legend - `getLegend()` has other classes.
 * @slot -  `<geo-marker>` members, a `<template>` for popups, and inline data.
 */
export class GeoMarkers extends MarkerCollection {
  static override styles = [GeoPlugin.styles, controlStyles, focusListStyles];

  static override properties: PropertyDeclarations = settings({
    ...CLUSTER_SETTINGS,
    ...COLUMN_STYLE_SETTINGS,
    popup: setting.flag(),
    ownHosts: setting.text(),
    filter: setting.callback(),
  });

  declare popup: boolean;
  declare ownHosts: string | undefined;
  /** Only markers for which it returns true are drawn and counted. It must not change them. Assign a new function to apply it again. */
  declare filter: MarkerFilter | undefined;
  declare noCluster: boolean;
  declare clusterRadius: number;
  declare clusterMaxZoom: number | undefined;
  declare clusterThresholds: number[];
  declare clusterColors: string[];
  declare clusterIcons: string[] | undefined;
  declare clusterSizes: number[];
  declare noClusterLabels: boolean;
  declare clusterLabelPosition: ClusterStyle['clusterLabelPosition'];
  declare clusterLabelColor: string | undefined;
  declare clusterLabelSize: number;
  declare colorBy: string | undefined;
  declare colors: ColumnStyleSettings['colors'];
  declare breaks: ColumnStyleSettings['breaks'];
  declare classes: number | undefined;
  declare sizeBy: string | undefined;
  declare labelBy: string | undefined;

  readonly #columns: ColumnStyle = new ColumnStyle(this);

  #stage = new Stage(new MarkerIndex(this.store));
  #children = new ChildMarkers(this, this.store);
  #view: MarkersView | undefined;
  #following: Subscription | undefined;

  constructor() {
    super();
    this.#follow();
  }

  /** The classes of `color-by`, as `{label, color, count}`: the lowest first, and no data last. */
  getLegend(): LegendEntry[] {
    return this.#columns.entries();
  }

  /** All that `<geo-legend>` shows of it. */
  describeLegend(): LegendDescription | undefined {
    return this.#columns.describe(this.icon === 'pin' ? 'pin' : 'dot', this.color);
  }

  /** All that is drawn in view, as `{id, center, count}`. A marker on its own has its own id and a count of 1. With no map there is none. */
  getClusters(): Cluster[] {
    const transform = this.#currentTransform();
    const items = (transform && this.#view?.display(transform)?.items()) ?? [];

    return items.flatMap(({ group, slot }) => {
      if (group) return toCluster(group);
      return transform ? this.#alone(slot, transform) : [];
    });
  }

  /** The ids of a cluster's markers, in the collection's order. */
  getClusterMembers(id: FeatureId): FeatureId[] {
    return this.#stage.index.inOrder(this.#membersOf(id)).map((slot) => this.store.idAtSlot(slot));
  }

  /** The id of a cluster's first marker in the collection's order. */
  getClusterHead(id: FeatureId): FeatureId {
    const { store } = this;
    return store.idAtSlot(
      this.#membersOf(id).reduce((a, b) => (store.rankOf(b) < store.rankOf(a) ? b : a)),
    );
  }

  /** The `{id, center, count}` that a marker is in at this zoom, in view or not. One that is not shown has none. */
  getClusterOf(markerId: FeatureId): Cluster | undefined {
    const transform = this.#currentTransform();
    const slot = this.store.slotOf(markerId);
    if (!transform || !this.#stage.index.isShown(slot)) return undefined;

    const stage = this.#stage;
    const isFanned = stage.scene(transform).fan?.legs.has(slot);
    const group =
      stage.isClustered(transform) && !isFanned && stage.clusterer.groupOf(slot, transform);
    return group && group.count > 1 ? toCluster(group) : this.#alone(slot, transform);
  }

  /**
   * Moves the camera until a marker shows on its own, fans it out if others share its spot, and
   * opens its popup. It takes `duration`. Resolves `false` if the marker is filtered out or the move was interrupted.
   */
  async show(id: FeatureId, options: MoveOptions = {}): Promise<boolean> {
    // A page may well ask before its file has arrived.
    if (!this.has(id) || !this.#view) await (this.map ?? this.closest('geo-map'))?.whenIdle();
    this.read(id);
    this.#currentTransform();

    if (this.#view) return this.#view.reveal.show(id, options);
    throw new GeoError('no-map', 'show() needs a map. Put <geo-markers> inside a <geo-map>.');
  }

  /** Copies of the markers that pass `filter`, the named filters and the query, once they have loaded. */
  override queryFeatures(query: FeatureQuery = {}): Promise<Feature[]> {
    return this.findFeatures(query, this.filter && this.#guarded(this.filter));
  }

  /** @internal A child calls this when it comes, changes or goes. */
  markerChanged(child: GeoMarker): void {
    this.#children.update(child);
    this.context?.redraw();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.#following) {
      this.storeChanged();
      this.restart();
    }
    this.#children.adopt();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();

    // Another element's table must not keep this one alive.
    queueMicrotask(() => {
      if (this.isConnected || this.holder === this) return;
      this.#following?.unsubscribe();
      this.#following = undefined;
      this.#children.release();
    });
  }

  protected override storeChanged(): void {
    this.#children.release();
    this.#view = undefined;
    this.#stage = new Stage(new MarkerIndex(this.store));
    this.#children = new ChildMarkers(this, this.store);
    this.#follow();

    this.#stage.index.follow({ reset: true });
    this.#applyClusterSettings();
    this.#applyFilter();
    this.#children.adopt();
  }

  protected override setup(context: PluginContext<this>): () => void {
    super.setup(context);
    this.#view = new MarkersView(context, this.#stage, this.#children, this.#columns);
    this.#columns.start(context);
    this.store.selection.addRevealer(
      {
        isShown: () => !this.hidden,
        hasPopups: () => this.#view?.reveal.hasPopups ?? false,
        reveal: (id) => this.show(id, { duration: 350 }),
      },
      context.signal,
    );

    return () => {
      this.#view = undefined;
      this.#stage.closeFan();
    };
  }

  protected override settingChanged(name: string): void {
    super.settingChanged(name);
    if (name in STYLE_SETTINGS) this.#view?.restyle();

    if (name in CLUSTER_SETTINGS) this.#applyClusterSettings();
    if (name === 'filter') this.#applyFilter();
  }

  #follow(): void {
    const { store } = this;
    const { index } = this.#stage;

    this.#following?.unsubscribe();
    this.#following = store.changes.subscribe((change) => {
      index.follow(change);
      this.#view?.follow(change);
      this.#children.follow(change);
      if (change.reset) this.#catchUp();
    });
    this.#following.add(
      store.filters.changes.subscribe(() => {
        index.refilter();
        this.#catchUp();
        this.#view?.refiltered();
      }),
    );
    this.#following.add(store.states.changes.subscribe(() => this.context?.redraw()));
  }

  #applyClusterSettings(): void {
    this.#stage.maxZoom = this.noCluster ? -1 : (this.clusterMaxZoom ?? Infinity);
    this.#stage.clusterer.radius = this.clusterRadius;
    this.#stage.clusterer.gap = Math.max(...this.clusterSizes) + 2;
  }

  #applyFilter(): void {
    this.withdraw('filter-failed');
    this.#stage.index.setFilter(this.filter && this.#guarded(this.filter));
    this.#catchUp();
  }

  /** A filter that throws is reported once, and the markers that it throws for stay. */
  #guarded(filter: MarkerFilter): MarkerFilter {
    let isReported = false;

    return (feature: StoredFeature) => {
      try {
        return filter(feature);
      } catch (cause) {
        const message = `The filter of <geo-markers> failed on ${quote(feature.id)}: ${cause}`;
        if (!isReported) this.report(new GeoError('filter-failed', message, { cause }));
        return (isReported = true);
      }
    };
  }

  #catchUp(): void {
    const work = this.#stage.index.catchUp();
    if (this.store.slotCount <= MOST_AT_ONCE) runAtOnce(work);
    else this.waitFor(runInSlices(work).then(() => this.context?.redraw()));
  }

  /** Finishes all work that is under way, so that answers are those of the next frame. */
  #currentTransform(): ViewTransform | undefined {
    this.settle();
    runAtOnce(this.#stage.index.catchUp());

    const transform = this.#view?.lens();
    if (transform) this.#stage.index.setZoom(transform.view.zoom);
    return transform;
  }

  #alone(slot: number, transform: ViewTransform): Cluster {
    const [west = 0, south = 0, east = 0, north = 0] = this.#stage.index.shapes.get(slot) ?? [];
    const middle = [
      wrapLongitude((west + east + (east < west ? 360 : 0)) / 2),
      (south + north) / 2,
    ];
    const center = this.#stage.anchorOf(slot, transform) ?? middle;
    return { id: this.store.idAtSlot(slot), center: [...center], count: 1 };
  }

  #membersOf(id: FeatureId): number[] {
    const transform = this.#currentTransform();
    if (this.store.has(id)) return [this.store.slotOf(id)];

    const { clusterer } = this.#stage;
    const group = transform && clusterer.byId(id, transform);
    if (group) return clusterer.membersOf(group);

    const message = `There is no cluster ${quote(id)}. Ids change with the data: ask getClusters() again.`;
    throw new GeoError('unknown-id', message);
  }
}

function toCluster({ id, center, count }: Group): Cluster {
  return { id, center: [...center], count };
}

declare global {
  interface HTMLElementTagNameMap {
    'geo-markers': GeoMarkers;
  }
}
