import type { InteractionEvent, Pixel, PluginContext, Position } from '../../src/index.js';

interface Draggable extends HTMLElement {
  lat: number | undefined;
  lon: number | undefined;
  readonly position: Position | null;
  standAt(position: Position | null | undefined): void;
}

/** Pixels that an arrow key moves a draggable marker. */
const NUDGES: Record<string, Pixel | undefined> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** Lets the user move a marker while it is `draggable`. */
export class Dragging {
  readonly #context: PluginContext<Draggable>;
  readonly #shownAt: () => Position | null;
  /** The marker's position when the drag began, and the pixels from the pointer to its tip. */
  #grip: { home: Position | null; offset: Pixel } | undefined;

  /** `shownAt` differs from the marker's position while it is in a fan. */
  constructor(
    context: PluginContext<Draggable>,
    button: HTMLElement,
    shownAt: () => Position | null,
  ) {
    const { element, signal } = context;
    this.#context = context;
    this.#shownAt = shownAt;

    context.addInteraction({
      type: 'drag',
      target: element,
      filter: () => element.draggable,
      handler: (event) => this.#drag(event),
    });
    button.addEventListener('keydown', (event) => this.#nudge(event), { signal });

    // The browser's own dragging, of an image in the icon, would take the pointer away.
    button.addEventListener('dragstart', (event) => event.preventDefault(), { signal });
  }

  get isHeld(): boolean {
    return this.#grip !== undefined;
  }

  get #tip(): Pixel | null {
    const position = this.#shownAt();
    return position && this.#context.camera.project(position);
  }

  #drag({ phase, pixel: [x, y] }: InteractionEvent): void {
    const { element, camera } = this.#context;
    const grip = this.#grip;

    if (phase === 'start') {
      const [tipX, tipY] = this.#tip ?? [x, y];
      element.standAt(undefined);
      this.#grip = { home: element.position, offset: [tipX - x, tipY - y] };
    } else if (grip) {
      if (phase !== 'move') this.#grip = undefined;
      const to = camera.unproject([x + grip.offset[0], y + grip.offset[1]]);
      this.#carry(phase === 'cancel' ? grip.home : to, phase !== 'move');
    }
  }

  #nudge(event: KeyboardEvent): void {
    const { element, camera } = this.#context;
    const step = NUDGES[event.key];
    const tip = this.#tip;
    if (!element.draggable || !step || !tip) return;

    event.preventDefault();
    this.#carry(camera.unproject([tip[0] + step[0], tip[1] + step[1]]), true);
  }

  /** Off the edge of the world there is no position, and the marker stays where it last was. */
  #carry(to: Position | null, isDone: boolean): void {
    const { element, emit } = this.#context;
    if (to) [element.lon, element.lat] = to;

    const { position } = element;
    if (position) emit(isDone ? 'geo-marker-dragend' : 'geo-marker-drag', { position });
  }
}
