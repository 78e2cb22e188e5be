import { wrapLongitude } from '../geo/position.js';
import type { Lens, View } from './viewport.js';

/** The view at each moment of a move, from 0 to 1. */
export type Flight = (progress: number) => View;

/** Slow at both ends. */
export function ease(progress: number): number {
  return progress * progress * (3 - 2 * progress);
}

/**
 * The straight way between two views. The centre moves in step with the scale, so that the one
 * pixel that both views have in common stays still.
 */
export function glide(lens: Lens, to: View): Flight {
  const from = lens.view;
  const start = lens.project(from.center);
  const end = lens.project(to.center);
  const scale = 2 ** (from.zoom - to.zoom);

  return (progress) => {
    const share = Math.abs(scale - 1) < 1e-6 ? progress : (1 - scale ** progress) / (1 - scale);
    const onScreen =
      start &&
      end &&
      lens.unproject([
        start[0] + (end[0] - start[0]) * share,
        start[1] + (end[1] - start[1]) * share,
      ]);

    return {
      center: onScreen ?? [
        from.center[0] + wrapLongitude(to.center[0] - from.center[0]) * share,
        from.center[1] + (to.center[1] - from.center[1]) * share,
      ],
      zoom: from.zoom + (to.zoom - from.zoom) * progress,
      bearing: from.bearing + wrapLongitude(to.bearing - from.bearing) * progress,
      pitch: from.pitch + (to.pitch - from.pitch) * progress,
    };
  };
}
