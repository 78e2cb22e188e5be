import type { Range, RangeFacet } from './range-facet.js';

/** Milliseconds that one run through all the dates takes, and that a step takes at least and at most. */
const [RUN, QUICKEST, SLOWEST] = [12_000, 80, 700];

/** Moves a range through time. A range over everything grows from the first date, and any other slides. */
export class Player {
  #timer = 0;

  get isPlaying(): boolean {
    return this.#timer !== 0;
  }

  /** `show` is called once more after the last step, when `isPlaying` is false. */
  play(facet: RangeFacet, [low, high]: Range, show: (range: Range) => void): void {
    const { least, greatest, step } = facet;
    const grows = low <= least && (high >= greatest || this.#wasGrowing);
    const steps = Math.max(1, (greatest - least) / step);
    const stride = step * Math.ceil((steps * QUICKEST) / RUN);
    let range: Range = high < greatest ? [low, high] : [least, grows ? least : least + high - low];
    this.#wasGrowing = grows;

    this.#timer = window.setInterval(
      () => {
        const move = Math.min(stride, greatest - range[1]);
        range = [range[0] + (grows ? 0 : move), range[1] + move];
        if (range[1] >= greatest) this.pause();
        show(range);
      },
      Math.max(QUICKEST, Math.min(SLOWEST, RUN / steps)),
    );
    show(range);
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = 0;
  }

  /** The visitor has chosen a range of their own. */
  reset(): void {
    this.pause();
    this.#wasGrowing = false;
  }

  #wasGrowing = false;
}
