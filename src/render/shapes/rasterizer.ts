// Coverage of fills and strokes, worked out on the processor. A canvas takes several microseconds for
// each path however small it is, and cannot give back what a path covered.
import { TILE, type Fragments } from './fragments.js';

/** A row of the scratch arrays has room for an edge on the right side of the tile. */
const STRIDE = TILE + 2;

/** The squared distance of a pixel that no stroke is near. */
const FAR = 1e9;

/** By pixel: the signed area that edges add to it and to all pixels on its right. */
const areas = new Float32Array(STRIDE * TILE);
/** By pixel: the squared distance to the nearest stroke. */
const distances = new Float32Array(STRIDE * TILE).fill(FAR);
/** By row: the first and the last pixel that was touched. */
const firsts = new Int32Array(TILE).fill(STRIDE);
const lasts = new Int32Array(TILE).fill(-1);
let [topRow, bottomRow] = [TILE, -1];

/** Adds the part of an edge that lies in one row. `height` is signed. */
function fillInRow(row: number, from: number, to: number, height: number): void {
  let left = from < to ? from : to;
  let right = from < to ? to : from;
  const base = row * STRIDE;

  // What lies left of the tile covers the whole row, and what lies right of it none.
  if (left < 0 || right > TILE) {
    const width = right - left;
    const before = right <= 0 ? 1 : left < 0 ? -left / width : 0;
    const after = left >= TILE ? 1 : right > TILE ? (right - TILE) / width : 0;
    areas[base] += height * before;
    height *= 1 - before - after;
    left = Math.max(0, Math.min(TILE, left));
    right = Math.max(0, Math.min(TILE, right));
  }

  const first = left | 0;
  const last = right | 0;
  if (first < firsts[row]) firsts[row] = first;
  if (last + 1 > lasts[row]) lasts[row] = last + 1;

  if (first === last) {
    const past = height * ((left + right) / 2 - first);
    areas[base + first] += height - past;
    areas[base + first + 1] += past;
    return;
  }

  const slope = height / (right - left);
  for (let column = first; column <= last; column++) {
    const start = column === first ? left : column;
    const end = column === last ? right : column + 1;
    const part = slope * (end - start);
    const past = part * ((start + end) / 2 - column);
    areas[base + column] += part - past;
    areas[base + column + 1] += past;
  }
}

/**
 * Adds the inside of a ring: the x and y in `points` from `start` to `end`, less `left` and `top`.
 * `sign` is 1 or -1, so that holes cancel their shell.
 */
export function fillRing(
  points: Float64Array,
  start: number,
  end: number,
  left: number,
  top: number,
  sign: number,
): void {
  let fromX = points[end - 2] - left;
  let fromY = points[end - 1] - top;

  for (let i = start; i < end; i += 2) {
    const toX = points[i] - left;
    const toY = points[i + 1] - top;
    const isDown = fromY < toY;
    let y = isDown ? fromY : toY;
    let lowest = isDown ? toY : fromY;

    if (y < lowest && lowest > 0 && y < TILE) {
      const slope = (toX - fromX) / (toY - fromY);
      const direction = isDown ? sign : -sign;
      let x = isDown ? fromX : toX;
      if (y < 0) {
        x -= y * slope;
        y = 0;
      }
      if (lowest > TILE) lowest = TILE;

      let row = y | 0;
      if (row < topRow) topRow = row;
      for (; y < lowest; row++) {
        const next = row + 1 < lowest ? row + 1 : lowest;
        const nextX = x + slope * (next - y);
        fillInRow(row, x, nextX, direction * (next - y));
        x = nextX;
        y = next;
      }
      if (row - 1 > bottomRow) bottomRow = row - 1;
    }
    fromX = toX;
    fromY = toY;
  }
}

/** Pixels from a stroke's middle within which it covers anything. A thin one is a faint one. */
export const reachOf = (width: number): number => (width > 1 ? width / 2 : 0.5) + 0.5;

