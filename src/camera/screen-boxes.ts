import { BoxBuilder, type Box } from '../geo/box.js';
import { MERCATOR_LATITUDE } from '../geo/mercator.js';
import type { Position } from '../geo/position.js';
import type { ScreenRect, ViewTransform } from './view.js';

/** The box around what a part of the screen shows, or `null` if it shows none of the world. */
export function boxUnder(
  transform: ViewTransform,
  [left, top, right, bottom]: ScreenRect,
): Box | null {
  const builder = new BoxBuilder();

  for (let row = 0; row <= 16; row++) {
    const line: Position[] = [];
    for (let column = 0; column <= 16; column++) {
      const position = transform.unproject([
        left + ((right - left) * column) / 16,
        top + ((bottom - top) * row) / 16,
      ]);
      if (position) line.push(position);
    }
    builder.addLine(line);
  }

  // The grid misses a pole. Where the world repeats, a pole is a whole edge of the map.
  for (const pole of [-90, 90]) {
    const [x, y] = transform.project([transform.view.center[0], pole]) ?? [NaN, NaN];
    const box = y >= top && y <= bottom && x >= left && x <= right && builder.build();
    const edge = Math.sign(pole) * (transform.mercator ? MERCATOR_LATITUDE : 90);
    if (box)
      builder.addBox(transform.worldStep ? [box[0], edge, box[2], edge] : [-180, pole, 180, pole]);
  }
  return builder.build();
}
