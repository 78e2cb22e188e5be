import type { Feature } from 'geojson';
import type { Handle } from '../base/handle.js';
import type { Pixel, Size, ViewTransform } from '../camera/view.js';
import type { Position } from '../geo/position.js';
import { layoutParent } from '../input/document-order.js';
import type { Hit } from '../input/hit.js';
import type { Gesture } from '../input/pointer-stream.js';
import { isShownAt, type LayerOptions } from './layers.js';
import { isInRegion } from './region.js';

/** HTML that stays at a position. The map sets its `translate`; place the rest with `transform`. */
export interface Overlay {
  /** An element in the plugin's own DOM. One with no parent is put into the map. */
  element: HTMLElement;
  /** `null` hides it. */
  position: Position | null;
  /** Makes the overlay a target of interactions, and part of `featuresAt`. */
  feature?(): Feature;
  /** Draws the overlay for `toBlob()`, which cannot draw HTML. */
  paint?(canvas: CanvasRenderingContext2D, pixel: Pixel): void;
  /** The width and the height that `fit` leaves free for it, centred above its position. */
  room?(): Size;
}

export interface OverlayHandle extends Handle {
  /** In answer to the pointer, it takes the copy of the world that the pointer is on. */
  moveTo(position: Position | null): void;
  /** Where it shows, which may be on another copy of the world than `project` gives. */
  getPixel(): Pixel | null;
}

interface Entry extends Overlay {
  owner: HTMLElement;
  options(): LayerOptions;
  /** Where it is shown, if it is. */
  pixel: Pixel | null;
  /** The `for` element with which it lies outside the map in the document, if it does. */
  outsider?: Element;
  /** Where it last was, while it is on another copy of the world than the middle one. */
  near?: Pixel;
}

/** A pixel in the copy of the world that is nearest to another pixel, unless it is there already. */
function copyNear(near: Pixel, [x, y]: Pixel, { worldStep }: ViewTransform): Pixel | undefined {
  const [east, down] = worldStep ?? [0, 0];
  const worlds = Math.round(
    ((near[0] - x) * east + (near[1] - y) * down) / (east ** 2 + down ** 2),
  );
  return worlds ? [x + worlds * east, y + worlds * down] : undefined;
}

/** Keeps HTML overlays at their positions. */
export class Overlays {
  /** What the pointer did last. */
  gesture: Gesture | undefined;

  readonly #entries = new Map<EventTarget, Entry>();
  readonly #pane: HTMLElement;
  readonly #transform: () => ViewTransform;

  constructor(pane: HTMLElement, transform: () => ViewTransform) {
    this.#pane = pane;
    this.#transform = transform;
  }

