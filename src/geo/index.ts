export type { Area } from './area.js';
export { boundsOf, BoxBuilder, type Box } from './box.js';
export { Circle } from './circle.js';
export { GeoError } from './error.js';
export { Path, type PathOptions } from './path.js';
export { Polygon } from './polygon.js';
export {
  checkPosition,
  isPosition,
  unwrapLine,
  unwrapPolygon,
  wrapLongitude,
  type Position,
} from './position.js';
export {
  fromEarthCentered,
  placementOf,
  poseAround,
  poseAt,
  poseLookingAt,
  toEarthCentered,
  type Attitude,
  type Orbit,
  type Placement,
  type Pose,
} from './pose.js';
export { Rectangle } from './rectangle.js';
export {
  bearing,
  destination,
  distance,
  EARTH_RADIUS,
  interpolate,
  offset,
  positionsEqual,
  type Offset,
} from './sphere.js';
