// The second look of `fit`: no pin under a control, and no open popup cut off.
import type { Box } from '../geo/box.js';
import type { Camera } from './camera.js';
import { paddingBeside, type Sides } from './fit-padding.js';
import { samplesOf, screenRectOf } from './framing.js';
import type { Pixel, ScreenRect, Size } from './view.js';

export interface Obstacles {
  /** The controls that lie over the map. With a selector, those that have such a part. */
  controls(having?: string): ScreenRect[];
  /** Where each overlay shows, and what it takes above that if it is a popup. */
  overlays(): { pixel: Pixel | null; room?(): Size }[];
}

/** Pixels that a pin takes beside and above its position. */
const PIN = { beside: 14, above: 40 };

/** Pixels that a popup keeps from the padding's sides, so that it finds no reason to pan. */
const GAP = 5;

/** The data is not shrunk to less than this share of its size. */
const LEAST_SCALE = 0.1;

/** The padding at which popups are whole and the data is largest. None if they are whole, or cannot be. */
function paddingFor(
  popups: [...tip: Pixel, ...room: Size][],
  [x0, y0, x1, y1]: ScreenRect,
  least: Sides,
  [width, height]: Size,
): Sides | undefined {
  for (let scale = 1; scale > LEAST_SCALE; scale -= 0.02) {
    let { top, right, left } = least;
    for (const [x, y, across, up] of popups) {
      // On a narrow map, a wide popup leaves little at its right.
      const margin = Math.min(least.right + GAP, width - across - least.left - 2 * GAP);
      top = Math.max(top, least.top - PIN.above + up - (y - y0) * scale);
      left = Math.max(left, least.left + GAP + across / 2 - (x - x0) * scale);
      right = Math.max(right, margin + across / 2 - (x1 - x) * scale);
    }

    if (scale === 1 && left <= x0 + 1 && top <= y0 + 1 && right <= width - x1 + 1) break;
    const isNarrowEnough = left + right + (x1 - x0) * scale <= width;
    if (isNarrowEnough && top + least.bottom + (y1 - y0) * scale <= height)
      return { ...least, top, right, left };
  }
  return undefined;
}

/** Calls `fit` again with more padding than `first`, if the data as it shows now needs that. */
export function makeRoom(
  data: Box,
  first: Sides,
  fit: (padding: Sides) => void,
  camera: Camera,
  obstacles: Obstacles,
): void {
  const size = camera.getSize();
  const measure = (): ScreenRect | null => screenRectOf(camera.getLens(), samplesOf(data));
  let [rect, padding] = [measure(), first];
  if (!rect) return;

  const [x0, y0, x1, y1] = rect;
  const controls = obstacles.controls();
  const covers = ([left, top, right, bottom]: ScreenRect): boolean =>
    left < x1 + PIN.beside && right > x0 - PIN.beside && top < y1 && bottom > y0 - PIN.above;
  if (controls.some(covers)) {
    fit((padding = paddingBeside(controls, size)));
    rect = measure() ?? rect;
  }

  // A popup that a script has opened away from the data is none of `fit`'s business.
  const [left, top, right, bottom] = rect;
  const isOnData = ([x, y]: Pixel): boolean =>
    x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1;
  const popups = obstacles
    .overlays()
    .flatMap(({ pixel, room }): [...Pixel, ...Size][] =>
      pixel && room && isOnData(pixel) ? [[...pixel, ...room()]] : [],
    );
  const roomy = popups.length > 0 && paddingFor(popups, rect, padding, size);
  if (roomy) fit(roomy);
}
