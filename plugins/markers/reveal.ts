import { boundsOf, type Position } from '../../src/geo/index.js';
import {
  sameData,
  type FeatureId,
  type MoveOptions,
  type PluginContext,
  type ViewTransform,
} from '../../src/index.js';
import { GeoMarker } from '../marker/index.js';
import { FeaturePopup, PopupAnchor } from '../popup/index.js';
import { wholeZoom, type Group } from './clusters/clusterer.js';
import type { Stage } from './clusters/stage.js';
import type { Display, Item } from './drawing/display.js';
import type { MarkersElement } from './model/markers-element.js';

/** What is on screen, as the markers' view gives it. */
interface MarkersView {
  lens(): ViewTransform;
  display(): Display | undefined;
  placeChildren(display: Display | undefined): void;
}

/** Milliseconds that the zoom into a cluster takes. */
const ZOOM_TIME = 350;

/** Pixels from the edge within which a marker does not count as in view. */
const EDGE = 40;

/** Brings markers out: by zooming into clusters, by fanning, and by opening popups. */
export class Reveal {
  readonly #context: PluginContext<MarkersElement>;
  readonly #stage: Stage;
  readonly #view: MarkersView;
  readonly #popup: FeaturePopup;
  /** The version of the index and the position that the popup last caught up with. */
  #checked = -1;
  #anchor: Position | undefined;
  /** Where the popup stands on a line or an area. */
  #onShape: PopupAnchor | undefined;

  constructor(context: PluginContext<MarkersElement>, stage: Stage, view: MarkersView) {
    this.#context = context;
    this.#stage = stage;
    this.#view = view;
    this.#popup = new FeaturePopup(context.element);
    context.signal.addEventListener('abort', () => this.#popup.close());
  }

  /** Whether the element asks for popups at all. */
  get hasPopups(): boolean {
    return this.#popup.isEnabled;
  }

  get hasPopup(): boolean {
    return this.#popup.openId !== undefined;
  }

  /** Does what a tap does. If that opened a cluster or a pile, it gives one of its members. */
  async activate(item: Item, { focus = false } = {}): Promise<number | undefined> {
    if (item.group) return this.#openCluster(item.group);
    if (this.spread(item.slot)) return item.slot;

    this.#openPopup(item, focus);
    return undefined;
  }

  /** Fans out the pile that a marker is in, unless it is alone or spread out already. */
  spread(slot: number): boolean {
    const transform = this.#view.lens();
    if (this.#stage.scene(transform).fan?.legs.has(slot)) return false;

    this.#stage.closeFan();
    this.#context.redraw();
    return this.#stage.openFan(slot, transform);
  }

  /** Resolves `false` if the marker is filtered out, or if it went or the camera was interrupted. */
  async show(id: FeatureId, options: MoveOptions): Promise<boolean> {
    const { index } = this.#stage;
    if (!index.canShow(index.store.slotOf(id))) return false;
    if (!(await this.#approach(index.store.slotOf(id), options))) return false;

    // The marker may have moved, or the data have been replaced, while the camera was under way.
    const slot = index.store.slotOf(id);
    if (this.#context.signal.aborted || !index.canShow(slot)) return false;
    this.spread(slot);

    const display = this.#view.display();
    const child = display?.sources.elements.get(slot);
    const item = display?.items().find((shown) => shown.slot === slot);
    this.#view.placeChildren(display);

    if (child instanceof GeoMarker) child.openPopup();
    else if (item) this.#openPopup(item, false);
    return item !== undefined;
  }

  /** Keeps the open popup on its marker, and closes it when the marker goes. */
  followPopup(transform: ViewTransform): void {
    const id = this.#popup.openId;
    const { index } = this.#stage;
    if (id === undefined || index.isRebuilding) return;

    const slot = index.store.slotOf(id);
    if (!index.isShown(slot)) return this.#popup.close();

    const anchor = this.#stage.anchorOf(slot, transform);
    const isStill = this.#checked === index.version && sameData(anchor, this.#anchor);
    if (!isStill) {
      const feature = index.store.readSlot(slot);
      this.#popup.update(feature, anchor ?? this.#onShape?.follow(feature));
    }
    this.#checked = index.version;
    this.#anchor = anchor;
  }

  #openPopup({ slot, pixel, box }: Item, focus: boolean): void {
    const transform = this.#view.lens();
    const feature = this.#stage.index.store.readSlot(slot);
    const anchor = this.#stage.anchorOf(slot, transform);
    const position = anchor ?? transform.unproject(pixel);

    const offset = anchor ? Math.max(0, pixel[1] - box[1]) : 0;
    if (!position) return;

    this.#popup.open(feature, position, { offset, focus });
    this.#onShape = new PopupAnchor(feature, position);
  }

  async #openCluster(group: Group): Promise<number | undefined> {
    const { clusterer, maxZoom } = this.#stage;
    const transform = this.#view.lens();
    const current = clusterer.byId(group.id, transform);
    if (!current) return undefined;

    const [member] = clusterer.membersOf(current);
    const split = clusterer.splitZoom(current, transform);
    const { camera, element } = this.#context;
    const zoom = Math.min(split ?? Infinity, Math.floor(maxZoom) + 1);
    this.#popup.close();

    // Beyond its `max-zoom` the element would vanish, so there a fan must do.
    if (split === undefined || zoom > (element.maxZoom ?? Infinity)) this.spread(member);
    else await camera.moveTo({ center: current.center, zoom }, { duration: ZOOM_TIME, user: true });
    return member;
  }

  /** Moves the camera as little as it takes to see a marker on its own. */
  async #approach(slot: number, options: MoveOptions): Promise<boolean> {
    const { camera, element } = this.#context;
    const { index, clusterer, maxZoom } = this.#stage;
    const feature = index.store.readSlot(slot);
    const [ownMin, ownMax] = index.zoomRangeOf(slot) ?? [0, 24];
    const lowest = Math.max(ownMin, element.minZoom ?? 0);
    const highest = Math.max(lowest, Math.min(ownMax, element.maxZoom ?? 24));

    const center = index.store.pointAt(slot);
    if (!center) {
      const box = boundsOf(feature);
      const limits = {
        minZoom: Math.min(24, lowest),
        maxZoom: Math.max(lowest, Math.min(18, highest)),
      };
      return box !== null && camera.fit(box, { ...options, ...limits, padding: EDGE });
    }

    // Clusters on the far side of a globe can only be worked out from there.
    if (!camera.project(center) && !(await camera.moveTo({ center }, options))) return false;

    const transform = this.#view.lens();
    let zoom = Math.min(highest, Math.max(lowest, transform.view.zoom));
    index.setZoom(zoom);
    const clear = Math.min(
      clusterer.clearZoom(slot, transform, wholeZoom(zoom)),
      Math.floor(maxZoom) + 1,
    );
    zoom = Math.min(highest, Math.max(zoom, clear));

    const isThere = zoom === transform.view.zoom && isWellInView(center, transform);
    return isThere || camera.moveTo({ center, zoom }, options);
  }
}

function isWellInView(position: Position, transform: ViewTransform): boolean {
  const pixel = transform.project(position);
  return (
    pixel !== null &&
    pixel.every((value, axis) => value > EDGE && value < transform.size[axis] - EDGE)
  );
}
