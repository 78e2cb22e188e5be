import { Subject } from 'rxjs';
import type { Pixel } from '../camera/view.js';

export type GestureType =
  | 'press'
  | 'release'
  | 'tap'
  | 'double-tap'
  | 'long-tap'
  | 'context-menu'
  | 'hover'
  | 'leave'
  | 'drag-start'
  | 'drag'
  | 'drag-end'
  | 'drag-cancel';

export interface Gesture {
  type: GestureType;
  pixel: Pixel;
  pointerType: string;
  event: MouseEvent;
}

/** Milliseconds. */
const LONG_TAP = 500;
const DOUBLE_TAP = 350;

/** Pixels that a pointer may slip and still tap, and pixels between the taps of a double tap. */
const slipOf = (pointerType: string): number => (pointerType === 'mouse' ? 4 : 10);
const spreadOf = (pointerType: string): number => (pointerType === 'mouse' ? 5 : 24);

interface Press {
  id: number;
  pixel: Pixel;
  state: 'still' | 'held' | 'dragging';
  timer: number;
  /** Ends the listeners that follow the pointer outside the map. */
  listening: AbortController;
}

function gap(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Turns raw pointer events into taps, hovers and drags, whichever engine lies underneath. */
export class PointerStream {
  readonly gestures = new Subject<Gesture>();

  readonly #surface: HTMLElement;
  #press: Press | undefined;
  #lastTap: { pixel: Pixel; time: number } | undefined;
  #pointerType = 'mouse';

  /** `isOnMap` tells the map's own events from those of popups and other HTML on it. */
  constructor(surface: HTMLElement, isOnMap: (event: Event) => boolean) {
    this.#surface = surface;

    const options = { capture: true };
    surface.addEventListener(
      'pointerdown',
      (event) => isOnMap(event) && this.#down(event),
      options,
    );
    surface.addEventListener('pointerleave', (event) => this.#emit('leave', event));
    surface.addEventListener('pointermove', (event) => {
      if (this.#press || event.buttons !== 0 || event.pointerType === 'touch') return;
      this.#emit(isOnMap(event) ? 'hover' : 'leave', event);
    });
    surface.addEventListener('contextmenu', (event) => {
      if (!isOnMap(event)) return;

      // A held finger opens the menu. A held mouse button that does is no longer a tap.
      if (this.#pointerType === 'mouse') this.cancel(event);
      this.#emit('context-menu', event);
    });
  }

  /** Abandons the current press, if there is one. */
  cancel(event: MouseEvent = new PointerEvent('pointercancel')): void {
    const press = this.#press;
    if (!press) return;

    this.#forget(press);
    if (press.state === 'dragging') this.#emit('drag-cancel', event);
    this.#emit('release', event);
  }

  #down(event: PointerEvent): void {
    this.#pointerType = event.pointerType;

    // A second finger makes it a pinch, which belongs to the engine.
    this.cancel(event);
    if (!event.isPrimary || event.button !== 0) return;

    const press: Press = {
      id: event.pointerId,
      pixel: this.#pixelOf(event),
      state: 'still',
      listening: new AbortController(),
      timer: window.setTimeout(() => {
        press.state = 'held';
        this.#emit('long-tap', event, press.pixel);
      }, LONG_TAP),
    };
    this.#press = press;

    const follow = (
      type: 'pointermove' | 'pointerup' | 'pointercancel',
      act: (event: PointerEvent) => void,
    ): void =>
      this.#surface.ownerDocument.addEventListener(
        type,
        (next) => next.pointerId === press.id && act(next),
        { capture: true, signal: press.listening.signal },
      );
    follow('pointermove', (next) => this.#move(press, next));
    follow('pointerup', (next) => this.#up(press, next));
    follow('pointercancel', (next) => this.cancel(next));

    this.#emit('press', event);
  }

  #move(press: Press, event: PointerEvent): void {
    if (press.state !== 'dragging') {
      if (gap(this.#pixelOf(event), press.pixel) < slipOf(event.pointerType)) return;

      clearTimeout(press.timer);
      press.state = 'dragging';
      this.#emit('drag-start', event, press.pixel);
    }
    if (this.#press === press) this.#emit('drag', event);
  }

  #up(press: Press, event: PointerEvent): void {
    this.#forget(press);
    const lastTap = this.#lastTap;
    this.#lastTap = undefined;

    if (press.state === 'dragging') this.#emit('drag-end', event);
    if (press.state === 'still') {
      const isSecond =
        lastTap !== undefined &&
        event.timeStamp - lastTap.time < DOUBLE_TAP &&
        gap(lastTap.pixel, press.pixel) <= spreadOf(event.pointerType);

      if (!isSecond) this.#lastTap = { pixel: press.pixel, time: event.timeStamp };
      this.#emit('tap', event, press.pixel);
      if (isSecond) this.#emit('double-tap', event, press.pixel);
    }
    this.#emit('release', event, press.pixel);
  }

  #forget(press: Press): void {
    clearTimeout(press.timer);
    press.listening.abort();
    this.#press = undefined;
  }

  #pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top, width, height } = this.#surface.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.#surface;

    // The page may have scaled the map with a transform. `offsetWidth` alone is rounded.
    const scale = (laidOut: number, shown: number): number =>
      Math.abs(laidOut - shown) < 1 ? 1 : laidOut / shown;
    return [
      (clientX - left) * scale(offsetWidth, width),
      (clientY - top) * scale(offsetHeight, height),
    ];
  }

  #emit(type: GestureType, event: MouseEvent, pixel = this.#pixelOf(event)): void {
    const pointerType = (event instanceof PointerEvent && event.pointerType) || this.#pointerType;
    this.gestures.next({ type, pixel, pointerType, event });
  }
}
