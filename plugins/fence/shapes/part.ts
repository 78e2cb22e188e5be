/** A line that is straight in degrees. Its longitudes run on past ±180 instead of jumping. */
export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

/** Whether the whole fence holds a position. A part needs it to tell a seam from a boundary. */
export type Holds = (x: number, y: number) => boolean;

/**
 * One piece of a fence: a polygon, or the surroundings of a point or of an edge. `x` is a longitude
 * in the same turn of the world as the box, `y` is a latitude, and a `margin` is in metres.
 */
export interface Part {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
  /** The edges of a small polygon, for which `holds` is the even-odd rule and no more. */
  readonly outline?: number[];

  /** The boundary counts as inside. */
  holds(x: number, y: number): boolean;
  /** How many metres inside one can get. */
  depth(fenceHolds: Holds): number;
  /** Whether a position that it holds is `margin` inside, or half as far inside as one can get. */
  isDeep(x: number, y: number, margin: number, fenceHolds: Holds): boolean;
  /** Whether a position outside it, in any turn of the world, is closer than `margin`. */
  isNear(x: number, y: number, margin: number): boolean;
  /** Whether a line gets as far inside as `isDeep` asks. It is right for one with both ends outside. */
  isCrossed(line: Segment, margin: number, fenceHolds: Holds): boolean;
}

/** Degrees, about a tenth of a micrometre: what rounding can move a position off a boundary by. */
export const SLACK = 1e-12;

/** The multiples of 360 that, taken from a span of longitudes, bring some of it within ±180. */
export function turnsOf(west: number, east: number): number[] {
  const turns: number[] = [];
  for (let turn = Math.ceil((west - 180) / 360); turn * 360 <= east + 180; turn++) {
    turns.push(turn * 360 + 0);
  }
  return turns;
}