  add(overlay: Overlay, owner: HTMLElement, options: () => LayerOptions): OverlayHandle {
    const { element } = overlay;
    const isAdopted = !element.parentNode;
    if (isAdopted) this.#pane.append(element);

    const entry: Entry = { ...overlay, owner, options, pixel: null };
    Object.assign(element.style, { position: 'absolute', left: '0', top: '0' });
    element.style.pointerEvents ||= 'auto';
    this.#entries.set(element, entry);
    this.#locate(entry);

    if (entry.outsider) {
      import('./outsiders.js').then(({ escort }) => escort(this, this.#pane), reportError);
    }

    return {
      moveTo: (position) => {
        entry.position = position;
        // An event has a phase while it is being handled.
        if (this.gesture?.event.eventPhase) entry.near = this.gesture.pixel;
        if (this.#entries.get(element) === entry) this.#place(entry, this.#transform());
      },
      getPixel: () => entry.pixel,
      remove: () => {
        this.#entries.delete(element);
        element.style.display = 'none';
        if (isAdopted) element.remove();
      },
    };
  }

  update(): void {
    if (this.#entries.size === 0) return;

    const transform = this.#transform();
    for (const entry of this.#entries.values()) this.#place(entry, transform);
  }

  /** Catches up with the view, and with elements that have moved in the document. Gives them all. */
  relocate(): Entry[] {
    const entries = [...this.#entries.values()];
    for (const entry of entries) this.#locate(entry);
    return entries;
  }

  /** Whether an event comes from an overlay that stands for a feature, such as a marker. */
  isFromFeature(event: Event): boolean {
    const source = event.composedPath().find((target) => this.#entries.has(target));
    return source !== undefined && this.#entries.get(source)?.feature !== undefined;
  }

  /** Topmost first. */
  featuresAt([x, y]: Pixel, wanted: (element: HTMLElement) => boolean): Hit[] {
    const hits: Hit[] = [];
    let origin: DOMRect | undefined;

    for (const { element, owner, pixel, feature } of this.#entries.values()) {
      // No marker reaches this far from its position, and measuring each would be slow.
      if (!feature || !pixel || Math.hypot(pixel[0] - x, pixel[1] - y) > 400) continue;
      if (!wanted(owner)) continue;

      origin ??= this.#pane.getBoundingClientRect();
      const scale = origin.width / this.#pane.offsetWidth;
      const [pageX, pageY] = [origin.left + x * scale, origin.top + y * scale];
      const { left, top, right, bottom } = element.getBoundingClientRect();
      if (pageX >= left && pageX <= right && pageY >= top && pageY <= bottom) {
        hits.unshift({ feature: feature(), layer: owner });
      }
    }
    return hits;
  }

  paint(canvas: CanvasRenderingContext2D): void {
    for (const { paint, pixel, options } of this.#entries.values()) {
      if (!paint || !pixel) continue;

      canvas.save();
      canvas.globalAlpha = options().opacity ?? 1;
      paint(canvas, pixel);
      canvas.restore();
    }
  }

  /** A closed shadow root hides its slots, so only `for` is proof of being outside the map. */
  #locate(entry: Entry): void {
    let outsider: Element | undefined;
    let node: Node | null = entry.element;
    for (; node && node !== this.#pane; node = layoutParent(node)) {
      if (node instanceof Element && Reflect.get(node, 'for')) outsider ??= node;
    }
    entry.outsider = node ? undefined : outsider;

    // The map would not hear of a pointer on it, so that must fall through to the map.
    if (outsider && entry.feature) entry.element.style.pointerEvents = node ? 'auto' : 'none';
    this.#place(entry, this.#transform());
  }

  #place(entry: Entry, transform: ViewTransform): void {
    const { style } = entry.element;
    const options = entry.options();
    const isOff = (at: Pixel): boolean =>
      at.some((value, axis) => value < 0 || value > transform.size[axis]);

    const middle = entry.position && transform.project(entry.position);
    const copy = middle && entry.near && copyNear(entry.near, middle, transform);
    entry.near = copy && !isOff(copy) ? copy : undefined;
    const pixel = entry.near ?? middle;
    const isShown =
      pixel &&
      isShownAt(options, transform.view.zoom) &&
      isInRegion(options, transform, pixel) &&
      !(entry.outsider && isOff(pixel));

    entry.pixel = isShown ? pixel : null;
    style.display = isShown ? '' : 'none';
    if (!isShown) return;

    const [left, top] = entry.outsider ? this.#offsetToPane(entry.element) : [0, 0];
    style.translate = `${Math.round(pixel[0] + left)}px ${Math.round(pixel[1] + top)}px`;
    style.opacity = options.opacity === undefined ? '' : String(options.opacity);
  }

  /** From the corner that an outside element is positioned against, to the corner of the map. */
  #offsetToPane(element: HTMLElement): Pixel {
    const { style } = element;
    const { transform } = style;
    style.translate = '0 0';
    style.transform = 'none';
    const origin = element.getBoundingClientRect();
    style.transform = transform;

    const pane = this.#pane.getBoundingClientRect();
    return [pane.left - origin.left, pane.top - origin.top];
  }
}