/** Adds a line of at least two points, with round joins and ends. The arguments are as for `fillRing`. */
export function strokeLine(
  points: Float64Array,
  start: number,
  end: number,
  left: number,
  top: number,
  reach: number,
): void {
  // Counted from the middle of the first pixel, a pixel's middle is a whole number.
  let fromX = points[start] - left - 0.5;
  let fromY = points[start + 1] - top - 0.5;

  for (let i = start + 2; i < end; i += 2) {
    const toX = points[i] - left - 0.5;
    const toY = points[i + 1] - top - 0.5;
    const west = (fromX < toX ? fromX : toX) - reach;
    const east = (fromX < toX ? toX : fromX) + reach;
    const north = (fromY < toY ? fromY : toY) - reach;
    const south = (fromY < toY ? toY : fromY) + reach;

    if (east >= 0 && south >= 0 && west < TILE - 1 && north < TILE - 1) {
      const firstColumn = west < 0 ? 0 : (west | 0) + 1;
      const lastColumn = east >= TILE ? TILE - 1 : east | 0;
      const firstRow = north < 0 ? 0 : (north | 0) + 1;
      const lastRow = south >= TILE ? TILE - 1 : south | 0;
      if (firstRow < topRow) topRow = firstRow;
      if (lastRow > bottomRow) bottomRow = lastRow;

      const dx = toX - fromX;
      const dy = toY - fromY;
      const inverse = 1 / (dx * dx + dy * dy + 1e-12);
      // A long slanting edge meets only a stretch of each row.
      const half =
        lastColumn - firstColumn > 8 && dy * dy > 1 ? reach / Math.sqrt(dy * dy * inverse) : 0;

      for (let row = firstRow; row <= lastRow; row++) {
        const down = row - fromY;
        let first = firstColumn;
        let last = lastColumn;
        if (half > 0) {
          const middle = fromX + (down * dx) / dy;
          if (middle - half > last || middle + half < first) continue;
          if (middle - half > first) first = ((middle - half) | 0) + 1;
          if (middle + half < last) last = (middle + half) | 0;
        }
        if (first < firsts[row]) firsts[row] = first;
        if (last > lasts[row]) lasts[row] = last;

        const base = row * STRIDE;
        const alongRow = down * dy;
        for (let column = first; column <= last; column++) {
          const right = column - fromX;
          const along = (right * dx + alongRow) * inverse;
          // This is `along` held between 0 and 1, with no branch to mispredict.
          const share = (Math.abs(along) - Math.abs(along - 1) + 1) / 2;
          const x = right - share * dx;
          const y = down - share * dy;
          const known = distances[base + column];
          const square = x * x + y * y;
          distances[base + column] = square < known ? square : known;
        }
      }
    }
    fromX = toX;
    fromY = toY;
  }
}

/** Makes one record of all that was added, and starts anew. `width` is that of the strokes. */
export function emitShape(fragments: Fragments, slot: number, role: number, width: number): void {
  let most = 0;
  for (let row = topRow; row <= bottomRow; row++) most += Math.max(0, lasts[row] - firsts[row] + 1);
  fragments.reserve(most);

  const { words } = fragments;
  const reach = reachOf(width);
  const furthest = reach * reach;
  const strength = width > 1 ? 255 : 255 * width;
  let end = fragments.length + 2;

  for (let row = topRow; row <= bottomRow; row++) {
    const base = row * STRIDE;
    const last = lasts[row];
    let winding = 0;
    let run = 0;

    for (let column = firsts[row]; column <= last; column++) {
      const square = distances[base + column];
      winding += areas[base + column];
      areas[base + column] = 0;
      distances[base + column] = FAR;

      const inside = Math.abs(winding);
      const fill = inside >= 1 ? 255 : (inside * 255 + 0.5) | 0;
      const near = square < furthest ? reach - Math.sqrt(square) : 0;
      const coverage = (fill << 8) | (((near > 1 ? 1 : near) * strength + 0.5) | 0);

      if (coverage !== 0xff00 || column >= TILE) {
        run = 0;
        if (coverage !== 0 && column < TILE)
          words[end++] = ((row * TILE + column) << 16) | coverage;
      } else if (++run === 1) {
        words[end++] = ((row * TILE + column) << 16) | coverage;
      } else {
        if (run === 2) words[end++ - 1] &= 0xffff0000;
        words[end - 1] = run;
      }
    }
    firsts[row] = STRIDE;
    lasts[row] = -1;
  }

  topRow = TILE;
  bottomRow = -1;
  fragments.commit(slot, role, end);
}
