/**
 * Gives the engine the fingers that come down on a marker. It heeds only touches that started on
 * its canvas, so while such a finger is down it gets copies of all touch events that say so.
 */
export class BorrowedTouches {
  readonly #canvas: HTMLElement;
  readonly #viewport: HTMLElement;
  readonly #fingers = new Set<number>();
  #listening: AbortController | undefined;
  #isExpected = false;

  constructor(canvas: HTMLElement, viewport: HTMLElement) {
    this.#canvas = canvas;
    this.#viewport = viewport;
  }

  /** To be called for a finger's `pointerdown`, which comes just before its `touchstart`. */
  expect(): void {
    this.#isExpected = true;
    if (this.#listening) return;

    const { signal } = (this.#listening = new AbortController());
    const relay = (event: TouchEvent): void => this.#relay(event);
    for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const) {
      // Both come after the map has had its chance to leave a single finger to the page.
      this.#viewport.addEventListener(type, relay, { capture: true, passive: true, signal });
      this.#viewport.parentElement?.addEventListener(type, relay, { passive: true, signal });
    }
  }

  stop(): void {
    this.#listening?.abort();
    this.#listening = undefined;
  }

  #relay(event: TouchEvent): void {
    if (!event.isTrusted) return;
    if (event.currentTarget === this.#viewport) event.stopPropagation();
    if (this.#isExpected && event.type === 'touchstart') {
      for (const { identifier } of event.changedTouches) this.#fingers.add(identifier);
      this.#isExpected = false;
    }

    const target = this.#canvas;
    const [touches, changedTouches] = [event.touches, event.changedTouches].map((list) =>
      [...list]
        .filter((touch) => touch.target === target || this.#fingers.has(touch.identifier))
        .map(({ identifier, clientX, clientY }) => ({ identifier, clientX, clientY, target })),
    );
    const copy = new Event(event.type, { cancelable: true });
    target.parentElement?.dispatchEvent(Object.assign(copy, { touches, changedTouches }));

    for (const finger of this.#fingers) {
      if (!touches.some(({ identifier }) => identifier === finger)) this.#fingers.delete(finger);
    }
    if (this.#fingers.size === 0 && !this.#isExpected) this.stop();
  }
}
