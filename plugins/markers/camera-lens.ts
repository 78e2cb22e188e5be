import type { Camera, Lens, Pixel, Size } from '../../src/index.js';

/** Pixels from one meridian to the one a quarter of the world east of it. */
function quarterStep(camera: Camera, longitude: number, latitude: number): Pixel | null {
  const [from, to] = [0, 90].map((east) => camera.project([longitude + east, latitude]));
  return from && to && [to[0] - from[0], to[1] - from[1]];
}

/**
 * The lens that the next frame will have, for answers that cannot wait for it. The camera does
 * not say whether its world repeats or is Web Mercator, so a few positions are projected to see.
 */
export function lensOf(camera: Camera, size: Size): Lens {
  const view = camera.getView();
  const [longitude] = view.center;
  const isSame = (a: Pixel | null, b: Pixel): boolean =>
    a !== null && Math.hypot(a[0] - b[0], a[1] - b[1]) < 2 ** view.zoom * 1e-6;

  const step = quarterStep(camera, longitude, 0);
  const isCylinder = step !== null && isSame(quarterStep(camera, longitude - 90, 60), step);
  const worldStep: Pixel | null = isCylinder ? [4 * step[0], 4 * step[1]] : null;

  let mercator: number[] | null = null;
  const equator = camera.project([longitude, 0]);
  if (worldStep && equator) {
    const [a, b] = worldStep;
    const north = Math.asinh(1) / (2 * Math.PI);
    const east = longitude / 360 + 0.5;
    const corner = [equator[0] - a * east + b / 2, equator[1] - b * east - a / 2];
    const expected: Pixel = [equator[0] + b * north, equator[1] - a * north];
    if (isSame(camera.project([longitude, 45]), expected)) mercator = [a, b, -b, a, ...corner];
  }

  return {
    view,
    size,
    worldStep,
    mercator,
    project: (position) => camera.project(position),
    unproject: (pixel) => camera.unproject(pixel),
    get bounds() {
      return camera.getBounds();
    },
  };
}
