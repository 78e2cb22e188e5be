import type { Pixel } from '../../../src/index.js';
import { gap, type Trace } from './trace.js';

function middleOfLine(line: Pixel[]): Pixel[] {
  const lengths = line.slice(1).map((to, i) => gap(line[i], to));
  let rest = lengths.reduce((sum, length) => sum + length, 0) / 2;

  for (const [i, length] of lengths.entries()) {
    const [[x0, y0], [x1, y1], share] = [line[i], line[i + 1], rest / length];
    if (share <= 1) return [[x0 + (x1 - x0) * share, y0 + (y1 - y0) * share]];
    rest -= length;
  }
  return [];
}

/** The middle of the widest stretch at half the area's height, which is inside it whatever its shape. */
function middleOfArea(rings: Pixel[][]): Pixel[] {
  const heights = (rings[0] ?? []).map(([, y]) => y).sort((a, b) => a - b);
  const y = (heights[0] + heights[heights.length - 1]) / 2;
  const sides = rings
    .flatMap((ring) =>
      ring.flatMap(([x1, y1], i) => {
        const [x0, y0] = ring[(i || ring.length) - 1];
        return y0 > y === y1 > y ? [] : x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
      }),
    )
    .sort((a, b) => a - b);

  let widest = 0;
  for (let i = 2; i < sides.length; i += 2) {
    if (sides[i + 1] - sides[i] > sides[widest + 1] - sides[widest]) widest = i;
  }
  return sides.length > 1 ? [[(sides[widest] + sides[widest + 1]) / 2, y]] : [];
}

/** Where a feature's label goes, for each of its parts. Beside a point it starts `offset` pixels to the right. */
export function labelPlaces({ points, strokes, areas }: Trace, offset: number): Pixel[] {
  if (points.length > 0) return points.map(([x, y]) => [x + offset, y]);
  return areas.length > 0 ? areas.flatMap(middleOfArea) : strokes.flatMap(middleOfLine);
}
