import type { Feature } from 'geojson';
import type {
  ColumnStyle,
  Frame,
  PluginContext,
  TableChange,
  ViewTransform,
} from '../../src/index.js';
import type { ChildMarkers } from './child-markers.js';
import { isInRange } from './clusters/marker-index.js';
import type { Stage } from './clusters/stage.js';
import { Display, type DisplaySources, type Item } from './drawing/display.js';
import { Images } from './drawing/images.js';
import { LastFrame } from './drawing/last-frame.js';
import { Painter } from './drawing/painter.js';
import { SpriteBatch } from './drawing/sprite-batch.js';
import { StyleCache } from './drawing/style-cache.js';
import { FocusList } from './focus-list.js';
import type { MarkersElement } from './model/markers-element.js';
import { styleOf } from './model/style.js';
import { Reveal } from './reveal.js';

/** One run of `<geo-markers>` on a map: its layer, its buttons, and what taps and keys do. */
export class MarkersView {
  readonly reveal: Reveal;

  readonly #context: PluginContext<MarkersElement>;
  readonly #stage: Stage;
  readonly #children: ChildMarkers;
  readonly #sources: DisplaySources;
  readonly #focusList: FocusList;
  readonly #batch = new SpriteBatch();
  readonly #lastFrame = new LastFrame();
  /** What each feature that was handed to the map stands for. */
  readonly #hits = new WeakMap<Feature, Item>();
  #display: Display | undefined;

