import type { Box } from '../geo/box.js';
import type { Camera } from './camera.js';
import type { Motion } from './motion.js';

/** Room for a marker's pin above its position, and for the controls at the sides. */
const PADDING = { top: 56, right: 48, bottom: 32, left: 48 };

/** Closer than this, data loses the streets around it. */
const CLOSEST_ZOOM = 17;

/** The inhabited world, for a map that was given no view. */
const WORLD: Box = [-180, -56, 180, 76];

export interface AutoViewSources {
  /** The box around the children's data if `fit` is on, and otherwise `null`. */
  data(): Box | null;
  /** What to show when there is no data, or `null` if the page has asked for a view. */
  fallback(): Box | 'world' | null;
  /** The panels that lie over the map, as left, top, right and bottom in pixels. */
  panels(): number[][];
}

/** Keeps clear of each panel from the side that costs the least, unless that leaves little of the map. */
function paddingBeside(panels: number[][], [width, height]: number[]): typeof PADDING {
  const areaOf = ({ top, right, bottom, left }: typeof PADDING): number =>
    Math.max(0, width - left - right) * Math.max(0, height - top - bottom);

  return panels.reduce((padding, [left, top, right, bottom]) => {
    const choices = [
      { ...padding, left: Math.max(padding.left, right + 24) },
      { ...padding, right: Math.max(padding.right, width - left + 24) },
      { ...padding, top: Math.max(padding.top, bottom + 44) },
      { ...padding, bottom: Math.max(padding.bottom, height - top + 12) },
    ];
    const [best] = choices.sort((a, b) => areaOf(b) - areaOf(a));
    return areaOf(best) > areaOf(PADDING) / 4 ? best : padding;
  }, PADDING);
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
        void this.#camera.fit(data, {
          padding: paddingBeside(this.#sources.panels(), this.#camera.getSize()),
          maxZoom: CLOSEST_ZOOM - (isPoint ? 2 : 0),
        });
      } else if (fallback) {
        void this.#camera.fit(fallback === 'world' ? WORLD : fallback);
      }
    });
  }
}
