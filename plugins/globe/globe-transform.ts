// MapLibre's camera as plain arithmetic, for views that are not shown and for many points a frame.
import {
  BoxBuilder,
  destination,
  EARTH_RADIUS,
  mercatorLatitude,
  mercatorY,
  wrapLongitude,
} from '../../src/geo/index.js';
import {
  boxUnder,
  type Box,
  type Pixel,
  type Position,
  type Size,
  type View,
  type ViewTransform,
} from '../../src/index.js';

/** The camera's distance from the centre, in heights of the map. It follows from a field of view of 36.87°. */
export const CAMERA_DISTANCE = 1.5;

/** From this zoom on, the globe has become a plane. The two differ by less than a pixel around the centre. */
const FLAT_FROM = 12.5;

const RADIANS = Math.PI / 180;

type Vector = [number, number, number];

export interface Setup {
  size: Size;
  focus: Pixel;
  isFlat: boolean;
  /** With terrain: the metres above the sea of the centre, and of any position. */
  ground?: { center: number; at(position: Position): number; under?(pixel: Pixel): Position };
}

/** A surface in pixels east, north and up from the view's centre. */
interface Surface {
  place(position: Position, height: number): Vector;
  isHidden(point: Vector, eye: Vector): boolean;
  /** Where a ray meets it. */
  meet(eye: Vector, ray: Vector): Position | null;
  /** The columns of the matrix from its own units to those pixels. */
  columns: [Vector, Vector, Vector, Vector];
}

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function metresPerPixel({ center, zoom }: View): number {
  return (2 * Math.PI * EARTH_RADIUS * Math.cos(center[1] * RADIANS)) / 256 / 2 ** zoom;
}

function plane({ center, zoom }: View): Surface {
  const world = 256 * 2 ** zoom;
  const northOf = (latitude: number): number => (0.5 - mercatorY(latitude)) * world;
  const middle = northOf(center[1]);

  return {
    place: (position, height) => [
      (wrapLongitude(position[0] - center[0]) * world) / 360,
      northOf(position[1]) - middle,
      height,
    ],
    isHidden: () => false,
    meet(eye, ray) {
      const reach = -eye[2] / ray[2];
      const north = middle + eye[1] + reach * ray[1];
      if (!(reach > 0) || Math.abs(north) > world / 2) return null;
      const longitude = wrapLongitude(center[0] + ((eye[0] + reach * ray[0]) * 360) / world);
      return [longitude, mercatorLatitude(0.5 - north / world)];
    },
    columns: [
      [world, 0, 0],
      [0, -world, 0],
      [0, 0, world],
      [-(center[0] / 360 + 0.5) * world, world / 2 - middle, 0],
    ],
  };
}

