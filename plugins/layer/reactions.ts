import { boundsOf, positionOn } from '../../src/geo/index.js';
import {
  theme,
  type DrawnFeature,
  type FeatureId,
  type Handle,
  type InteractionEvent,
  type OverlayHandle,
  type PluginContext,
  type Position,
} from '../../src/index.js';
import { FeaturePopup, fillText, PopupAnchor } from '../popup/index.js';
import type { SourceElement } from './source-element.js';

interface ReactiveLayer extends SourceElement {
  popup: boolean;
  tooltip: string | undefined;
  hover: boolean;
  selectable: false | 'single' | 'multiple';
}

const TOOLTIP_STYLE = `
  z-index: 4; width: max-content; max-width: 240px; padding: 3px 8px; border-radius: 6px;
  transform: translate(-50%, calc(-100% - 12px)); pointer-events: none;
  background: ${theme.panel}; color: ${theme.text}; font: ${theme.font}; box-shadow: ${theme.shadow}`;

/** Pixels. A shape that is smaller is zoomed in on when it is asked for. */
const SMALLEST_SEEN = 12;

const all = new WeakMap<HTMLElement, Reactions>();

/** What a layer does with no script: its highlight, selection, tooltip and popup. */
export class Reactions {
  readonly #context: PluginContext<ReactiveLayer>;
  readonly #layer: ReactiveLayer;
  readonly #popup: FeaturePopup;
  readonly #tip = document.createElement('div');
  #overlay: OverlayHandle | undefined;
  #hovering: Handle | undefined;
  #hovered: DrawnFeature | undefined;
  #anchor: PopupAnchor | undefined;

  constructor(context: PluginContext<ReactiveLayer>) {
    this.#context = context;
    this.#layer = context.element;
    this.#popup = new FeaturePopup(this.#layer);
    all.set(this.#layer, this);

    this.#tip.style.cssText = TOOLTIP_STYLE;
    this.#tip.role = 'tooltip';
    this.#tip.dir = 'auto';
    this.#tip.part.add('tooltip');

    context.on('geo-tap').subscribe(({ feature, layer, pixel, position, captured }) => {
      // A label or an outline that does nothing lets the tap through to what it lies on.
      const takesTap = (element: HTMLElement): boolean => {
        const reactions = all.get(element);
        return !reactions || reactions.#takesTaps;
      };
      if (captured || !this.#takesTaps) return;

      const hit =
        !layer || takesTap(layer)
          ? { feature, layer }
          : context.map.featuresAt(pixel).find((other) => takesTap(other.layer));
      this.#tap(hit?.layer === this.#layer ? hit.feature : undefined, position, !hit?.layer);
    });
    this.#layer.store.selection.addRevealer(
      {
        isShown: () => !this.#layer.hidden,
        hasPopups: () => this.#popup.isEnabled,
        reveal: (id) => this.#reveal(id),
      },
      context.signal,
    );
    context.on('geo-move').subscribe(() => this.#overlay?.moveTo(null));
    context.signal.addEventListener('abort', () => {
      this.#popup.close();
      this.#setHovered(undefined);
    });
  }

  get #isClickable(): boolean {
    return this.#popup.isEnabled || Boolean(this.#layer.selectable);
  }

  get #takesTaps(): boolean {
    return this.#isClickable || Boolean(this.#layer.tooltip);
  }

  /** Catches up with the layer's attributes. A layer that needs no hover pays for none. */
  update(): void {
    const { hover, tooltip, hidden } = this.#layer;
    this.#hovering?.remove();
    this.#setHovered(undefined);
    this.#overlay?.moveTo(null);
    if (hidden || !this.#popup.isEnabled) this.#popup.close();
    if (!hover && !tooltip && !this.#isClickable) return;

    this.#hovering = this.#context.addInteraction({
      type: 'hover',
      target: this.#layer,
      passive: true,
      cursor: this.#isClickable ? 'pointer' : undefined,
      handler: (event) => this.#hover(event),
    });
  }

