// Where a camera is and how it is turned, in the Earth-centred frame of WGS 84.
import { checkNumber, GeoError, quote } from '../base/error.js';
import { checkPosition, type Position } from './position.js';
import { about, chain, inverse, rotate, type Quaternion, type Vector } from './rotation.js';
import { RADIANS } from './sphere.js';

export interface Pose {
  /** Metres: x towards 0° on the equator, y towards 90° east, and z towards the North Pole. */
  position: Vector;
  /** `[x, y, z, w]`. It turns a camera that looks along −z, with x right and y up, into that frame. */
  quaternion: Quaternion;
}

/** Degrees. For a camera, pitch 0 looks straight down; for a target it is level, and more lifts its nose. */
export interface Attitude {
  /** Clockwise from north. */
  heading?: number;
  pitch?: number;
  /** The right side goes down. */
  roll?: number;
}

/** A position with its altitude, and an attitude. */
export interface Placement extends Attitude {
  position: Position;
}

export interface Orbit extends Attitude {
  /** Metres from the target. */
  distance: number;
  /** A further turn of the camera where it stands: to the right, upwards, and about its line of sight. */
  turn?: Attitude;
}

const EQUATOR = 6378137;
const ECCENTRICITY_SQUARED = (2 - 1 / 298.257223563) / 298.257223563;

/** The radius of curvature across the meridian. */
const radiusAt = (sine: number): number =>
  EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine ** 2);

export function toEarthCentered(position: Position): Vector {
  checkPosition(position);
  const [longitude, latitude, altitude] = [
    position[0] * RADIANS,
    position[1] * RADIANS,
    position[2] ?? 0,
  ];
  const radius = radiusAt(Math.sin(latitude));
  const fromAxis = (radius + altitude) * Math.cos(latitude);
  const z = (radius * (1 - ECCENTRICITY_SQUARED) + altitude) * Math.sin(latitude);
  return [fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude), z];
}

export function fromEarthCentered(point: Vector): Position {
  if (!Array.isArray(point) || point.length !== 3 || !point.every(Number.isFinite)) {
    throw new GeoError(
      'invalid-argument',
      `An Earth-centred position is [x, y, z] in metres, not ${quote(point)}.`,
    );
  }

  const [x, y, z] = point;
  const fromAxis = Math.hypot(x, y);
  let latitude = Math.atan2(z, fromAxis);

  // Each round gains more than two digits.
  for (let round = 0; round < 7; round++) {
    const sine = Math.sin(latitude);
    latitude = Math.atan2(z + ECCENTRICITY_SQUARED * radiusAt(sine) * sine, fromAxis);
  }
  const altitude =
    fromAxis * Math.cos(latitude) +
    z * Math.sin(latitude) -
    EQUATOR ** 2 / radiusAt(Math.sin(latitude));
  return [Math.atan2(y, x) / RADIANS, latitude / RADIANS, altitude];
}

/** From east, north and up at a position into the Earth's frame. */
function groundAt([longitude, latitude]: Position): Quaternion {
  return chain(about(2, longitude + 90), about(0, 90 - latitude));
}

function checked({ heading = 0, pitch = 0, roll = 0 }: Attitude): Required<Attitude> {
  checkNumber('heading', heading);
  checkNumber('pitch', pitch);
  checkNumber('roll', roll);
  return { heading, pitch, roll };
}

function cameraTurn(attitude: Attitude): Quaternion {
  const { heading, pitch, roll } = checked(attitude);
  return chain(about(2, -heading), about(0, pitch), about(2, -roll));
}

/** A camera at a position with an altitude. */
export function poseAt(position: Position, attitude: Attitude = {}): Pose {
  return {
    position: toEarthCentered(position),
    quaternion: chain(groundAt(position), cameraTurn(attitude)),
  };
}

/** The inverse of `poseAt`. The angles are measured against the ground at `over`, by default the camera's own. */
export function placementOf(
  { position: point, quaternion }: Pose,
  over?: Position,
): Required<Placement> {
  const position = fromEarthCentered(point);
  const length =
    Array.isArray(quaternion) && quaternion.length === 4 ? Math.hypot(...quaternion) : NaN;
  if (!(Math.abs(length - 1) < 1e-3)) {
    throw new GeoError(
      'invalid-argument',
      `A quaternion is [x, y, z, w] with a length of 1, not ${quote(quaternion)}.`,
    );
  }

  // With half angles, a turn about z, x and z again falls apart into a sum and a difference.
  const [x, y, z, w] = chain(inverse(groundAt(over ?? position)), quaternion);
  const isPlumb = Math.hypot(x, y) < 1e-9;
  const sum = Math.atan2(z, w) / RADIANS;
  const difference = isPlumb ? sum : Math.atan2(y, x) / RADIANS;
  return {
    position,
    heading: (720 + 1e-11 - sum - difference) % 360,
    pitch: (2 * Math.atan2(Math.hypot(x, y), Math.hypot(z, w))) / RADIANS,
    roll: ((difference - sum + 540) % 360) - 180,
  };
}

function orbiting(target: Position, sight: Quaternion, { distance, turn = {} }: Orbit): Pose {
  checkNumber('distance', distance, 0);
  const { heading, pitch, roll } = checked(turn);
  const quaternion = chain(groundAt(target), sight);
  const [x, y, z] = toEarthCentered(target);
  const back = rotate(quaternion, [0, 0, distance]);
  const pose: Pose = { position: [x + back[0], y + back[1], z + back[2]], quaternion };
  if (!heading && !pitch && !roll) return pose;

  // About the plumb line and then the horizontal, so that the turn does not tip the horizon.
  const now = placementOf(pose, target);
  const turned = {
    heading: now.heading + heading,
    pitch: now.pitch + pitch,
    roll: now.roll + roll,
  };
  return { ...pose, quaternion: chain(groundAt(target), cameraTurn(turned)) };
}

/** A camera that looks at a target. Heading 0 looks north from south of it; pitch 0 is from above, and 90 from the horizon. */
export function poseLookingAt(target: Position, orbit: Orbit): Pose {
  checkPosition(target);
  return orbiting(target, cameraTurn(orbit), orbit);
}

/**
 * A camera that goes with a target's own attitude. Heading 0 is from behind it, and 90 from its
 * right. The horizon stays level, unless the orbit has a roll.
 */
export function poseAround(target: Placement, orbit: Orbit): Pose {
  checkPosition(target?.position);
  const [body, { heading, pitch, roll }] = [checked(target), checked(orbit)];
  const sight = chain(
    about(2, -body.heading),
    about(0, body.pitch),
    about(1, body.roll),
    cameraTurn({ heading: -heading, pitch }),
  );

  const unlevelled = placementOf(
    orbiting(target.position, sight, { distance: orbit.distance }),
    target.position,
  );
  return orbiting(target.position, cameraTurn({ ...unlevelled, roll }), orbit);
}
