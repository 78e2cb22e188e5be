import { unwrapPolygon, wrapLongitude, type Position } from '../../../src/geo/index.js';
import { Edges } from './edges.js';
import { SLACK, type Holds, type Part, type Segment } from './part.js';
import { DEGREE, longitudeReach, meetingShare, metresTo, nearestShare } from './segment.js';

/** Degrees, about a tenth of a millimetre: a step that is surely off an edge. */
const NUDGE = 1e-9;

/** Where a span is sampled, the likeliest place first. */
const SAMPLES = [4, 2, 6, 3, 5, 1, 7].map((eighths) => eighths / 8);

/** One polygon with its holes. */
export class Patch implements Part {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;

  readonly #edges: Edges;
  readonly #circlesWorld: boolean;
  #depth: number | undefined;

  /** The rings are closed. */
  constructor(given: Position[][]) {
    const [shell, ...holes] = unwrapPolygon(given);
    let [west, south, east, north] = [Infinity, 90, -Infinity, -90];
    for (const [x] of shell) {
      west = Math.min(west, x);
      east = Math.max(east, x);
    }
    this.#circlesWorld = east - west >= 360 - NUDGE;

    // Of two rings round a pole, either may be written first.
    for (const [, y] of this.#circlesWorld ? shell.concat(...holes) : shell) {
      south = Math.min(south, y);
      north = Math.max(north, y);
    }
    this.west = west - SLACK;
    this.south = south - SLACK;
    this.east = east + SLACK;
    this.north = north + SLACK;

    // A hole may lie across the meridian at which such a polygon was cut open.
    const turns = this.#circlesWorld ? [-360, 0, 360] : [0];
    const copies = turns.flatMap((turn) =>
      holes.map((hole) => hole.map(([x, y]) => [x + turn, y])),
    );
    this.#edges = new Edges([shell, ...copies]);
  }

  get outline(): number[] | undefined {
    return this.#circlesWorld ? undefined : this.#edges.few;
  }

  holds(x: number, y: number): boolean {
    if (!this.#circlesWorld) return this.#edges.enclose(x, y, false);

    // Its eastern side is its western side, where the even-odd rule has the right answer.
    const longitude = x >= this.east - 2 * SLACK ? Math.max(x - 360, this.west + SLACK) : x;
    return this.#edges.enclose(longitude, Math.max(NUDGE - 90, Math.min(90 - NUDGE, y)), true);
  }

  depth(fenceHolds: Holds): number {
    return (this.#depth ??= this.#sound(fenceHolds));
  }

  isDeep(x: number, y: number, margin: number, fenceHolds: Holds): boolean {
    const clearance = this.#clearance(x, y, margin, fenceHolds);
    return clearance >= margin || clearance >= this.depth(fenceHolds) / 2;
  }

  isNear(x: number, y: number, margin: number): boolean {
    return this.#clearance(x, y, margin) < margin;
  }

  isCrossed(line: Segment, margin: number, fenceHolds: Holds): boolean {
    const shares = this.#meetings(line);
    if (shares.length === 0) return false;

    const [x0, y0, x1, y1] = line;
    return shares.some((start, i) =>
      SAMPLES.some((sample) => {
        const share = start + ((shares[i + 1] ?? start) - start) * sample;
        const [x, y] = [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
        const isInside = x >= this.west && x <= this.east && this.holds(x, y);
        return isInside && (margin === 0 || this.isDeep(x, y, margin, fenceHolds));
      }),
    );
  }

  /** The shares of a line at which it meets the boundary, in order. */
  #meetings(line: Segment): number[] {
    const shares: number[] = [];
    this.#edges.some(Math.min(line[1], line[3]), Math.max(line[1], line[3]), (edge) => {
      const share = meetingShare(line, edge);
      if (share >= 0) shares.push(share);
      return false;
    });
    return shares.length > 1 ? [...new Set(shares)].sort((a, b) => a - b) : shares;
  }

  /** Metres to the boundary, or `limit` if that is less. With `fenceHolds`, seams do not count. */
  #clearance(x: number, y: number, limit: number, fenceHolds?: Holds): number {
    let least = limit;
    let reach = longitudeReach(y, least);

    this.#edges.some(y - limit / DEGREE, y + limit / DEGREE, (edge) => {
      const [x0, y0, x1, y1] = edge;
      const gap = Math.abs(wrapLongitude(x - (x0 + x1) / 2)) - Math.abs(x1 - x0) / 2;
      if (gap > reach || Math.max(Math.min(y0, y1) - y, y - Math.max(y0, y1)) * DEGREE > least) {
        return false;
      }

      const metres = metresTo(edge, x, y);
      if (metres < least && !(fenceHolds && isSeam(edge, x, y, fenceHolds))) {
        least = metres;
        reach = longitudeReach(y, least);
      }
      return least === 0;
    });
    return least;
  }

  /** How far inside one can get. It tries real places, so the depth is never out of reach. */
  #sound(fenceHolds: Holds): number {
    const { west, south, east, north } = this;
    let depth = 0;

    for (const sample of SAMPLES) {
      const y = south + (north - south) * sample;
      const sides = this.#meetings([west, y, east, y]).map((share) => west + (east - west) * share);
      let [middle, widest] = [NaN, 0];
      for (let i = 1; i < sides.length; i++) {
        const [x, width] = [(sides[i - 1] + sides[i]) / 2, sides[i] - sides[i - 1]];
        if (width > widest && this.holds(x, y)) [middle, widest] = [x, width];
      }
      if (widest === 0) continue;

      depth = Math.max(depth, this.#clearance(middle, y, (north - south) * DEGREE, fenceHolds));
    }
    return depth;
  }
}

/** Whether the fence lies on both sides of an edge, as it does where it was cut at the date line. */
function isSeam(edge: Segment, x: number, y: number, fenceHolds: Holds): boolean {
  const [x0, y0, x1, y1] = edge;
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length === 0 || (Math.abs(y0) === 90 && y0 === y1)) return true;

  // At a corner, the side of one edge is the inside of the next.
  const share = Math.min(0.999, Math.max(0.001, nearestShare(edge, x, y)));
  return [NUDGE / length, -NUDGE / length].every((step) =>
    fenceHolds(
      x0 + (x1 - x0) * share + (y1 - y0) * step,
      y0 + (y1 - y0) * share - (x1 - x0) * step,
    ),
  );
}