  /** Keeps the open popup true to its feature. */
  follow(): void {
    const { openId } = this.#popup;
    const { store, vector } = this.#layer;
    if (openId === undefined || vector) return;

    const slot = store.slotOf(openId);
    if (!store.isShown(slot)) return this.#popup.close();

    const feature = store.readSlot(slot);
    this.#popup.update(feature, this.#anchor?.follow(feature));
  }

  /** Moves the camera as little as it takes to see a feature, and opens its popup. */
  async #reveal(id: FeatureId): Promise<void> {
    const { camera, signal } = this.#context;
    const { store } = this.#layer;
    const box = boundsOf(store.get(id) ?? { type: 'GeometryCollection', geometries: [] });
    const position = box && positionOn(store.geometryAt(store.slotOf(id)));
    if (!box || !position) return;

    const [start, end] = [camera.project([box[0], box[1]]), camera.project([box[2], box[3]])];
    const isPoint = box[0] === box[2] && box[1] === box[3];
    const isTiny =
      !isPoint && start && end && Math.hypot(end[0] - start[0], end[1] - start[1]) < SMALLEST_SEEN;
    const isInView = [
      [box[0], box[1]],
      [box[2], box[3]],
    ].every((corner) => camera.isVisible(corner, { margin: 16 }));
    const options = { duration: 350, padding: 60, maxZoom: isTiny ? 18 : camera.getView().zoom };
    if ((isTiny || !isInView) && !(await camera.fit(box, options))) return;

    const feature = signal.aborted ? undefined : store.get(id);
    if (feature && this.#popup.open(feature, position, { offset: isPoint ? 8 : 0 }))
      this.#anchor = new PopupAnchor(feature, position);
  }

  #hover({ phase, feature, position }: InteractionEvent): void {
    const shown = phase === 'leave' ? undefined : feature;
    if (phase !== 'move' || !this.#hovered) this.#setHovered(this.#layer.hover ? shown : undefined);
    this.#showTip(shown, position);
  }

  #setHovered(feature: DrawnFeature | undefined): void {
    if (this.#hovered) this.#layer.removeFeatureState(this.#hovered, 'hover');
    this.#hovered = feature?.id === undefined ? undefined : feature;
    if (this.#hovered) this.#layer.setFeatureState(this.#hovered, { hover: true });
  }

  #showTip(feature: DrawnFeature | undefined, position: Position): void {
    const { tooltip } = this.#layer;
    const text =
      feature && tooltip
        ? fillText(tooltip.includes('{') ? tooltip : `{${tooltip}}`, feature, {
            element: this.#layer,
          }).trim()
        : '';
    if (text) this.#overlay ??= this.#context.addOverlay({ element: this.#tip, position: null });
    if (text !== this.#tip.textContent) this.#tip.textContent = text;
    this.#overlay?.moveTo(text ? position : null);
  }

  #tap(feature: DrawnFeature | undefined, position: Position, isOnNothing: boolean): void {
    const anchor = feature?.geometry?.type === 'Point' ? feature.geometry.coordinates : undefined;
    const isOpen =
      feature && this.#popup.open(feature, anchor ?? position, { offset: anchor ? 8 : 0 });

    if (isOpen) this.#anchor = new PopupAnchor(feature, anchor ?? position);

    // A finger cannot hover, so a tap shows the tooltip too.
    this.#showTip(isOpen ? undefined : feature, position);
    if (feature?.id !== undefined || isOnNothing) this.#select(feature);
  }

  #select(feature: DrawnFeature | undefined): void {
    const layer = this.#layer;
    if (!layer.selectable) return;

    const wasSelected = feature && layer.getFeatureState(feature).selected;
    if (!feature && (layer.selectable === 'multiple' || layer.getSelected().length === 0)) return;

    if (layer.selectable === 'single') layer.removeFeatureState(undefined, 'selected');
    if (wasSelected) layer.removeFeatureState(feature, 'selected');
    else if (feature) layer.setFeatureState(feature, { selected: true });
    layer.store.selection.announce({
      origin: layer,
      feature,
      sourceLayer: Reflect.get(layer, 'sourceLayer'),
    });
  }
}
