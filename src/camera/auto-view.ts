import type { Box } from '../geo/box.js';
import type { Camera } from './camera.js';
import { paddingBeside, type Sides } from './fit-padding.js';
import { makeRoom, type Obstacles } from './make-room.js';
import type { Motion } from './motion.js';

/** Closer than this, data loses the streets around it. */
const CLOSEST_ZOOM = 17;

/** The inhabited world, for a map that was given no view. */
const WORLD: Box = [-180, -56, 180, 76];

export interface AutoViewSources extends Obstacles {
  /** The box around the children's data if `fit` is on, and otherwise `null`. */
  data(): Box | null;
  /** What to show when there is no data, or `null` if the page has asked for a view. */
  fallback(): Box | 'world' | null;
}

/** Chooses the view, until the user or a script does. */
export class AutoView {
  readonly #camera: Camera;
  readonly #motion: Motion;
  readonly #sources: AutoViewSources;
  #isInCharge = true;
  #isScheduled = false;
  #hasFramedData = false;

  constructor(camera: Camera, motion: Motion, sources: AutoViewSources) {
    this.#camera = camera;
    this.#motion = motion;
    this.#sources = sources;
    motion.taken.subscribe(() => (this.#isInCharge &&= motion.isAutomatic));
  }

  /** Takes charge of the view again. */
  resume(): void {
    this.#isInCharge = true;
    this.schedule();
  }

  /** Makes a move that leaves the automatic view in charge. */
  quietly(move: () => void): void {
    this.#motion.isAutomatic = true;
    try {
      move();
    } finally {
      this.#motion.isAutomatic = false;
    }
  }

  /** Makes a turn or a tilt on behalf of a caller, and then frames the data at the new angle. */
  reframeAfter<Result>(turn: () => Result): Result {
    const wasInCharge = this.#isInCharge;
    const result = turn();
    if (wasInCharge) this.resume();
    return result;
  }

  /** Data was loaded, a child came or went, or the map's size changed. */
  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => this.flush());
  }

  /** Single features changed. Only the first are framed: a map must not jump with every edit. */
  edited(): void {
    if (!this.#hasFramedData) this.schedule();
  }

  flush(): void {
    if (!this.#isScheduled) return;
    this.#isScheduled = false;
    if (!this.#isInCharge) return;

    const data = this.#sources.data();
    const fallback = this.#hasFramedData ? null : this.#sources.fallback();
    this.#hasFramedData ||= data !== null;

    this.quietly(() => {
      if (data) {
        const isPoint = data[0] === data[2] && data[1] === data[3];
        const maxZoom = CLOSEST_ZOOM - (isPoint ? 2 : 0);
        const fit = (padding: Sides): void => void this.#camera.fit(data, { padding, maxZoom });
        const panels = this.#sources.controls('[part=panel].inside');
        const padding = paddingBeside(panels, this.#camera.getSize());
        fit(padding);
        makeRoom(data, padding, fit, this.#camera, this.#sources);
      } else if (fallback) {
        void this.#camera.fit(fallback === 'world' ? WORLD : fallback);
      }
    });
  }
}
