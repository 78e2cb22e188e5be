import type { Frame } from '../../camera/view.js';
import { TILE, type Fragments } from './fragments.js';

/** A canvas matrix: x is `a·u + c·v + e`, and y is `b·u + d·v + f`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** From a frame's plane to its device pixels. */
export function matrixOf(frame: Frame): Matrix {
  const [x, y] = [(frame.size[0] * frame.pixelRatio) / 2, (-frame.size[1] * frame.pixelRatio) / 2];
  const m = frame.matrix();
  return [m[0] * x, m[1] * y, m[4] * x, m[5] * y, (m[12] + 1) * x, (m[13] - 1) * y];
}

export function unapply([a, b, c, d, e, f]: Matrix, x: number, y: number): [u: number, v: number] {
  const determinant = a * d - b * c;
  return [(d * (x - e) - c * (y - f)) / determinant, (a * (y - f) - b * (x - e)) / determinant];
}

export class Tile {
  /** `undefined` once the shapes in it have changed, or if they were too many to keep. */
  fragments: Fragments | undefined;
  /** What its picture lacks. An old picture shows until the new one is there. */
  needs: 'shapes' | 'colors' | undefined = 'shapes';
  /** It has none while it is empty. */
  picture: HTMLCanvasElement | undefined;

  constructor(
    readonly column: number,
    readonly row: number,
  ) {}

  recolor(): void {
    if (this.needs !== 'shapes') this.needs = this.fragments ? 'colors' : 'shapes';
  }

  reshape(): void {
    this.needs = 'shapes';
  }

  show(image: ImageData | undefined): void {
    if (!image) return void (this.picture = undefined);

    this.picture ??= Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    this.picture.getContext('2d')?.putImageData(image, 0, 0);
  }
}

/** Tiles beyond each side of the screen that are kept for a pan back. */
const KEPT = 2;

/** The tiles of one zoom and bearing. Their pixels are those of the screen at the view where it began. */
export class TileLevel {
  readonly matrix: Matrix;
  readonly pixelRatio: number;
  readonly zoom: number;
  readonly #tiles = new Map<string, Tile>();

  constructor(frame: Frame) {
    this.matrix = matrixOf(frame);
    this.pixelRatio = frame.pixelRatio;
    this.zoom = frame.view.zoom;
  }

  get tiles(): Tile[] {
    return [...this.#tiles.values()];
  }

  /** Whether a frame shows it only shifted, and within so many pixels of a whole one. */
  fits(frame: Frame, slack: number): boolean {
    const [a, b, c, d, e, f] = this.#toScreen(frame);
    const isShift = Math.hypot(a - 1, b, c, d - 1) < 1e-7 && frame.pixelRatio === this.pixelRatio;
    return isShift && [e, f].every((shift) => Math.abs(shift - Math.round(shift)) <= slack);
  }

  /** The tiles in a frame that it fits. Those that are far outside it are dropped. */
  tilesIn(frame: Frame): Tile[] {
    const [, , , , shiftX, shiftY] = this.#toScreen(frame).map(Math.round);
    const [width, height] = frame.size.map((side) => Math.round(side * frame.pixelRatio));
    const [left, right] = [-shiftX, width - 1 - shiftX].map((x) => Math.floor(x / TILE));
    const [top, bottom] = [-shiftY, height - 1 - shiftY].map((y) => Math.floor(y / TILE));

    for (const [key, { column, row }] of this.#tiles) {
      if (Math.max(left - column, column - right, top - row, row - bottom) > KEPT)
        this.#tiles.delete(key);
    }

    const tiles: Tile[] = [];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const tile = this.#tiles.get(`${column} ${row}`) ?? new Tile(column, row);
        this.#tiles.set(`${column} ${row}`, tile);
        tiles.push(tile);
      }
    }
    return tiles;
  }

  /** Copies the tiles to a frame: to whole pixels if it fits, and otherwise stretched and turned. */
  paint(canvas: CanvasRenderingContext2D, frame: Frame): void {
    const [a, b, c, d, e, f] = this.#toScreen(frame);
    canvas.save();
    if (this.fits(frame, 0.5)) canvas.setTransform(1, 0, 0, 1, Math.round(e), Math.round(f));
    else canvas.setTransform(a, b, c, d, e, f);

    for (const { picture, column, row } of this.#tiles.values()) {
      if (picture) canvas.drawImage(picture, column * TILE, row * TILE);
    }
    canvas.restore();
  }

  /** From its pixels to those of a frame. */
  #toScreen(frame: Frame): Matrix {
    const [a, b, c, d, e, f] = matrixOf(frame);
    const linear: Matrix = [this.matrix[0], this.matrix[1], this.matrix[2], this.matrix[3], 0, 0];
    const [right, down] = [unapply(linear, 1, 0), unapply(linear, 0, 1)];
    const [u, v] = unapply(this.matrix, 0, 0);

    const [x, y] = [a * u + c * v + e, b * u + d * v + f];
    return [
      a * right[0] + c * right[1],
      b * right[0] + d * right[1],
      a * down[0] + c * down[1],
      b * down[0] + d * down[1],
      x,
      y,
    ];
  }
}
