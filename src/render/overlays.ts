import type { Feature } from 'geojson';
import type { Handle } from '../base/handle.js';
import type { Pixel, ViewTransform } from '../camera/view.js';
import type { Position } from '../geo/position.js';
import { layoutParent } from '../input/document-order.js';
import type { Hit } from '../input/hit.js';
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
}

export interface OverlayHandle extends Handle {
  moveTo(position: Position | null): void;
}

interface Entry extends Overlay {
  owner: HTMLElement;
  options(): LayerOptions;
  /** Where it is shown, if it is. */
  pixel: Pixel | null;
  /** Whether it lies outside the map in the document, as the child of a `for` element does. */
  isOutside: boolean;
}

/** Keeps HTML overlays at their positions. */
export class Overlays {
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

    const isOutside = this.#isOutside(element);
    const entry: Entry = { ...overlay, owner, options, isOutside, pixel: null };
    Object.assign(element.style, { position: 'absolute', left: '0', top: '0' });
    element.style.pointerEvents ||= 'auto';
    this.#entries.set(element, entry);
    this.#place(entry, this.#transform());

    return {
      moveTo: (position) => {
        entry.position = position;
        if (this.#entries.get(element) === entry) this.#place(entry, this.#transform());
      },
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
  #isOutside(element: Element): boolean {
    let hasFor = false;
    for (let node: Node | null = element; node; node = layoutParent(node)) {
      if (node === this.#pane) return false;
      hasFor ||= 'for' in node && Boolean(node.for);
    }
    return hasFor;
  }

  #place(entry: Entry, transform: ViewTransform): void {
    const { style } = entry.element;
    const options = entry.options();
    const pixel = entry.position && transform.project(entry.position);
    const isShown =
      pixel &&
      isShownAt(options, transform.view.zoom) &&
      isInRegion(options, transform, pixel) &&
      !(entry.isOutside && pixel.some((value, axis) => value < 0 || value > transform.size[axis]));

    entry.pixel = isShown ? pixel : null;
    style.display = isShown ? '' : 'none';
    if (!isShown) return;

    const [left, top] = entry.isOutside ? this.#offsetToPane(entry.element) : [0, 0];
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
