import { GeoError, quote, type Pixel, type Position } from '../../../src/index.js';
import type { DrawDrag, DrawHandle, DrawPointer, DrawTools, ModeOptions } from './mode.js';
import { Sketch } from './sketch.js';
import { newShape } from './subjects.js';

/** Pixels between the vertices of a stroke. */
const SPACING = 6;

/** The shares of a loop that may be cut from its ends, where a hand overshoots the start. */
const TRIMS = [0, 0.02, 0.04, 0.07, 0.1, 0.15];

/** Draws in one stroke. Taps and keys add vertices one by one, for those who cannot drag. */
export class Freehand extends Sketch {
  #isStroking = false;

  constructor(tools: DrawTools, options: ModeOptions) {
    const { type = 'Polygon' } = options;
    if (type !== 'Polygon' && type !== 'LineString') {
      throw new GeoError('invalid-argument', `type is ${quote(type)}. Use Polygon or LineString.`);
    }
    super(tools, newShape(tools, options, type === 'Polygon'));
  }

  override get hint(): string {
    return this.#isStroking || this.vertices.length === 0 ? 'Drag to draw.' : super.hint;
  }

  override handles(): DrawHandle[] {
    return this.#isStroking ? [] : super.handles();
  }

  override grab(start: DrawPointer): DrawDrag {
    const before = this.vertices;
    let last: Pixel | undefined;

    const move = ({ pixel, position }: DrawPointer): void => {
      if (!last) this.vertices = [...before, start.position];
      last ??= start.pixel;
      this.ahead = undefined;
      this.#isStroking = true;
      if (Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) < SPACING) return;

      last = pixel;
      this.vertices.push(position);
      this.show();
    };
    const rest = (): void => {
      this.vertices = before;
      this.#isStroking = false;
    };

    return {
      move,
      end: (pointer) => {
        move(pointer);
        const stroke = this.isComplete ? this.#trimmed() : undefined;
        rest();
        this.show();
        if (stroke) this.subject.commit(stroke);
      },
      cancel: rest,
    };
  }

  #trimmed(): Position[] {
    const { vertices, subject } = this;

    for (const share of subject.isRing ? TRIMS : []) {
      const cut = Math.floor(vertices.length * share);
      const kept = vertices.slice(cut, vertices.length - cut);
      if (!this.tools.check(subject.featureOf(kept))) return kept;
    }
    return vertices;
  }
}
