import { wrapLongitude } from '../geo/position.js';
import type { View, ViewTransform } from './view.js';

/** The view at each moment of a move, from 0 to 1. */
export type Flight = (progress: number) => View;

/** `linear` has one speed, `ease` is slow at both ends, and `fly` also zooms out on the way. */
export const EASINGS = ['ease', 'linear', 'fly'] as const;

export type Easing = (typeof EASINGS)[number];

/** The share of the ground covered, and the zoom, at a moment. */
type Course = (progress: number) => [share: number, zoom: number];

/** The centre moves in step with the scale, so that the one pixel that both views share stays still. */
function straight(from: number, to: number): Course {
  const scale = 2 ** (from - to);
  return (progress) => [
    Math.abs(scale - 1) < 1e-6 ? progress : (1 - scale ** progress) / (1 - scale),
    from + (to - from) * progress,
  ];
}

/**
 * The path that looks like a steady speed (van Wijk and Nuij, "Smooth and efficient zooming and
 * panning", with their rho as the root of 2). `span` is the distance in widths of the first view.
 */
function arc(from: number, to: number, span: number): Course {
  const width = 2 ** (from - to);
  const start = -Math.asinh((width ** 2 - 1 + 4 * span ** 2) / (4 * span));
  const end = -Math.asinh((width ** 2 - 1 - 4 * span ** 2) / (4 * width * span));

  return (progress) => {
    const phase = start + (end - start) * progress;
    const share = Math.sinh(phase - start) / Math.cosh(phase) / (2 * span);
    return [share, from + Math.log2(Math.cosh(phase) / Math.cosh(start))];
  };
}

/** The way from the view of a transform to another. */
export function flightTo(transform: ViewTransform, to: View, easing: Easing): Flight {
  const from = transform.view;

  // Only a flat map has a pixel for every place, however far off the screen.
  const isFlat = from.roll === undefined;
  const [start, end] = isFlat ? [transform.project(from.center), transform.project(to.center)] : [];
  const [east, north] = [
    wrapLongitude(to.center[0] - from.center[0]),
    to.center[1] - from.center[1],
  ];
  const pixels =
    start && end
      ? Math.hypot(end[0] - start[0], end[1] - start[1])
      : (Math.hypot(east, north) * 256 * 2 ** from.zoom) / 360;
  const span = pixels / Math.max(...transform.size);
  const course =
    easing === 'fly' && span > 1e-4 ? arc(from.zoom, to.zoom, span) : straight(from.zoom, to.zoom);

  return (time) => {
    const progress = easing === 'linear' ? time : time * time * (3 - 2 * time);
    const [share, zoom] = course(progress);
    const turn = (a = 0, b = 0): number => a + wrapLongitude(b - a) * progress;
    const onScreen =
      start &&
      end &&
      transform.unproject([
        start[0] + (end[0] - start[0]) * share,
        start[1] + (end[1] - start[1]) * share,
      ]);

    return {
      center: onScreen ?? [from.center[0] + east * share, from.center[1] + north * share],
      zoom,
      bearing: turn(from.bearing, to.bearing),
      pitch: turn(from.pitch, to.pitch),
      roll: turn(from.roll, to.roll),
    };
  };
}
