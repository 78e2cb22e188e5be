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

export const MAX_PITCH = 90;

/** Degrees. The Earth curves away under a level line of sight, which may still meet a hill. */
const PITCH_SLACK = 0.2;

type Ground = (position: Position) => number;

/** `height` is the map's, in pixels, and `ground` the altitude of the view's centre. */
export function poseOfView(view: View, height: number, ground: number): Pose {
  const { center, bearing: heading, pitch, roll } = view;
  const distance = CAMERA_DISTANCE * height * metresPerPixel(view);
  return poseLookingAt([center[0], center[1], ground], { heading, pitch, roll, distance });
}

export function refuse(reason: string): never {
  throw new GeoError('invalid-pose', `The map cannot show this pose: ${reason}.`);
}

/** The metres along a line of sight to a smooth Earth. `pitchAt` refuses where it has passed the horizon. */
function reachOfSea(
  pointAt: (metres: number) => Position,
  pitchAt: (point: Position) => number,
): number {
  let distance = 0;

  // Each step goes on to where the line would meet ground that is level with the last spot.
  for (let step = 0, point = pointAt(0); step < 40 && Math.abs(point[2]) > 1e-6; step++) {
    distance += point[2] / Math.cos((Math.min(pitchAt(point), 90 - 1e-9) * Math.PI) / 180);
    point = pointAt(distance);
  }
  return distance;
}

/** The same to the first slope in its way. The steps are too short to pass through one of less than 75°. */
function reachOfTerrain(
  pointAt: (metres: number) => Position,
  pitchAt: (point: Position) => number,
  groundAt: Ground,
): number {
  let [near, far] = [0, 0];
  for (let point = pointAt(0); point[2] > groundAt(point); point = pointAt(far)) {
    pitchAt(point);
    near = far;
    far += Math.max((point[2] - groundAt(point)) / 4, far / 500, 0.1);
  }
  while (far - near > far * 1e-9) {
    const middle = (near + far) / 2;
    const point = pointAt(middle);
    if (point[2] > groundAt(point)) near = middle;
    else far = middle;
  }
  return far;
}

/** `groundAt` is absent with no terrain. */
export function viewOfPose(pose: Pose, height: number, groundAt?: Ground): View {
  const { position: start } = placementOf(pose);
  if (start[2] <= (groundAt?.(start) ?? 0))
    refuse('the camera is not above the ground. Give it more altitude');

  const [x, y, z, w] = pose.quaternion;
  const sight = [-2 * (x * z + w * y), -2 * (y * z - w * x), x * x + y * y - z * z - w * w];
  const pointAt = (metres: number): Position => {
    const [a, b, c] = pose.position.map((value, axis) => value + metres * sight[axis]);
    return fromEarthCentered([a, b, c]);
  };
  const pitchAt = (point: Position): number => {
    const { pitch } = placementOf(pose, point);
    if (pitch <= MAX_PITCH + PITCH_SLACK) return pitch;
    return refuse('it looks at the sky, and a view needs ground at its centre. Give it less pitch');
  };

  const distance = groundAt
    ? reachOfTerrain(pointAt, pitchAt, groundAt)
    : reachOfSea(pointAt, pitchAt);
  const center = pointAt(distance);
  if (Math.abs(center[1]) > MERCATOR_LATITUDE) refuse('it looks at a place beyond 85° of latitude');

  const { heading: bearing, pitch, roll } = placementOf(pose, center);
  const view = {
    center: center.slice(0, 2),
    zoom: 0,
    bearing,
    pitch: Math.min(pitch, MAX_PITCH),
    roll,
  };
  view.zoom = Math.log2((CAMERA_DISTANCE * height * metresPerPixel(view)) / distance);
  if (view.zoom < 0 || view.zoom > 24)
    refuse(`the camera is too ${view.zoom < 0 ? 'far from' : 'near'} the ground`);
  return view;
}
