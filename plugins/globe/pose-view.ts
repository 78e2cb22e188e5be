// Between a camera in space and the view that a map engine takes: a centre on the ground, and a zoom.
import {
  fromEarthCentered,
  MERCATOR_LATITUDE,
  placementOf,
  poseLookingAt,
  type Pose,
} from '../../src/geo/index.js';
import { GeoError, type Position, type View } from '../../src/index.js';
import { CAMERA_DISTANCE, metresPerPixel } from './globe-transform.js';

export const MAX_PITCH = 85;

/** `height` is the map's, in pixels, and `ground` the altitude of the view's centre. */
export function poseOfView(view: View, height: number, ground: number): Pose {
  const { center, bearing: heading, pitch, roll } = view;
  const distance = CAMERA_DISTANCE * height * metresPerPixel(view);
  return poseLookingAt([center[0], center[1], ground], { heading, pitch, roll, distance });
}

function refuse(reason: string): never {
  throw new GeoError('invalid-pose', `The map cannot show this pose: ${reason}.`);
}

export function viewOfPose(
  pose: Pose,
  height: number,
  groundAt: (position: Position) => number,
): View {
  const { position: start } = placementOf(pose);
  if (start[2] <= groundAt(start))
    refuse('the camera is not above the ground. Give it more altitude');

  const [x, y, z, w] = pose.quaternion;
  const sight = [-2 * (x * z + w * y), -2 * (y * z - w * x), x * x + y * y - z * z - w * w];
  let center = start;
  let distance = 0;

  // Each step goes on to where the line of sight would meet ground that is level with the last spot.
  for (let step = 0; step < 30 && Math.abs(center[2] - groundAt(center)) > 1e-6; step++) {
    const { pitch } = placementOf(pose, center);
    if (pitch > MAX_PITCH + 1e-6)
      refuse(`it looks at the sky, or meets the ground at a pitch above ${MAX_PITCH}`);

    distance += (center[2] - groundAt(center)) / Math.cos((pitch * Math.PI) / 180);
    const [a, b, c] = pose.position.map((value, axis) => value + distance * sight[axis]);
    center = fromEarthCentered([a, b, c]);
  }
  if (Math.abs(center[1]) > MERCATOR_LATITUDE) refuse('it looks at a place beyond 85° of latitude');

  const { heading: bearing, pitch, roll } = placementOf(pose, center);
  const view = { center: center.slice(0, 2), zoom: 0, bearing, pitch, roll };
  view.zoom = Math.log2((CAMERA_DISTANCE * height * metresPerPixel(view)) / distance);
  if (view.zoom < 0 || view.zoom > 24)
    refuse(`the camera is too ${view.zoom < 0 ? 'far from' : 'near'} the ground`);
  return view;
}
