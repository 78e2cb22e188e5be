import { checkNumber, GeoError, quote } from '../base/error.js';
import { copyData, sameData } from '../base/plain-data.js';
import { boxWidth, checkBox, type Box } from '../geo/box.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import { inset, samplesOf, screenRectOf, wholeScreen, type Padding } from './framing.js';
import type { CameraViewport, Insets, ScreenRect, View } from './view.js';

export const MAX_ZOOM = 24;

/** What holds for gestures and calls alike. */
export interface CameraLimits {
  minZoom?: number;
  maxZoom?: number;
  bounds?: Box;
  /** What must stay within `bounds`. The default is `center`. */
  boundsMode?: 'center' | 'view';
  /** Room at the sides, for panels. The centre is the middle of what is left. */
  padding?: Padding;
  /** Keeps north up. */
  noRotate?: boolean;
  /** A gesture that ends within this many degrees of north turns back to it. */
  snapNorth?: number;
  /** Ignores the user, and obeys calls. */
  locked?: boolean;
  /** Ignores gestures and calls. */
  frozen?: boolean;
}

const clamp = (value: number, min: number, max: number): number =>
  Math.min(max, Math.max(min, value));

export function middleOfBox(box: Box): Position {
  return [wrapLongitude(box[0] + boxWidth(box) / 2), (box[1] + box[3]) / 2];
}

/** The nearest position in a box. One that is inside is returned as it is. */
export function nearestIn(box: Box, position: Position): Position {
  const [middle] = middleOfBox(box);
  const east = wrapLongitude(position[0] - middle);
  const isBeside = Math.abs(east) > boxWidth(box) / 2 + 1e-11;
  const latitude = clamp(position[1], box[1], box[3]);
  if (!isBeside && latitude === position[1]) return position;
  return [isBeside ? box[east < 0 ? 0 : 2] : position[0], latitude];
}

/** The camera's limits, and the nearest view that keeps to them. */
export class Limits {
  values: CameraLimits = {};
  readonly #viewport: () => CameraViewport;
  #insets: Insets = [0, 0, 0, 0];

  constructor(viewport: () => CameraViewport) {
    this.#viewport = viewport;
  }

  /** The part of the screen that the padding leaves. */
  get area(): ScreenRect {
    return inset(wholeScreen(this.#viewport().lens().size), this.values.padding ?? 0);
  }

  /** Changes some limits; `undefined` lifts one. Returns whether anything is different. */
  change(changes: CameraLimits): boolean {
    const entries = Object.entries({ ...this.values, ...copyData(changes) });
    const next: CameraLimits = Object.fromEntries(
      entries.filter(([, value]) => value != null && value !== false),
    );
    const {
      minZoom = 0,
      maxZoom = MAX_ZOOM,
      bounds,
      boundsMode = 'center',
      padding = 0,
      snapNorth = 0,
    } = next;

    checkNumber('minZoom', minZoom, 0, MAX_ZOOM);
    checkNumber('maxZoom', maxZoom, minZoom, MAX_ZOOM);
    checkNumber('snapNorth', snapNorth, 0, 180);
    inset([0, 0, 1, 1], padding);
    if (bounds) checkBox(bounds);
    if (boundsMode !== 'center' && boundsMode !== 'view') {
      throw new GeoError(
        'invalid-argument',
        `boundsMode must be center or view, not ${quote(boundsMode)}.`,
      );
    }

    const isDifferent = !sameData(next, this.values);
    this.values = next;
    return isDifferent;
  }

  /** Gives the viewport the padding in pixels, which can depend on its size. */
  pad(isNewViewport = false): void {
    const [width, height] = this.#viewport().lens().size;
    const [left, top, right, bottom] = this.area;
    const insets: Insets = [top, width - right, height - bottom, left];
    if (!isNewViewport && sameData(insets, this.#insets)) return;

    this.#insets = insets;
    this.#viewport().setPadding(insets);
  }

  /** The nearest view that the limits allow and the viewport can show. */
  constrain({ center, zoom, bearing, pitch, roll = 0 }: View): View {
    const { maxPitch } = this.#viewport();
    const turned = bearing >= 0 && bearing < 360 ? bearing : ((bearing % 360) + 360) % 360;

    return this.hold({
      center: [wrapLongitude(center[0]), center[1]],
      zoom: clamp(zoom, 0, MAX_ZOOM),
      bearing: this.values.noRotate ? 0 : turned,
      pitch: Math.min(pitch, maxPitch),
      ...(maxPitch > 0 && { roll: wrapLongitude(roll) }),
    });
  }

  /** Applies the limits of zoom and place alone. A centre that may stay is the same array. */
  hold(view: View): View {
    const { minZoom = -Infinity, maxZoom = Infinity, bounds, boundsMode } = this.values;
    const held = { ...view, zoom: clamp(view.zoom, minZoom, maxZoom) };
    if (!bounds) return held;

    held.center = nearestIn(bounds, view.center);
    return boundsMode === 'view' ? this.#holdWholeView(held, bounds) : held;
  }

  /** Measured north up, where a turned view takes the room of the box around it. */
  #holdWholeView(view: View, bounds: Box): View {
    const [left, top, right, bottom] = this.area;
    const [cos, sin] = [Math.cos, Math.sin].map((part) =>
      Math.abs(part((view.bearing * Math.PI) / 180)),
    );
    const width = (right - left) * cos + (bottom - top) * sin;
    const height = (right - left) * sin + (bottom - top) * cos;
    const goesRound = boxWidth(bounds) === 360;

    const transform = this.#viewport().lens({
      center: middleOfBox(bounds),
      zoom: view.zoom,
      bearing: 0,
      pitch: 0,
    });
    const rect = screenRectOf(transform, samplesOf(bounds));
    const pixel = transform.project(view.center);
    if (!rect || !pixel) return view;

    const needed = Math.max(
      1,
      goesRound ? 1 : width / (rect[2] - rect[0]),
      height / (rect[3] - rect[1]),
    );
    const zoom =
      needed < 1 + 1e-9
        ? view.zoom
        : Math.min(this.values.maxZoom ?? MAX_ZOOM, view.zoom + Math.log2(needed));
    const within = (axis: number, side: number): number => {
      const half = Math.min(side * 2 ** (view.zoom - zoom), rect[axis + 2] - rect[axis]) / 2;
      return clamp(pixel[axis], rect[axis] + half, rect[axis + 2] - half);
    };

    const [x, y] = [goesRound ? pixel[0] : within(0, width), within(1, height)];
    const isInside = Math.hypot(x - pixel[0], y - pixel[1]) < 1e-4;
    return {
      ...view,
      zoom,
      center: isInside ? view.center : (transform.unproject([x, y]) ?? view.center),
    };
  }
}
