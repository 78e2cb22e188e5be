import { boxUnder } from '../../camera/screen-boxes.js';
import type { Pixel, Size, View, ViewTransform } from '../../camera/view.js';
import { BoxBuilder, boxFrom, type Box } from '../../geo/box.js';
import { MERCATOR_WIDTH } from '../../geo/mercator.js';
import type { Position } from '../../geo/position.js';
import { MERCATOR, resolutionOf, type Point, type Projection } from './projection.js';

/** The transform of a flat map. `origin` is the view's centre on the projection, if the caller has it. */
export function flatTransform(
  projection: Projection,
  view: View,
  { size, focus }: Pick<ViewTransform, 'size' | 'focus'>,
  origin?: Point,
): ViewTransform {
  const [originX, originY] = origin ?? projection.forward(view.center) ?? [0, 0];
  const { worldWidth } = projection;
  const scale = 1 / resolutionOf(projection, view.zoom);
  const cos = Math.cos((view.bearing * Math.PI) / 180);
  const sin = Math.sin((view.bearing * Math.PI) / 180);

  const toPixel = (east: number, north: number): Pixel => [
    focus[0] + (east * cos - north * sin) * scale,
    focus[1] - (east * sin + north * cos) * scale,
  ];

  const toPoint = (pixel: Pixel): Point => {
    const right = (pixel[0] - focus[0]) / scale;
    const up = (focus[1] - pixel[1]) / scale;
    return [originX + right * cos + up * sin, originY - right * sin + up * cos];
  };

  const project = (position: Position): Pixel | null => {
    const point = projection.forward(position);
    if (!point) return null;

    const east = point[0] - originX;
    const worlds = worldWidth && Math.round(east / worldWidth);
    return toPixel(east - worlds * worldWidth, point[1] - originY);
  };

  const step = worldWidth * scale;
  const firstWorld = worldWidth && Math.round(originX / worldWidth) * worldWidth;
  const corner = toPixel(firstWorld - MERCATOR_WIDTH / 2 - originX, MERCATOR_WIDTH / 2 - originY);
  const mercator =
    projection === MERCATOR ? [step * cos, -step * sin, step * sin, step * cos, ...corner] : null;
  let bounds: Box | undefined;

  return {
    view,
    size,
    focus,
    project,
    mercator,
    unproject: (pixel) => projection.inverse(toPoint(pixel)),
    worldStep: worldWidth ? [step * cos, -step * sin] : null,
    matrix() {
      const [a, b, c, d, e, f] = mercator ?? [
        scale * cos,
        -scale * sin,
        -scale * sin,
        -scale * cos,
        ...toPixel(-originX, -originY),
      ];
      const [x, y] = [2 / size[0], -2 / size[1]];
      return [a * x, b * y, 0, 0, c * x, d * y, 0, 0, 0, 0, 1, 0, e * x - 1, f * y + 1, 0, 1];
    },
    get bounds() {
      bounds ??= worldWidth
        ? cylinderBounds(projection, size, toPoint)
        : sampledBounds(this, projection);
      return bounds;
    },
  };
}

/** Where meridians and parallels are straight, the corners of the screen decide. */
function cylinderBounds(
  projection: Projection,
  [width, height]: Size,
  toPoint: (pixel: Pixel) => Point,
): Box {
  const corners = [
    toPoint([0, 0]),
    toPoint([width, 0]),
    toPoint([0, height]),
    toPoint([width, height]),
  ];
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);

  const degrees = 360 / projection.worldWidth;
  const latitudeAt = (y: number): number =>
    projection.inverse([0, y])?.[1] ?? projection.domain[y < 0 ? 1 : 3];
  const west = Math.min(...xs);
  return boxFrom(
    west * degrees,
    (Math.max(...xs) - west) * degrees,
    latitudeAt(Math.min(...ys)),
    latitudeAt(Math.max(...ys)),
  );
}

function sampledBounds(transform: ViewTransform, projection: Projection): Box {
  const [width, height] = transform.size;
  const inside = boxUnder(transform, [0, 0, width, height]);
  const builder = inside ? new BoxBuilder().addBox(inside) : new BoxBuilder();
  const isOnScreen = (pixel: Pixel | null): boolean =>
    pixel !== null && pixel[0] >= 0 && pixel[0] <= width && pixel[1] >= 0 && pixel[1] <= height;

  // A grid of pixels misses the rim of a world that ends on screen.
  const [west, south, east, north] = projection.domain;
  for (let step = 0; step <= 36; step++) {
    const latitude = south + ((north - south) * step) / 36;
    for (const rim of [
      [west, latitude],
      [east, latitude],
    ]) {
      if (isOnScreen(transform.project(rim))) builder.addLine([rim, [(west + east) / 2, latitude]]);
    }
  }
  return builder.build() ?? boxFrom(west, east - west, south, north);
}