  constructor(
    context: PluginContext<MarkersElement>,
    stage: Stage,
    children: ChildMarkers,
    columns: ColumnStyle,
  ) {
    const { element } = context;
    const { index } = stage;
    const images = new Images(context);
    const styles = new StyleCache(index, images, styleOf(element), columns);

    this.#context = context;
    this.#stage = stage;
    this.#children = children;
    this.#sources = { index, images, styles, clusterStyle: element, elements: children.bySlot };
    this.reveal = new Reveal(context, stage, this);
    this.#focusList = new FocusList(context, element.renderRoot, {
      display: () => this.display(),
      activate: (item) => void this.#activateByKey(item),
      turnFan: () => this.#turnFan(),
    });

    const layer = context.addLayer({
      attribution: index.store.credit,
      draw: (canvas, frame) => this.#draw(canvas, frame),
      // The old markers stay while new ones are indexed, so that the map does not flash empty.
      isUnchanged: () => index.isRebuilding,
      featuresAt: (pixel, tolerance) =>
        (this.display()?.itemsAt(pixel, tolerance) ?? []).map((item) => this.#featureOf(item)),
    });
    const crediting = index.store.changes.subscribe(
      ({ reset }) => reset && layer.update({ attribution: index.store.credit }),
    );
    context.signal.addEventListener('abort', () => crediting.unsubscribe());
    this.#listen();

    const restyle = (): void => {
      const { size } = columns;
      stage.sizeOf = size && ((slot) => size.valueOf(index.store.column(size.column)?.get(slot)));
      this.restyle();
      context.redraw();
    };
    const following = columns.changes.subscribe(restyle);
    context.signal.addEventListener('abort', () => following.unsubscribe());
    restyle();
  }

  /** The transform of the camera as it is now, which may be ahead of the last frame. */
  lens(): ViewTransform {
    return this.#context.camera.getLens();
  }

  /** What shows through a transform, or `undefined` if the element is hidden there. */
  display(transform = this.lens()): Display | undefined {
    const { hidden, minZoom = 0, maxZoom = Infinity } = this.#context.element;
    if (hidden || !isInRange([minZoom, maxZoom], transform.view.zoom)) return undefined;

    const scene = this.#stage.scene(transform);
    this.#sources.styles.prepare(transform.view.bearing, devicePixelRatio);
    if (this.#display?.scene !== scene) this.#display = new Display(scene, this.#sources);
    return this.#display;
  }

  follow(change: TableChange): void {
    this.#sources.styles.follow(change);
    // A small collection has been indexed by then.
    if (change.reset)
      queueMicrotask(() => this.#stage.index.isRebuilding && this.#lastFrame.keep());
    this.#context.redraw();
  }

  refiltered(): void {
    if (this.#stage.index.isRebuilding) this.#lastFrame.keep();
    this.#context.redraw();
  }

  restyle(): void {
    this.#sources.styles.restyle(styleOf(this.#context.element));
    this.#display = undefined;
  }

  /** Shows the child elements that are in no cluster, and hides the others. */
  placeChildren(display: Display | undefined): void {
    const { bySlot, all } = this.#children;
    const unplaced = new Set(all);

    for (const slot of display && bySlot.size > 0 ? display.scene.slots : []) {
      const child = bySlot.get(slot);
      if (!display || !child || !unplaced.delete(child)) continue;

      const { transform, fan } = display.scene;
      const leg = fan?.legs.get(slot);
      child.standAt((leg && transform.unproject(leg)) ?? undefined);
    }
    for (const child of unplaced) child.standAt(null);
  }

  #listen(): void {
    const context = this.#context;
    const { element: target, signal } = context;

    context.addInteraction({
      type: 'tap',
      target,
      stopPropagation: false,
      // The map offers every marker under the pointer in turn, and only the topmost is meant.
      filter: ({ feature, pixel, pointerType }) =>
        context.map.featuresAt(pixel, { tolerance: pointerType === 'touch' ? 12 : 3 })[0]?.feature
          .id === feature?.id,
      handler: ({ feature }) => {
        const item = feature && this.#hits.get(feature);
        if (item) void this.reveal.activate(item);
      },
    });
    context.addInteraction({
      type: 'hover',
      target,
      stopPropagation: false,
      cursor: 'pointer',
      handler() {},
    });

    context.on('geo-tap').subscribe(({ pixel, layer }) => {
      if (layer && target.contains(layer)) return this.#fanChild(layer);

      if (this.display()?.isOnHub(pixel, 6)) this.#turnFan();
      else if (this.#stage.closeFan()) context.redraw();
    });
    context.map.addEventListener('keydown', (event) => this.#escape(event), {
      signal,
      capture: true,
    });

    // No frame is drawn outside the element's zoom range, where its children must hide too.
    const hideIfOutOfRange = (): void => {
      if (this.#children.bySlot.size > 0 && !this.display()) this.placeChildren(undefined);
    };
    context.on('geo-moveend').subscribe(hideIfOutOfRange);
    context.onChange(hideIfOutOfRange);
  }

  #draw(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const display = this.display(frame);
    if (!display) return;

    if (this.#stage.index.isRebuilding) {
      this.#lastFrame.paint(canvas, frame);
    } else {
      new Painter(display, this.#batch).paint(canvas, frame, this.#context.map.dark);
      this.#lastFrame.note(this.#stage.index.store.size > 0 ? canvas : undefined, frame);
    }
    this.placeChildren(display);
    this.reveal.followPopup(frame);
    this.#focusList.schedule(display, frame.moving);
  }

  #featureOf(item: Item): Feature {
    const { group, slot } = item;
    const feature: Feature = group
      ? {
          type: 'Feature',
          id: group.id,
          properties: { cluster: true, count: group.count },
          geometry: { type: 'Point', coordinates: [...group.center] },
        }
      : this.#stage.index.store.readSlot(slot);
    this.#hits.set(feature, item);
    return feature;
  }

  /** A child element handles its own tap, and may be hiding others. */
  #fanChild(element: HTMLElement): void {
    for (const [slot, child] of this.#children.bySlot) {
      if (child === element) this.reveal.spread(slot);
    }
  }

  #turnFan(): void {
    this.#stage.turnFan();
    this.#context.redraw();
  }

  /** Escape closes a popup first, and then the fan. */
  #escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || this.reveal.hasPopup || !this.#stage.closeFan()) return;

    event.preventDefault();
    this.#context.redraw();
  }

  async #activateByKey(item: Item): Promise<void> {
    const member = await this.reveal.activate(item, { focus: true });
    if (member === undefined || this.#context.signal.aborted) return;

    // The button of a cluster goes when it opens, so the focus passes to one of its members.
    this.placeChildren(this.display());
    this.#focusList.focus(member);
    this.#children.bySlot.get(member)?.focus({ preventScroll: true });
  }
}
