import type { CameraLimits } from '../camera/limits.js';
import { layoutParent } from './document-order.js';

/** The gestures that an engine may act on. */
export interface AllowedGestures {
  /** Dragging with a mouse, a pen or two fingers. */
  pan: boolean;
  oneFingerPan: boolean;
  /** The wheel and pinching. */
  zoom: boolean;
  rotate: boolean;
}

/** The side of a viewport that takes gestures. */
export interface GestureViewport {
  /** The engine's root. The map puts it in place and makes it fill the frame. */
  readonly element: HTMLElement;
  setGestures(gestures: AllowedGestures): void;
  /** Gives the engine a copy of a wheel or pointer event that happened on a marker above it. */
  dispatch(event: MouseEvent): void;
}

export type GestureMode = 'auto' | 'cooperative' | 'greedy' | 'none';

export interface PolicyHost {
  viewport(): GestureViewport;
  limits(): CameraLimits;
  isOnMap(event: Event): boolean;
  /** Tells the user how to get at the map; an empty text takes the hint away. */
  hint(text: string): void;
  /** The user has put a hand on the map. */
  touched(): void;
}

/** Whether anything around an element scrolls. From inside a frame, the outer page may. */
function isInScrollingPage(element: Element): boolean {
  if (window.parent !== window) return true;

  const { documentElement, scrollingElement, body } = element.ownerDocument;
  for (let node = layoutParent(element); node; node = layoutParent(node)) {
    if (!(node instanceof Element)) continue;

    const { overflowY } = getComputedStyle(node);
    const scrolls =
      node === scrollingElement
        ? ![documentElement, body].some((root) =>
            /hidden|clip/.test(getComputedStyle(root).overflowY),
          )
        : /auto|scroll/.test(overflowY);
    if (scrolls && node.scrollHeight > node.clientHeight + 1) return true;
  }
  return false;
}

/** Decides whether the wheel and a single finger belong to the map or to the page. */
export class GesturePolicy {
  /** True while the engine is given a copy of an event that the map has handled already. */
  isForwarding = false;

  readonly #surface: HTMLElement;
  readonly #host: PolicyHost;
  #mode: GestureMode = 'auto';
  #isSharing = false;
  #isHeld = false;

  constructor(surface: HTMLElement, host: PolicyHost) {
    this.#surface = surface;
    this.#host = host;

    const active = { capture: true, passive: false };
    surface.addEventListener('wheel', (event) => this.#wheel(event), active);
    surface.addEventListener('touchmove', (event) => this.#touchMove(event), active);
    surface.addEventListener('pointerdown', (event) => this.#press(event), active);

    // On the way up, so that a drag interaction has had its chance to hold the pointer.
    surface.addEventListener('pointerdown', (event) => this.#forward(event, PointerEvent));
    surface.addEventListener('pointercancel', (event) => this.#forward(event, PointerEvent));
  }

  get isEnabled(): boolean {
    const { frozen, locked } = this.#host.limits();
    return this.#mode !== 'none' && !frozen && !locked;
  }

  setMode(mode: GestureMode): void {
    this.#mode = mode;
    this.apply();
  }

  /** Keeps the engine from panning, while a drag interaction has the pointer. */
  hold(held: boolean): void {
    if (held === this.#isHeld) return;
    this.#isHeld = held;
    this.apply();
  }

  apply(): void {
    const pan = this.isEnabled && !this.#isHeld;
    const allowed: AllowedGestures = {
      pan,
      oneFingerPan: pan && !this.#isSharing,
      zoom: this.isEnabled,
      rotate: pan && !this.#host.limits().noRotate,
    };
    this.#surface.dataset.gestures = this.isEnabled ? this.#mode : 'none';
    this.#host.viewport().setGestures(allowed);
  }

  #sharesWithPage(): boolean {
    if (this.#mode !== 'auto') return this.#mode === 'cooperative';
    return !document.fullscreenElement && isInScrollingPage(this.#surface);
  }

  #press(event: PointerEvent): void {
    if (!this.isEnabled || !this.#host.isOnMap(event)) return;

    this.#host.touched();
    if (event.pointerType !== 'touch') return;
    this.#isSharing = this.#sharesWithPage();
    this.apply();
  }

  #wheel(event: WheelEvent): void {
    if (!this.#host.isOnMap(event)) return;

    const isForPage = !(event.ctrlKey || event.metaKey) && this.#sharesWithPage();
    if (!this.isEnabled || isForPage) {
      // The engine must not see the event, or it would keep the page from scrolling.
      event.stopPropagation();
      const key = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
      if (this.isEnabled) this.#host.hint(`Use ${key} + scroll to zoom the map`);
      return;
    }

    this.#host.hint('');
    this.#host.touched();
    if (this.#forward(event, WheelEvent)) event.preventDefault();
  }

  /** A marker lies above the engine, which must still pan and zoom from under it. */
  #forward<Kind extends MouseEvent>(
    event: Kind,
    Copy: new (type: string, init: Kind) => Kind,
  ): boolean {
    const viewport = this.#host.viewport();
    if (event.composedPath().includes(viewport.element) || !this.#host.isOnMap(event)) return false;

    this.isForwarding = true;
    viewport.dispatch(new Copy(event.type, event));
    this.isForwarding = false;
    return true;
  }

  #touchMove(event: TouchEvent): void {
    if (!this.#host.isOnMap(event) || !(this.isEnabled || this.#isHeld)) return;

    if (this.#isHeld || !this.#isSharing || event.touches.length > 1) {
      if (event.cancelable) event.preventDefault();
      this.#host.hint('');
    } else {
      event.stopPropagation();
      this.#host.hint('Use two fingers to move the map');
    }
  }
}
