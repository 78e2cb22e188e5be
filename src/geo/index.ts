export type { Area } from './area.js';
export { boundsOf, BoxBuilder, type Box } from './box.js';
export { Circle } from './area.js';
export { GeoError } from '../base/error.js';
export { Path, type PathOptions } from './path.js';
export { positionOn } from './point-on.js';
export { Polygon } from './area.js';
export {
  checkPosition,
  isPosition,
  unwrapGeometry,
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
export { Rectangle } from './area.js';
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
export { hitShape, nearestOnEdge, type FlatShape, type ShapeHit } from './hit-test.js';
export {
  MERCATOR_LATITUDE,
  MERCATOR_WIDTH,
  mercatorLatitude,
  mercatorX,
  mercatorY,
} from './mercator.js';
