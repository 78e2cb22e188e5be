import { destination, interpolate } from '../../src/geo/index.js';
import type { Frame, Position, PositionDetail } from '../../src/index.js';

/** Milliseconds. As the following camera does, it glides for about the last gap between fixes. */
const LONGEST_GLIDE = 1000;

/** The position as a dot, with its accuracy around it and its heading before it. */
export class Dot {
  #fix: PositionDetail | undefined;
  #from: Position = [0, 0];
  #start = 0;
  #duration = 0;

  get isGliding(): boolean {
    return this.#fix !== undefined && performance.now() < this.#start + this.#duration;
  }

  /** `undefined` hides it. */
  moveTo(fix: PositionDetail | undefined): void {
    const now = performance.now();
    const mayGlide = this.#fix && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.#from = this.#positionAt(now) ?? fix?.position ?? [0, 0];
    this.#duration = mayGlide ? Math.min(LONGEST_GLIDE, (now - this.#start) * 1.2) : 0;
    this.#start = now;
    this.#fix = fix;
  }

  /** Milliseconds until it has arrived. */
  get timeLeft(): number {
    return Math.max(0, this.#start + this.#duration - performance.now());
  }

  draw(canvas: CanvasRenderingContext2D, frame: Frame, color: string): void {
    const position = this.#positionAt(frame.time)?.slice(0, 2);
    const pixel = position && frame.project(position);
    if (!position || !pixel || !this.#fix) return;

    const { accuracy, heading } = this.#fix;
    const [x, y] = pixel;
    canvas.fillStyle = canvas.strokeStyle = color;

    // Traced on the ground, so that it is true in any projection and at any tilt.
    if (accuracy) {
      canvas.beginPath();
      for (let angle = 0; angle < 360; angle += 6)
        canvas.lineTo(...(frame.project(destination(position, accuracy, angle)) ?? pixel));
      canvas.closePath();
      canvas.globalAlpha = 0.15;
      canvas.fill();
      canvas.globalAlpha = 0.4;
      canvas.stroke();
    }

    const ahead =
      heading == null
        ? null
        : frame.project(destination(position, 1e5 / 2 ** frame.view.zoom, heading));
    if (ahead) {
      const angle = Math.atan2(ahead[1] - y, ahead[0] - x);
      const fade = canvas.createRadialGradient(x, y, 6, x, y, 40);
      fade.addColorStop(0, color);
      // A canvas fades to `transparent` through grey.
      fade.addColorStop(1, `color-mix(in srgb, ${color} 1%, transparent)`);
      canvas.beginPath();
      canvas.arc(x, y, 40, angle - 0.5, angle + 0.5);
      canvas.lineTo(x, y);
      Object.assign(canvas, { fillStyle: fade, globalAlpha: 0.7 });
      canvas.fill();
    }

    Object.assign(canvas, { globalAlpha: 1, shadowColor: '#0006', shadowBlur: 4 });
    for (const [radius, fill] of [
      [9.5, '#fff'],
      [7, color],
    ] as const) {
      canvas.beginPath();
      canvas.arc(x, y, radius, 0, 2 * Math.PI);
      canvas.fillStyle = fill;
      canvas.fill();
      canvas.shadowColor = 'transparent';
    }
  }

  #positionAt(time: number): Position | undefined {
    const share = Math.min(1, (time - this.#start) / this.#duration || 1);
    return this.#fix && interpolate(this.#from, this.#fix.position, share);
  }
}
