// Coverage that needs no outline: the dot of a point, and a shape too small to have a form.
import { TILE, type Fragments } from './fragments.js';

const held = (share: number): number => (share < 0 ? 0 : share > 1 ? 1 : share);

/** How much of the pixel that starts at `edge` lies within `half` of 0. */
const overlap = (edge: number, half: number): number =>
  held((edge + 1 < half ? edge + 1 : half) - (edge > -half ? edge : -half));

/** A disc with a rim on its edge. `x` and `y` are pixels of the tile. */
export function stampDot(
  fragments: Fragments,
  slot: number,
  role: number,
  x: number,
  y: number,
  radius: number,
  rim: number,
): void {
  const reach = radius + rim / 2 + 0.5;
  const [firstRow, lastRow] = [
    Math.max(0, Math.floor(y - reach)),
    Math.min(TILE - 1, Math.floor(y + reach)),
  ];
  const [first, last] = [
    Math.max(0, Math.floor(x - reach)),
    Math.min(TILE - 1, Math.floor(x + reach)),
  ];
  if (first > last || firstRow > lastRow) return;

  fragments.reserve((last - first + 1) * (lastRow - firstRow + 1));
  const { words } = fragments;
  const strength = 255 * Math.min(1, Math.max(0.5, 2 * radius));
  let end = fragments.length + 2;

  for (let row = firstRow; row <= lastRow; row++) {
    const down = (row + 0.5 - y) ** 2;
    for (let column = first; column <= last; column++) {
      const inward = radius - Math.sqrt((column + 0.5 - x) ** 2 + down);
      const fill = (held(inward + (radius < 0.5 ? 1 - radius : 0.5)) * strength + 0.5) | 0;
      const coverage = (fill << 8) | ((overlap(inward - 0.5, rim / 2) * 255 + 0.5) | 0);
      if (coverage !== 0) words[end++] = ((row * TILE + column) << 16) | coverage;
    }
  }
  fragments.commit(slot, role, end);
}

/** The side of a square that has as much ink as the round shape in it. */
const ROUNDING = Math.sqrt(Math.PI) / 2;

/** Half the side of the least that a filled shape covers, so that none vanishes. */
const SMALLEST = 0.4;

/** The coverage across a row: of the fill, and inside the outer and the inner edge of the stroke. */
const [fills, outers, inners] = [0, 1, 2].map(() => new Float64Array(TILE));

/** A shape of a pixel or two, as a box of these half sides with a stroke around it. A line has no fill. */
export function stampSpeck(
  fragments: Fragments,
  slot: number,
  role: number,
  x: number,
  y: number,
  halfX: number,
  halfY: number,
  width: number,
  isFilled: boolean,
): void {
  const fillX = halfX > SMALLEST ? halfX : SMALLEST;
  const fillY = halfY > SMALLEST ? halfY : SMALLEST;
  const outerX = width > 0 ? Math.max(SMALLEST, (halfX + width / 2) * ROUNDING) : 0;
  const outerY = width > 0 ? Math.max(SMALLEST, (halfY + width / 2) * ROUNDING) : 0;
  const innerX = isFilled ? (halfX - width / 2) * ROUNDING : 0;
  const innerY = isFilled ? (halfY - width / 2) * ROUNDING : 0;

  const reachX = outerX > fillX ? outerX : fillX;
  const reachY = outerY > fillY ? outerY : fillY;
  if (x + reachX < 0 || y + reachY < 0 || x - reachX >= TILE || y - reachY >= TILE) return;

  const first = x > reachX ? (x - reachX) | 0 : 0;
  const firstRow = y > reachY ? (y - reachY) | 0 : 0;
  const last = x + reachX < TILE ? (x + reachX) | 0 : TILE - 1;
  const lastRow = y + reachY < TILE ? (y + reachY) | 0 : TILE - 1;

  for (let column = first; column <= last; column++) {
    fills[column] = isFilled ? 255 * overlap(column - x, fillX) : 0;
    outers[column] = 255 * overlap(column - x, outerX);
    inners[column] = width > 0 ? 255 * overlap(column - x, innerX) : 0;
  }

  fragments.reserve((last - first + 1) * (lastRow - firstRow + 1));
  const { words } = fragments;
  let end = fragments.length + 2;

  for (let row = firstRow; row <= lastRow; row++) {
    const fill = overlap(row - y, fillY);
    const outer = overlap(row - y, outerY);
    const inner = overlap(row - y, innerY);

    for (let column = first; column <= last; column++) {
      const stroke = (outer * outers[column] - inner * inners[column] + 0.5) | 0;
      const coverage = (((fill * fills[column] + 0.5) | 0) << 8) | stroke;
      if (coverage !== 0) words[end++] = ((row * TILE + column) << 16) | coverage;
    }
  }
  fragments.commit(slot, role, end);
}
