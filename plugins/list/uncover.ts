import type { Position } from '../../src/geo/index.js';
import type { PluginContext } from '../../src/index.js';

/** Pixels that a feature and a small popup take around its position. */
const [BESIDE, ABOVE, BELOW] = [110, 110, 16];

/** Pixels. What is narrower is a column of buttons, of which popups keep clear by themselves. */
const BUTTONS = 52;

/** Moves a position to the widest free stretch of the map, if a panel hides it or its popup. */
export async function uncover(context: PluginContext, position: Position): Promise<void> {
  const { camera } = context;
  const [width, height] = camera.getSize();
  const panelsAt = (y: number): number[][] =>
    context
      .controlRects()
      .filter(
        ([left, top, right, bottom]) =>
          right - left > BUTTONS && top < y + BELOW && bottom > y - ABOVE,
      );

  const pixel = camera.project(position);
  const isCovered =
    pixel &&
    panelsAt(pixel[1]).some(
      ([left, , right]) => left < pixel[0] + BESIDE && right > pixel[0] - BESIDE,
    );
  if (!isCovered) return;

  const y = Math.min(height - BELOW, (height + ABOVE) / 2);
  let [start, end] = [0, width];
  for (const [left, , right] of panelsAt(y)) {
    if (left + right < width) start = Math.max(start, right);
    else end = Math.min(end, left);
  }
  await camera.moveTo({ center: position }, { at: [(start + end) / 2, y], duration: 250 });
}