function sphere(view: View): Surface {
  const radius = EARTH_RADIUS / metresPerPixel(view);
  const [longitude, latitude] = view.center.map((degrees) => degrees * RADIANS);
  const [sinLon, cosLon, sinLat, cosLat] = [
    Math.sin(longitude),
    Math.cos(longitude),
    Math.sin(latitude),
    Math.cos(latitude),
  ];
  const east: Vector = [-sinLon, cosLon, 0];
  const north: Vector = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  const up: Vector = [cosLat * cosLon, cosLat * sinLon, sinLat];
  const column = (axis: number): Vector => [
    east[axis] * radius,
    north[axis] * radius,
    up[axis] * radius,
  ];

  return {
    place(position, height) {
      const [x, y, size] = [position[0] * RADIANS, position[1] * RADIANS, radius + height];
      const unit: Vector = [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
      return [size * dot(unit, east), size * dot(unit, north), size * dot(unit, up) - radius];
    },
    isHidden: ([x, y, z], eye) => dot([eye[0] - x, eye[1] - y, eye[2] - z], [x, y, z + radius]) < 0,
    meet(eye, ray) {
      const from: Vector = [eye[0], eye[1], eye[2] + radius];
      const [along, squared] = [dot(from, ray), dot(ray, ray)];
      const reach =
        (-along - Math.sqrt(along ** 2 - squared * (dot(from, from) - radius ** 2))) / squared;
      if (!(reach > 0)) return null;

      const local = from.map((value, axis) => value + reach * ray[axis]);
      const [x, y, z] = [0, 1, 2].map(
        (axis) => local[0] * east[axis] + local[1] * north[axis] + local[2] * up[axis],
      );
      return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
    },
    columns: [column(0), column(1), column(2), [0, 0, -radius]],
  };
}

/** The camera's right, up and backward directions. */
function axesOf({ bearing, pitch, roll = 0 }: View): [Vector, Vector, Vector] {
  const [[sinB, cosB], [sinP, cosP], [sinR, cosR]] = [bearing, pitch, roll].map((degrees) => [
    Math.sin(degrees * RADIANS),
    Math.cos(degrees * RADIANS),
  ]);
  const right: Vector = [cosB, -sinB, 0];
  const up: Vector = [sinB * cosP, cosB * cosP, sinP];
  const mix = (a: number, b: number): Vector => [
    a * right[0] + b * up[0],
    a * right[1] + b * up[1],
    b * up[2],
  ];
  return [mix(cosR, -sinR), mix(sinR, cosR), [-sinB * sinP, -cosB * sinP, cosP]];
}

export function globeTransform(view: View, { size, focus, isFlat, ground }: Setup): ViewTransform {
  const isRound = !isFlat && view.zoom < FLAT_FROM;
  const surface = isRound ? sphere(view) : plane(view);
  const distance = CAMERA_DISTANCE * size[1];
  const [right, up, back] = axesOf(view);
  const eye: Vector = [back[0] * distance, back[1] * distance, back[2] * distance];
  const scale = 1 / metresPerPixel(view);
  let bounds: Box | undefined;

  const project = (position: Position): Pixel | null => {
    const point = surface.place(
      position,
      ground ? (ground.at(position) - ground.center) * scale : 0,
    );
    const depth = distance - dot(point, back);
    if (depth < distance / 100 || surface.isHidden(point, eye)) return null;
    return [
      focus[0] + (dot(point, right) * distance) / depth,
      focus[1] - (dot(point, up) * distance) / depth,
    ];
  };

  const unproject = (pixel: Pixel): Position | null => {
    const [x, y] = [pixel[0] - focus[0], focus[1] - pixel[1]];
    const along = (axis: number): number => x * right[axis] + y * up[axis] - eye[axis];
    const level = surface.meet(eye, [along(0), along(1), along(2)]);
    if (!level || !ground) return level;

    const position = ground.under?.(pixel) ?? level;
    return [position[0], position[1], ground.at(position)];
  };

  /** A grid of pixels misses the rim of the globe, where a few pixels hold much of the world. */
  const findBounds = (transform: ViewTransform): Box => {
    const builder = new BoxBuilder().addPosition(view.center);
    const level = ground ? globeTransform(view, { size, focus, isFlat }) : transform;
    const inside = boxUnder(level, [0, 0, ...size]);
    if (inside) builder.addBox(inside);

    const radius = EARTH_RADIUS * scale;
    const below = isRound ? surface.meet(eye, [-eye[0], -eye[1], -eye[2] - radius]) : null;
    const horizon =
      0.999 * EARTH_RADIUS * Math.acos(radius / Math.hypot(eye[0], eye[1], eye[2] + radius));
    for (let heading = 0; below && heading < 360; heading += 5) {
      const rim = destination(below, horizon, heading);
      if (project(rim)?.every((value, axis) => value >= 0 && value <= size[axis]))
        builder.addLine([view.center, rim]);
    }
    return builder.build() ?? [-180, -90, 180, 90];
  };

  return {
    view,
    size,
    focus,
    project,
    unproject,
    worldStep: null,
    mercator: null,
    isTiltedMercator: !isRound,
    get bounds() {
      return (bounds ??= findBounds(this));
    },
    matrix: () =>
      surface.columns.flatMap((column, index) => {
        const [near, isOrigin] = [distance / 100, index === 3];
        const depth = (isOrigin ? distance : 0) - dot(column, back);
        return [
          (2 * (focus[0] * depth + dot(column, right) * distance)) / size[0] - depth,
          depth - (2 * (focus[1] * depth - dot(column, up) * distance)) / size[1],
          depth - (isOrigin ? 2 * near : 0),
          depth,
        ];
      }),
  };
}
