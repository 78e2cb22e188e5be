import type { Position } from '../../../src/geo/index.js';
import { SLACK, type Segment } from './part.js';

/** Up to this many edges, reading them all is as quick as an index. */
const MOST_UNINDEXED = 24;

/** Four numbers an edge. */
type EdgeList = number[] | Float64Array;

/**
 * The even-odd rule for a stretch of edges, with the boundary inside. In a polygon that circles the
 * world, the edges that run to a pole only close it, and are no boundary.
 */
export function encloses(
  numbers: EdgeList,
  x: number,
  y: number,
  start = 0,
  end = numbers.length,
  circlesWorld = false,
): boolean {
  let isInside = false;

  for (let i = start; i < end; i += 4) {
    const y0 = numbers[i + 1] - y;
    const y1 = numbers[i + 3] - y;
    if ((+(y0 > SLACK) & +(y1 > SLACK)) | (+(y0 < -SLACK) & +(y1 < -SLACK))) continue;

    const x0 = numbers[i] - x;
    const x1 = numbers[i + 2] - x;
    const side = x0 * y1 - x1 * y0;
    const isOnEdge =
      Math.abs(side) <= SLACK * (Math.abs(x1 - x0) + Math.abs(y1 - y0)) &&
      Math.min(x0, x1) <= SLACK &&
      Math.max(x0, x1) >= -SLACK;
    if (isOnEdge) {
      const isAtPole = Math.abs(numbers[i + 1]) === 90 || Math.abs(numbers[i + 3]) === 90;
      if (!circlesWorld || !isAtPole) return true;
    } else if (y0 > 0 !== y1 > 0 && side > 0 === y1 > y0) {
      isInside = !isInside;
    }
  }
  return isInside;
}

/** A quick test before the true one: a line meets no edge that has both its ends on one side. */
export function straddles(numbers: number[], line: Segment): boolean {
  for (let i = 0; i < numbers.length; i += 4) {
    const east = numbers[i + 2] - numbers[i];
    const north = numbers[i + 3] - numbers[i + 1];
    const start = east * (line[1] - numbers[i + 1]) - north * (line[0] - numbers[i]);
    const end = east * (line[3] - numbers[i + 1]) - north * (line[2] - numbers[i]);
    if (start * end <= SLACK * SLACK) return true;
  }
  return false;
}

/**
 * The edges of a polygon's rings. Those of a large one are sorted into bands of latitude, so that
 * a question reads only the edges at its own latitude.
 */
export class Edges {
  /** Band after band. An edge is repeated in each band that it reaches. */
  #numbers: EdgeList = [];
  /** Where each band starts in `#numbers`, and where the last ends. */
  #starts: Uint32Array | undefined;
  #south = 0;
  #bandsPerDegree = 0;

  constructor(rings: Position[][]) {
    const numbers: number[] = [];
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        numbers.push(ring[i - 1][0], ring[i - 1][1], ring[i][0], ring[i][1]);
      }
    }
    if (numbers.length > 4 * MOST_UNINDEXED) this.#sortIntoBands(numbers);
    else this.#numbers = numbers.slice();
  }

  /** All of them, if they are too few for bands. */
  get few(): number[] | undefined {
    return Array.isArray(this.#numbers) ? this.#numbers : undefined;
  }

  enclose(x: number, y: number, circlesWorld: boolean): boolean {
    const band = this.#bandOf(y);
    const starts = this.#starts;
    return encloses(this.#numbers, x, y, starts?.[band], starts?.[band + 1], circlesWorld);
  }

  /** Whether an edge between two latitudes passes a test. It may be given the same edge again. */
  some(south: number, north: number, test: (edge: Segment) => boolean): boolean {
    const numbers = this.#numbers;
    const end = this.#starts?.[this.#bandOf(north) + 1] ?? numbers.length;

    for (let i = this.#starts?.[this.#bandOf(south)] ?? 0; i < end; i += 4) {
      const y0 = numbers[i + 1];
      const y1 = numbers[i + 3];
      if (Math.max(y0, y1) < south || Math.min(y0, y1) > north) continue;
      if (test([numbers[i], y0, numbers[i + 2], y1])) return true;
    }
    return false;
  }

  #bandOf(y: number): number {
    if (!this.#starts) return 0;
    const band = Math.floor((y - this.#south) * this.#bandsPerDegree);
    return Math.max(0, Math.min(this.#starts.length - 2, band));
  }

  #sortIntoBands(numbers: number[]): void {
    let [south, north, climb] = [90, -90, 0];
    for (let i = 0; i < numbers.length; i += 4) {
      south = Math.min(south, numbers[i + 1]);
      north = Math.max(north, numbers[i + 1]);
      climb += Math.abs(numbers[i + 3] - numbers[i + 1]);
    }

    // A band is as high as the mean edge, so the repeats only double the edges.
    const height = north - south;
    const bands = height > 0 ? Math.ceil(((numbers.length / 4) * height) / climb) : 1;
    const starts = new Uint32Array(bands + 1);
    this.#starts = starts;
    this.#south = south;
    this.#bandsPerDegree = height > 0 ? bands / height : 0;

    const eachPlace = (visit: (band: number, edge: number) => void): void => {
      for (let i = 0; i < numbers.length; i += 4) {
        const first = this.#bandOf(Math.min(numbers[i + 1], numbers[i + 3]) - SLACK);
        const last = this.#bandOf(Math.max(numbers[i + 1], numbers[i + 3]) + SLACK);
        for (let band = first; band <= last; band++) visit(band, i);
      }
    };
    eachPlace((band) => (starts[band + 1] += 4));
    for (let band = 0; band < bands; band++) starts[band + 1] += starts[band];

    const sorted = new Float64Array(starts[bands]);
    const next = starts.slice();
    eachPlace((band, edge) => {
      for (let i = 0; i < 4; i++) sorted[next[band]++] = numbers[edge + i];
    });
    this.#numbers = sorted;
  }
}
