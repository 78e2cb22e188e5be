// Rotations in space, as unit quaternions.
import { RADIANS } from './sphere.js';

export type Vector = [x: number, y: number, z: number];
export type Quaternion = [x: number, y: number, z: number, w: number];

/** About the x (0), y (1) or z (2) axis, anticlockwise as seen from its tip. */
export function about(axis: 0 | 1 | 2, degrees: number): Quaternion {
  const rotation: Quaternion = [0, 0, 0, Math.cos((degrees * RADIANS) / 2)];
  rotation[axis] = Math.sin((degrees * RADIANS) / 2);
  return rotation;
}

/** Each rotation is in the frame that those before it have led to. */
export function chain(...rotations: Quaternion[]): Quaternion {
  return rotations.reduce(([x, y, z, w], [a, b, c, d]) => [
    w * a + x * d + y * c - z * b,
    w * b - x * c + y * d + z * a,
    w * c + x * b - y * a + z * d,
    w * d - x * a - y * b - z * c,
  ]);
}

export function inverse([x, y, z, w]: Quaternion): Quaternion {
  return [-x, -y, -z, w];
}

export function rotate(rotation: Quaternion, vector: Vector): Vector {
  const [x, y, z] = chain(rotation, [...vector, 0], inverse(rotation));
  return [x, y, z];
}
