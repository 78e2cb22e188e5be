// The moves that keys, buttons and a double tap make, on any engine.
import { viewWithCenterAt } from '../camera/framing.js';
import type { Motion } from '../camera/motion.js';
import type { Pixel } from '../camera/view.js';

const STEER = { duration: 200, user: true };

/** Pixels for each press of an arrow key, and degrees with Shift held. */
const PAN_STEP = 100;
const TURN_STEP = 15;

const ARROWS = new Map<string, Pixel>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** Zooms about a pixel, or about the middle. Quick repeats add up. */
export function zoomBy(motion: Motion, levels: number, pixel?: Pixel): void {
  const { destination, viewport } = motion;
  const { zoom } = motion.limits.constrain({ ...destination, zoom: destination.zoom + levels });
  const anchor = pixel && viewport.lens().unproject(pixel);

  void motion.go(() => {
    if (!anchor) return { ...destination, zoom };
    const view = { ...destination, zoom, center: anchor };
    return viewWithCenterAt((other) => viewport.lens(other), view, pixel);
  }, STEER);
}

/** Pans, turns or zooms for a key. Returns whether the key meant anything. */
export function steerByKey(motion: Motion, event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;

  if (['+', '=', '-', '_'].includes(event.key)) {
    zoomBy(motion, '+='.includes(event.key) ? 1 : -1);
    return true;
  }

  const arrow = ARROWS.get(event.key);
  if (!arrow) return false;

  const view = { ...motion.destination };
  if (event.shiftKey) {
    view.bearing += arrow[0] * TURN_STEP;
    view.pitch = Math.min(motion.viewport.maxPitch, Math.max(0, view.pitch - arrow[1] * TURN_STEP));
  } else {
    const transform = motion.viewport.lens(view);
    const [x, y] = transform.focus;
    view.center =
      transform.unproject([x + arrow[0] * PAN_STEP, y + arrow[1] * PAN_STEP]) ?? view.center;
  }
  void motion.go(() => view, STEER);
  return true;
}
